"""Painting shapes as books do: wheels, pitch circles, racks, tracks, cams and belts."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from graphkin.board import symbols
from graphkin.geometry.plane import cross, dot, foot, unit
from graphkin.graphics.canvas import Canvas
from graphkin.graphics.primitives import Pen
from graphkin.graphics.theme import CHAIN, FINE, HEAVY, MEDIUM, THIN, colour_of, tint_of
from graphkin.linkages.construction.contacts import line_of, touching
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.shapes import Flat, Round, Shape

Travels = Mapping[Any, tuple[float, float]]
"""The least and the greatest travel in a film, by a block's number or by the name of a contact on a line."""
"""In a moving picture, how far along its line each contact gets, by its number."""


def contacts_of(shape: Shape, linkage: Linkage) -> list[Contact]:
    """The contacts in which a shape takes part."""
    return [contact for contact in linkage.contacts.values() if shape.name in (contact.first.name, contact.second.name)]


def is_toothed(shape: Shape, linkage: Linkage) -> bool:
    """Whether a shape is a gear's pitch circle or a rack's pitch line. A drum with a cord has no teeth."""
    meshes = (contact for contact in contacts_of(shape, linkage) if contact.is_mesh)
    return any(isinstance(contact.second, Round) or not contact.second.style for contact in meshes)


def along_lines(linkage: Linkage, pose: Pose) -> dict[str, float]:
    """How far each circle that touches a line is along it, by the name of the contact."""
    on_lines = (contact for contact in linkage.contacts.values() if isinstance(contact.second, Flat))
    return {one.name: one.along_its_line(pose, linkage.origin_of(one.second.link, pose)) for one in on_lines}


def base_circle(shape: Flat, linkage: Linkage) -> Round | None:
    """The circle of its own link that a line is tangent to, as a cam's flank is."""
    for other in linkage.shapes.values():
        if isinstance(other, Round) and other.link == shape.link != GROUND and other.radius:
            behind = -shape.side * cross(shape.direction, linkage.bodies[shape.link][other.centre] - shape.through)
            if math.isclose(behind, other.radius, rel_tol=1e-3):
                return other
    return None


def is_rack(link: int, linkage: Linkage) -> bool:
    """Whether a link is a toothed bar that slides on the ground along its own length."""
    lines = (shape for shape in linkage.shapes.values() if isinstance(shape, Flat) and not shape.style)
    toothed = (line for line in lines if line.link == link and is_toothed(line, linkage))
    return (
        link in linkage.slides and linkage.slides[link].on == GROUND and any(not line.angle % 180 for line in toothed)
    )


def stretch_of(shape: Flat, linkage: Linkage, pose: Pose, travels: Travels) -> tuple[complex, complex]:
    """The ends of as much of a line as is worth drawing."""
    start, along = line_of(shape, linkage, pose)
    places, now = [], along_lines(linkage, pose)
    for contact in contacts_of(shape, linkage):
        room = (
            0.0
            if shape.style
            else max(
                (1.0 if contact.rolls else 0.55) * contact.first.radius,
                (0.5 if contact.is_mesh else 0.2) * linkage.size,
            )
        )
        places += [at + way * room for at in travels.get(contact.name, [now[contact.name]]) for way in (-1, 1)]
    own = [dot(pose.points[name] - start, along) for name in linkage.bodies[shape.link]]
    if base := base_circle(shape, linkage):
        places.append(dot(pose.points[base.centre] - start, along))
    elif shape.link == GROUND and shape.through in linkage.links[GROUND].points.values() and places:
        places += [0.0] if min(map(abs, places)) < 2 * linkage.size else []
    elif shape.link != GROUND and not shape.style:
        places += [min(own, key=abs) + way * 0.1 * linkage.size for way in (-1, 1)]
    elif shape.style or not places:
        places += [0.0, 0.0 if places else 0.5 * linkage.size]
    return start + along * min(places), start + along * max(places)


def arc_of(shape: Round, linkage: Linkage, pose: Pose, whole: bool) -> tuple[float, float]:
    """The start and the sweep, in radians, of as much of a circle as is worth drawing. A long track is cut short."""
    contacts = contacts_of(shape, linkage)
    if whole or len(contacts) != 1 or not (shape.inside or shape.link == GROUND):
        return 0.0, math.tau
    (contact,) = contacts
    other = contact.second if contact.first.name == shape.name else contact.first
    if contact.held or not isinstance(other, Round) or shape.radius < 2.5 * other.radius:
        return 0.0, math.tau
    half = max(2.0 * other.radius / shape.radius, 0.45)
    return cmath.phase(touching(contact, linkage, pose)[0] - pose.points[shape.centre]) - half, 2 * half


def outline_points(linkage: Linkage, pose: Pose) -> Iterator[complex]:
    """Enough points of the shapes for a figure to be laid out round them."""
    for shape in linkage.shapes.values():
        if isinstance(shape, Flat):
            yield from stretch_of(shape, linkage, pose, {})
        elif shape.radius:
            yield from rim_of(shape, linkage, pose)


def rim_of(shape: Round, linkage: Linkage, pose: Pose) -> list[complex]:
    """A few points along as much of a circle as is drawn."""
    start, sweep = arc_of(shape, linkage, pose, False)
    return [pose.points[shape.centre] + cmath.rect(shape.radius, start + sweep * k / 8) for k in range(9)]


def wheel_of(link: int, linkage: Linkage) -> Round | None:
    """The largest of a link's circles that holds all its points, and so is the link's whole outline."""
    body = linkage.bodies[link]
    rounds = (shape for shape in linkage.shapes.values() if isinstance(shape, Round) and shape.link == link)
    rounds = (shape for shape in rounds if not shape.inside or is_toothed(shape, linkage))
    holding = (one for one in rounds if all(abs(at - body[one.centre]) <= 1.001 * one.radius for at in body.values()))
    return max((shape for shape in holding if shape.radius), key=lambda shape: shape.radius, default=None)


class ShapePainter:
    """`begin` is told each link before its shapes are drawn, and `join` runs a bar from a link to some places."""

    def __init__(
        self,
        canvas: Canvas,
        linkage: Linkage,
        pose: Pose,
        size: float,
        begin: Callable[[int], None],
        join: Callable[[int, list[complex]], None],
    ) -> None:
        self.canvas, self.linkage, self.pose, self.size, self.begin, self.join = (
            canvas,
            linkage,
            pose,
            size,
            begin,
            join,
        )
        self.handles: dict[int, tuple[tuple[complex, ...], float]] = {}
        """What each link's number may be set beside, and how far out."""

    def paint(self) -> None:
        """Every shape, and then the belts."""
        for shape in self.linkage.shapes.values():
            self.begin(shape.link)
            if isinstance(shape, Flat):
                self._flat(shape)
            elif shape.radius:
                self._round(shape)
            else:
                self._knife_edge(shape)
        for contact in (contact for contact in self.linkage.contacts.values() if contact.touch is Touch.BELT):
            self.begin(contact.second.link)
            start, along = self.canvas.at(self.pose.points[contact.first.centre]), contact.normal(self.pose)
            run = [self.canvas.at(end) for end in touching(contact, self.linkage, self.pose)]
            for ends in (run, [2 * foot(end, start, along) - end for end in run]):
                self.canvas.line(ends, "link", Pen("ink", FINE))

    def _round(self, shape: Round) -> None:
        canvas, colour, contacts = self.canvas, colour_of(shape.link), contacts_of(shape, self.linkage)
        centre, radius = canvas.at(self.pose.points[shape.centre]), shape.radius / canvas.scale
        start, sweep = arc_of(shape, self.linkage, self.pose, canvas.moving)
        is_gear = is_toothed(shape, self.linkage)
        pen = (
            Pen(colour, FINE, dash=CHAIN) if is_gear else Pen(colour, 1.2 * MEDIUM if shape.link != GROUND else MEDIUM)
        )
        if shape.link != GROUND and not shape.inside:
            is_cam = not any(contact.rolls for contact in contacts)
            canvas.disc(centre, radius, "plate", Pen(None, 0, colour, opacity=0.2 if is_cam else 0.07))
        is_slot = shape.inside and any(0 in contact.radii for contact in contacts)
        if is_slot:
            canvas.arc(centre, radius - 1.6 * self.size, start, sweep, "link", pen)
            radius += 1.6 * self.size
        canvas.arc(centre, radius, start, sweep, "ground" if shape.link == GROUND else "link", pen)
        way = 1 if shape.inside else -1
        if is_gear and (shape.inside or shape.link == GROUND):  # Its rim stands clear of the pitch circle.
            radius += way * 1.5 * self.size
            canvas.arc(centre, radius, start, sweep, "ground" if shape.link == GROUND else "link", Pen(colour, MEDIUM))
        if shape.link == GROUND:
            symbols.hatched_arc(canvas, centre, radius, start, sweep, way, self.size)
        elif sweep < math.tau:
            self.join(shape.link, [centre + cmath.rect(radius, start + sweep * k / 8) for k in range(9)])
        elif wheel_of(shape.link, self.linkage) == shape:
            self._spokes(shape, centre, radius)

    def _spokes(self, shape: Round, centre: complex, radius: float) -> None:
        """A wheel's spoke lies along its axis, and shows how far it has turned. A ring has only a mark on its rim."""
        canvas, pen, axis = self.canvas, Pen(colour_of(shape.link), FINE), self.pose.turn[shape.link]
        others = [canvas.at(self.pose.points[name]) for name in self.linkage.bodies[shape.link] if name != shape.centre]
        for place in others:
            canvas.line((centre, place), "link", pen)
        if shape.inside:
            canvas.line((centre + radius * axis, centre + (radius + 2.5) * axis), "link", Pen(pen.stroke, HEAVY))
        elif any(contact.rolls and shape.link in contact.links for contact in self.linkage.contacts.values()):
            canvas.line((centre, centre + radius * axis), "link", Pen(pen.stroke, MEDIUM))
        rim = (centre + cmath.rect(radius, 0.9 + math.tau * k / 24) for k in range(25))
        self.handles[shape.link] = tuple(rim), 0.4

    def _knife_edge(self, shape: Round) -> None:
        for contact in contacts_of(shape, self.linkage):
            other = contact.second if contact.first.name == shape.name else contact.first
            if shape.centre not in self.linkage.pins and not (isinstance(other, Round) and other.inside):
                tip, back = self.canvas.at(self.pose.points[shape.centre]), contact.normal(self.pose)
                back *= other.side if isinstance(other, Flat) else -1 if other.name == contact.second.name else 1
                corners = (tip + self.size * back * corner for corner in (0, 3.4 + 1.3j, 3.4 - 1.3j))
                self.canvas.line(corners, "link", Pen(colour_of(shape.link), THIN, colour_of(shape.link)), True)

    def _flat(self, shape: Flat) -> None:
        canvas, colour, size = self.canvas, colour_of(shape.link), self.size
        start, end = map(canvas.at, stretch_of(shape, self.linkage, self.pose, canvas.travels))
        behind = -1j * shape.side * line_of(shape, self.linkage, self.pose).direction
        if base := base_circle(shape, self.linkage):
            centre = canvas.at(self.pose.points[base.centre])
            canvas.line((start, end, centre), "plate", Pen(None, 0, colour, opacity=0.13), True)
            canvas.line((start, end), "link", Pen(colour, 1.2 * MEDIUM))
            return
        if shape.style:
            canvas.line((start, end), "link", Pen(colour, FINE))
        elif is_toothed(shape, self.linkage):
            canvas.line((start, end), "link", Pen(colour, FINE, dash=CHAIN))
            start, end = self._teeth(start, end, behind, colour)
        elif shape.link != GROUND:
            face = (start, end, end + 1.4 * size * behind, start + 1.4 * size * behind)
            canvas.line(face, "block", Pen(colour, MEDIUM, tint_of(shape.link)), True)
            start, end = face[3], face[2]
        if shape.link == GROUND and not shape.style:
            symbols.hatched(canvas, start, end, behind, size)
        elif is_rack(shape.link, self.linkage):
            self.handles[shape.link] = (start, end), 2.5
            self.begin(GROUND)
            symbols.hatched(canvas, start + 0.5 * behind, end + 0.5 * behind, behind, size)
        elif shape.link != GROUND:
            body = [canvas.at(self.pose.points[name]) for name in self.linkage.bodies[shape.link]]
            feet = (min(max(dot(place - start, unit(end - start)), 0), abs(end - start)) for place in body)
            self.join(shape.link, [start + unit(end - start) * along for along in feet])
            self.handles[shape.link] = (start, end), 0.5

    def _teeth(self, start: complex, end: complex, behind: complex, colour: str) -> tuple[complex, complex]:
        """A rack's teeth about its pitch line. Returns the ends of its back."""
        count = max(round(abs(end - start) / (3.4 * self.size)), 2)
        pitch, depth = (end - start) / count, behind * self.size
        tooth = ((0.0, 0.8), (0.16, 0.8), (0.34, -0.8), (0.66, -0.8), (0.84, 0.8))
        edge = [start + pitch * (k + along) + depth * down for k in range(count) for along, down in tooth]
        back = start + 2.6 * depth, end + 2.6 * depth
        self.canvas.line((*edge, end + 0.8 * depth, back[1], back[0]), "link", Pen(colour, 1.3 * THIN), True)
        return back
