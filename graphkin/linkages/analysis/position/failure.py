"""Saying why a linkage does not close, and where it would."""

from __future__ import annotations

import math
from functools import partial

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import cross
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analytic.reach import closing_ranges
from graphkin.linkages.construction.instruments import Circle
from graphkin.linkages.construction.position import Compass
from graphkin.linkages.construction.trials import Trials
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Equivalent
from graphkin.linkages.model.naming import called, name_of, names_of_all, shape_called
from graphkin.linkages.model.notation import unit_suffix
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import POINT, Quantity
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.assemblies import Assembler
from graphkin.linkages.plan.kinds import ByKind, of_kind
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Brace, Dyad, DyadKind, Group, Mesh, Stage
from graphkin.text.numbers import dimension, number
from graphkin.text.words import listed

MOST_DEAD_ENDS = 8
"""Only this many of the attempts that got furthest are measured, to find the one that missed by least."""
FIGURES = 5
"""The larger end of a range is printed to this many figures, and the other to the same decimal place."""
SLACK = 1e-4
"""An end that is within this share of the last figure from a round number is that number, but for rounding."""


def cannot_close(assembler: Assembler, units: str) -> AssemblyError:
    """The error for a search that found no assembly, with lengths in `units`.

    It says why the attempt that got furthest, and missed by least, failed; and for what inputs the linkage would close.
    If the search found instead that some links are left free to move (`loose`), it is that error.
    """
    if assembler.loose:
        return assembler.loose
    plan = assembler.plan
    drive = assembler.drive
    compass = Compass(plan, drive)
    depth = max(len(pose.branches) for pose in assembler.dead_ends)  # How many stages were built.
    furthest = [pose for pose in assembler.dead_ends if len(pose.branches) == depth]
    _, reason = min(_shortfall(compass, pose, units) for pose in furthest[:MOST_DEAD_ENDS])
    ranges = {given: closing_ranges(plan, drive, given, assembler.beside) for given in drive if given.family != POINT}
    spans = []
    for given, found in ranges.items():
        if found:
            intervals = listed((interval(given, low, high, units) for low, high in found), "or")
            spans.append(f"{name_of(given, plan.linkage)} {intervals}")
    advice = ""
    if spans:
        others = ", the other inputs staying as given" if len(drive) > 1 else ""
        advice = f" It closes for {listed(spans, 'or')}{others}."
    elif ranges:
        advice = f" No value of {names_of_all(ranges, plan.linkage, 'or')} alone closes it: check the lengths."
    return AssemblyError(
        f"the linkage cannot close at {_position(drive, plan.linkage, units)}: {reason}.{advice}",
        {str(given): found for given, found in ranges.items()},
    )


def _position(givens: Drive, linkage: Linkage, units: str) -> str:
    """The inputs' values for a message, as in "theta2 = 60° and s4 = 20 mm"."""
    return listed(f"{name_of(given, linkage)} = {stated(given, value, units)}" for given, value in givens.items())


def cannot_roll(circuit: Circuit, goal: Drive, units: str) -> AssemblyError:
    """The error for inputs (the `goal`) that a linkage with wheels cannot roll to from the file's own position, because
    its motion, the `circuit`, comes to a limit first.
    """
    lead = circuit.course.lead
    linkage = circuit.course.plan.linkage
    low, high = circuit.reach()
    at_limit = ""
    if lead.family != POINT:
        limit = high if goal[lead].real > high else low
        at_limit = f", at {_position({lead: round(limit, 3)}, linkage, units)}"
    where = _position(goal, linkage, units)
    return AssemblyError(
        f"the linkage cannot roll from the file's own position to {where}: it comes to a limit first{at_limit}.",
        {str(lead): [(low, high)]},
    )


def stated(quantity: Quantity, value: complex, units: str) -> str:
    """A given's value with its unit, for a message."""
    if quantity.family == POINT:
        return f"({dimension(value.real, 6)}, {dimension(value.imag, 6)}) {units}"
    return dimension(value.real, 8) + unit_suffix(quantity, units)


def interval(quantity: Quantity, low: float, high: float, units: str) -> str:
    """A range of an input in words, as in "from 10° to 80°". One end may be infinite.

    The ends are rounded inwards, so that the linkage does close at them as they are printed.
    """
    largest = max((abs(end) for end in (low, high) if math.isfinite(end)), default=1) or 1
    step = 10.0 ** (math.floor(math.log10(largest)) - FIGURES + 1)
    suffix = unit_suffix(quantity, units)
    first = dimension(math.ceil(low / step - SLACK) * step, 6) + suffix if math.isfinite(low) else ""
    last = dimension(math.floor(high / step + SLACK) * step, 6) + suffix if math.isfinite(high) else ""
    if not first:
        return f"up to {last}"
    return f"from {first} to {last}" if last else f"from {first} up"


def end_names(stage: Stage) -> tuple[str, str]:
    """The names of the two known points that a dyad spans, without the "@" that ties a name to one link."""
    return stage.path[0].tail.partition("@")[0], stage.path[-1].head.partition("@")[0]


def _shortfall(compass: Compass, pose: Pose, units: str) -> tuple[float, str]:
    """By what length a part-built pose fails to go on, and the reason in words.

    The pose has a branch for each stage of the plan that was built, so the next stage is the one that failed. If all
    were built, a redundant joint does not fit.
    """
    stages = compass.plan.stages
    if len(pose.branches) == len(stages):
        misfit = compass.plan.graph.misfit(pose)
        return misfit, f"a redundant joint is out by {_length(misfit, units)}"
    stage = stages[len(pose.branches)]
    return _SHORTFALLS[stage](compass, stage, pose, units)


def _length(value: float, units: str) -> str:
    """A length to four figures, with its unit, for a message."""
    return f"{dimension(value, 4)} {units}"


def _cannot_touch(plan: Plan, stage: Stage, miss: float, units: str) -> str:
    """Say that two shapes cannot touch, if the stage of the plan that fails by the length `miss` is one that closes a
    contact; otherwise give "". Such a stage has an equivalent link, which the user has never heard of.
    """
    equivalents = of_kind(Equivalent, plan.members_of(stage))
    if not equivalents:
        return ""
    contact = plan.linkage.contacts[equivalents[0].contact]
    shapes = f"{shape_called(contact.first)} and {shape_called(contact.second)}"
    how = f"they miss by {_length(miss, units)}" if miss > 0 else "their paths are parallel"
    return f"{shapes} cannot touch at {contact.name}: {how}"


def _brace_shortfall(compass: Compass, brace: Brace, pose: Pose, units: str) -> tuple[float, str]:
    """By what length a brace (a redundant link, which must fit between points already placed) misses in a part-built
    pose, and the reason in words.
    """
    plan = compass.plan
    miss = abs(compass.miss(brace, pose))
    links = called(plan.linkage, *plan.members_of(brace))
    return miss, _cannot_touch(plan, brace, miss, units) or f"{links} cannot be fitted in, by {_length(miss, units)}"


def _dyad_shortfall(compass: Compass, stage: Dyad, pose: Pose, units: str) -> tuple[float, str]:
    """By what length a dyad's two loci fail to cross in a part-built pose, and the reason in words.

    The loci are two parallel guides, a slotted link's offset circle with a pin inside it, two circles, or a circle and
    a line; each case has its own words. So has a dyad that stands for a contact between two shapes.
    """
    plan = compass.plan
    length = partial(_length, units=units)
    links = called(plan.linkage, *plan.members_of(stage))
    short = -compass.closing_margin(stage, pose)  # The margin is the length to spare, so here it is below zero.
    if reason := _cannot_touch(plan, stage, short, units):
        return short, reason
    if stage.kind.has_two_travels:
        apart = abs(cross(compass.template(stage, stage.unknowns[0], pose), compass.gap(stage, pose)))
        return apart, f"the guides of {links} are parallel and {length(apart)} apart, so they never meet"
    gap = abs(compass.gap(stage, pose))
    start, end = end_names(stage)
    first, second = compass.loci(stage, pose)
    assert isinstance(first, Circle)
    if stage.kind is DyadKind.RPR:
        detail = f"{start} and {end} are {length(gap)} apart, less than the guide's offset of {length(first.radius)}"
    elif isinstance(second, Circle):
        least = abs(first.radius - second.radius)
        most = first.radius + second.radius
        detail = (
            f"they must span {length(gap)} between {start} and {end}, but can span only {dimension(least, 4)} to"
            f" {length(most)}"
        )
    else:
        line = "the given line" if stage.unknowns[1].link in plan.levels else "the guide"
        detail = f"they reach {length(first.radius)} from {start}, but {line} is {length(first.radius + short)} away"
    return short, f"{links} fall short by {length(short)} ({detail})"


def _group_shortfall(compass: Compass, group: Group, pose: Pose, units: str) -> tuple[float, str]:
    """The least length by which a group (loops that must be solved together, by trials) fails to close at any trial,
    and the reason in words.
    """
    links = called(compass.linkage, *compass.plan.members_of(group))
    if not group.constructible:
        return 0.0, f"{links} fit together in no way"  # No trials are drawn, so no length is known.
    short = Trials(compass, group, pose).shortfall
    if not math.isfinite(short):
        return short, f"{links} fit together in no way"
    return short, f"{links} fall short by {number(short)} {units} at best"


_SHORTFALLS = ByKind[tuple[float, str]](
    Stage,
    {Dyad: _dyad_shortfall, Brace: _brace_shortfall, Group: _group_shortfall},
    only=lambda kind: kind is not Mesh,  # Wheels can always roll.
)
