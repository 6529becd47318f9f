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


def cannot_close(assembler: Assembler, units: str) -> AssemblyError:
    """The error for a search that found no assembly: the one that got furthest and missed by least."""
    if assembler.loose:
        return assembler.loose
    plan, drive = assembler.plan, assembler.drive
    compass = Compass(plan, drive)
    depth = max(len(pose.branches) for pose in assembler.dead_ends)
    ends = [pose for pose in assembler.dead_ends if len(pose.branches) == depth]
    reason = min(_shortfall(compass, pose, units) for pose in ends[:8])[1]
    ranges = {q: closing_ranges(plan, drive, q, assembler.beside) for q in drive if q.family != POINT}
    spans = [
        f"{name_of(q, plan.linkage)} {listed((interval(q, *span, units) for span in found), 'or')}"
        for q, found in ranges.items()
        if found
    ]
    if spans:
        others = ", the other inputs staying as given" if len(drive) > 1 else ""
        advice = f" It closes for {listed(spans, 'or')}{others}."
    else:
        names = names_of_all(ranges, plan.linkage, "or") if ranges else ""
        advice = f" No value of {names} alone closes it: check the lengths." if names else ""
    where = listed(f"{name_of(q, plan.linkage)} = {stated(q, value, units)}" for q, value in drive.items())
    return AssemblyError(
        f"the linkage cannot close at {where}: {reason}.{advice}", {str(q): found for q, found in ranges.items()}
    )


def cannot_roll(circuit: Circuit, goal: Drive, units: str) -> AssemblyError:
    """The error for a position that lies beyond a limit of the motion from the file's own."""
    lead, linkage, (low, high) = circuit.course.lead, circuit.course.plan.linkage, circuit.reach()
    where = listed(f"{name_of(q, linkage)} = {stated(q, value, units)}" for q, value in goal.items())
    limit = high if lead.family == POINT or goal[lead].real > high else low
    end = "" if lead.family == POINT else f", at {name_of(lead, linkage)} = {stated(lead, round(limit, 3), units)}"
    return AssemblyError(
        f"the linkage cannot roll from the file's own position to {where}: it comes to a limit first{end}.",
        {str(lead): [(low, high)]},
    )


def stated(quantity: Quantity, value: complex, units: str) -> str:
    """A given's value with its unit, for a message."""
    if quantity.family == POINT:
        return f"({dimension(value.real, 6)}, {dimension(value.imag, 6)}) {units}"
    return dimension(value.real, 8) + unit_suffix(quantity, units)


def interval(quantity: Quantity, low: float, high: float, units: str) -> str:
    """Rounded inwards, so that the ends as printed do close."""
    suffix = unit_suffix(quantity, units)
    finite = [abs(end) for end in (low, high) if math.isfinite(end)]
    step = 10.0 ** (math.floor(math.log10(max(finite, default=1) or 1)) - 4)
    ends = [
        dimension(rounding(end / step + slack) * step, 6) + suffix if math.isfinite(end) else ""
        for end, rounding, slack in ((low, math.ceil, -1e-4), (high, math.floor, 1e-4))
    ]
    return f"from {ends[0]} to {ends[1]}" if all(ends) else f"from {ends[0]} up" if ends[0] else f"up to {ends[1]}"


def _shortfall(compass: Compass, pose: Pose, units: str) -> tuple[float, str]:
    """By what length a part-built pose fails to go on, and the reason in words."""
    stages = compass.plan.stages
    if len(pose.branches) == len(stages):
        misfit = compass.plan.graph.misfit(pose)
        return misfit, f"a redundant joint is out by {_length(misfit, units)}"
    stage = stages[len(pose.branches)]
    return _SHORTFALLS[stage](compass, stage, pose, units)


def _length(value: float, units: str) -> str:
    return f"{dimension(value, 4)} {units}"


def _cannot_touch(plan: Plan, stage: Stage, miss: float, units: str) -> str:
    """If a stage that fails by `miss` is one that closes a contact, the reason in terms of its shapes; else empty."""
    equivalents = of_kind(Equivalent, plan.members_of(stage))
    if not equivalents:
        return ""
    contact = plan.linkage.contacts[equivalents[0].contact]
    shapes = f"{shape_called(contact.first)} and {shape_called(contact.second)}"
    how = f"they miss by {_length(miss, units)}" if miss > 0 else "their paths are parallel"
    return f"{shapes} cannot touch at {contact.name}: {how}"


def _brace_shortfall(compass: Compass, brace: Brace, pose: Pose, units: str) -> tuple[float, str]:
    """By how much a brace misses the place where it must fit, and the reason in words."""
    plan = compass.plan
    miss = abs(compass.miss(brace, pose))
    links = called(plan.linkage, *plan.members_of(brace))
    return miss, _cannot_touch(plan, brace, miss, units) or f"{links} cannot be fitted in, by {_length(miss, units)}"


def _dyad_shortfall(compass: Compass, stage: Dyad, pose: Pose, units: str) -> tuple[float, str]:
    """By how much a dyad's two loci fail to cross, and the reason in words."""
    plan = compass.plan
    length = partial(_length, units=units)
    links = called(plan.linkage, *plan.members_of(stage))
    short = -compass.closing_margin(stage, pose)
    if reason := _cannot_touch(plan, stage, short, units):
        return short, reason
    if stage.kind.has_two_travels:
        apart = abs(cross(compass.template(stage, stage.unknowns[0], pose), compass.gap(stage, pose)))
        return apart, f"the guides of {links} are parallel and {length(apart)} apart, so they never meet"
    gap = abs(compass.gap(stage, pose))
    start, end = (node.partition("@")[0] for node in (stage.path[0].tail, stage.path[-1].head))
    first, second = compass.loci(stage, pose)
    assert isinstance(first, Circle)
    if stage.kind is DyadKind.RPR:
        detail = f"{start} and {end} are {length(gap)} apart, less than the guide's offset of {length(first.radius)}"
    elif isinstance(second, Circle):
        least, most = abs(first.radius - second.radius), first.radius + second.radius
        detail = (
            f"they must span {length(gap)} between {start} and {end}, but can span only {dimension(least, 4)} to"
            f" {length(most)}"
        )
    else:
        line = "the given line" if stage.unknowns[1].link in plan.levels else "the guide"
        detail = f"they reach {length(first.radius)} from {start}, but {line} is {length(first.radius + short)} away"
    return short, f"{links} fall short by {length(short)} ({detail})"


def _group_shortfall(compass: Compass, group: Group, pose: Pose, units: str) -> tuple[float, str]:
    """The least by which a group fails at any trial, and the reason in words."""
    links = called(compass.linkage, *compass.plan.members_of(group))
    if not group.constructible:
        return 0.0, f"{links} fit together in no way"
    short = Trials(compass, group, pose).shortfall
    if not math.isfinite(short):
        return short, f"{links} fit together in no way"
    return short, f"{links} fall short by {number(short)} {units} at best"


_SHORTFALLS = ByKind[tuple[float, str]](
    Stage,
    {Dyad: _dyad_shortfall, Brace: _brace_shortfall, Group: _group_shortfall},
    only=lambda kind: kind is not Mesh,  # Wheels can always roll.
)
