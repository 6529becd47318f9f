"""The steps that contacts add: where the shapes touch, what rolling gives, and the two points in contact."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from graphkin.board.marks import Arrow, Mark, Ring, Rule, Spot, Square
from graphkin.geometry.plane import cross
from graphkin.linkages.construction.legs import PartKind
from graphkin.linkages.construction.polygon_entries import OnShape, Touched
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.naming import shape_called
from graphkin.linkages.model.notation import turn_script
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.shapes import Flat, Round, Shape
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Mesh
from graphkin.linkages.working.vector_names import Names
from graphkin.linkages.working.words import point, segment
from graphkin.text.numbers import dimension
from graphkin.text.words import TIE, capitalised, listed, sense


def kept_apart(contact: Contact) -> str:
    """Why a contact is as good as a link between its centres of curvature, or a block on a guide."""
    first, second = contact.first, contact.second
    touch = f"{capitalised(shape_called(first))} touches {shape_called(second)}"
    if isinstance(second, Flat):
        where = f"on a parallel {dimension(first.radius)} from it" if first.radius else "on that line"
        return f"{touch}, so {point(first.centre)} stays {where}."
    larger, smaller = sorted(contact.radii, reverse=True)
    apart = f"{dimension(larger)} {'−' if smaller < 0 else '+'} {dimension(abs(smaller))}{TIE}={TIE}" if smaller else ""
    return (
        f"{touch}, so {point(first.centre)} and {point(second.centre)} stay {apart}{dimension(larger + smaller)} apart."
    )


def where_they_touch(contact: Contact) -> str:
    """How the point of contact is found, once the links are placed."""
    first, second, name = contact.first, contact.second, point(contact.name)
    if isinstance(second, Flat):
        return f"The perpendicular from {point(first.centre)} meets {shape_called(second)} at {name}."
    if contact.touch is Touch.BELT:
        kind = "crossed" if contact.crossed else "outer"
        return f"The belt lies along the {kind} tangents, and leaves {shape_called(first)} at {name}."
    return (
        f"{capitalised(shape_called(first))} and {shape_called(second)} touch at {name}, in line with"
        f" ${segment(first.centre, second.centre)}$."
    )


def no_slip(mesh: Mesh, plan: Plan, symbol: Callable[[Unknown], str]) -> str:
    """A mesh's equations as a book writes them, with a `symbol` for each coordinate's change or rate."""
    contacts = [plan.linkage.contacts[rolling.contact] for rolling in mesh.rollings]
    equations = [_equation(contact, plan.linkage, symbol) for contact in contacts]
    return f"at {listed(point(contact.name) for contact in contacts)}: {listed(equations)}"


def _equation(contact: Contact, linkage: Linkage, symbol: Callable[[Unknown], str]) -> str:
    def never_turns(link: Member) -> bool:
        return link == GROUND or (link in linkage.graph.guides and never_turns(linkage.graph.guides[link].on))

    def arc(shape: Shape, size: float, base: Member) -> str:
        own, under = (symbol(Unknown(Freedom.TURN, link)) for link in (shape.link, base))
        if never_turns(shape.link):
            turned, size = under, -size
        else:
            turned = own if never_turns(base) else f"({own} − {under})"
        return f"{dimension(size)}{TIE}${turned}$"

    first, second, (near, far) = contact.first, contact.second, contact.radii
    if isinstance(second, Flat):
        travels = "".join(
            f" {'+' if sign > 0 else '−'} {symbol(Unknown(Freedom.TRAVEL, n))}" for n, sign in contact.travels
        )
        return (
            f"${travels.removeprefix(' + ').replace(' − ', '−', travels.startswith(' −'))}$ ="
            f" {arc(first, -near, second.link)}"
        )
    if first.teeth and second.teeth:
        near, far = near / abs(near) * first.teeth, far / abs(far) * second.teeth
    if near < 0:
        near, far = -near, -far
    return f"{arc(first, near, contact.carrier)} = {arc(second, -far, contact.carrier)}"


class InContact:
    """One contact's step in a polygon."""

    def __init__(self, touched: Touched, names: Names) -> None:
        self.contact, self.points, self.names, self.measure = touched.contact, touched.points, names, names.measure
        self.linkage, self.rates = names.linkage, names.polygon.rates
        self.nodes = [self.linkage.node_under(self.contact.name, one.link) for one in self.points]
        self.images = [self.rates.points[one.node] + one.normal + one.turn for one in self.points]

    def step(self) -> tuple[str, list[Mark]]:
        """Its text and its marks."""
        sentences, marks = [], list[Mark]()
        for one, node, image in zip(self.points, self.nodes, self.images, strict=True):
            sentences.append(self._laid_off(one, node))
            marks += [*self._arrows(one, node), Spot(node, image, f"${self.names.lowered(node)}$")]
        marks += self._rings()
        first, second = (f"${self.names.lowered(node)}$" for node in self.nodes)
        apart = self.images[1] - self.images[0]
        size, name = self.measure.linear(abs(apart)), self.names.vector(self.nodes[1], self.nodes[0])
        if self.contact.touch is Touch.BELT:
            sentences.append("Along the belt the two are equal.")
        elif self.contact.rolls and not self.names.second:
            sentences.append(f"With no slip, {first} and {second} coincide.")
        elif self.contact.rolls:
            sentences.append(f"They differ only along the normal, by the rolling term {self._rolling_term()} = {size}.")
            marks.append(Arrow(self.images[0], self.images[1], f"${name}$"))
        elif not self.names.second:
            sentences.append(f"From {first} to {second} is the slip, {size} along the common tangent.")
            marks.append(Arrow(self.images[0], self.images[1], f"${name}$"))
        return " ".join(sentences), [mark for mark in marks if not self._is_nothing(mark)]

    def _is_nothing(self, mark: Mark) -> bool:
        return isinstance(mark, Arrow) and self.measure.is_zero(mark.head - mark.tail)

    def _laid_off(self, one: OnShape, node: str) -> str:
        names, measure = self.names, self.measure
        image, start, radius = names.lowered(node), names.image(one.node), segment(one.node, self.contact.name)
        if measure.is_zero(one.normal) and measure.is_zero(one.turn):
            return f"${image}$ is at ${start}$."
        if names.second and not self.contact.rolls:
            return f"Put ${image}$ on the image of {shape_called(self._shape(one))}."
        parts = []
        if not measure.is_zero(one.normal):
            spin = f"ω_{{{turn_script(one.link, self.linkage)}}}"
            parts.append(f"${spin}^{{2}}·{radius}$ = {measure.linear(abs(one.normal))} towards {point(one.node)}")
        if not measure.is_zero(one.turn):
            way = f"⊥{TIE}${radius}$, {sense(cross(one.radius, one.turn))}"
            parts.append(f"${names.spin_of(one.link)}·{radius}$ = {measure.linear(abs(one.turn))} {way}")
        return f"From ${start}$ lay off {'; then '.join(parts)}, to ${image}$."

    def _shape(self, one: OnShape) -> Shape:
        return self.contact.first if one.link == self.contact.first.link else self.contact.second

    def _arrows(self, one: OnShape, node: str) -> Iterator[Mark]:
        names, start = self.names, self.rates.points[one.node]
        corner, end = start + one.normal, start + one.normal + one.turn
        if not names.second:
            yield Arrow(start, end, f"${names.vector(node, one.node)}$", one.link, part=PartKind.TURN)
        elif self.contact.rolls:
            yield Arrow(start, corner, f"${names.vector(node, one.node, 'n')}$", one.link, part=PartKind.NORMAL)
            yield Arrow(corner, end, f"${names.vector(node, one.node, 't')}$", one.link, part=PartKind.TURN)
            if not (self.measure.is_zero(one.normal) or self.measure.is_zero(one.turn)):
                yield Square(corner, start, end)
        else:
            yield Rule(start, end)

    def _rings(self) -> Iterator[Ring]:
        """Every point of a wheel's rim has its image on a circle about that of the centre."""
        for one in self.points if self.contact.rolls else ():
            if isinstance(self._shape(one), Round) and not self.measure.is_zero(one.normal + one.turn):
                yield Ring(self.rates.points[one.node], abs(one.normal + one.turn), one.link)

    def _rolling_term(self) -> str:
        spins = [f"ω_{{{turn_script(link, self.linkage)}}}" for link in self.contact.links if link != GROUND]
        spin = f"({' − '.join(spins)})" if spins[1:] else spins[0]
        if isinstance(self.contact.second, Flat):
            return f"${spin}^{{2}}r$"
        return f"${spin}^{{2}}r_{{1}}r_{{2}}/(r_{{1}} {'−' if min(self.contact.radii) < 0 else '+'} r_{{2}})$"
