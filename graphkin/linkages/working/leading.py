"""Which figures, and which parts of the polygons, lead to the answers that are asked for."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.polygon_entries import (
    Entry,
    Need,
    Touched,
)
from graphkin.linkages.construction.polygon_record import PolygonRecord
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import OF_FORCES, OF_THE_CYCLE, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.kinds import of_kind
from graphkin.linkages.plan.plans import Plan


def asked_centres(analysis: Analysis) -> list[Pair]:
    """The centres that are asked for, or from which a distance is."""
    linkage, centres = analysis.linkage, []
    for quantity in analysis.problem.find:
        if quantity.origin and quantity.origin not in (*linkage.points, *linkage.over):
            quantity = parse_quantity(quantity.origin, linkage)
        if quantity.kind == Kind.CENTRE:
            centres.append((quantity.link, quantity.base))
    return centres


def leading_figures(analysis: Analysis) -> list[str]:
    """The figures of a sheet that the answers need."""
    find = analysis.problem.find
    highest = max(as_rate(quantity).order for quantity in find) if analysis.velocity else 0
    wants_forces = any(quantity.kind in OF_FORCES for quantity in find)
    if wants_forces and analysis.velocity and (loading := analysis.linkage.loading):
        highest = max(highest, 2 if loading.masses else 1 if loading.has_friction else 0)
    names = ["position", *(["centres"] if asked_centres(analysis) else []), *("velocity", "acceleration")[:highest]]
    return (
        names
        + (["forces"] if wants_forces else [])
        + (["limits"] if any(quantity.kind in OF_THE_CYCLE for quantity in find) else [])
    )


def leading_polygons(analysis: Analysis) -> list[PolygonRecord]:
    """The polygons, without the entries that no answer needs."""
    asked = [as_rate(quantity) for quantity in analysis.problem.find]
    if any(quantity.kind in (*OF_FORCES, Kind.RUB) for quantity in asked):
        return list(analysis.polygons)
    kept: list[PolygonRecord] = []
    for record in reversed(analysis.polygons):
        plan = record.task.plan
        needs = {need for q in asked if q.order == plan.order for need in _wanted(q, plan)}
        if plan.order == 1:  # The normal and Coriolis parts come of velocities.
            needs |= {need for q in asked if q.order == 2 and q.kind == Kind.CORIOLIS for need in _wanted(q, plan)}
            needs |= {need for later in kept for entry in later.entries for need in entry.rates_of_legs(plan)}
            touched = (entry for later in kept for entry in of_kind(Touched, later.entries))
            needs |= {plan.turn_of(link) for entry in touched for link in entry.contact.links}
        kept.insert(0, replace(record, entries=_leading_to(needs, record.entries, plan) or record.entries))
    return kept


def as_rate(quantity: Quantity) -> Quantity:
    """A ratio is read off the polygons, as the rate that it is the ratio of."""
    return quantity.of.at_order(2 if quantity.kind == Kind.H else 1) if quantity.of else quantity


def _wanted(quantity: Quantity, plan: Plan) -> set[Need]:
    linkage = plan.linkage
    if quantity.family == TURN:
        return {plan.turn_of(quantity.link), plan.turn_of(quantity.base)}
    if quantity.family == SLIDE or quantity.kind == Kind.CORIOLIS:
        return {Unknown(Freedom.TRAVEL, quantity.link), plan.turn_of(quantity.link), linkage.block_point[quantity.link]}
    return {quantity.point, quantity.origin, *_under(quantity, linkage, plan)}


def _under(quantity: Quantity, linkage: Linkage, plan: Plan) -> Iterable[Need]:
    link = quantity.link or (linkage.guide_with(quantity.origin) if quantity.origin in linkage.over else 0)
    return (
        [linkage.node_under(quantity.point, link), plan.turn_of(link), next(iter(linkage.bodies[link]))] if link else []
    )


def _leading_to(needs: set[Need], entries: Sequence[Entry], plan: Plan) -> tuple[Entry, ...]:
    """Going backwards, an entry is kept if it gives something that is needed, and then what it uses is needed."""
    kept: list[Entry] = []
    for entry in reversed(entries):
        if entry.gives(plan) & needs or entry.is_always_told:
            kept.insert(0, entry)
            needs = needs | entry.uses(plan)
    return tuple(kept)
