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
        """Its first loop, from one known node to another."""
        return self.loops[0]

    @property
    def arms(self) -> tuple[Legs, Legs]:
        """That loop as two paths, one from each of its known ends, which come to the same place."""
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
        """The dyads that are closed at each of its trials, if it has any."""
        return []


@dataclass(frozen=True, eq=False, kw_only=True)
class Dyad(Stage):
    """One loop with two unknowns. Its arms come from two known nodes and meet after `split` legs."""

    kind: DyadKind = field()
    split: int

    @cached_property
    def arms(self) -> tuple[Legs, Legs]:
        return self.path[: self.split], backwards(self.path[self.split :])


@dataclass(frozen=True, eq=False)
class Brace(Stage):
    """One loop with one unknown: it closes only if the rest of the linkage lets it."""

    is_redundant = True


@dataclass(frozen=True, eq=False)
class Mesh(Stage):
    """No loop, but as many equations of rolling as it has unknowns."""


@dataclass(frozen=True, eq=False)
class Group(Stage):
    """Loops that must be solved together.

    Were the `trials` known, the legs of `opening` and the stages of `inner` would follow, and the
    braces among those stages say whether the trial was right.
    """

    trials: tuple[Unknown, ...]
    opening: Legs
    inner: tuple[Stage, ...]
    alternatives: tuple[Group, ...] = ()
    """The same loops, opened by another trial."""

    needs_trials = True

    @property
    def constructible(self) -> bool:
        """One trial opens a chain of dyads, and one brace tests it: a locus crossed with an arc or a line."""
        return len(self.trials) == 1

    @property
    def inner_dyads(self) -> list[Dyad]:
        return of_kind(Dyad, self.inner)

    @property
    def chain(self) -> list[Stage]:
        """What is closed in turn at each trial."""
        return [stage for stage in self.inner if not stage.is_redundant]

    @property
    def brace(self) -> Stage:
        """The last link to be fitted."""
        return self.inner[-1]
