"""The mistakes that are made with instant centres."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.centres import FoundBy
from graphkin.linkages.construction.method_of_centres import CentreRoute
from graphkin.linkages.mistakes.mistakes import Mistake, Predict
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import Kind, Quantity, centre_name

MOST_CENTRES = 16
"""Only this many centres are exchanged, since the number of their pairs grows as its square."""


def swapped_centres(analysis: Analysis) -> Iterator[Mistake]:
    """The mistakes of giving two centres each other's names. Those at joints are plain to see, and are left alone.

    The more pairs there are, the less likely is each (its `prior`). A right answer that it would have spoilt counts
    only a little against it. The links' ω are predicted too, if there is just one pair and nothing rolls.
    """
    found = analysis.kennedy.found
    secondary = sorted(pair for pair in found if found[pair].how is not FoundBy.JOINT and found[pair].centre)
    swaps = list(combinations(secondary[:MOST_CENTRES], 2))
    for first, second in swaps:
        story = f"{centre_name(*first)} and {centre_name(*second)} have changed places"
        predict = _swapped(analysis, first, second, with_rates=len(swaps) == 1 and not analysis.linkage.rollings)
        yield Mistake("centres-swapped", story, predict, prior=0.05 / math.sqrt(len(swaps)), penalty_per_right=0.5)


def _swapped(analysis: Analysis, first: Pair, second: Pair, with_rates: bool) -> Predict:
    """Predict the centres, and whatever is measured from one, when those of two pairs of links have changed places.

    If `with_rates`, each link's ω is predicted too, by passing the given speed on through the wrong centres.
    """
    true = analysis.measured.motion
    centres = {**true.centres, first: true.centres[second], second: true.centres[first]}
    reader = Reader(analysis.measured.plan, replace(true, centres=centres))
    hops = {}
    if with_rates and analysis.hops and analysis.velocity:
        hops = CentreRoute(analysis.linkage, analysis.pose, centres).hops(analysis.velocity.drive)

    def predict(quantity: Quantity) -> Value:
        """A link's ω by way of the wrong centres, a centre, or what is measured from one; `None` for all else."""
        if quantity.kind == Kind.OMEGA and quantity.base == GROUND and quantity.link in hops:
            return float(hops[quantity.link].spin)
        # An origin such as "I13" is an instant centre.
        return reader.value(quantity) if quantity.kind == Kind.CENTRE or quantity.origin.startswith("I") else None

    return predict


def centres_as_pivots(analysis: Analysis) -> Iterator[Mistake]:
    """The mistakes of finding an acceleration about an instant centre, with the tangential part or without it."""
    story = "the instant centre is used as if it were fixed; it has no velocity, but it does accelerate"
    for with_alpha in (False, True):
        predict = partial(_about_the_centre, analysis, with_alpha)
        # It is made one answer at a time, so a right answer that it would have spoilt hardly counts against it.
        yield Mistake("centre-for-acceleration", story, predict, prior=0.12, penalty_per_right=0.1)


def _about_the_centre(analysis: Analysis, with_alpha: bool, quantity: Quantity) -> Value:
    """A point's acceleration, wrongly taken as (i α − ω²) r, where r runs from its link's instant centre.

    Unless `with_alpha`, only the normal part is counted. It is `None` for any other quantity, and for a point whose
    links have no centre but a true pivot or one at infinity.
    """
    if quantity.kind != Kind.A or quantity.origin or quantity.link:
        return None
    linkage = analysis.linkage
    motion = analysis.measured.motion
    assert analysis.acceleration and motion.velocity and motion.acceleration
    # The plan's opening is what is laid off before any loop is closed, such as a crank pin's acceleration.
    if any(leg.head == quantity.point for leg in analysis.acceleration.plan.opening):
        return None  # It comes straight from the givens, with no centre.
    for link in linkage.points[quantity.point]:
        centre = motion.centres.get((GROUND, link))
        if centre and not centre.infinite and not linkage.pin_between(GROUND, link):
            alpha = motion.acceleration.turn[link] if with_alpha else 0.0
            factor = 1j * alpha - motion.velocity.turn[link] ** 2
            return complex(factor * (analysis.pose.points[quantity.point] - centre.at))
    return None
