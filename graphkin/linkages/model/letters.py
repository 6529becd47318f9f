"""Finding the links, blocks and points of a linkage from what is written for them: `BC`, `3`, `P@QB`."""

from __future__ import annotations

from graphkin.errors import ProblemError, suggestion
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.quantities.point_names import point_like, points_in
from graphkin.text.words import listed


def links_with(first: str, second: str, linkage: Linkage) -> list[int]:
    """The links that carry both of two points."""
    return [number for number in linkage.points[first] if number in linkage.points[second]]


def link_named(text: object, linkage: Linkage, where: str) -> int:
    """The link of a number, or the one that two points are both on."""
    text = str(text).strip()[:80]
    if text.isascii() and text.isdigit():
        if int(text) not in linkage.links:
            raise ProblemError(f"{where}: there is no link {text}. The links are {_every_link(linkage)}.")
        return int(text)
    if text in linkage.shapes:
        return linkage.shapes[text].link
    if not (ends := points_in(text, 2, linkage.points)):
        raise ProblemError(f"{where}: {text} is not two points of a link. The links are {_every_link(linkage)}.")
    links = links_with(ends[0], ends[1], linkage) or [n for n in linkage.moving if set(linkage.ends(n)) == set(ends)]
    links = [number for number in links if number != GROUND] or links
    if len(links) != 1:
        count = "more than one" if links else "no one"
        raise ProblemError(f"{where}: {listed(ends)} are on {count} link. The links are {_every_link(linkage)}.")
    return links[0]


def _every_link(linkage: Linkage) -> str:
    numbers = [n for n in linkage.moving if not linkage.is_bare_block(n)] if linkage.lettered else linkage.links
    return ", ".join(map(linkage.label, numbers))


def block_named(text: str, linkage: Linkage, where: str) -> int:
    """The sliding link at a point. Of two, `P` is the first and `P@QB` the one on that guide."""
    name, _, guide = text.partition("@")
    point = point_like(name, linkage.points)
    if text in linkage.shapes and linkage.shapes[text].link in linkage.slides:
        return linkage.shapes[text].link
    if not point and points_in(text, 2, linkage.points):
        return link_named(text, linkage, where)
    blocks = linkage.blocks_at(point) if point else []
    blocks = blocks or [number for number in linkage.points.get(point or "", ()) if number in linkage.slides]
    if guide:
        blocks = [number for number in blocks if linkage.slides[number].on == link_named(guide, linkage, where)]
    if not blocks:
        sliding = list(dict.fromkeys(linkage.block_point[number] for number in linkage.slides))
        hint = f"Only {listed(sliding)} can." if sliding else "There is no slide."
        raise ProblemError(f"{where}: {text} does not slide. {hint}")
    return blocks[0]


def point_named(text: str, linkage: Linkage, where: str) -> str:
    """A text that must be the name of a point."""
    if not (point := point_like(text, linkage.points)):
        hint = suggestion(text, linkage.points) or f" The points are {', '.join(linkage.points)}."
        raise ProblemError(f"{where}: there is no point {text}.{hint}")
    return point
