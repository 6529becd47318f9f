"""What a student must be told beside the problem's data: the links' numbers, the axes, and what holds the linkage."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphkin.geometry.plane import bearing
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.assignments.meanings import link_called, meaning
from graphkin.linkages.assignments.needs import needs_forces, needs_numbers, needs_origin
from graphkin.linkages.figures.parts.shapes import is_toothed
from graphkin.linkages.model.bearings import efforts_of
from graphkin.linkages.model.contacts import Touch
from graphkin.linkages.model.force_names import name_of_load
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.loads import Acts, Load
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import COORDINATE, Kind, Quantity
from graphkin.linkages.working.words import point
from graphkin.text.numbers import dimension
from graphkin.text.words import TIE, listed


def conditions(analysis: Analysis, asked: Sequence[Quantity]) -> str:
    """Some sentences, as markup; none if the data and the figure say it all."""
    sentences = []
    if needs_numbers(analysis, asked):
        sentences.append(_numbers(analysis))
    if needs_origin(asked) or any(quantity.family == COORDINATE or quantity.kind == Kind.R for quantity in asked):
        sentences.append(_axes(analysis, needs_origin(asked)))
    if needs_forces(asked):
        sentences += [*_loads(analysis), *_masses(analysis), *_joints(analysis)]
    elif any(quantity.kind == Kind.SHAKING for quantity in asked):
        sentences += _masses(analysis)
    return " ".join(sentences)


def _numbers(analysis: Analysis) -> str:
    linkage = analysis.linkage
    lettered = [f"{link}{TIE}is {link_called(link, linkage)}" for link in linkage.moving if linkage.links[link].letters]
    if not lettered:
        return "The ground is link 1."
    return f"The links are numbered: {listed(['1 is the ground', *lettered])}."


def _axes(analysis: Analysis, with_origin: bool) -> str:
    words = "Take $x$ to the right and $y$ upwards"
    if not with_origin:
        return f"{words}."
    for name, at in analysis.linkage.links[GROUND].points.items():
        return f"{words}, with {point(name)} at ({dimension(at.real)},{TIE}{dimension(at.imag)})."
    return f"{words}, from the cross at (0,{TIE}0)."


def _loads(analysis: Analysis) -> Iterator[str]:
    """Each load that is given, and each effort that is not."""
    loading = analysis.linkage.loading
    assert loading
    for load in (load for load in loading.loads if not load.is_effort):
        name, words = _named(load, analysis)
        yield f"{name} is a {words}."
    efforts = efforts_of(analysis.linkage, analysis.computed.plan.inputs)
    names = [name_of_load(effort, analysis.linkage) for effort in efforts]
    phrases = []
    for effort, quantity in zip(efforts, names, strict=True):
        name, words = _named(effort, analysis)
        if effort.acts is Acts.AT_A_POINT and names.count(quantity) == 1:
            words += f", along a line at {dimension(bearing(effort.direction, 180), 4)}°"
        phrases.append(f"{name}, an unknown {words}")
    if phrases:
        verb = "kept in its motion" if loading.masses and analysis.velocity else "balanced"
        yield f"The mechanism is {verb} by {'; and by '.join(dict.fromkeys(phrases))}."


def _named(load: Load, analysis: Analysis) -> tuple[str, str]:
    quantity = name_of_load(load, analysis.linkage)
    return f"${symbol(quantity, analysis.linkage)}$", meaning(quantity, analysis)


def _masses(analysis: Analysis) -> Iterator[str]:
    loading = analysis.linkage.loading
    assert loading
    if not loading.masses:
        yield "Neglect the links' masses."
        return
    has_inertia = any(mass.inertia for mass in loading.masses.values())
    yield "Each $m$ is a mass" + (", and each $I$ a moment of inertia about its centre." if has_inertia else ".")
    if len(loading.masses) < len(analysis.linkage.moving):
        yield "Neglect the other links' masses."
    yield "Gravity acts down the page." if loading.gravity else "Neglect weights."


def _joints(analysis: Analysis) -> Iterator[str]:
    """Friction, whose is a pin that joins three links, and the directions of the forces in teeth and belts."""
    linkage = analysis.linkage
    assert linkage.loading
    if linkage.loading.efficiency:
        yield "$η$ is the overall efficiency. Allow for it in the effort alone."
    elif linkage.loading.has_friction:
        yield "$μ$ is a coefficient of friction. Where none is given, neglect friction."
    else:
        yield "Neglect friction in the joints."
    for name, links in linkage.pins.items():
        if len(links) > 2:
            yield f"The pin {point(name)} is part of {link_called(min(links), linkage)}."
    meshes: dict[float, list[str]] = {}
    for name, contact in linkage.contacts.items():
        if contact.is_mesh and is_toothed(contact.second, linkage):
            meshes.setdefault(contact.pressure, []).append(point(name))
    for angle, places in meshes.items():
        yield f"The teeth have a pressure angle of {dimension(angle)}° at {listed(places)}."
    if any(contact.touch is Touch.BELT for contact in linkage.contacts.values()):
        yield "A belt's slack run has no tension."
