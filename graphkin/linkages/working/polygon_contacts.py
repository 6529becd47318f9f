"""The step of a polygon that draws the images of two points in contact, and says how they differ."""

from __future__ import annotations

from collections.abc import Iterator

from graphkin.board.marks import Arrow, Mark, Ring, Rule, Spot, Square
from graphkin.board.steps import Step
from graphkin.geometry.plane import cross
from graphkin.linkages.construction.legs import PartKind
from graphkin.linkages.construction.polygon_entries import OnShape, Touched
from graphkin.linkages.model.contacts import Touch
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.naming import shape_called
from graphkin.linkages.model.shapes import Flat, Round, Shape
from graphkin.linkages.working.polygon_page import PolygonPage
from graphkin.linkages.working.words import omega, point, segment
from graphkin.text.words import TIE, sense


def contact_step(page: PolygonPage, touched: Touched) -> Iterator[Step]:
    """The step that draws the images of the two points, one on each link, that touch at a contact."""
    text, marks = _InContact(page, touched).told()
    yield page.step(text, marks, touched.contact.links)


class _InContact:
    """The two points that touch at a contact P, such as P2 on link 2 and P3 on link 3, in one polygon."""

    def __init__(self, page: PolygonPage, touched: Touched) -> None:
        self.names = page.names
        self.measure = page.measure
        self.linkage = page.linkage
        self.rates = page.rates
        self.contact = touched.contact
        self.points = touched.points
        self.nodes = [self.linkage.node_under(self.contact.name, one.link) for one in self.points]
        self.images = [self.rates.points[one.node] + one.normal + one.turn for one in self.points]

    def told(self) -> tuple[str, list[Mark]]:
        """The text and the marks that lay off the images of the two touching points, and then compare them.

        Arrows of no length are left out.
        """
        sentences = []
        marks: list[Mark] = []
        for touching, node, image in zip(self.points, self.nodes, self.images, strict=True):
            sentences.append(self._laid_off(touching, node))
            marks += [*self._vectors(touching, node), Spot(node, image, f"${self.names.lowered(node)}$")]
        marks += self._rim_images()
        comparison, has_arrow = self._compared()
        if comparison:
            sentences.append(comparison)
        if has_arrow:
            marks.append(Arrow(self.images[0], self.images[1], f"${self.names.vector(self.nodes[1], self.nodes[0])}$"))
        return " ".join(sentences), [mark for mark in marks if not self._is_null_arrow(mark)]

    def _compared(self) -> tuple[str, bool]:
        """The sentence that compares the two touching points' images, and whether an arrow between them goes with it.

        For example: "With no slip, p2 and p3 coincide." There is none for the accelerations of a slipping contact.
        """
        first, second = (f"${self.names.lowered(node)}$" for node in self.nodes)
        gap = self.measure.linear(abs(self.images[1] - self.images[0]))
        if self.contact.touch is Touch.BELT:
            return "Along the belt the two are equal.", False
        if self.names.is_acceleration:
            if self.contact.rolls:
                return f"They differ only along the normal, by the rolling term {self._rolling_term()} = {gap}.", True
            return "", False
        if self.contact.rolls:
            return f"With no slip, {first} and {second} coincide.", False
        return f"From {first} to {second} is the slip, {gap} along the common tangent.", True

    def _is_null_arrow(self, mark: Mark) -> bool:
        """Whether a mark is an arrow of no length."""
        return isinstance(mark, Arrow) and self.measure.is_zero(mark.head - mark.tail)

    def _laid_off(self, touching: OnShape, node: str) -> str:
        """How the image of a touching point, called `node`, is found from that of a known point of its link.

        For example: "From o lay off ω2·O2P = 200 mm/s ⊥ O2P, ccw, to p2." `touching` names the known point, and holds
        the vectors from its image: `normal` is ω²r, and `turn` is ωr or αr.
        """
        names = self.names
        measure = self.measure
        image = names.lowered(node)
        start = names.image(touching.node)
        radius = segment(touching.node, self.contact.name)
        if measure.is_zero(touching.normal) and measure.is_zero(touching.turn):
            return f"${image}$ is at ${start}$."
        if names.is_acceleration and not self.contact.rolls:
            return f"Put ${image}$ on the image of {shape_called(self._shape(touching))}."
        parts = []
        if not measure.is_zero(touching.normal):
            formula = f"{omega(touching.link, self.linkage)}^{{2}}·{radius}"
            parts.append(f"${formula}$ = {measure.linear(abs(touching.normal))} towards {point(touching.node)}")
        if not measure.is_zero(touching.turn):
            way = f"⊥{TIE}${radius}$, {sense(cross(touching.radius, touching.turn))}"
            parts.append(f"${names.spin_of(touching.link)}·{radius}$ = {measure.linear(abs(touching.turn))} {way}")
        return f"From ${start}$ lay off {'; then '.join(parts)}, to ${image}$."

    def _shape(self, touching: OnShape) -> Shape:
        """Which of the contact's two shapes a touching point is on."""
        return self.contact.first if touching.link == self.contact.first.link else self.contact.second

    def _vectors(self, touching: OnShape, node: str) -> Iterator[Mark]:
        """The marks that lead to the image of a touching point, called `node`, from a known image on its link.

        A velocity is one arrow. An acceleration is its normal and tangential parts or, where the contact slips and
        nothing is learnt from them, a plain line.
        """
        names = self.names
        link = touching.link
        start = self.rates.points[touching.node]
        corner = start + touching.normal
        end = corner + touching.turn
        if not names.is_acceleration:
            yield Arrow(start, end, f"${names.vector(node, touching.node)}$", link, part=PartKind.TURN)
        elif self.contact.rolls:
            yield Arrow(start, corner, f"${names.vector(node, touching.node, 'n')}$", link, part=PartKind.NORMAL)
            yield Arrow(corner, end, f"${names.vector(node, touching.node, 't')}$", link, part=PartKind.TURN)
            if not (self.measure.is_zero(touching.normal) or self.measure.is_zero(touching.turn)):
                yield Square(corner, start, end)
        else:
            yield Rule(start, end)

    def _rim_images(self) -> Iterator[Ring]:
        """The image of each rolling wheel's rim, which is a circle about the image of its centre."""
        if not self.contact.rolls:
            return
        for touching in self.points:
            from_centre = touching.normal + touching.turn
            if isinstance(self._shape(touching), Round) and not self.measure.is_zero(from_centre):
                yield Ring(self.rates.points[touching.node], abs(from_centre), touching.link)

    def _rolling_term(self) -> str:
        """The formula for how much the accelerations of two points in rolling contact differ.

        It is "ω²r" on a line and "ω²r1r2/(r1 + r2)" on a wheel, with a minus inside a ring; ω is the relative rate.
        """
        spins = [omega(link, self.linkage) for link in self.contact.links if link != GROUND]
        spin = f"({' − '.join(spins)})" if len(spins) > 1 else spins[0]
        if isinstance(self.contact.second, Flat):
            return f"${spin}^{{2}}r$"
        sign = "−" if min(self.contact.radii) < 0 else "+"
        return f"${spin}^{{2}}r_{{1}}r_{{2}}/(r_{{1}} {sign} r_{{2}})$"
