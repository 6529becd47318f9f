"""The shapes of letters, from the fonts that matplotlib ships, so that text is the same on every machine.

Those are "our" fonts, and are read without importing matplotlib. Lengths are in ems: shares of the size of the type.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from graphkin.graphics.outlines import JOINERS, Outline, open_font, outline_of, shifted
from graphkin.text.markup import DOUBLE_DOT_S

FACES = {"regular": "STIXGeneral", "italic": "STIXGeneralItalic", "bold": "STIXGeneralBol"}
"""The font for each face."""
_FALLBACKS = ("STIXGeneral", "DejaVuSerif", "DejaVuSans")
"""The fonts that are tried in turn for a character that a face's own font lacks."""
_DOTTED_S = {"ṡ": "˙", DOUBLE_DOT_S: "¨"}
"""The symbols for the rates of a travel s, each with the accent that is set over an s to make it."""
_ITALIC_LEAN = 0.09
"""In ems: how far an accent is moved to the right, to stand over the top of a letter that leans."""
_NO_BREAK_SPACE = "\u00a0"
_MOST_LISTED = 12
"""How many missing characters a warning names."""


class Typed(NamedTuple):
    """A character to type in one of our fonts, moved to the right by `shift` ems."""

    font: str
    character: str
    shift: float = 0.0


@dataclass(frozen=True, eq=False)
class Glyph:
    """The shape of one character or, in a script that our fonts lack, of a run of them that is shaped as a whole."""

    character: str
    face: str
    advance: float
    """How far along the line the next glyph starts, in ems."""
    outline: Outline
    low: complex
    high: complex
    """The lower left and upper right corners of the box round the outline's points."""
    missing: bool = False
    """Whether no font has it, so that its outline is an empty box for each character."""
    typed: tuple[Typed, ...] = ()
    """How to type it in our fonts; nothing, for a glyph from one of the system's."""

    def __reduce__(self) -> tuple[object, tuple[str, str]]:
        """Pickle a glyph as its character and face, by which another process finds its own copy."""
        return glyph, (self.character, self.face)

    @cached_property
    def backwards(self) -> bool:
        """Whether its script runs from right to left."""
        return _is_right_to_left(self.character[0])


def _is_right_to_left(character: str) -> bool:
    """Whether Unicode classes a character as a letter of a script that runs from right to left."""
    return unicodedata.bidirectional(character) in ("R", "AL")


@cache
def _font(name: str) -> Any:
    """One of our fonts, opened once with HarfBuzz."""
    return open_font(font_file(name))


def font_file(name: str) -> Path:
    """The file of one of our fonts, in matplotlib's own folder, which is found without importing matplotlib."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf"


def letters(text: str) -> Iterator[str]:
    """The parts of a text that are each one glyph: its characters, but with each run in a foreign script kept whole."""
    for is_foreign, run in groupby(text, _is_foreign):
        if is_foreign:
            yield "".join(run)
        else:
            yield from run


@cache
def _is_foreign(character: str) -> bool:
    """Whether a character needs the system's fonts: ours lack it, or it must be shaped together with its neighbours.

    Ours are the fonts that matplotlib ships. The unbreakable space and the dotted s's are made from what those have.
    """
    is_hebrew_or_arabic = "\u0591" <= character <= "\u06ff"
    if is_hebrew_or_arabic or _is_right_to_left(character) or character in JOINERS:
        return True
    if character == _NO_BREAK_SPACE or character in _DOTTED_S:
        return False
    return not any(_font(name).get_nominal_glyph(ord(character)) for name in _FALLBACKS)


@cache
def glyph(character: str, face: str) -> Glyph:
    """The shape of a character, or of a whole run of a foreign script, in a face: "regular", "italic" or "bold".

    If the face's own font lacks it, it comes from the first other font that has it; or else it is an empty box.
    """
    if character in _DOTTED_S:
        return _dotted_s(character, face)
    if _is_foreign(character[0]):
        return _foreign(character)
    typed = " " if character == _NO_BREAK_SPACE else character
    for name in (FACES[face], *_FALLBACKS):
        font = _font(name)
        if index := font.get_nominal_glyph(ord(typed)):
            advance = font.get_glyph_h_advance(index) / font.face.upem
            own_face = face if name == FACES[face] else "regular"
            return _measured(character, own_face, advance, outline_of(font, index), Typed(name, typed))
    raise AssertionError("a character that no font of ours has is foreign")


def _measured(character: str, face: str, advance: float, outline: Outline, *typed: Typed) -> Glyph:
    """A glyph, with the box round its outline worked out. A space has no outline, and its box is the origin.

    `advance` is how far on the next glyph starts, in ems. `typed` says which characters of which fonts make this one.
    """
    points = [point for _, points in outline for point in points] or [0j]
    xs = [point.real for point in points]
    ys = [point.imag for point in points]
    return Glyph(character, face, advance, outline, complex(min(xs), min(ys)), complex(max(xs), max(ys)), typed=typed)


def _dotted_s(character: str, face: str) -> Glyph:
    """The glyph for an s with one dot or two, made by centring the accent over a plain s."""
    letter = glyph("s", face)
    accent = glyph(_DOTTED_S[character], face)
    shift = (letter.low + letter.high - accent.low - accent.high).real / 2
    if face == "italic":
        shift += _ITALIC_LEAN
    outline = letter.outline + shifted(accent.outline, shift)
    return _measured(character, face, letter.advance, outline, *letter.typed, accent.typed[0]._replace(shift=shift))


def _foreign(text: str) -> Glyph:
    """A run of a foreign script as one glyph, shaped in one of the system's fonts; if none has it, a row of boxes."""
    from graphkin.graphics.system_fonts import shaped

    if found := shaped(text, [font_file(_FALLBACKS[-1])]):
        return _measured(text, "regular", *found)
    box = glyph("□", "regular")
    boxes: Outline = ()
    for index in range(len(text)):
        boxes += shifted(box.outline, index * box.advance)
    return replace(_measured(text, "regular", len(text) * box.advance, boxes), missing=True)


def missing_glyphs(text: str) -> tuple[str, ...]:
    """One warning that names the characters of a text that no font on this machine has, or none if it has them all."""
    missing = {character for run in letters(text) if glyph(run, "regular").missing for character in run}
    if not missing:
        return ()
    listed = " ".join(sorted(missing)[:_MOST_LISTED])
    return (f"No font on this machine has {listed}, so boxes stand in. An SVG with live text can show them.",)


def families_for(text: str) -> list[str]:
    """The families of the system's fonts that matplotlib needs, beside our own, to set a text in a graph."""
    runs = [run for run in letters(text) if _is_foreign(run[0])]
    if not runs:
        return []
    from graphkin.graphics.system_fonts import family_with

    families = [family_with(run) for run in runs]
    return list(dict.fromkeys(family for family in families if family))
