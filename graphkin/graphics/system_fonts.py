"""Scripts that our own fonts lack, shaped by HarfBuzz in whichever of the system's fonts has them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

import uharfbuzz

from graphkin.graphics.outlines import JOINERS, Outline, open_font, outline_of


def shaped(text: str, last_resort: Sequence[Path]) -> tuple[float, Outline] | None:
    """The advance and the outline, in ems, of a text that is shaped as a whole in the first font that has all of it.

    The system's fonts are tried first, and then the files of `last_resort`. Gives `None` if none of them can draw it.
    """
    wanted = {ord(character) for character in text if character not in JOINERS}
    path = _first_with(wanted, [*_files(), *last_resort])
    if path is None:
        return None
    font, _ = _opened(path)
    buffer = uharfbuzz.Buffer()
    buffer.add_str(text)
    buffer.guess_segment_properties()
    uharfbuzz.shape(font, buffer)
    x = 0.0
    outline: Outline = ()
    for glyph, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        outline += outline_of(font, glyph.codepoint, complex(x + place.x_offset, place.y_offset))
        x += place.x_advance
    return (x / font.face.upem, outline) if outline else None


def family_with(text: str) -> str | None:
    """The family of the first of the system's fonts that has all of a text, if any. It is made known to matplotlib."""
    from matplotlib.font_manager import FontProperties, fontManager

    path = _first_with(set(map(ord, text)), _files())
    if path is None:
        return None
    fontManager.addfont(path)
    return FontProperties(fname=path).get_name()


def _first_with(code_points: set[int], font_files: Sequence[Path]) -> Path | None:
    """The first of some font files that has a glyph for each of these Unicode code points, if any has."""
    for path in font_files:
        _, covered = _opened(path)
        if code_points <= covered:
            return path
    return None


@cache
def _files() -> list[Path]:
    """The system's font files, with plain serif faces first, since our own text is in one.

    The Last Resort font is left out: it claims every character, but draws only a sign for its script.
    """
    from matplotlib.font_manager import findSystemFonts

    files = (Path(name) for name in findSystemFonts())
    return sorted((path for path in files if "lastresort" not in path.stem.lower()), key=_preference)


def _preference(font_file: Path) -> tuple[bool, bool, str]:
    """The key that sorts fonts by their files' names: plain faces before styled ones, then serif before the rest."""
    name = font_file.stem.lower()
    is_styled = any(word in name for word in ("bold", "italic", "oblique", "light", "thin", "black", "mono"))
    return is_styled, "serif" not in name, name


@cache
def _opened(path: Path) -> tuple[Any, set[int]]:
    """A font file's HarfBuzz font and the code points that it covers. A file that cannot be read covers none."""
    try:
        font = open_font(path)
    except uharfbuzz.HarfBuzzError:
        return None, set()
    return font, set(font.face.unicodes)
