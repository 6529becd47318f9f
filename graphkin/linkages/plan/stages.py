"""The stages of which a plan is made.

Links that keep a known angle to one another (a block and its guide, two links with their relative
angle given) turn together, and count as one unknown. The other unknowns are the slides' travels.
A path of legs between two known nodes is one vector equation, so it can fix two unknowns.
"""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import ClassVar

from graphkin.linkages.model.contacts import Rolling
from graphkin.linkages.model.legs import Legs, backwards
from graphkin.linkages.model.poses import Unknown
from graphkin.linkages.plan.kinds import of_kind


class DyadKind(StrEnum):
    """A dyad's three joints in order: R turns, and P slides."""

    RRR = "RRR"
    RRP = "RRP"
    RPR = "RPR"
    PRP = "PRP"
    RPP = "RPP"

    @property
    def has_two_travels(self) -> bool:
        """Whether its loci are two lines, which cross only once."""
        return self in (DyadKind.PRP, DyadKind.RPP)


@dataclass(frozen=True, eq=False)
class Stage:
    """One step of a plan: its `loops` fix its `unknowns`, and each leg of `then` afterwards leads to a new node.

    Each kind of stage is a class below. Other code does not ask which it has. It asks one of the questions here, or it
    looks the stage up in a `ByKind` table, of which each method and the working have a few.

    >>> from graphkin.linkages.model.poses import Freedom
    >>> gears = Mesh(loops=(), unknowns=(Unknown(Freedom.TURN, 3),), then=())
    >>> gears.needs_trials, gears.meeting
    (False, None)
    """

    loops: tuple[Legs, ...]
    unknowns: tuple[Unknown, ...]
    then: Legs
    _: KW_ONLY
    rollings: tuple[Rolling, ...] = ()
    """The equations of rolling that it uses, beside its loops."""
    kind: DyadKind | None = None
    """If it is solved by crossing two loci, the joints that say whether those are circles or lines."""
    meeting: str | None = None
    """The node at which those loci cross; `None` if there are none, or they cross at no point of the linkage."""

    needs_trials: ClassVar[bool] = False
    """Whether it has no closed form, so that the compass needs trials and the formulas need Newton's method."""
    is_redundant: ClassVar[bool] = False
    """Whether it has more equations than unknowns, and so closes only if the rest of the linkage lets it."""

    @property
    def path(self) -> Legs:
        """The legs of the stage's first loop, from one known node to another. A dyad or a brace has no other loop."""
        return self.loops[0]

    @property
    def arms(self) -> tuple[Legs, Legs]:
        """The stage's loop as two paths, one from each known end, that meet. Only a dyad has legs in the second."""
        return self.path, ()

    @property
    def constructible(self) -> bool:
        """Whether compass and straightedge can close it."""
        return True

    @property
    def has_two_sides(self) -> bool:
        """Whether it closes on either of two sides, as a circle crosses another locus twice."""
        return self.kind is not None and not self.kind.has_two_travels

    @property
    def inner_dyads(self) -> list[Dyad]:
        """The dyads that are closed at each trial of a group. Any other kind of stage has none."""
        return []


@dataclass(frozen=True, eq=False, kw_only=True)
class Dyad(Stage):
    """One loop with two unknowns, such as a four-bar's coupler and rocker. It is solved by crossing two loci.

    Its two arms start at known nodes, and meet after the first `split` legs of its path.
    """

    kind: DyadKind = field()
    split: int

    @cached_property
    def arms(self) -> tuple[Legs, Legs]:
        """The two paths that lead from the loop's known ends to the joint where they meet."""
        return self.path[: self.split], backwards(self.path[self.split :])


@dataclass(frozen=True, eq=False)
class Brace(Stage):
    """One loop with one unknown, such as the third crank of a parallelogram.

    Both its ends are placed already, so it closes only if the rest of the linkage lets it.
    """

    is_redundant = True


@dataclass(frozen=True, eq=False)
class Mesh(Stage):
    """Gears, belts or wheels that their rolling alone fixes. It has no loop, but an equation for each unknown."""


@dataclass(frozen=True, eq=False)
class Group(Stage):
    """Loops that must be solved together, such as those of a Stephenson six-bar's triad.

    Were the unknowns in `trials` known, the legs of `opening` and the stages of `inner` would follow. The braces among
    those stages, which have an equation to spare, say whether the trial was right.
    """

    trials: tuple[Unknown, ...]
    opening: Legs
    inner: tuple[Stage, ...]
    alternatives: tuple[Group, ...] = ()
    """The same loops, opened by another trial."""

    needs_trials = True

    @property
    def constructible(self) -> bool:
        """Whether compass and straightedge can close the group, as they can if only one unknown is set by trial.

        With the last link taken off, its joint then traces a locus, which an arc or a line crosses.
        """
        return len(self.trials) == 1

    @property
    def inner_dyads(self) -> list[Dyad]:
        """The dyads that are closed at each trial, in order."""
        return of_kind(Dyad, self.inner)

    @property
    def chain(self) -> list[Stage]:
        """The dyads and meshes that are closed in turn at each trial: all the inner stages but those that test it."""
        return [stage for stage in self.inner if not stage.is_redundant]

    @property
    def brace(self) -> Stage:
        """The last inner stage, whose link fits between its two ends only if the trial was right."""
        return self.inner[-1]
