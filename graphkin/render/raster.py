"""PNG and GIF: the same paths as `axes` makes, handed straight to matplotlib's rasteriser."""

from __future__ import annotations

import io
from collections.abc import Iterable

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.transforms import Affine2D
from PIL import Image

from graphkin.graphics.primitives import Page
from graphkin.graphics.scales import INCH
from graphkin.graphics.theme import mixed
from graphkin.render.axes import path_of

DPI = 200
GIF_DPI = 90
"""Pixels to the inch: enough for a sheet's smallest type in a PNG, and fewer in a GIF, which has many frames."""
POINTS_PER_MM = 72 / INCH
MOST_INKS = 255
"""How many colours a GIF can have, beside that of the paper."""
MOST_SHADES = 16
"""How many shades of each colour a GIF is given at most, for tints and for the soft edges of lines."""


def image(page: Page, dpi: float) -> Image.Image:
    """A page as an RGB picture on its own colour of paper, with so many pixels to the inch."""
    width = round(page.width / INCH * dpi)
    height = round(page.height / INCH * dpi)
    renderer = RendererAgg(width, height, dpi)  # type: ignore[no-untyped-call]
    to_pixels = Affine2D().scale(dpi / INCH).translate(0, height)
    for item in page.items():
        pen = item.pen
        context = renderer.new_gc()
        context.set_foreground(page.colours[pen.stroke or "ink"])
        context.set_linewidth(pen.width * POINTS_PER_MM if pen.stroke else 0)
        context.set_capstyle("butt" if pen.dash else "round")
        context.set_joinstyle("round")
        context.set_snap(False)
        context.set_dashes(0, [length * POINTS_PER_MM for length in pen.dash] or None)
        fill = to_rgba(page.colours[pen.fill], pen.opacity) if pen.fill else None
        renderer.draw_path(context, path_of(item), to_pixels, fill)  # type: ignore[no-untyped-call]
    drawn = Image.fromarray(np.asarray(renderer.buffer_rgba()))  # type: ignore[no-untyped-call]
    return Image.alpha_composite(Image.new("RGBA", drawn.size, page.colours["paper"]), drawn).convert("RGB")


def png(page: Page, dpi: float = DPI) -> bytes:
    """A page as the bytes of a PNG file, which records its pixels to the inch so that it prints at its true size."""
    buffer = io.BytesIO()
    image(page, dpi).save(buffer, "PNG", dpi=(dpi, dpi))
    return buffer.getvalue()


def paletted(page: Page, dpi: float) -> Image.Image:
    """A page as a frame of a GIF, in its own colours and their shades alone, so that none flickers between frames."""
    paper = page.colours["paper"]
    inks = dict.fromkeys(colour for name, colour in page.colours.items() if not name.startswith(("tint", "paper")))
    shades = min(MOST_INKS // len(inks), MOST_SHADES)
    colours = [paper, *(mixed(ink, paper, (shade + 1) / shades) for ink in inks for shade in range(shades))]
    palette = Image.new("P", (1, 1))
    palette.putpalette(b"".join(bytes.fromhex(colour[1:]) for colour in colours))
    picture = image(page, dpi)
    indexed = picture.quantize(palette=palette, dither=Image.Dither.NONE)
    # Pillow's match is rough, and may give bare paper the palest shade of an ink.
    is_paper = (np.asarray(picture) == tuple(bytes.fromhex(paper[1:]))).all(axis=-1)
    indexed.paste(0, mask=Image.fromarray(is_paper))  # The paper is colour 0 of the palette.
    return indexed


def gif(pages: Iterable[Page], seconds_a_frame: float) -> bytes:
    """The bytes of a GIF that shows the pages in turn without end. The format keeps time in hundredths of a second."""
    first, *rest = (paletted(page, GIF_DPI) for page in pages)
    buffer = io.BytesIO()
    first.save(
        buffer,
        "GIF",
        save_all=True,
        append_images=rest,
        duration=round(100 * seconds_a_frame) * 10,  # In milliseconds.
        loop=0,  # Without end.
        optimize=False,
    )
    return buffer.getvalue()
