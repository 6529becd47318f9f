"""The mistakes that are made with forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from graphkin.geometry.plane import foot
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.dividers import Dividers
from graphkin.linkages.mistakes.mistakes import Mistake, Predict
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.loads import Acts, Load, Loading, Mass
from graphkin.linkages.model.naming import called
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import LOADS, OF_FORCES, Kind, Quantity

IN_THE_FORCES = ("forces", 0)
_ACTIONS = {
    (Kind.FORCE, Kind.MOMENT): "the force of the first link named on the second",
    LOADS: "the effort as it is put on from outside",
}


def force_mistakes(analysis: Analysis) -> Iterator[Mistake]:
    """Those in the construction are drawn again, with the loading as the student took it."""
    if not (loading := analysis.linkage.loading):
        return
    for kinds, which in _ACTIONS.items():
        story = f"the reaction is given, which is equal and opposite. What is asked is {which}"
        yield Mistake("action-for-reaction", story, partial(_reversed, analysis, kinds), 1.0, 0)
    if loading.pins and analysis.velocity:
        story = "the two ω are combined with the wrong sign: opposite senses add, and like senses subtract"
        yield Mistake("rubbing-sign", story, partial(_rubbing, analysis), 1.0, 0.5)
    if loading.masses and analysis.velocity:
        yield from _with_inertia(analysis, loading)
    if loading.masses and loading.gravity:
        weightless = _with(analysis, replace(loading, gravity=0.0))
        yield Mistake("weight-missing", "the weight is left out", weightless, 0.5, at=IN_THE_FORCES)
    if loading.has_friction:
        yield from _with_friction(analysis, loading)
    yield from _without_obliquity(analysis)


def _with_inertia(analysis: Analysis, loading: Loading) -> Iterator[Mistake]:
    # A wheel that turns about its centre of mass has only a couple.
    moving = [link for link, mass in loading.masses.items() if not analysis.linkage.is_fixed(mass.centre)]
    if moving:
        redrawn = _unaccelerated(analysis, list(loading.masses))
        yield Mistake("inertia-missing", "the inertia force is left out", redrawn, 0.4, at=IN_THE_FORCES)
    for link in moving if len(loading.masses) > 1 else ():
        story = f"the inertia force of {called(analysis.linkage, link)} is left out"
        yield Mistake("inertia-missing", story, _unaccelerated(analysis, [link]), 0.15, at=IN_THE_FORCES)
    story = "the inertia force is drawn along the acceleration, not against it"
    for couple in (1, -1):  # Its couple may be reversed with it, or not.
        # A mass below zero, under gravity that is reversed, keeps its weight.
        masses = {
            link: Mass(-mass, centre, couple * inertia) for link, (mass, centre, inertia) in loading.masses.items()
        }
        redrawn = _with(analysis, replace(loading, masses=masses, gravity=-loading.gravity))
        yield Mistake("inertia-reversed", story, redrawn, 0.3, at=IN_THE_FORCES)
    masses = {link: mass._replace(inertia=0.0) for link, mass in loading.masses.items()}
    story = "the inertia couple is left out"
    yield Mistake(
        "inertia-couple-missing", story, _with(analysis, replace(loading, masses=masses)), 0.5, at=IN_THE_FORCES
    )


def _unaccelerated(analysis: Analysis, links: Sequence[int]) -> Predict:
    """The forces if some links have no inertia. Each keeps its weight, as a load at its centre of mass."""
    loading = analysis.linkage.loading
    assert loading
    masses, weights = dict(loading.masses), []
    for link in links:
        mass, centre, _ = masses.pop(link)
        weights.append(Load(Acts.AT_A_POINT, link, GROUND, centre, -1j, mass * loading.gravity))
    redrawn = _with(analysis, replace(loading, masses=masses, loads=(*loading.loads, *weights)))
    # A force that is asked for at a centre of mass must not be added to the weight that now stands there.
    weighed = {load.point for load in weights if load.size}
    return lambda quantity: None if quantity.kind == Kind.APPLIED and quantity.point in weighed else redrawn(quantity)


def _with_friction(analysis: Analysis, loading: Loading) -> Iterator[Mistake]:
    pins = {name: pin._replace(friction=-pin.friction) for name, pin in loading.pins.items()}
    guides = {link: -friction for link, friction in loading.guides.items()}
    wrong = [replace(loading, pins=pins, guides=guides), replace(loading, pins=pins), replace(loading, guides=guides)]
    wrong += [replace(loading, pins={**loading.pins, name: pin}) for name, pin in pins.items()]
    story = "friction is drawn on the wrong side, where it would help the motion"
    for one in (one for one in wrong if one != loading):
        yield Mistake("friction-side", story, _with(analysis, one), 0.3, at=IN_THE_FORCES)
    pins = {name: pin._replace(friction=0.0) for name, pin in loading.pins.items()}
    smooth = _with(analysis, replace(loading, pins=pins, guides={}))
    yield Mistake("friction-missing", "friction is left out", smooth, 0.5, at=IN_THE_FORCES)


def _without_obliquity(analysis: Analysis) -> Iterator[Mistake]:
    """A connecting rod's thrust taken along its slider's guide, as if the rod were very long: T = F r sin θ."""
    linkage, drawn = analysis.linkage, analysis.drawn
    assert linkage.loading
    for block, slide in linkage.slides.items():
        for pin in linkage.bodies[block] if slide.on == GROUND else ():
            rods = [link for link in linkage.points.get(pin, ()) if link != block and len(linkage.bodies[link]) == 2]
            if len(rods) != 1 or rods[0] in linkage.loading.masses:
                continue
            (far_end,) = linkage.bodies[rods[0]].keys() - {pin}
            pose = drawn.pose.copy()
            shift = foot(pose.points[pin], pose.points[far_end], pose.turn[block]) - pose.points[pin]
            for name in linkage.bodies[block]:  # The slider is moved across, until the rod lies along its guide.
                pose.points[name] += shift
            story = f"the slope of {called(linkage, rods[0])} is left out, as if it pushed straight along the guide"
            redrawn = _forces_of(Dividers(analysis.computed.plan, replace(drawn, pose=pose)))
            yield Mistake("obliquity-missing", story, redrawn, 0.15, at=IN_THE_FORCES)


def _with(analysis: Analysis, loading: Loading) -> Predict:
    plan = analysis.computed.plan
    return _forces_of(Dividers(replace(plan, linkage=replace(plan.linkage, loading=loading)), analysis.drawn))


def _forces_of(dividers: Dividers) -> Predict:
    return lambda quantity: dividers.value(quantity) if quantity.kind in OF_FORCES else None


def _reversed(analysis: Analysis, kinds: tuple[Kind, ...], quantity: Quantity) -> Value:
    true = analysis.measured.value(quantity) if quantity.kind in kinds else None
    return -true if isinstance(true, float | complex) else None


def _rubbing(analysis: Analysis, quantity: Quantity) -> Value:
    linkage, velocity = analysis.linkage, analysis.drawn.velocity
    if quantity.kind != Kind.RUB or not (linkage.loading and velocity):
        return None
    links = (quantity.base, quantity.link) if quantity.link else linkage.pins[quantity.point]
    return linkage.loading.pins[quantity.point].radius * abs(sum(velocity.turn.get(link, 0.0) for link in links))
