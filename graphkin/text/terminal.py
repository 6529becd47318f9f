"""Paragraphs and tables, laid out in plain text for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence

WIDTH = 100
"""In characters. It is fixed, so that a report is the same in any window and in a file."""


def wrapped(text: str, lead: str = "") -> str:
    """A paragraph broken into lines. The first starts with `lead`, such as "3. ", and the rest are indented as far."""
    return textwrap.fill(text, WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead), break_on_hyphens=False)


def columns(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The lines of a table. The first column, of names, is flush left; the others, of numbers, are flush right.

    >>> list(columns([("omega3", "2.1"), ("v_B", "410.5")]))
    ['omega3     2.1', 'v_B      410.5']
    """
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *cells in rows:
        padded = (cell.rjust(width) for cell, width in zip(cells, widths[1:], strict=True))
        yield "   ".join([first.ljust(widths[0]), *padded]).rstrip()
