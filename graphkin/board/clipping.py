"""Cutting what is drawn to a frame, for an enlarged detail or a frame of a moving picture."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import shapely

from graphkin.graphics.box import Box
from graphkin.graphics.primitives import Disc, Item, Line, Text, outline


def cut_to(item: Item, frame: Box) -> Iterator[Item]:
    """The pieces of an item that lie within a frame: the item itself, if all of it does.

    Text and filled discs are whole or absent. A plate or a block is cut into its tint and its edges apart, so that no
    edge is drawn along the frame.
    """
    if _is_within(item, frame):
        yield item
        return
    points = outline(item)
    is_indivisible = isinstance(item, Text) or (isinstance(item, Disc) and item.pen.fill)
    if is_indivisible or _are_apart(Box.around(points), frame):
        return
    coordinates = [(point.real, point.imag) for point in points]
    piece = Line((), layer=item.layer, pen=item.pen, step=item.step, link=item.link)
    if item.pen.fill and len(points) > 3 and item.layer in ("plate", "block"):
        tint = shapely.intersection(shapely.Polygon(coordinates).convex_hull, shapely.box(*frame))
        if tint.area:
            yield replace(piece, points=_points_of(tint)[:-1], closed=True, pen=item.pen._replace(stroke=None))
    if item.pen.stroke:
        for edge in shapely.get_parts(shapely.clip_by_rect(shapely.LineString(coordinates), *frame)):
            yield replace(piece, points=_points_of(edge), pen=item.pen._replace(fill=None))


def _is_within(item: Item, frame: Box) -> bool:
    """Whether the whole of an item is inside a frame."""
    if isinstance(item, Disc):
        return frame.grown(-item.radius).holds(item.centre)
    return all(map(frame.holds, outline(item)))


def _are_apart(one: Box, other: Box) -> bool:
    """Whether two boxes have no point in common."""
    return one.right < other.left or one.left > other.right or one.top < other.bottom or one.bottom > other.top


def _points_of(shape: shapely.Geometry) -> tuple[complex, ...]:
    """The corners of one of Shapely's shapes, as x + iy. A polygon's first corner comes again at the end."""
    return tuple(complex(x, y) for x, y in shapely.get_coordinates(shape))
