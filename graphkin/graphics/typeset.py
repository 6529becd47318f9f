"""Setting markup as lines of type, so that every piece of text has a measured size before it is placed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby

from graphkin.graphics.fonts import glyph
from graphkin.graphics.words import Placed, Word, set_word
from graphkin.text.markup import DOUBLE_DOT_S, Piece, parse, plain_pieces, printable

POINT = 25.4 / 72
"""A printer's point, in mm."""
WIDEST_LETTER = 1.1
"""In ems: what each letter is allowed when a word too long for its line is cut up, so that every part fits."""
LONE_SYMBOL = 3
"""A sentence's last word stays with the one before, if it has no more characters than this with its full stop."""


@dataclass(frozen=True, eq=False)
class Setting:
    """One line of text, set in type of a `size` in points, and so measured. `typeset` and `wrap` make them.

    Its lengths are in mm from the start of its baseline, with y up. It has no place or colour: a `Text` gives it those.
    The layout finds room for it by its `width` and `ink`, and every renderer draws the same `glyphs`.

    >>> setting = typeset("$v_{B}$", 10)
    >>> setting.text, round(setting.width)
    ('v_B', 3)
    >>> [(placed.glyph.character, placed.at.imag < 0) for placed in setting.glyphs]
    [('v', False), ('B', True)]
    """

    words: tuple[Word, ...]
    size: float
    bold: bool

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The markup that it was set from, with a space between each word and the next."""
        pieces: list[Piece] = []
        for word in self.words:
            pieces += [*literal(" "), *word.pieces]
        return tuple(pieces[1:])  # Without the space before the first word.

    @cached_property
    def text(self) -> str:
        """What it says, as plain text."""
        return " ".join([word.text for word in self.words])

    @cached_property
    def starts(self) -> list[tuple[Word, float]]:
        """The words from left to right, each with where it starts, in ems. A right-to-left run of them is reversed."""
        starts = []
        x = 0.0
        for backwards, run in groupby(self.words, lambda word: bool(word.glyphs) and word.glyphs[0].glyph.backwards):
            for word in reversed(list(run)) if backwards else run:
                starts.append((word, x))
                x += word.advance
        return starts

    @cached_property
    def width(self) -> float:
        """The length of the line, in mm."""
        last, x = self.starts[-1]
        return (x + last.width) * self.size * POINT

    @cached_property
    def glyphs(self) -> tuple[Placed, ...]:
        """Every glyph from left to right, with its place and size in mm. The spaces between words are among them."""
        em = self.size * POINT
        space = glyph(" ", "bold" if self.bold else "regular")
        glyphs = []
        for word, x in self.starts:
            if x:
                glyphs.append(Placed(space, complex((x - space.advance) * em), em))
            glyphs += [Placed(shape, (x + at) * em, size * em) for shape, at, size in word.glyphs]
        return tuple(glyphs)

    @cached_property
    def ink(self) -> tuple[complex, complex]:
        """The lower left and upper right corners of what is drawn, in mm from the start of the baseline."""
        em = self.size * POINT
        first, _ = self.starts[0]
        last, last_x = self.starts[-1]
        low = complex(first.low.real, min(word.low.imag for word in self.words))
        high = complex(last_x + last.high.real, max(word.high.imag for word in self.words))
        return low * em, high * em

    @cached_property
    def half(self) -> complex:
        """Half the width + i half the height of the ink, in mm."""
        low, high = self.ink
        return (high - low) / 2


@lru_cache(maxsize=4096)
def typeset(markup: str, size: float, bold: bool = False) -> Setting:
    """Markup set as one unbroken line, in type of a size in points. It is kept, since frames repeat labels."""
    return Setting((set_word(parse(markup), bold),), size, bold)


def literal(text: str) -> tuple[Piece, ...]:
    """A user's own text as pieces of markup, with no character taken for a dollar sign's mathematics or the like."""
    return (Piece("text", text),)


def wrap(content: str | Sequence[Piece], size: float, width: float, bold: bool = False) -> list[Setting]:
    """Markup, or its pieces, set in type of a size in points as lines no wider than `width` mm.

    Lines are broken at spaces, and within a word only if it is too long for a line to itself. Mathematics is never cut
    within a word, and so may overrun.

    >>> [line.text for line in wrap("Draw the line of action", 10, 22)]
    ['Draw the line', 'of action']
    """
    lines: list[list[Word]] = []
    room = width / (size * POINT)
    used = room  # As if a line were full, so that the first word starts one.
    for whole in _set_words(content if isinstance(content, str) else tuple(content), bold):
        for word in _cut_up(whole, room, bold) if whole.width > room else (whole,):
            if used + word.width > room:
                lines.append([])
                used = 0.0
            lines[-1].append(word)
            used += word.advance
    return [Setting(tuple(line), size, bold) for line in lines]


@lru_cache(maxsize=4096)
def _set_words(content: str | tuple[Piece, ...], bold: bool) -> tuple[Word, ...]:
    """Markup, or its pieces, set word by word. It is kept, since many pages and trials repeat a paragraph."""
    pieces = parse(content) if isinstance(content, str) else content
    return tuple(set_word(word, bold) for word in _words(pieces))


def _words(pieces: Sequence[Piece]) -> list[tuple[Piece, ...]]:
    """Pieces of markup, regrouped into the words between which a line may be broken.

    Text and mathematics are parted at their spaces. Any other piece, such as a subscript, is never broken.
    """
    words: list[tuple[Piece, ...]] = [()]
    for piece in pieces:
        if piece.style == "text":
            parts = [literal(text) if text else () for text in piece.text.split(" ")]
        elif piece.style == "math":
            parts = [(Piece("math", children=word),) for word in _words(piece.children)]
        else:
            parts = [(piece,)]
        if parts:
            words[-1] += parts[0]  # No space comes between one piece and the next.
            words += parts[1:]
    return _kept_together([word for word in words if word])


def _kept_together(words: Sequence[tuple[Piece, ...]]) -> list[tuple[Piece, ...]]:
    """Words of markup, with each joined to the one before if a line that was broken between them would read badly.

    No line starts with an equals sign, or ends on the first one of a chain such as a = b = c, or starts with a lone
    symbol that ends a sentence.
    """
    joined: list[tuple[Piece, ...]] = []
    texts: list[str] = []
    for word in words:
        text = plain_pieces(word)
        follows_first_equals = texts and texts[-1].endswith("=") and "=" not in "".join(texts[-2:])[:-1]
        is_lone_symbol = len(text) <= LONE_SYMBOL and text.endswith(".")
        if joined and (text == "=" or follows_first_equals or is_lone_symbol):
            joined[-1] += literal(" ") + word
            texts[-1] += f" {text}"
        else:
            joined.append(word)
            texts.append(text)
    return joined


def _cut_up(word: Word, room: float, bold: bool) -> list[Word]:
    """A word that is too long for a line of `room` ems, cut into parts that fit.

    Only one piece of plain text is cut. Mathematics, or a word of several pieces, is left whole.
    """
    if len(word.pieces) > 1 or word.pieces[0].style != "text":
        return [word]
    most_letters = max(int(room / WIDEST_LETTER), 1)
    parts = re.findall(f".{{1,{most_letters}}}", word.pieces[0].text)
    return [set_word(literal(part), bold) for part in parts]


def characters_of(glyphs: Sequence[Placed]) -> str:
    """The Unicode text of some glyphs, fit to be written in a file as live text."""
    characters = "".join(placed.glyph.character for placed in glyphs)
    return printable(characters.replace(DOUBLE_DOT_S, "s\u0308"))


def runs(setting: Setting) -> Iterator[tuple[str, Placed, float]]:
    """A line's stretches of one face, size and baseline, for a format that sets its own type.

    Gives each one's characters, its first glyph and its width in mm. Spaces at its end are left off.
    """
    for _, run in groupby(setting.glyphs, lambda placed: (placed.glyph.face, placed.size, placed.at.imag)):
        glyphs = list(run)
        while len(glyphs) > 1 and not glyphs[-1].glyph.outline:
            glyphs.pop()
        first = glyphs[0]
        last = glyphs[-1]
        width = (last.at - first.at).real + last.glyph.advance * last.size
        yield characters_of(glyphs), first, width
