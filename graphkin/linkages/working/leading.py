"""Which figures, and which parts of the polygons, lead to the answers that are asked for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.polygon_entries import Entry, Need, Touched
from graphkin.linkages.construction.polygon_record import PolygonRecord
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import OF_FORCES, OF_THE_CYCLE, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.kinds import of_kind
from graphkin.linkages.plan.plans import Plan


def asked_centres(analysis: Analysis) -> list[Pair]:
    """The instant centres that the problem asks for, or from which it asks a distance, each as its two links."""
    linkage = analysis.linkage
    centres = []
    for quantity in analysis.problem.find:
        if quantity.origin and quantity.origin not in (*linkage.points, *linkage.over):
            quantity = parse_quantity(quantity.origin, linkage)
        if quantity.kind == Kind.CENTRE:
            centres.append((quantity.link, quantity.base))
    return centres


def leading_figures(analysis: Analysis) -> list[str]:
    """The names of the figures that lead to the answers which the problem asks for, in the order of a sheet."""
    asked = analysis.problem.find
    names = ["position"]
    if asked_centres(analysis):
        names.append("centres")
    names += ["velocity", "acceleration"][: _highest_order(analysis)]
    if any(quantity.kind in OF_FORCES for quantity in asked):
        names.append("forces")
    if any(quantity.kind in OF_THE_CYCLE for quantity in asked):
        names.append("limits")
    return names


def _highest_order(analysis: Analysis) -> int:
    """How far the answers need the motion: 0 for positions alone, 1 for velocities and 2 for accelerations.

    Forces need the accelerations if there are masses, and the velocities if friction must know which way things move.
    """
    if not analysis.velocity:
        return 0
    asked = analysis.problem.find
    highest = max(as_rate(quantity).order for quantity in asked)
    loading = analysis.linkage.loading
    if loading and any(quantity.kind in OF_FORCES for quantity in asked):
        if loading.masses:
            return max(highest, 2)
        if loading.has_friction:
            return max(highest, 1)
    return highest


def leading_polygons(analysis: Analysis) -> list[PolygonRecord]:
    """The velocity and acceleration polygons, without the entries that no answer needs.

    An entry is one thing done in drawing a polygon, such as closing a loop. The accelerations are pruned first, since
    what is left of them decides which velocities are needed. Forces may need any part, so they keep both polygons
    whole. A polygon of which nothing is needed is left whole too.
    """
    asked = [as_rate(quantity) for quantity in analysis.problem.find]
    if any(quantity.kind in (*OF_FORCES, Kind.RUB) for quantity in asked):
        return list(analysis.polygons)
    kept: list[PolygonRecord] = []
    for record in reversed(analysis.polygons):
        plan = record.task.plan
        needs: set[Need] = set()
        for quantity in asked:
            is_coriolis = quantity.order == 2 and quantity.kind == Kind.CORIOLIS  # It is worked from velocities.
            if quantity.order == plan.order or is_coriolis:
                needs |= _needed_for(quantity, plan)
        for accelerations in kept:
            needs |= _velocities_behind(accelerations, plan)
        kept.insert(0, replace(record, entries=_leading_to(needs, record.entries, plan) or record.entries))
    return kept


def _velocities_behind(accelerations: PolygonRecord, plan: Plan) -> set[Need]:
    """The rates, in the velocities' `plan`, from which an acceleration polygon's normal and Coriolis parts come."""
    needs: set[Need] = set()
    for entry in accelerations.entries:
        needs |= entry.rates_of_legs(plan)
    for touched in of_kind(Touched, accelerations.entries):
        needs |= {plan.turn_of(link) for link in touched.contact.links}
    return needs


def as_rate(quantity: Quantity) -> Quantity:
    """The quantity that must be read off a polygon in order to find this one. As a rule that is itself.

    A ratio is `of` an output's rate. The velocity ratio J and the mechanical advantage need that output's velocity
    (order 1). H, which is the slope of J against the input, needs its acceleration (order 2).
    """
    if not quantity.of:
        return quantity
    return quantity.of.at_order(2 if quantity.kind == Kind.H else 1)


def _needed_for(quantity: Quantity, plan: Plan) -> set[Need]:
    """The images and the rates that a polygon must have found before a quantity can be read off it.

    An image is the tip of a point's vector in the polygon, and is listed by the point's name.
    """
    linkage = plan.linkage
    if quantity.family == TURN:
        return {plan.turn_of(quantity.link), plan.turn_of(quantity.base)}
    if quantity.family == SLIDE or quantity.kind == Kind.CORIOLIS:
        return {Unknown(Freedom.TRAVEL, quantity.link), plan.turn_of(quantity.link), linkage.block_point[quantity.link]}
    needs: set[Need] = {quantity.point, quantity.origin}
    link = quantity.link
    if not link and quantity.origin in linkage.over:
        link = linkage.guide_with(quantity.origin)
    if link:  # The point of a link that lies under another needs that link's rate, and the image of one of its points.
        needs |= {linkage.node_under(quantity.point, link), plan.turn_of(link), next(iter(linkage.bodies[link]))}
    return needs


def _leading_to(needs: set[Need], entries: Sequence[Entry], plan: Plan) -> tuple[Entry, ...]:
    """Those of a polygon's `entries`, the things done in drawing it, that lead to the images and rates in `needs`.

    Going backwards, an entry is kept if it gives something that is needed, and then what it uses is needed too. One
    that tells of a dead centre is always kept.
    """
    kept: list[Entry] = []
    for entry in reversed(entries):
        if entry.gives(plan) & needs or entry.is_always_told:
            kept.insert(0, entry)
            needs = needs | entry.uses(plan)
    return tuple(kept)
