"""The symbols and units of quantities, as markup."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

from graphkin.linkages.model.levels import other_coordinate
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Equivalent, Level, Member
from graphkin.linkages.model.naming import axis_letters, travel_label
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import COUPLES, OF_FORCES, OF_THE_CYCLE, SLIDE, TURN, Kind, Quantity
from graphkin.text.markup import DOUBLE_DOT_S
from graphkin.text.words import TIE

PER_TIME = ("", "/s", "/s²")
_LETTERS = dict(zip((*TURN, *SLIDE, "mu"), f"θωαsṡ{DOUBLE_DOT_S}μ", strict=True))


def unit_symbol(quantity: Quantity, units: str) -> str:
    """The vocabulary's unit; a ratio has none."""
    if quantity.kind in OF_FORCES:
        return "N m" if quantity.kind in COUPLES else "" if quantity.kind == Kind.EFFICIENCY else "N"
    if quantity.of or quantity.kind == Kind.TIME_RATIO:
        return ""
    if quantity.in_rpm:
        return "rpm"
    return "°" if quantity.is_angle else ("rad" if quantity.family == TURN else units) + PER_TIME[quantity.order]


def unit_suffix(quantity: Quantity, units: str) -> str:
    """A quantity's unit as it follows a number."""
    return after_a_number(unit_symbol(quantity, units))


def after_a_number(unit: str) -> str:
    """A unit's symbol with the space that goes before it, if any does."""
    return unit if unit in ("", "°") else f" {unit}"


@lru_cache(maxsize=1024)
def point_symbol(node: str) -> str:
    """`O2` is O with a subscript; `A@4`, the point of link 4 under A, is A with the subscript 4."""
    name, _, link = node.replace("'", "′").partition("@")
    stem = name.rstrip("′")
    primes = name[len(stem) :]
    match = re.fullmatch(r"([^_]+?)(?:_(.*)|([0-9]*))", stem)
    assert match
    script = ",".join(filter(None, ((match[2] or match[3] or "").replace("_", ","), link)))
    return match[1] + primes + (f"_{{{script}}}" if script else "")


def centre_symbol(first: int, second: int) -> str:
    """An instant centre's symbol, as markup."""
    low, high = sorted((first, second))
    return f"I_{{{low},{high}}}" if high > 9 else f"I_{{{low}{high}}}"


def run_together(points: Iterable[str]) -> str:
    """The symbols of some points, one after another."""
    return "".join(map(point_symbol, points))


def turn_script(link: Member, linkage: Linkage) -> str:
    """The subscript of a link's ω and α. A bare block has none of its own, as it turns with its guide."""
    if isinstance(link, Equivalent):
        contact = linkage.contacts[link.contact]
        return turn_script(contact.second.link, linkage) if contact.slide else run_together(linkage.graph.nodes[link])
    assert isinstance(link, int), "a level does not turn"
    if linkage.is_bare_block(link) and linkage.slides[link].on != GROUND:
        return turn_script(linkage.slides[link].on, linkage)
    return run_together(linkage.ends(link) or linkage.links[link].letters) or str(link)


def body_script(link: int, linkage: Linkage) -> str:
    """The subscript of a link's mass, inertia and weight, and of a couple on it. A bare block's is its point."""
    return travel_script(link, linkage) if linkage.is_bare_block(link) else turn_script(link, linkage)


def angle_script(link: Member, linkage: Linkage) -> str:
    """The subscript of a link's θ, whose letters are in the order of its axis."""
    if not isinstance(link, int):
        return turn_script(link, linkage)
    if linkage.is_bare_block(link) and linkage.slides[link].on != GROUND and not linkage.slides[link].angle:
        return angle_script(linkage.slides[link].on, linkage)
    return run_together(axis_letters(link, linkage)) or str(link)


def travel_script(link: Member, linkage: Linkage) -> str:
    """The subscript of a slide's s and its rates."""
    if isinstance(link, Equivalent):
        contact = linkage.contacts[link.contact]
        return point_symbol(contact.first.centre if not linkage.blocks_at(contact.first.centre) else contact.name)
    assert isinstance(link, int), "the travel along a level is a coordinate of its point"
    return point_symbol(travel_label(link, linkage)) if linkage.is_bare_block(link) else str(link)


def coordinate_symbol(coordinate: Unknown, order: int, linkage: Linkage) -> str:
    """The symbol of any member's angle or travel (order 0), or of its first or second rate."""
    kind, member = coordinate
    if isinstance(member, Level):
        return symbol(other_coordinate(member, order), linkage)
    if kind is Freedom.TRAVEL:
        return f"{_LETTERS[SLIDE[order]]}_{{{travel_script(member, linkage)}}}"
    script = turn_script if order else angle_script
    return f"{_LETTERS[TURN[order]]}_{{{script(member, linkage)}}}"


def symbol(quantity: Quantity, linkage: Linkage, bold: bool = False) -> str:
    """A quantity's symbol, to go between dollar signs."""
    kind, link = quantity.kind, quantity.link
    if quantity.of:
        return (r"\r{MA}" if kind == Kind.MA else kind) + f"_{{{_link_script(quantity.of, linkage)}}}"
    if kind == Kind.CENTRE:
        return centre_symbol(link, quantity.base)
    if kind == Kind.ANGLE:
        return "∠" + run_together((quantity.arms[0], quantity.point, quantity.arms[1]))
    if kind == Kind.DIRECTION:
        return f"θ_{{{run_together((quantity.origin, quantity.point))}}}"
    if kind in (*OF_FORCES, Kind.RUB):
        return _force_symbol(quantity, linkage, bold)
    if kind in (Kind.SLIP, Kind.PRESSURE):
        return f"{'v^{s}' if kind == Kind.SLIP else 'ψ'}_{{{point_symbol(quantity.point)}}}"
    if kind in OF_THE_CYCLE:
        script = (travel_script if link in linkage.slides else turn_script)(link, linkage) if link else ""
        return rf"\r{{{kind.replace('_', TIE)}}}" + (f"_{{{script}}}" if script else "")
    if quantity.family in (TURN, SLIDE):
        return f"{'N' if quantity.in_rpm else _LETTERS[kind]}_{{{_link_script(quantity, linkage)}}}"
    letter = _LETTERS.get(kind, kind[0] if quantity.family else "a")
    letter = rf"\b{{{letter}}}" if bold and not quantity.axis else letter
    if kind == Kind.CORIOLIS:
        return f"{letter}^{{c}}_{{{travel_script(link, linkage)}}}"
    script = point_symbol(linkage.node_under(quantity.point, link) if link else quantity.point)
    script += f"/{point_symbol(quantity.origin)}" if quantity.origin else ""
    if quantity.axis:
        return f"{letter}_{{{script},{quantity.axis}}}" if quantity.order else f"{quantity.axis}_{{{script}}}"
    return letter + (f"^{{{kind[1]}}}" if kind in (Kind.A_NORMAL, Kind.A_TANGENTIAL) else "") + f"_{{{script}}}"


def _force_symbol(quantity: Quantity, linkage: Linkage, bold: bool) -> str:
    kind, link, base = quantity.kind, quantity.link, quantity.base
    force, pair = r"\b{F}" if bold else "F", f"{base}{',' if max(base, link) > 9 else ''}{link}"
    if kind == Kind.RUB:
        return f"v^{{\\r{{rub}}}}_{{{point_symbol(quantity.point)}{f',{pair}' if link else ''}}}"
    if kind == Kind.TORQUE:
        return f"T_{{{'/'.join(body_script(one, linkage) for one in (link, base) if one != GROUND)}}}"
    if kind == Kind.THRUST:
        return f"P_{{{travel_script(link, linkage)}}}"
    if kind == Kind.APPLIED:
        return f"{force}_{{{point_symbol(linkage.node_under(quantity.point, link) if link else quantity.point)}}}"
    return {Kind.FORCE: f"{force}_{{{pair}}}", Kind.MOMENT: f"M_{{{pair}}}", Kind.SHAKING: f"{force}_{{s}}"}.get(
        kind, "η"
    )


def _link_script(quantity: Quantity, linkage: Linkage) -> str:
    if quantity.family == SLIDE:
        return travel_script(quantity.link, linkage)
    script = turn_script if quantity.order else angle_script
    return script(quantity.link, linkage) + (f"/{script(quantity.base, linkage)}" if quantity.base != GROUND else "")


def unit_of(quantity: Quantity, units: str) -> str:
    """The unit in ASCII, for files."""
    return in_ascii(unit_symbol(quantity, units))


def in_ascii(unit: str) -> str:
    """A unit's symbol as it is typed."""
    return unit.replace("°", "deg").replace("²", "^2")
