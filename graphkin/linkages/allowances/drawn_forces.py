"""The errors of force polygons that are drawn by hand."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import usual_size
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.model.bearings import bearings_of
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.loads import Acts, Load
from graphkin.linkages.model.poses import Motion
from graphkin.linkages.model.quantities import AXES, COUPLES, Kind, Quantity


def badly_closed(analysis: Analysis, force_error: float) -> Iterator[list[Reader[Motion] | None]]:
    """For each link's force polygon and each axis, the forces if it misses closing by a slip of the ruler, either way.

    `force_error` is that slip, as a share of the greatest force. What is left unbalanced is the same as a small load at
    one of the link's points, which is a moving one if there is any.
    """
    linkage = analysis.linkage
    plan = analysis.computed.plan
    assert linkage.loading
    gap = force_error * usual_size(analysis, Quantity(Kind.FORCE))
    for link in linkage.moving:
        if not _has_a_polygon(link, linkage):
            continue
        point = min(linkage.bodies[link], key=linkage.is_fixed)
        for axis in AXES.values():
            drawings: list[Reader[Motion] | None] = []
            for size in (gap, -gap):
                loads = (*linkage.loading.loads, Load(Acts.AT_A_POINT, link, GROUND, point, axis, size))
                loaded = replace(linkage, loading=replace(linkage.loading, loads=loads))
                drawings.append(Reader(replace(plan, linkage=loaded), analysis.formula))
            yield drawings


def reading_error(analysis: Analysis, quantity: Quantity, length_error: float, force_error: float) -> float:
    """What a slip of the ruler does to a force as it is read, in N; or to a couple as its arm is measured, in N m.

    On a force polygon the slip is `force_error`, as a share of the greatest force. On the position figure it is
    `length_error`, in the file's unit, and a couple is out by that times the greatest force on its links. An efficiency
    is not read off, nor is a force between wheels that have no polygons, so these get 0.
    """
    linkage = analysis.linkage
    assert linkage.loading
    if quantity.kind == Kind.EFFICIENCY:
        return 0.0
    links = {quantity.link, quantity.base} - {GROUND, 0}  # 0 stands for no link.
    if links and not any(_has_a_polygon(link, linkage) for link in links):
        return 0.0
    if quantity.kind not in COUPLES:
        return force_error * usual_size(analysis, quantity)
    carried = analysis.computed.forces.carried
    sizes = [abs(force) for bearing, force in carried.items() if links & {bearing.base, bearing.link}]
    return float(np.nanmax([0.0, *sizes])) * length_error * linkage.loading.metres


def _has_a_polygon(link: int, linkage: Linkage) -> bool:
    """Whether a link's forces are drawn. Those of a wheel with just one bearing are calculated from its radii."""
    joints = [bearing.joint for bearing in bearings_of(linkage) if link in (bearing.base, bearing.link)]
    rolling = [joint for joint in joints if isinstance(joint, Contact) and joint.rolls]
    return not rolling or len(joints) - len(rolling) > 1
