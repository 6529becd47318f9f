r"""A small markup for sentences with mathematics in them, which the terminal and the typesetter both read.

Mathematics stands between dollar signs, and its letters are italic. There, `_{…}` is a subscript, `^{…}` is a
superscript, `\b{…}` is bold and `\r{…}` is upright. `\k{marks}{…}` sets marks over a term, such as the ticks that
show what is known of a vector. A user's own text is never parsed as markup.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from graphkin.text.words import TIE

DOUBLE_DOT_S = "\ue000"
"""Unicode has no single letter for s with two dots, so the markup has one of its own."""

_STYLE_OPENED_BY = {"_{": "sub", "^{": "sup", r"\b{": "bold", r"\r{": "upright"}
_TOKEN = re.compile(
    r"""
      [_^]\{ | \\[br]\{    # what opens a style:   _{   \b{
    | \\k\{[^}]*\}\{       # what opens a marked term, with its marks:   \k{?✓}{
    | \}                   # what closes either
    | [^_^\\}]+ | .        # text
    """,
    re.VERBOSE,
)
_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]"
"""Control characters (such as a tab or an escape), halves of surrogate pairs, and the two codes that XML forbids."""


class Piece(NamedTuple):
    """One node of parsed markup: a run of text, or other pieces in a style.

    A piece whose style is "text" has `text` and no children. The styles "math", "sub", "sup", "bold" and "upright"
    have only `children`. A "marked" piece has both: its children are a term, and its text is the marks over that.
    """

    style: str
    text: str = ""
    children: tuple[Piece, ...] = ()


def parse(markup: str) -> tuple[Piece, ...]:
    """Markup as a tree: a piece for each run of words, and one for each run of mathematics.

    >>> words, symbol = parse("Find $v_{B}$")
    >>> words.text, symbol.style, [child.style for child in symbol.children]
    ('Find ', 'math', ['text', 'sub'])
    """
    pieces = []
    for dollars_before, run in enumerate(markup.split("$")):
        if not run:
            continue
        if dollars_before % 2:
            tokens = iter(_TOKEN.findall(run))
            pieces.append(Piece("math", "", _pieces_until(None, tokens)))
        else:
            pieces.append(Piece("text", run))
    return tuple(pieces)


def _pieces_until(closer: str | None, tokens: Iterator[str]) -> tuple[Piece, ...]:
    """Take tokens of mathematics up to the `closer`, or to their end, and give the pieces that they make.

    A token that opens a style takes all up to its own closing brace for its children.
    """
    pieces = []
    for token in tokens:
        if token == closer:
            break
        if token in _STYLE_OPENED_BY:
            pieces.append(Piece(_STYLE_OPENED_BY[token], "", _pieces_until("}", tokens)))
        elif token.startswith(r"\k{"):
            marks = token.removeprefix(r"\k{").removesuffix("}{")
            pieces.append(Piece("marked", marks, _pieces_until("}", tokens)))
        else:
            pieces.append(Piece("text", token))
    return tuple(pieces)


def plain(markup: str) -> str:
    r"""Markup as plain text, for a terminal or for JSON.

    >>> plain(r"$\b{a}^{n}_{B/O_{4}}$ and $ω_{2}$")
    'an_B/O4 and ω2'
    """
    return plain_pieces(parse(markup))


def plain_pieces(pieces: Iterable[Piece]) -> str:
    """Parsed markup as plain text, with ordinary characters for the markup's dotted s and its unbreakable space."""
    return _on_one_level(pieces).replace(DOUBLE_DOT_S, "s\u0308").replace(TIE, " ")


def _on_one_level(pieces: Iterable[Piece]) -> str:
    """The text of pieces of markup, with nothing raised or lowered.

    A subscript follows an underscore (v_B) unless it starts with a digit (ω2). A square is ². The marks over a term
    come after it, in brackets.
    """
    text = ""
    for piece in pieces:
        if piece.style == "text":
            text += piece.text
            continue
        inner = _on_one_level(piece.children)
        if piece.style == "sub" and not inner[:1].isdigit():
            text += "_" + inner
        elif piece.style == "sup" and inner == "2":
            text += "²"
        elif piece.style == "marked":
            text += f"{inner} [{piece.text}]"
        else:
            text += inner
    return text


def printable(text: str) -> str:
    """A user's text without the control characters that no file format or terminal should be given."""
    return re.sub(_UNPRINTABLE, "", text)
