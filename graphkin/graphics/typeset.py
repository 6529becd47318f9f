"""Setting markup as positioned glyphs, so that every piece of text has a measured size."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby
from typing import NamedTuple

from graphkin.graphics.fonts import Glyph, glyph, letters
from graphkin.text.markup import DOUBLE_DOT_S, Piece, parse, plain_pieces, printable

POINT = 25.4 / 72
SCRIPT = 0.72
"""The size of a subscript, as a share of its base."""


class Placed(NamedTuple):
    glyph: Glyph
    at: complex
    size: float
    """The em, in mm."""


@dataclass(frozen=True, eq=False)
class Word:
    """Glyphs that stay together, set at an em of 1 so that they serve every size of type."""

    pieces: tuple[Piece, ...]
    glyphs: tuple[Placed, ...]
    width: float
    low: complex
    high: complex

    @cached_property
    def advance(self) -> float:
        """With the space after it."""
        is_italic = bool(self.glyphs) and self.glyphs[-1].glyph.face == "italic"
        return self.width + (_overhang(self.glyphs) if is_italic else 0.0) + glyph(" ", "regular").advance


@dataclass(frozen=True, eq=False)
class Setting:
    """One line of text, with its origin at the start of the baseline. `size` is in points."""

    words: tuple[Word, ...]
    size: float
    bold: bool

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        return tuple(piece for word in self.words for piece in (*literal(" "), *word.pieces))[1:]

    @cached_property
    def text(self) -> str:
        return " ".join([_plain(word.pieces) for word in self.words])

    @cached_property
    def starts(self) -> list[tuple[Word, float]]:
        """The words from left to right, with where each begins. Those of a right-to-left script are turned round."""
        starts, x = [], 0.0
        for backwards, run in groupby(self.words, lambda word: bool(word.glyphs) and word.glyphs[0].glyph.backwards):
            for word in reversed(list(run)) if backwards else run:
                starts.append((word, x))
                x += word.advance
        return starts

    @cached_property
    def width(self) -> float:
        word, x = self.starts[-1]
        return (x + word.width) * self.size * POINT

    @cached_property
    def glyphs(self) -> tuple[Placed, ...]:
        em, space, glyphs = self.size * POINT, glyph(" ", "bold" if self.bold else "regular"), list[Placed]()
        for word, x in self.starts:
            if x:
                glyphs.append(Placed(space, complex((x - space.advance) * em), em))
            glyphs += [Placed(one, (x + at) * em, size * em) for one, at, size in word.glyphs]
        return tuple(glyphs)

    @cached_property
    def ink(self) -> tuple[complex, complex]:
        """The lower left and upper right corners of what is drawn."""
        (first, _), (last, x), em = self.starts[0], self.starts[-1], self.size * POINT
        low = complex(first.low.real, min(word.low.imag for word in self.words))
        return low * em, complex(x + last.high.real, max(word.high.imag for word in self.words)) * em

    @cached_property
    def half(self) -> complex:
        """Half the width and half the height of the ink."""
        return (self.ink[1] - self.ink[0]) / 2


@lru_cache(maxsize=4096)
def typeset(markup: str, size: float, bold: bool = False) -> Setting:
    """Markup set as one line of glyphs."""
    return Setting((_word(parse(markup), bold),), size, bold)


def literal(text: str) -> tuple[Piece, ...]:
    """A user's own text, in which no character is markup."""
    return (Piece("text", text),)


def wrap(content: str | Sequence[Piece], size: float, width: float, bold: bool = False) -> list[Setting]:
    """Lines no wider than `width` mm, broken at spaces, and within a word only if it must be."""
    lines: list[list[Word]] = []
    room = width / (size * POINT)
    used = room
    for whole in _set_words(content if isinstance(content, str) else tuple(content), bold):
        for word in _split(whole, room, bold) if whole.width > room else (whole,):
            if used + word.width > room:
                lines.append([])
                used = 0.0
            lines[-1].append(word)
            used += word.advance
    return [Setting(tuple(line), size, bold) for line in lines]


@lru_cache(maxsize=4096)
def _set_words(content: str | tuple[Piece, ...], bold: bool) -> tuple[Word, ...]:
    return tuple(_word(word, bold) for word in _words(parse(content) if isinstance(content, str) else content))


def _words(pieces: Sequence[Piece]) -> list[tuple[Piece, ...]]:
    words: list[tuple[Piece, ...]] = [()]
    for piece in pieces:
        if piece.style == "text":
            parts = [((Piece("text", text),) if text else ()) for text in piece.text.split(" ")]
        elif piece.style == "math":
            parts = [(Piece("math", children=word),) for word in _words(piece.children)]
        else:
            parts = [(piece,)]
        words[-1:] = [words[-1] + (parts or [()])[0], *parts[1:]]
    joined: list[tuple[Piece, ...]] = []
    texts: list[str] = []
    for word in filter(None, words):
        # No line starts with an equals sign, or ends on the first one of a chain, or is a lone symbol at the end.
        text = _plain(word)
        opens_chain = texts and texts[-1].endswith("=") and "=" not in "".join(texts[-2:])[:-1]
        if joined and (text == "=" or opens_chain or (len(text) < 4 and text.endswith("."))):
            joined[-1] += literal(" ") + word
            texts[-1] += f" {text}"
        else:
            joined.append(word)
            texts.append(text)
    return joined


_plain = lru_cache(maxsize=8192)(plain_pieces)


def _split(word: Word, room: float, bold: bool) -> list[Word]:
    if len(word.pieces) > 1 or word.pieces[0].style != "text":
        return [word]
    most = max(int(room / 1.1), 1)
    return [_word(literal(part), bold) for part in re.findall(f".{{1,{most}}}", word.pieces[0].text)]


@lru_cache(maxsize=8192)
def _word(pieces: tuple[Piece, ...], bold: bool) -> Word:
    glyphs, width = _set(pieces, _Style(1.0, "bold" if bold else "regular", 1.0))
    corners = [g.at + c * g.size for g in glyphs for c in (g.glyph.low, g.glyph.high) if g.glyph.outline]
    xs, ys = [c.real for c in corners] or [0], [c.imag for c in corners] or [0]
    return Word(pieces, tuple(glyphs), width, complex(min(xs), min(ys)), complex(max(xs), max(ys)))


@dataclass(frozen=True)
class _Style:
    em: float
    face: str
    base: float

    def script(self) -> _Style:
        return replace(self, em=max(self.em * SCRIPT, 0.6 * self.base))


def _moved(glyphs: Sequence[Placed], by: complex) -> list[Placed]:
    return [Placed(g.glyph, g.at + by, g.size) for g in glyphs]


def _overhang(glyphs: Sequence[Placed]) -> float:
    """How far an italic letter leans out past its advance."""
    last = glyphs[-1] if glyphs else None
    return max(last.glyph.high.real - last.glyph.advance, 0) * last.size if last else 0.0


def _set(pieces: Sequence[Piece], style: _Style) -> tuple[list[Placed], float]:
    glyphs: list[Placed] = []
    x, script_x, lean = 0.0, None, 0.0
    for index, piece in enumerate(pieces):
        if piece.style in ("sub", "sup"):
            if script_x is None:
                primed = piece.style == "sub" and glyphs and glyphs[-1].glyph.character == "′"
                script_x, lean = glyphs[-1].at.real if primed else x, _overhang(glyphs)
            stacked = {"sub", "sup"} <= {near.style for near in pieces[max(index - 1, 0) : index + 2]}
            inner, width = _set(piece.children, style.script())
            start = script_x + (lean + 0.04 * style.em if piece.style == "sup" else 0.02 * style.em)
            rise = 0.42 if piece.style == "sup" else -0.27 if stacked else -0.19
            glyphs += _moved(inner, complex(start, rise * style.em))
            x = max(x, start + width + 0.03 * style.em)
            continue
        script_x = None
        if piece.style == "text":
            for character in letters(piece.text):
                face = (
                    "regular"
                    if style.face == "italic" and not (character.isalpha() or character == DOUBLE_DOT_S)
                    else style.face
                )
                x += _overhang(glyphs) if face != "italic" and glyphs and glyphs[-1].glyph.face == "italic" else 0
                glyphs.append(Placed(glyph(character, face), complex(x), style.em))
                x += glyphs[-1].glyph.advance * style.em
            continue
        face = {"math": "italic", "bold": "bold", "upright": "regular"}.get(piece.style, style.face)
        inner, width = _set(piece.children, replace(style, face=face))
        if piece.style == "marked":
            marks, span = _set(literal(piece.text), replace(style.script(), face="regular"))
            inner = _moved(inner, max(span - width, 0) / 2)
            inner += _moved(marks, complex(max(width - span, 0) / 2, 1.02 * style.em))
            width = max(width, span)
        glyphs += _moved(inner, x)
        x += width
    return glyphs, x


def runs(setting: Setting) -> Iterator[tuple[str, Placed, float]]:
    """The stretches of one face, size and baseline, each with its first glyph and its width."""
    for _, run in groupby(setting.glyphs, lambda placed: (placed.glyph.face, placed.size, placed.at.imag)):
        glyphs = list(run)
        while len(glyphs) > 1 and not glyphs[-1].glyph.outline:
            glyphs.pop()
        words = "".join(placed.glyph.character for placed in glyphs).replace(DOUBLE_DOT_S, "s\u0308")
        yield (
            printable(words),
            glyphs[0],
            (glyphs[-1].at - glyphs[0].at).real + glyphs[-1].glyph.advance * glyphs[0].size,
        )
