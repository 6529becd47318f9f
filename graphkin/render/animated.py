"""A moving picture as an SVG that plays by itself, with no script. Each frame is a group that SMIL shows in turn."""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from typing import Any

from graphkin.graphics.primitives import Page, outline

_OFF_TIES = 0.0137
"""In mm: added before rounding, so that a round place is rounded the same way on every machine."""


def animated_svg(pages: Sequence[Page], seconds: float) -> str:
    """The text of an SVG that shows the pages in turn, over and over, taking so many seconds for them all.

    The first panel must be the same on every page, and is written once. A viewer that cannot play shows the first page.
    """
    from graphkin.render.svg_document import SvgDocument  # svgwrite is slow to load, and a GIF does without it.

    document = SvgDocument(pages[0], compact=True, prefix=_id_prefix(pages, seconds))
    drawing = document.drawing
    document.add_panels(pages[0].panels[:1])
    for index, page in enumerate(pages):
        frame = drawing.add(drawing.g(class_="frame", display="none" if index else "inline"))
        frame.add(_turn_on_show(drawing, index, len(pages), seconds))
        document.add_panels(page.panels[1:], within=frame)
    return document.text()


def _turn_on_show(drawing: Any, index: int, frames: int, seconds: float) -> Any:
    """The `animate` element that shows frame `index` for its share of a cycle of `seconds`, and hides it otherwise."""
    display_from = {0: "none", index: "inline"}
    if index + 1 < frames:
        display_from[index + 1] = "none"
    return drawing.animate(
        "display",
        ";".join(display_from.values()),
        keyTimes=";".join(f"{frame / frames:.5f}" for frame in display_from),
        calcMode="discrete",
        dur=f"{seconds:g}s",
        repeatCount="indefinite",
    )


def _id_prefix(pages: Sequence[Page], seconds: float) -> str:
    """The start of every id in an animation: a checksum of what it shows, so that two in one web page share no id."""
    first = pages[0]
    starts = [outline(item)[0] for page in (first, pages[-1]) for item in page.items()]
    places = [round(start.real + 2 * start.imag + _OFF_TIES, 1) for start in starts]
    description = repr((first.title, first.colours, len(pages), seconds, places))
    return f"a{zlib.crc32(description.encode()):x}-"
