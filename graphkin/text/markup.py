"""A small markup that the terminal and the typesetter both read.

Between dollar signs, letters are italic, `_{…}` and `^{…}` are scripts, `\\b{…}` is bold, `\\r{…}`
is upright and `\\k{marks}{…}` sets marks over a term. A user's own text is never parsed as markup.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

DOUBLE_DOT_S = "\ue000"
"""Unicode has no single letter for s with two dots, so the markup has one of its own."""


class Piece(NamedTuple):
    """A run of markup: `text` itself, or `children` in a style."""

    style: str
    text: str = ""
    children: tuple[Piece, ...] = ()


@lru_cache(maxsize=4096)
def parse(markup: str) -> tuple[Piece, ...]:
    """Markup as a tree of pieces."""
    runs = enumerate(markup.split("$"))
    return tuple([_math(run) if index % 2 else Piece("text", run) for index, run in runs if run])


@lru_cache(maxsize=4096)
def _math(run: str) -> Piece:
    """What is between two dollar signs. The same symbols come up in one sentence after another."""
    tokens = iter(re.findall(r"[_^]\{|\\[br]\{|\\k\{[^}]*\}\{|\}|[^_^\\}]+|.", run))
    return Piece("math", children=_parse(tokens, ""))


def _parse(tokens: Iterator[str], closer: str) -> tuple[Piece, ...]:
    pieces = []
    for token in tokens:
        if token == closer:
            break
        if len(token) > 1 and token.endswith("{"):
            style = {"_": "sub", "^": "sup", "b": "bold", "r": "upright", "k": "marked"}[token.lstrip("\\")[0]]
            pieces.append(Piece(style, token[3:-2] if style == "marked" else "", _parse(tokens, "}")))
        else:
            pieces.append(Piece("text", token))
    return tuple(pieces)


@lru_cache(maxsize=4096)
def plain(markup: str) -> str:
    """Markup as plain text.

    >>> plain(r"$\\b{a}^{n}_{B/O_{4}}$ and $ω_{2}$")
    'an_B/O4 and ω2'
    """
    return plain_pieces(parse(markup))


def plain_pieces(pieces: Iterable[Piece]) -> str:
    """Parsed markup as plain text."""
    return _plain(pieces).replace(DOUBLE_DOT_S, "s\u0308").replace("\u00a0", " ")


def _plain(pieces: Iterable[Piece]) -> str:
    out = ""
    for piece in pieces:
        inner = _plain(piece.children)
        if piece.style == "sub" and not inner[:1].isdigit():
            inner = "_" + inner
        elif piece.style == "sup" and inner == "2":
            inner = "²"
        out += f"{inner} [{piece.text}]" if piece.style == "marked" else piece.text + inner
    return out


def printable(text: str) -> str:
    """A user's text without the control characters that no file format or terminal should be given."""
    return re.sub("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "", text)
