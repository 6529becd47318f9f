"""Painting a linkage: bars, plates, pins, and each kind of slide."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import pairwise

import shapely

from graphkin.board import symbols
from graphkin.board.steps import Step
from graphkin.board.symbols import BLOCK, hull
from graphkin.geometry.plane import cross, dot, foot, unit
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.primitives import Pen
from graphkin.graphics.theme import CHAIN, DASHED, FINE, HEAVY, MEDIUM, THIN, colour_of
from graphkin.linkages.figures.parts.shapes import ShapePainter, is_rack, wheel_of
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.notation import point_symbol
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import SLIDE, TURN, Quantity
from graphkin.linkages.model.shapes import Round


def cylinders(linkage: Linkage, inputs: Collection[Quantity]) -> set[int]:
    """The slides to draw as a cylinder and rod: those so styled, and bare struts that drive or may."""

    def is_strut(slide: Slide) -> bool:
        bare = all(len(linkage.links[n].points) == 1 and n != GROUND for n in (slide.link, slide.on))
        alone = sum(bool({s.link, s.on} & {slide.link, slide.on}) for s in linkage.slides.values()) == 1
        driven = any(q.family == SLIDE and q.link == slide.link for q in inputs)
        turned = any(q.family == TURN and q.link in (slide.link, slide.on) for q in inputs)
        return bare and alone and (driven or (len(linkage.links) > 4 and not turned))

    return {n for n, s in linkage.slides.items() if s.style == "cylinder" or (not s.style and is_strut(s))}


def appearances(linkage: Linkage, steps: Sequence[Step]) -> dict[int | str, int]:
    """The step at which each point is found and each link is whole; under −n, that at which link n is aimed."""
    steps = [step for step in steps if step.figure == "position"]
    at: dict[int | str, int] = {node: step.number for step in steps for node in step.placed}
    for link, body in linkage.bodies.items():
        guided = (slide.link for slide in linkage.slides.values() if slide.on == link != GROUND)
        kin = {link, *guided}
        named = [step.number for step in steps if kin & set(step.links)]
        at[-link] = named[0] if named else 0
        at[link] = max([*named[:1], *(at.get(name, 0) for name in body)])
    return at


class LinkagePainter:
    def __init__(
        self,
        canvas: Canvas,
        linkage: Linkage,
        pose: Pose,
        struts: Collection[int] = (),
        steps: Mapping[int | str, int] | None = None,
    ) -> None:
        self.canvas, self.linkage, self.pose, self.struts, self.steps = canvas, linkage, pose, struts, steps or {}
        self.at = {node: canvas.at(place) for node, place in pose.points.items()}
        self.size = min(max(linkage.size / canvas.scale / (30 if linkage.shapes else 55), 0.62), 1.0)
        self.spared: Sequence[complex] = ()
        """Points, still to be drawn, that the ground's symbols should not cover."""
        self.gaps: dict[int, list[Sequence[complex]]] = {}
        """Where a link's bar gives way to one of its slots."""
        self.bearings: dict[int, complex] = {}
        """Where a rod runs through the ground."""
        self.handles: dict[int, tuple[tuple[complex, ...], float]] = {}
        """What each link's number is set beside, and how far out."""

    def _begin(self, link: int, owner: int | str | None = None) -> None:
        self.canvas.link, self.canvas.step = link, self.steps.get(link if owner is None else owner, 0)

    def body(self, link: int) -> list[complex]:
        """A link's points, on the paper."""
        return [self.at[name] for name in self.linkage.bodies[link]]

    def paint(self, names: Collection[str] = (), numbers: bool = True, marked: bool = True) -> None:
        """`names` are the points to label; `marked` puts each point's name on its circle."""
        linkage = self.linkage
        shapes = ShapePainter(self.canvas, linkage, self.pose, self.size, self._begin, self._join)
        shapes.paint()
        for slide in linkage.slides.values():
            if slide.on != GROUND or slide.link in self.struts:
                self._on_moving_guide(slide)
        for link in (link for link in linkage.moving if not wheel_of(link, linkage)):
            self._link(link)
        for slide in linkage.slides.values():
            if slide.on == GROUND and slide.link not in self.struts and not is_rack(slide.link, linkage):
                self._on_ground(slide)
        self._begin(GROUND)
        for place in dict.fromkeys(self.at[name] for name in linkage.pins if linkage.is_fixed(name)):
            symbols.fixed_pivot(self.canvas, place, self.size, self.spared)
        self.points(names, marked)
        for link in linkage.moving if numbers else ():
            self._begin(link)
            path, reach = {**shapes.handles, **self.handles}.get(link, ((self.body(link)[0],), symbols.PIN))
            self.canvas.label(Label(str(link), path, colour_of(link), reach=reach, part="numbers"))
        self.canvas.link = 0

    def points(self, names: Collection[str], marked: bool) -> None:
        """Draw the pins and the carried points, and label those in `names`."""
        linkage = self.linkage
        for name in sorted(linkage.points, key=lambda name: name not in linkage.pins):
            self._begin(0, name)
            is_pin = name in linkage.pins
            if is_pin:
                symbols.pin(self.canvas, self.at[name], self.size, name if marked else "")
            else:
                symbols.dot(self.canvas, self.at[name], name if marked else "", radius=0.75 * self.size)
            if name in names and self.canvas.options.shows(name):
                reach = (symbols.PIN if is_pin else 0.75) * self.size + 0.2
                if any(linkage.block_point[n] == name and n not in self.struts for n in linkage.slides):
                    reach = (BLOCK.imag + 0.5) * self.size
                self.canvas.label(Label(f"${point_symbol(name)}$", (self.at[name],), reach=reach, shared=True))

    def ghost(self, links: Collection[int], suffix: str, names: Collection[str], beside: LinkagePainter) -> None:
        """Some links in another position than the one `beside`, dashed."""
        linkage, canvas = self.linkage, self.canvas
        for link in links:
            canvas.link, pen = link, Pen(colour_of(link), FINE, dash=DASHED)
            corners = hull(self.body(link))
            if len(corners) > 1:
                canvas.line(corners, "ghost", pen, len(corners) > 2)
            for shape in linkage.shapes.values():
                if shape.link == link and isinstance(shape, Round) and shape.radius:
                    canvas.disc(self.at[shape.centre], shape.radius / canvas.scale, "ghost", pen)
            if link in linkage.slides:
                seat, guide = self.seat(link), linkage.slides[link].on
                if link not in self.struts:
                    canvas.line(symbols.rectangle(seat, self.pose.turn[link], BLOCK * self.size), "ghost", pen, True)
                if guide == GROUND:
                    canvas.line((beside.seat(link), seat), "construction", Pen("faint", THIN, dash=CHAIN))
                else:
                    root = min(self.body(guide), key=lambda point: abs(point - seat))
                    canvas.line((root, seat), "ghost", Pen(colour_of(guide), FINE, dash=DASHED))
        canvas.link = 0
        for name in names:
            canvas.disc(self.at[name], 0.85 * self.size, "point", Pen("grey", THIN * 1.3, "paper"))
            label = Label(f"${point_symbol(name + suffix)}$", (self.at[name],), "grey", 0.9, self.size, shared=True)
            canvas.label(label)

    def seat(self, link: int) -> complex:
        """The point of a slide's line that is beside the block's own point."""
        name = self.linkage.block_point[link]
        return complex(
            self.at[name] - 1j * self.linkage.bodies[link][name].imag * self.pose.turn[link] / self.canvas.scale
        )

    def _run(self, link: int) -> list[float]:
        """In a moving picture, how far a block goes each way from where it is now."""
        return [(end - self.pose.travel[link]) / self.canvas.scale for end in self.canvas.travels.get(link, ())]

    def _bar(self, link: int, start: complex, end: complex, weight: float = HEAVY) -> None:
        pieces = [(start, end)]
        along = unit(end - start)
        for tips in self.gaps.get(link, ()):
            if all(abs(cross(along, tip - start)) < 0.2 for tip in tips):
                low, high = sorted(tips, key=lambda tip: dot(tip, along))
                cut = [(a, min(b, low, key=lambda p: dot(p, along))) for a, b in pieces]
                pieces = cut + [(max(a, high, key=lambda p: dot(p, along)), b) for a, b in pieces]
        for a, b in pieces:
            if dot(b - a, along) > 0.05:
                self.canvas.line((a, b), "link", Pen(colour_of(link), weight * self.size))
                old = self.handles.get(link, ((a, a), 0))[0]
                if weight == HEAVY and len(old) > 1 and abs(b - a) > abs(old[1] - old[0]):
                    self.handles[link] = (a, b), HEAVY / 2

    def _edge(self, link: int, start: complex, end: complex, weight: float) -> None:
        """A side of a link, which appears as soon as both its ends are found."""
        ends = (
            name
            for name in self.linkage.bodies[link]
            if min(abs(self.at[name] - start), abs(self.at[name] - end)) < 1e-6
        )
        self.canvas.step = max([self.steps.get(-link, 0), *(self.steps.get(name, 0) for name in ends)])
        self._bar(link, start, end, weight)

    def _link(self, link: int) -> None:
        self._begin(link)
        corners = hull(self.body(link))
        if len(corners) == 2:
            self._edge(link, corners[0], corners[1], HEAVY)
        elif len(corners) > 2:
            self.canvas.line(corners, "plate", Pen(None, 0, colour_of(link), opacity=0.13), True)
            pins = [self.at[name] for name in self.linkage.bodies[link] if name in self.linkage.pins]
            for a, b in pairwise([*corners, corners[0]]):
                loaded = len(pins) < 2 or all(any(abs(end - pin) < 1e-6 for pin in pins) for end in (a, b))
                self._edge(link, a, b, HEAVY if loaded else 1.15 * MEDIUM)

    def _join(self, link: int, targets: Sequence[complex]) -> None:
        """A bar from a link's body to the nearest of some points, unless the body is there already."""
        body = shapely.MultiPoint([(point.real, point.imag) for point in self.body(link)]).convex_hull
        ends = shapely.MultiPoint([(point.real, point.imag) for point in targets])
        if body.distance(ends) > 0.3:
            root, tip = (complex(*xy) for xy in shapely.get_coordinates(shapely.shortest_line(body, ends)))
            self._bar(link, root, tip)

    def _block(self, link: int, seat: complex, along: complex) -> None:
        self._begin(link)
        symbols.block(self.canvas, seat, along, link, self.size)
        self._join(link, [seat])
        if len(self.linkage.bodies[link]) == 1:
            self.handles[link] = (seat,), (BLOCK.imag + 1) * self.size

    def _on_moving_guide(self, slide: Slide) -> None:
        link, guide, size = slide.link, slide.on, self.size
        seat, along = self.seat(link), complex(self.pose.turn[link])
        feet = [float(dot(point - seat, along)) for point in self.body(guide)]
        run = self._run(link)
        if link in self.struts:
            base = seat + along * feet[0]
            self._begin(link)
            shortest = min(abs(end - feet[0]) for end in run) if run else None
            mouth = symbols.cylinder(self.canvas, base, seat, guide, link, size, shortest)
            self.handles[guide], self.handles[link] = ((base, mouth), 2.4 * size), ((mouth, seat), HEAVY / 2)
            for owner, end in ((link, seat), (guide, base)):
                self._begin(owner)
                self._join(owner, [end])
            return
        alone = sum(guide in (other.on, other.link) for other in self.linkage.slides.values()) == 1
        if len(feet) == 1 and alone and len(self.linkage.bodies[link]) > 1 and not slide.style:
            sleeve = seat + along * feet[0]  # A long link that runs through a swivelling block.
            self._block(guide, sleeve, along)
            self._begin(link)
            self._bar(link, seat, sleeve + 2.2 * BLOCK.real * size * unit(sleeve - seat if feet[0] else along))
            self._join(link, [seat])
            return
        least, room = (BLOCK.real + 0.2) * size, 6.5 * size
        reach = max(0.15 * self.linkage.size / self.canvas.scale, 1.8 * least)
        in_line = [x for x, point in zip(feet, self.body(guide), strict=True) if abs(cross(along, point - seat)) < room]
        if run:
            low, high = run[0] - least, run[1] + least
        elif guide in self.linkage.slides and not any(name in self.linkage.pins for name in self.linkage.bodies[guide]):
            low, high = min([0, *in_line]) - reach, max([0, *in_line]) + reach
        else:
            low = min(max([-reach, *(x + room for x in in_line if x < -least)]), -least)
            high = max(min([reach, *(x - room for x in in_line if x > least)]), least)
        self._begin(guide)
        tips = symbols.slot(self.canvas, seat + along * low, seat + along * high, guide, size)
        self.gaps.setdefault(guide, []).append(tips)
        if not any(low - room / 2 < x < high + room / 2 for x in in_line):
            side = 1j * along * (BLOCK.imag + 0.6) * size
            flanks = [seat + along * min(max(x, low), high) + way * side for x in feet for way in (1, -1)]
            self._join(guide, tips if in_line else tips + flanks)
        self.handles.setdefault(guide, ((seat + along * low, seat + along * high), (BLOCK.imag + 0.9) * size))
        self._block(link, seat, along)

    def _on_ground(self, slide: Slide) -> None:
        link, size, canvas = slide.link, self.size, self.canvas
        seat, along = self.seat(link), complex(self.pose.turn[link])
        far = max((float(dot(point - seat, along)) for point in self.body(link)), key=abs)
        carries = any(other.on == link for other in self.linkage.slides.values())
        touching = (shape for shape in self.linkage.shapes.values() if isinstance(shape, Round) or not shape.style)
        carries = carries or any(shape.link == link for shape in touching)
        run = self._run(link) or [0, 0]
        ways: Sequence[complex]
        if carries:  # A yoke or a follower: its rod runs in a fixed bearing, clear of the slot or the cam.
            self._begin(link)
            least = max(20 * size, run[1] - run[0] + 15 * size)
            if abs(far) < least or abs(cross(along, hull(self.body(link))[-1] - seat)) > 0.2:
                way = canvas.habit(
                    ("rod", link), lambda: self._clearer([1, -1], lambda way: seat + way * 20 * along, along)
                )
                far = math.copysign(max(abs(far), least), far if abs(far) > 6 * size else way.real)
                self._bar(link, seat, seat + along * far)
                self._join(link, [seat])
            place = 0.72 * far if run[0] == run[1] else (far + sum(run)) / 2 + math.copysign(2, far)
            seat, half, clear, ways = seat + place * along, 4 * size, 0.9 * size, (1, -1)
            self.bearings[link] = seat
        else:
            self._block(link, seat, along)
            half, clear = 2.6 * BLOCK.real * size, (BLOCK.imag + 0.35) * size
            sides = [1, -1] if along.real < -1e-9 else [-1, 1]
            ways = [
                canvas.habit(
                    ("bed", link),
                    lambda: self._clearer(sides, lambda way: seat + 1j * way * along * (clear + 1.5), along),
                )
            ]
            seat, half = seat + along * sum(run) / 2, max(half, (run[1] - run[0]) / 2 + 1.3 * BLOCK.real * size)
        self._begin(GROUND)
        for way in ways:
            face = seat + 1j * way * along * clear
            symbols.hatched(canvas, face - half * along, face + half * along, 1j * way * along, size)
        on_line = [point for point in self.body(GROUND) if abs(cross(along, point - seat)) < 0.01]
        marks = [foot(point, seat, along) for point in (on_line or self.body(GROUND))[:1]] + [
            seat - 1.2 * half * along,
            seat + 1.2 * half * along,
        ]
        canvas.line(hull(marks), "construction", Pen("faint", THIN, dash=CHAIN))

    def _clearer(self, ways: Sequence[int], place: Callable[[int], complex], along: complex) -> int:
        strips = {way: symbols.rectangle(place(way), along, complex(11 * self.size, 1.2)) for way in ways}
        return min(ways, key=lambda way: round(self.canvas.crowding(strips[way]), 3))
