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

RULER = 0.5 / 90
"""An error of length as a share of the greatest force: half a millimetre, where that force is drawn 90 mm long."""


def badly_closed(analysis: Analysis) -> Iterator[list[Reader[Motion] | None]]:
    """For each link's polygon and each axis, the forces if it misses closing by a slip of the ruler, either way.

    What is left unbalanced is the same as a small load at one of the link's points.
    """
    linkage, plan = analysis.linkage, analysis.computed.plan
    assert linkage.loading
    gap = RULER * usual_size(analysis, Quantity(Kind.FORCE))
    for link in (link for link in linkage.moving if _has_a_polygon(link, linkage)):
        point = min(linkage.bodies[link], key=linkage.is_fixed)
        for axis in AXES.values():
            drawings: list[Reader[Motion] | None] = []
            for size in (gap, -gap):
                loads = (*linkage.loading.loads, Load(Acts.AT_A_POINT, link, GROUND, point, axis, size))
                loaded = replace(linkage, loading=replace(linkage.loading, loads=loads))
                drawings.append(Reader(replace(plan, linkage=loaded), analysis.formula))
            yield drawings


def reading_error(analysis: Analysis, quantity: Quantity, length_error: float) -> float:
    """What a slip of the ruler does to a force as it is read, or to a couple as its arm is measured."""
    linkage = analysis.linkage
    assert linkage.loading
    if quantity.kind == Kind.EFFICIENCY:
        return 0.0
    links = {quantity.link, quantity.base} - {GROUND, 0}
    if links and not any(_has_a_polygon(link, linkage) for link in links):
        return 0.0
    if quantity.kind not in COUPLES:
        return RULER * usual_size(analysis, quantity)
    carried = analysis.computed.forces.carried
    sizes = [abs(force) for bearing, force in carried.items() if links & {bearing.base, bearing.link}]
    return float(np.nanmax([0.0, *sizes])) * length_error * linkage.loading.metres


def _has_a_polygon(link: int, linkage: Linkage) -> bool:
    """A wheel with one bearing has none: its forces are found from its radii, by arithmetic."""
    joints = [bearing.joint for bearing in bearings_of(linkage) if link in (bearing.base, bearing.link)]
    rolling = [joint for joint in joints if isinstance(joint, Contact) and joint.rolls]
    return not rolling or len(joints) - len(rolling) > 1
