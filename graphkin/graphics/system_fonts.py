"""Scripts that our own fonts lack, shaped by HarfBuzz in whichever of the system's fonts has them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import uharfbuzz

from graphkin.graphics.outlines import Outline, open_font, outline_of


def shaped(text: str, last_resort: Sequence[Path]) -> tuple[float, Outline] | None:
    """The text's advance and outline, in ems; `None` if no one font has all of it."""
    wanted = {ord(character) for character in text if character not in "\u200c\u200d"}
    font = next((font for font, codes in _fonts(last_resort) if wanted <= codes), None)
    if font is None:
        return None
    buffer = uharfbuzz.Buffer()
    buffer.add_str(text)
    buffer.guess_segment_properties()
    uharfbuzz.shape(font, buffer)
    em, x, strokes = font.face.upem, 0.0, list[tuple[str, tuple[complex, ...]]]()
    for glyph, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        strokes += outline_of(font, glyph.codepoint, complex(x + place.x_offset, place.y_offset))
        x += place.x_advance
    return (x / em, tuple(strokes)) if strokes else None


def _fonts(last_resort: Sequence[Path]) -> Iterator[tuple[Any, set[int]]]:
    return (_opened(path) for path in (*_files(), *last_resort))


@cache
def _files() -> list[Path]:
    """Plain serif faces first, since our own text is in one."""
    from matplotlib.font_manager import findSystemFonts

    def preference(path: Path) -> tuple[bool, bool, str]:
        name = path.stem.lower()
        is_styled = any(word in name for word in ("bold", "italic", "oblique", "light", "thin", "black", "mono"))
        return is_styled, "serif" not in name, name

    files = (Path(name) for name in findSystemFonts())
    return sorted((path for path in files if "lastresort" not in path.stem.lower()), key=preference)


@cache
def _opened(path: Path) -> tuple[Any, set[int]]:
    try:
        font = open_font(path)
    except uharfbuzz.HarfBuzzError:
        return None, set()
    return font, set(font.face.unicodes)


def family_with(text: str) -> str | None:
    """The family of the first font that has all of a text, made known to matplotlib."""
    from matplotlib.font_manager import FontProperties, fontManager

    path = next((path for path in _files() if set(map(ord, text)) <= _opened(path)[1]), None)
    if path is None:
        return None
    fontManager.addfont(path)
    return FontProperties(fname=path).get_name()
