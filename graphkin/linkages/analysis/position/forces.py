"""Forces at one position: what a problem must give for them, how well the methods agree, and what to say of them."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from graphkin.errors import ProblemError
from graphkin.geometry.plane import dot, unit
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.remarks import About, Remark
from graphkin.linkages.analytic.contacts import point_of_contact
from graphkin.linkages.model.bearings import efforts_of, force_quantities
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.force_names import name_of_load
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.loads import Acts
from graphkin.linkages.model.naming import name_of, names_of_all
from graphkin.linkages.model.parallel_guides import held_square
from graphkin.linkages.model.quantities import COUPLES, LOADS, Kind, Quantity
from graphkin.linkages.plan.plans import Plan
from graphkin.text.numbers import number
from graphkin.text.words import plural


def has_forces(linkage: Linkage) -> bool:
    """Whether anything acts on a linkage."""
    return bool(linkage.loading and linkage.loading.has_forces)


def check_loading(plan: Plan, has_rates: bool) -> None:
    """Refuse loads that the efforts cannot be found for. `plan` is the one by which the linkage is driven."""
    linkage, loading = plan.linkage, plan.linkage.loading
    if not loading or not loading.has_forces:
        return
    efforts, mobility = efforts_of(linkage, plan.inputs), sum(given.freedoms for given in plan.inputs)
    names = list(dict.fromkeys(name_of_load(effort, linkage) for effort in efforts))
    if len(efforts) != mobility:
        raise ProblemError(
            f"the linkage has {mobility} {plural('degree', mobility)} of freedom, so [loads] needs {mobility} marked"
            ' "?", but has'
            f' {len(efforts)} ({names_of_all(names, linkage)}). A force at a point counts as two, unless it is "?'
            ' at 90 deg".'
        )
    if given := [
        name for load in loading.loads if not load.is_effort and (name := name_of_load(load, linkage)) in names
    ]:
        raise ProblemError(f'{names_of_all(given, linkage)} is given, so mark the effort to find with "?" in [loads].')
    if loading.has_friction and not has_rates:
        rate = name_of(plan.inputs[0].at_order(1), linkage)
        raise ProblemError(f"friction opposes the motion, so say which way that is. Give {rate}: any size will do.")


def check_force(quantity: Quantity, plan: Plan) -> None:
    """Refuse a force that the problem does not have."""
    linkage, name = plan.linkage, name_of(quantity, plan.linkage)
    if not linkage.loading or not linkage.loading.has_forces:
        raise ProblemError(f"{name} is not solved, as the problem gives no loads or masses.")
    loads = {name_of_load(load, linkage) for load in (*linkage.loading.loads, *efforts_of(linkage, plan.inputs))}
    if quantity.kind in LOADS and quantity not in loads:
        raise ProblemError(f'{name} is neither a load nor an effort. To find it, write {name} = "?" in [loads].')
    if quantity.kind == Kind.EFFICIENCY and not (linkage.loading.has_friction or linkage.loading.efficiency):
        raise ProblemError("there is no efficiency to find, as the problem gives no friction.")


def usual_size(analysis: Analysis, quantity: Quantity) -> float:
    """The greatest force, or the couple that it makes across the linkage."""
    forces, loading = analysis.computed.forces, analysis.linkage.loading
    assert loading
    arm = analysis.linkage.size * loading.metres
    loads = (size / (arm if load.acts is Acts.COUPLE else 1) for load, size in forces.sizes.items())
    greatest = float(np.nanmax(np.abs(np.array([0, *forces.carried.values(), *loads, forces.shaking])))) or 1.0
    return 1.0 if quantity.kind == Kind.EFFICIENCY else greatest * (arm if quantity.kind in COUPLES else 1)


def power_left_over(analysis: Analysis) -> Iterator[tuple[float, str]]:
    """By virtual power, what the loads and efforts put in is what friction takes. This is the share that is not."""
    task = analysis.velocity or analysis.unit
    if has_forces(analysis.linkage) and task and not task.stuck:
        equations = analysis.computed.equations
        assert equations.velocity and analysis.linkage.loading
        left = abs(float(sum(equations.virtual_power(analysis.computed.forces))))
        spins = (spin * analysis.linkage.size for spin in equations.velocity.turn.values())
        speed = max(abs(complex(rate)) for rate in (*equations.velocity.points.values(), *spins))
        has_efforts = all(math.isfinite(size) for size in analysis.computed.forces.sizes.values())
        if has_efforts and speed:
            yield (
                left / (usual_size(analysis, Quantity(Kind.FORCE)) * speed * analysis.linkage.loading.metres),
                "the virtual power",
            )


def force_notes(analysis: Analysis) -> Iterator[Remark]:
    """Which efforts drive, and what is taken for granted."""
    linkage, reader = analysis.linkage, analysis.computed
    if not linkage.loading or not has_forces(linkage):
        return
    if linkage.loading.masses and not analysis.velocity:
        yield Remark("With no rates there are no inertia forces; the masses count only by their weights.")
    if linkage.loading.efficiency:
        yield Remark(
            "The overall efficiency is put on the effort alone. The joints' forces are those without friction."
        )
    for effort in reader.equations.efforts if analysis.velocity else ():
        name = name_of_load(effort, linkage)
        ideal = float(reader.forces.sizes[effort])
        watts = float(reader.equations.load_power(effort, ideal))
        if abs(ideal) > 1e-9 * usual_size(analysis, name) and abs(watts) > 1e-9 * abs(ideal):
            called = name_of(name, linkage)
            turning = (
                f": the turning moment is {called} reversed"
                if effort.acts is Acts.COUPLE and effort.base == GROUND
                else ""
            )
            text = f"{called} drives the linkage." if watts > 0 else f"The linkage drives against {called}{turning}."
            yield Remark(text, text)


def force_warnings(analysis: Analysis) -> Iterator[Remark]:
    """Why any force is null, and whether the linkage locks or a contact would part."""
    linkage, reader = analysis.linkage, analysis.computed
    if not has_forces(linkage):
        return
    every = list(force_quantities(linkage, reader.plan.inputs, bool(analysis.velocity)))
    null = [one for one in every if one.kind in (*LOADS, Kind.FORCE) and analysis.measured.value(one) is None]
    efforts = names_of_all((one for one in every if one.kind in LOADS), linkage)
    if reader.forces.jammed:
        yield Remark(f"The linkage locks: friction jams it here, however great {efforts} is, so the forces are null.")
    elif not analysis.statics.is_held and (squares := held_square(linkage.slides, linkage.bodies)):
        yield Remark(
            f"Blocks that are square across their guides cannot keep link {linkage.label(squares[0].link)}"
            " from turning under load, so the forces are null. Set its two pins apart along the guides."
        )
    elif not analysis.statics.is_held:
        yield Remark(
            f"At this dead centre {efforts} cannot hold the linkage, so the forces are null.", about=About.DEAD_CENTRE
        )
    elif null:
        cause = " Their friction depends on those shares." if any(one.kind in LOADS for one in null) else ""
        yield Remark(
            f"The linkage has redundant joints, which share their load in a way that statics cannot tell, so"
            f" {names_of_all(null[:8], linkage)}{' and others' if null[8:] else ''} are null.{cause}"
        )
    elif float(reader.forces.friction_power) > float(reader.forces.effort_power) > 0:
        yield Remark(
            f"The linkage locks: friction takes {number(float(reader.forces.friction_power))} W, more than the"
            " loads put in, so"
            f" they cannot move it unless {efforts} helps."
        )
    least = 1e-9 * usual_size(analysis, Quantity(Kind.FORCE))
    for (_, _, contact), force in reader.forces.carried.items():
        if isinstance(contact, Contact) and not contact.held and contact.first.radius:
            into = unit(analysis.pose.points[contact.first.centre] - complex(point_of_contact(contact, analysis.pose)))
            if dot(complex(force), -into if contact.first.inside else into) < -least:
                yield Remark(f"The contact at {contact.name} would have to pull. Without a spring, the shapes part.")
