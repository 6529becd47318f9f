"""What each kind of leg adds to a loop's equation, and to its derivatives."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import cast

import numpy as np

from graphkin.geometry.plane import Numbers, Reals, Vectors, as_vectors
from graphkin.linkages.model.legs import Leg, LegKind
from graphkin.linkages.model.levels import axis_of
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import AnyPose, AnyRates, ManyRates, Poses
from graphkin.linkages.model.statement import Drives, given_along
from graphkin.linkages.plan.plans import Plan


def leg_term(leg: Leg, linkage: Linkage, drive: Drives, pose: Poses, axes: Mapping[Member, Vectors]) -> Vectors:
    """The vector from a leg's tail to its head, which is its term in a loop's equation.

    A span across a link is r·e^{iθ}, with r in the link's own frame. A slip along a guide, or a step along a level (the
    line on which a given coordinate puts a point), is s·e^{iθ}. A given relative position is as `drive` states it. The
    link's e^{iθ} is taken from `axes`.
    """
    match leg.kind:
        case LegKind.SPAN:
            local = linkage.graph.nodes[leg.link]
            return axes[leg.link] * (local[leg.head] - local[leg.tail])
        case LegKind.SLIP | LegKind.LEVEL:
            return axis_of(axes, leg.link) * (leg.sign * pose.travel[leg.link])
        case LegKind.GIVEN:
            return as_vectors(drive[given_along(leg, drive)] * leg.sign)


class LegRates:
    """The first derivative of each leg's term or, given the `velocity`, the second.

    A plain zero stands for a term that vanishes at every sample, and costs no pass over an array, which saves
    about a tenth of a sweep.
    """

    def __init__(
        self, plan: Plan, drive: Drives, pose: AnyPose, velocity: AnyRates | None, spans: dict[Leg, Vectors]
    ) -> None:
        """Set up for velocities or, if the `velocity` is known, for accelerations. `drive` has the given rates.

        `spans` keeps each vector across a link once it is worked out, and may be shared between the two derivatives.
        """
        self.linkage = plan.linkage
        self.drive = drive
        self.pose = pose
        self.velocity = velocity
        self.spans = spans
        self.offsets = plan.offsets(drive)
        self._factors: dict[tuple[Member, bool], Vectors] = {}
        """Each member's factor, with its own rate pending or not. Its spans share it, which a long sweep feels."""

    def rate(self, leg: Leg, rates: ManyRates, pending: bool = False) -> Vectors:
        """The velocity or acceleration of a leg's head relative to its tail, from the `rates` that are found so far.

        If the leg's own rate is `pending`, it is one of the unknowns, and is taken as zero. What is left is the known
        part, such as a normal or a Coriolis acceleration.
        """
        match leg.kind:
            case LegKind.SPAN:
                key = leg.link, pending
                if key not in self._factors:
                    spin = self.offsets[leg.link] if pending else rates.turn[leg.link]
                    self._factors[key] = self._factor(leg.link, spin)
                factor = self._factors[key]
                return 0.0 if is_nothing(factor) else factor * self._span(leg)
            case LegKind.SLIP:
                return self._slip_rate(leg, 0.0 if pending else rates.travel[leg.link])
            case LegKind.LEVEL:
                if pending:
                    return 0.0
                return as_vectors(rates.travel[leg.link] * (leg.sign * axis_of(self.pose.turn, leg.link)))
            case LegKind.GIVEN:
                return as_vectors(leg.sign * self.drive[given_along(leg, self.drive)])

    def coefficient(self, leg: Leg) -> Vectors:
        """The c for which a leg adds i·c × its own rate to a loop.

        Across a link that turns, c is the vector r from the leg's tail to its head. Along a slide, it is −i times the
        unit vector in which the leg goes.
        """
        return self._span(leg) if leg.kind is LegKind.SPAN else -1j * leg.sign * axis_of(self.pose.turn, leg.link)

    def _factor(self, link: Member, spin: Reals) -> Vectors:
        """What multiplies any vector r across a link to give its derivative: i ω, or i α − ω². `spin` is the ω or α."""
        if not self.velocity:
            return 0.0 if is_nothing(spin) else 1j * spin
        omega = self.velocity.turn[link]
        centripetal = -(omega * omega)
        return as_vectors(centripetal if is_nothing(spin) else 1j * spin + centripetal)

    def _slip_rate(self, leg: Leg, slip: Reals) -> Vectors:
        """What a block's sliding adds to a loop: ṡ e^{iθ}; or (s̈ + 2 i ω ṡ) e^{iθ}, with the Coriolis part.

        `slip` is the ṡ, or the s̈.
        """
        along = as_vectors(slip)
        if self.velocity and not is_nothing(self.velocity.turn[leg.link]):
            along = total((along, 2j * (self.velocity.turn[leg.link] * self.velocity.travel[leg.link])))
        return 0.0 if is_nothing(along) else along * (leg.sign * self.pose.turn[leg.link])

    def _span(self, leg: Leg) -> Vectors:
        """The vector across a link from a leg's tail to its head, as it lies in the pose.

        It is kept, since each derivative needs it several times and a long sweep feels that.
        """
        span = self.spans.get(leg)
        if span is None:
            span = self.linkage.graph.span(self.pose, leg)
            self.spans[leg] = span
        return span


def is_nothing(value: Numbers) -> bool:
    """Whether a term is the plain number zero. An array never is, whatever it holds, so none has to be searched."""
    return not isinstance(value, np.ndarray) and value == 0


def total(terms: Iterable[Numbers]) -> Vectors:
    """A sum that spends no pass over an array on adding a plain zero."""
    whole: Numbers | None = None
    for term in terms:
        if isinstance(term, np.ndarray) or term:
            whole = term if whole is None else whole + term
    return 0.0 if whole is None else cast(Vectors, whole)
