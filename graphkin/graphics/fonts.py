"""Glyph outlines, from the fonts that matplotlib ships. They are read without importing it."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from graphkin.graphics.outlines import Outline, open_font, outline_of
from graphkin.text.markup import DOUBLE_DOT_S

FACES = {"regular": "STIXGeneral", "italic": "STIXGeneralItalic", "bold": "STIXGeneralBol"}
_FALLBACKS = ("STIXGeneral", "DejaVuSerif", "DejaVuSans")
_ACCENTED = {"ṡ": "˙", DOUBLE_DOT_S: "¨"}


class Typed(NamedTuple):
    """A character of a font, moved along by some ems."""

    font: str
    character: str
    shift: float = 0.0


@dataclass(frozen=True, eq=False)
class Glyph:
    """One character or, in a script that our fonts lack, a run of them that is shaped as a whole."""

    character: str
    face: str
    advance: float
    outline: Outline
    low: complex
    high: complex
    missing: bool = False
    typed: tuple[Typed, ...] = ()
    """How to type it in the fonts that we ship; nothing, for a glyph from one of the system's."""

    def __reduce__(self) -> tuple[object, tuple[str, str]]:
        """Another process finds it again by its name."""
        return glyph, (self.character, self.face)

    @cached_property
    def backwards(self) -> bool:
        """Whether its script runs from right to left."""
        return unicodedata.bidirectional(self.character[0]) in ("R", "AL")


@cache
def _font(name: str) -> Any:
    return open_font(font_file(name))


def font_file(name: str) -> Path:
    """Where one of our fonts is."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf"


def letters(text: str) -> Iterator[str]:
    """A text's characters, but with each run in a script that must be shaped, or that our fonts lack, as one."""
    if text.isascii():
        yield from text
        return
    for is_foreign, run in groupby(text, _is_foreign):
        characters = "".join(run)
        yield from [characters] if is_foreign else characters


@cache
def _is_foreign(character: str) -> bool:
    if (
        unicodedata.bidirectional(character) in ("R", "AL")
        or "\u0591" <= character <= "\u06ff"
        or character in "\u200c\u200d"
    ):
        return True
    is_ours = character in ("\u00a0", *_ACCENTED)
    return not is_ours and not any(_font(name).get_nominal_glyph(ord(character)) for name in _FALLBACKS)


def _glyph(character: str, face: str, advance: float, outline: Outline, *typed: Typed) -> Glyph:
    points = [point for _, points in outline for point in points] or [0j]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return Glyph(character, face, advance, outline, complex(min(xs), min(ys)), complex(max(xs), max(ys)), False, typed)


@cache
def glyph(character: str, face: str) -> Glyph:
    """One of a text's `letters` in a face, or from the first other font that has it, or else an empty box."""
    if character in _ACCENTED:
        letter, accent = glyph("s", face), glyph(_ACCENTED[character], face)
        shift = (letter.low + letter.high - accent.low - accent.high).real / 2 + (0.09 if face == "italic" else 0.0)
        moved = tuple((command, tuple(p + shift for p in points)) for command, points in accent.outline)
        typed = (*letter.typed, accent.typed[0]._replace(shift=shift))
        return _glyph(character, face, letter.advance, letter.outline + moved, *typed)
    if _is_foreign(character[0]):
        return _foreign(character)
    code = ord(" " if character == "\u00a0" else character)
    for name in (FACES[face], *_FALLBACKS):
        font = _font(name)
        if index := font.get_nominal_glyph(code):
            advance = font.get_glyph_h_advance(index) / font.face.upem
            own_face = face if name == FACES[face] else "regular"
            return _glyph(character, own_face, advance, outline_of(font, index), Typed(name, chr(code)))
    raise AssertionError("a character that no font of ours has is foreign")


def _foreign(text: str) -> Glyph:
    """Shaped in one of the system's fonts; or a box for each character, if none has them."""
    from graphkin.graphics.system_fonts import shaped

    if found := shaped(text, [font_file(_FALLBACKS[-1])]):
        return _glyph(text, "regular", *found)
    box = glyph("□", "regular")
    boxes = (
        (command, tuple(p + k * box.advance for p in points))
        for k in range(len(text))
        for command, points in box.outline
    )
    return replace(_glyph(text, "regular", len(text) * box.advance, tuple(boxes)), missing=True)


def missing_glyphs(text: str) -> tuple[str, ...]:
    """A warning, if the fonts lack some of a text's characters."""
    missing = sorted({character for run in letters(text) if glyph(run, "regular").missing for character in run})
    if not missing:
        return ()
    return (
        f"No font on this machine has {' '.join(missing[:12])}, so boxes stand in. An SVG with live text"
        " can show them.",
    )


def families_for(text: str) -> list[str]:
    """The families of the system's fonts that a text needs."""
    runs = [run for run in letters(text) if _is_foreign(run[0])]
    if not runs:
        return []
    from graphkin.graphics.system_fonts import family_with

    return list(dict.fromkeys(filter(None, map(family_with, runs))))
