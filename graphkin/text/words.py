"""Small parts of sentences: lists, capitals, plurals and senses of turning."""

from __future__ import annotations

from collections.abc import Iterable

TIE = "\u00a0"
"""A space at which a line does not break, as between a number and its unit."""


def listed(words: Iterable[str], joiner: str = "and") -> str:
    """One word or more, as a list in a sentence.

    >>> listed(["A", "B", "C"]), listed(["A", "B"], "or"), listed(["A"])
    ('A, B and C', 'A or B', 'A')
    """
    *most, last = words
    return f"{', '.join(most)} {joiner} {last}" if most else last


def capitalised(text: str) -> str:
    """The text with a capital at its start. Unlike `str.capitalize`, this leaves the names of points as they are."""
    return text[:1].upper() + text[1:]


def plural(noun: str, count: int) -> str:
    """The noun, with an s if there is more than one of it."""
    return f"{noun}s" if count > 1 else noun


def sense(rate: float) -> str:
    """The sense of turning in short: "ccw" for a positive rate, "cw" for a negative one, and nothing for zero."""
    if not rate:
        return ""
    return "ccw" if rate > 0 else "cw"
