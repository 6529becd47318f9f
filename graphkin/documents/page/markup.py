"""Our markup as HTML."""

from __future__ import annotations

import html
from collections.abc import Iterable
from functools import lru_cache

from graphkin.text.markup import DOUBLE_DOT_S, Piece, parse

_TAGS = {"math": "var", "sub": "sub", "sup": "sup", "bold": "b", "upright": "span"}


@lru_cache(maxsize=4096)
def as_html(markup: str) -> str:
    """Markup as HTML, with all its text escaped."""
    return _html(parse(markup))


def _html(pieces: Iterable[Piece]) -> str:
    return "".join(map(_element, pieces))


@lru_cache(maxsize=4096)
def _element(piece: Piece) -> str:
    if piece.style == "text":
        return html.escape(piece.text).replace(DOUBLE_DOT_S, "s\u0308")
    inner = _html(piece.children)
    if piece.style == "marked":
        return f"<ruby><span>{inner}</span><rt>{piece.text}</rt></ruby>"
    upright = ' class="digits"' if piece.style in ("sub", "sup") and inner.isdigit() else ""
    return f"<{_TAGS[piece.style]}{upright}>{inner}</{_TAGS[piece.style]}>"


def table_html(rows: Iterable[Iterable[str]]) -> str:
    """Rows of markup as a table that can stand within a paragraph."""
    cells = ("".join(f"<span>{as_html(cell)}</span>" for cell in row) for row in rows)
    lines = "".join(f"<span>{row}</span>" for row in cells)
    return f'<span class="table">{lines}</span>' if lines else ""
