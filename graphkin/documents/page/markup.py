"""The markup of steps and labels, with its mathematics, as HTML for the interactive page."""

from __future__ import annotations

import html
from collections.abc import Iterable

from graphkin.text.markup import DOUBLE_DOT_S, Piece, parse

_TAGS = {"math": "var", "sub": "sub", "sup": "sup", "bold": "b", "upright": "span"}


def as_html(markup: str) -> str:
    """Markup as HTML, with all its text escaped."""
    return _html(parse(markup))


def _html(pieces: Iterable[Piece]) -> str:
    """Parsed markup as HTML."""
    return "".join(map(_element, pieces))


def _element(piece: Piece) -> str:
    """One piece of parsed markup, with all within it, as HTML. The marks over an equation's term become ruby text."""
    if piece.style == "text":
        return html.escape(piece.text).replace(DOUBLE_DOT_S, "s\u0308")
    inner = _html(piece.children)
    if piece.style == "marked":
        return f"<ruby><span>{inner}</span><rt>{piece.text}</rt></ruby>"
    tag = _TAGS[piece.style]
    is_numeric_script = piece.style in ("sub", "sup") and inner.isdigit()
    attributes = ' class="digits"' if is_numeric_script else ""  # The style sheet sets those upright.
    return f"<{tag}{attributes}>{inner}</{tag}>"


def table_html(rows: Iterable[Iterable[str]]) -> str:
    """Rows of markup as a table, made of spans so that it can stand within a paragraph. No rows give no HTML."""
    lines = []
    for row in rows:
        cells = "".join(f"<span>{as_html(cell)}</span>" for cell in row)
        lines.append(f"<span>{cells}</span>")
    return f'<span class="table">{"".join(lines)}</span>' if lines else ""
