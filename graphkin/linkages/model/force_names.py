"""The names of forces and loads: `F34`, `F_P`, `T2`, `P4`, `M14`, `rub_B@3/4`, `shaking` and `efficiency`.

They are read only for a linkage that has loads, and their stems' case matters, since `f_B` is an acceleration.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from graphkin.errors import ProblemError
from graphkin.linkages.model.letters import LONGEST_NAME, block_named, link_named, point_named
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.loads import Acts, Load
from graphkin.linkages.model.quantities import KINDS_OF, Kind, Of, Quantity
from graphkin.linkages.model.spelling import without_tex
from graphkin.text.words import listed


def force_quantity(name: str, linkage: Linkage) -> Quantity | None:
    """The force, couple, rubbing speed or efficiency that a name stands for, or `None` if it is not such a name."""
    text = without_tex(name[:LONGEST_NAME])
    for kind in KINDS_OF[Of.MACHINE]:
        if re.fullmatch(kind.row.typed, text.lower()):
            return Quantity(kind)
    for of, (pattern, read) in _SUBJECTS.items():
        for kind in KINDS_OF[of]:
            if text.startswith(kind) and (subject := re.fullmatch(pattern, text.removeprefix(kind))):
                return read(kind, subject, name, linkage)
    return None


def _of_a_joint(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `F34`: what the first link of the subject does to the second, at their joint.

    A pin through several links belongs to the lowest-numbered, so the others act only on that one and not on each
    other.
    """
    first, second = (link_named(number, linkage, name) for number in subject.groups() if number)
    if first == second or not linkage.joint_between(first, second):
        raise ProblemError(f"{name}: links {first} and {second} have no joint, so neither acts on the other.")
    if kind == Kind.MOMENT and not linkage.slide_between(first, second):
        raise ProblemError(f"{name}: only a guide puts a couple on its block.")
    if pin := linkage.pin_between(first, second):
        owner = min(linkage.pins[pin])
        if owner not in (first, second):
            raise ProblemError(f"{name}: the pin {pin} belongs to link {owner}, and bears on each of the others.")
    return Quantity(kind, link=second, base=first)


def _of_a_loaded_point(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `F_P@3`. The subject's groups are a point, and perhaps the link that is loaded.

    If no link is named, it is the highest-numbered that has the point. The quantity has 0 for that link, so that its
    name leaves the link out.
    """
    point = point_named(subject[1], linkage, name)
    highest = max(linkage.points[point])
    link = link_named(subject[2], linkage, name) if subject[2] else highest
    if link == GROUND:
        raise ProblemError(f"{name}: {point} is no point of a moving link.")
    if link not in linkage.points[point]:
        raise ProblemError(f"{name}: {point} is no point of link {subject[2]}.")
    return Quantity(kind, 0 if link == highest else link, point=point)


def _of_a_loaded_link(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `T2` or `T_BC/AB`: a couple on a link, from the ground or from a second link."""
    number, letters, reacting = subject.groups()
    link = link_named(number or letters, linkage, name)
    base = link_named(reacting or GROUND, linkage, name)
    if link in (base, GROUND):
        raise ProblemError(f"{name}: a couple acts on a moving link, from the ground or from another link.")
    return Quantity(kind, link, base)


def _of_a_loaded_slide(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `P4` or `P_B`: a thrust on a block, which is named by its number or its point."""
    number, letters = subject.groups()
    link = link_named(number, linkage, name) if number else block_named(letters, linkage, name)
    if link not in linkage.slides:
        raise ProblemError(f"{name}: link {linkage.label(link)} does not slide. For a force at a point, write F_B.")
    return Quantity(kind, link)


def _of_a_journal(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `rub_B@3/4`. The subject's groups are a pin, and perhaps two of its links.

    The pin must have a diameter. The links are needed, and are kept in the quantity, only if it joins more than two.
    """
    pin = point_named(subject[1], linkage, name)
    if not linkage.loading or pin not in linkage.loading.pins:
        raise ProblemError(f"{name}: give the diameter of {pin} in [pins].")
    joined = sorted(linkage.pins[pin])
    links = sorted(link_named(link, linkage, name) for link in subject.group(2, 3)) if subject[2] else joined
    if len(set(links)) != 2 or not set(links) <= set(joined):
        choices = listed((f"{kind}_{pin}@{joined[0]}/{other}" for other in joined[1:]), "or")
        raise ProblemError(f"{name}: say which two links, as in {choices}.")
    return Quantity(kind, link=links[1], base=links[0], point=pin) if len(joined) > 2 else Quantity(kind, point=pin)


_SUBJECTS: dict[Of, tuple[str, Callable[[Kind, re.Match[str], str, Linkage], Quantity]]] = {
    Of.JOINT: (r"_?(?:([1-9])([1-9])|([0-9]{1,4})[_,]([0-9]{1,4}))", _of_a_joint),
    Of.LOADED_POINT: (r"([^@]+)(?:@(.+))?", _of_a_loaded_point),
    Of.LOADED_LINK: (r"(?:_?([0-9]+)|_([^/]+))(?:/(.+))?", _of_a_loaded_link),
    Of.LOADED_SLIDE: (r"_?([0-9]+)|_(.+)", _of_a_loaded_slide),
    Of.JOURNAL: (r"_([^@]+)(?:@([^/]+)/(.+))?", _of_a_journal),
}
"""For each sort of subject: a regular expression for it, and the function that reads it.

They are tried in this order, so that `F_34` is the force in a joint and not one at a point called 34.
"""


def name_of_load(load: Load, linkage: Linkage) -> Quantity:
    """The quantity that a load, or an effort, is reported as: `F_P` at a point, `T2` for a couple, `P4` on a slide.

    A force on the highest-numbered link at its point has 0 for its link, so that its name leaves the link out.
    """
    if load.acts is Acts.AT_A_POINT:
        is_highest = load.link == max(linkage.points[load.point])
        return Quantity(Kind.APPLIED, 0 if is_highest else load.link, point=load.point)
    if load.acts is Acts.COUPLE:
        return Quantity(Kind.TORQUE, load.link, load.base)
    return Quantity(Kind.THRUST, load.link)


def load_named(quantity: Quantity, linkage: Linkage) -> Load:
    """The load that a quantity such as `F_P`, `T2` or `P4` names. It has no size yet, and a force is along x.

    A force that names no link acts on the highest-numbered one at its point.
    """
    if quantity.kind == Kind.APPLIED:
        return Load(Acts.AT_A_POINT, quantity.link or max(linkage.points[quantity.point]), GROUND, quantity.point)
    if quantity.kind == Kind.THRUST:
        return Load(Acts.ALONG_A_SLIDE, quantity.link, linkage.slides[quantity.link].on)
    return Load(Acts.COUPLE, quantity.link, quantity.base)


def given_loads(linkage: Linkage) -> dict[Quantity, Load]:
    """The loads that have one known size, each under its quantity. Those to be found, and tables, are left out."""
    loads = linkage.loading.loads if linkage.loading else ()
    return {name_of_load(load, linkage): load for load in loads if not load.is_effort and not load.table}
