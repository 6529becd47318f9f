"""The names of forces: `F34`, `F_P`, `T2`, `P4`, `M14`, `rub_B@3/4`, `shaking` and `efficiency`."""

from __future__ import annotations

import re

from graphkin.errors import ProblemError
from graphkin.linkages.model.letters import block_named, link_named, point_named
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.loads import Acts, Load
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.text.words import listed

_KINDS = {Acts.AT_A_POINT: Kind.APPLIED, Acts.COUPLE: Kind.TORQUE, Acts.ALONG_A_SLIDE: Kind.THRUST}


def force_quantity(name: str, linkage: Linkage) -> Quantity | None:
    """The quantity that a name stands for, if it is one of these."""
    text = re.sub(r"[\s{}$\\]", "", name[:80])
    if text.lower() in ("efficiency", "η", "eta", "shaking"):
        return Quantity(Kind.SHAKING if text.lower() == "shaking" else Kind.EFFICIENCY)
    if match := re.fullmatch(r"([FM])_?(?:([1-9])([1-9])|([0-9]{1,4})[_,]([0-9]{1,4}))", text):
        first, second = (link_named(number, linkage, name) for number in match.groups()[1:] if number)
        if first == second or not linkage.joint_between(first, second):
            raise ProblemError(f"{name}: links {first} and {second} have no joint, so neither acts on the other.")
        if match[1] == "M" and not linkage.slide_between(first, second):
            raise ProblemError(f"{name}: only a guide puts a couple on its block.")
        pin = linkage.pin_between(first, second)
        if pin and min(linkage.pins[pin]) not in (first, second):
            raise ProblemError(
                f"{name}: the pin {pin} belongs to link {min(linkage.pins[pin])}, and bears on each of the others."
            )
        return Quantity(Kind(match[1]), second, first)
    if match := re.fullmatch(r"F_([^@]+)(?:@(.+))?", text):
        point = point_named(match[1], linkage, name)
        link = link_named(match[2], linkage, name) if match[2] else max(linkage.points[point])
        if link not in linkage.points[point] or link == GROUND:
            raise ProblemError(
                f"{name}: {point} is no point of {'a moving link' if link == GROUND else f'link {match[2]}'}."
            )
        return Quantity(Kind.APPLIED, link if link != max(linkage.points[point]) else 0, point=point)
    if match := re.fullmatch(r"T(?:_?([0-9]+)|_([^/]+))(?:/(.+))?", text):
        link, base = (link_named(one, linkage, name) for one in (match[1] or match[2], match[3] or GROUND))
        if link in (base, GROUND):
            raise ProblemError(f"{name}: a couple acts on a moving link, from the ground or from another link.")
        return Quantity(Kind.TORQUE, link, base)
    if match := re.fullmatch(r"P(?:_?([0-9]+)|_(.+))", text):
        link = link_named(match[1], linkage, name) if match[1] else block_named(match[2], linkage, name)
        if link not in linkage.slides:
            raise ProblemError(f"{name}: link {linkage.label(link)} does not slide. For a force at a point, write F_B.")
        return Quantity(Kind.THRUST, link)
    match = re.fullmatch(r"rub_([^@]+)(?:@([^/]+)/(.+))?", text)
    return _rubbing(match, name, linkage) if match else None


def _rubbing(match: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    pin = point_named(match[1], linkage, name)
    if not linkage.loading or pin not in linkage.loading.pins:
        raise ProblemError(f"{name}: give the diameter of {pin} in [pins].")
    lowest, *others = sorted(linkage.pins[pin])
    links = sorted(link_named(one, linkage, name) for one in match.groups()[1:]) if match[2] else [lowest, *others]
    if len(set(links)) != 2 or not set(links) <= {lowest, *others}:
        raise ProblemError(
            f"{name}: say which two links, as in {listed((f'rub_{pin}@{lowest}/{n}' for n in others), 'or')}."
        )
    return Quantity(Kind.RUB, links[1], links[0], pin) if others[1:] else Quantity(Kind.RUB, point=pin)


def name_of_load(load: Load, linkage: Linkage) -> Quantity:
    """The quantity that a load, or an effort, is reported as."""
    if load.acts is Acts.AT_A_POINT:
        return Quantity(
            Kind.APPLIED, 0 if load.link == max(linkage.points[load.point]) else load.link, point=load.point
        )
    return Quantity(_KINDS[load.acts], load.link, load.base if load.acts is Acts.COUPLE else GROUND)


def load_named(quantity: Quantity, linkage: Linkage) -> Load:
    """The effort that a quantity names; along x, if it is a force at a point."""
    if quantity.kind == Kind.APPLIED:
        return Load(Acts.AT_A_POINT, quantity.link or max(linkage.points[quantity.point]), GROUND, quantity.point)
    if quantity.kind == Kind.THRUST:
        return Load(Acts.ALONG_A_SLIDE, quantity.link, linkage.slides[quantity.link].on)
    return Load(Acts.COUPLE, quantity.link, quantity.base)


def given_loads(linkage: Linkage) -> dict[Quantity, Load]:
    """The loads that have one known size, by name."""
    loads = linkage.loading.loads if linkage.loading else ()
    return {name_of_load(load, linkage): load for load in loads if not load.is_effort and not load.table}
