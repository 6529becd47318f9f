"""Arrows to the instant centres that are out of view, and the words that say where those are."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphkin.board.painting import GUIDE, SMALL
from graphkin.geometry.plane import cross, dot
from graphkin.graphics.canvas import TOGETHER, Canvas, Label
from graphkin.linkages.model.centres import Centre, Pair
from graphkin.linkages.model.notation import centre_symbol
from graphkin.text.numbers import number
from graphkin.text.words import TIE

NAMED_WITHIN = 12.0
"""An arrow's label stands beside this many mm at its head, so that it cannot be taken for a point's."""
ROOMY = 25.0
"""An arrowhead this many mm from any other, and from every centre, has all the room that its label needs."""
MOST_TOLD = 5
"""With more centres than this out of view, their places are listed under the figure."""


class Pointer(NamedTuple):
    """An arrow towards the centre of a `pair` of links: the part of it on the paper that its label may stand by."""

    pair: Pair
    tail: complex
    tip: complex
    step: int


class Pointers:
    """The arrows of one figure to its `centres`. They are drawn one by one, and named once all are there."""

    def __init__(self, canvas: Canvas, centres: Mapping[Pair, Centre], units: str) -> None:
        self.canvas = canvas
        self.centres = centres
        self.units = units
        self.arrows: list[Pointer] = []
        self.at_slides: list[Pointer] = []
        """The pairs of arrows square to a guide, which carry their own labels."""

    def point(self, pair: Pair, start: complex, way: complex, length: float) -> None:
        """Draw an arrow `length` mm from `start` in the direction `way`, or as far as the frame lets it go.

        It points to the instant centre of the `pair` of links, and is kept for `name_all` to label. Nothing is drawn if
        an arrow to that centre is on the same line already.
        """
        drawn = (arrow for arrow in (*self.arrows, *self.at_slides) if arrow.pair == pair)
        if any(abs(cross(way, arrow.tip - start)) < TOGETHER for arrow in drawn):
            return
        canvas = self.canvas
        for piece in canvas.clipped((start, start + length * way), "construction", GUIDE):
            if canvas.enlarged and not self.centres[pair].infinite:
                continue  # The line runs off a detail, and its figure shows where to.
            tip = max(piece, key=lambda end: dot(end, way))
            canvas.head(tip, way, "construction", "grey", length=2.0, bleeds=True)
            tail = tip - way * min(abs(tip - start), NAMED_WITHIN)
            self.arrows.append(Pointer(pair, tail, tip, canvas.step))

    def point_from_slide(self, pair: Pair, start: complex, way: complex, size: float) -> None:
        """Draw two parallel arrows from the block at `start`, to show that its centre is at infinity that `way`.

        They stand 2.2 mm to each side, and run from 3 to 12 mm out. `size` is that of the linkage's symbols.
        """
        canvas = self.canvas
        for shift in (2.2j * way * size, -2.2j * way * size):
            canvas.arrow(start + shift + 3 * way * size, start + shift + 12 * way, "annotation", "grey", GUIDE.width)
        self.at_slides.append(Pointer(pair, start, start + 12 * way, canvas.step))
        path = (start + 5 * way, start + 10.5 * way)
        canvas.label(Label(self.whereabouts(pair), path, size=SMALL, reach=2.4 * size, spots=(1.0, 0.7, 0.4)))

    def whereabouts(self, pair: Pair, tip: complex | None = None) -> str:
        """Words for where a centre is: at infinity, so much further than the `tip` of an arrow, or at coordinates."""
        centre = self.centres[pair]
        name = f"${centre_symbol(*pair)}$"
        if centre.infinite:
            return f"{name} at ∞"
        if tip is None:
            return f"{name} at ({number(centre.at.real)}, {number(centre.at.imag)})"
        further = abs(self.canvas.at(centre.at) - tip) * self.canvas.scale
        return f"{name}, {number(further)}{TIE}{self.units} further"

    def name_all(self, in_view: Mapping[Pair, complex]) -> None:
        """Label the arrowheads, so that the figure says once where each centre is that is not `in_view`.

        Of the arrows to a centre, that with most room says so. If there are too many, a note under the figure does.
        `in_view` has the place on the paper of each instant centre that is drawn, by its pair of links.
        """
        telling = self._roomiest(list(in_view.values()))
        if len(telling) > MOST_TOLD:
            telling = []
        known = {*in_view, *(arrow.pair for arrow in (*telling, *self.at_slides))}
        if untold := [pair for pair in self.centres if pair not in known]:
            self.canvas.notes.append(f"Out of view: {'; '.join(map(self.whereabouts, untold))}.")
        for arrows in _by_arrowhead(self.arrows):
            self._name_arrowhead(arrows, telling)

    def _name_arrowhead(self, arrows: Sequence[Pointer], telling: Sequence[Pointer]) -> None:
        """Ask for one label for `arrows` that end together. Those that are `telling` say where their centres are.

        The others only name theirs. If there is no room for the distances, they go in a footnote.
        """
        told = [arrow for arrow in arrows if arrow in telling]
        others = [arrow for arrow in arrows if arrow not in telling]
        phrases = [self.whereabouts(arrow.pair, arrow.tip) for arrow in told]
        if others:
            phrases.append(_towards(others))
        label = Label(
            "; ".join(phrases),
            (arrows[0].tail, arrows[0].tip),
            "ink" if told else "grey",
            size=SMALL,
            reach=0.3,
            spots=(0.8, 0.6, 1.0, 0.4, 0.2, 0.0),
            optional=not told,
            part="construction",
            shorter=_towards(arrows) if told else "",
            footnote=" ".join(f"{self.whereabouts(arrow.pair)}." for arrow in told),
        )
        self.canvas.step = max(arrow.step for arrow in arrows)
        self.canvas.label(label)

    def _roomiest(self, in_view: Sequence[complex]) -> list[Pointer]:
        """For each instant centre, the arrow whose head is furthest from other heads and from the centres `in_view`.

        A centre that is already named by the arrows at a slide is left out. In a moving picture the first arrow is
        taken, so that the label does not jump from one to another.
        """

        def room(arrow: Pointer) -> float:
            """The mm from an arrow's head to the nearest other head or centre, up to `ROOMY`; in motion, 0 for all."""
            if self.canvas.moving:
                return 0.0
            others = [*in_view, *(other.tip for other in self.arrows if other is not arrow)]
            return round(min([ROOMY, *(abs(place - arrow.tip) for place in others)]), 3)

        pairs = {arrow.pair for arrow in self.arrows} - {arrow.pair for arrow in self.at_slides}
        roomiest = []
        for pair in pairs:
            roomiest.append(max((arrow for arrow in self.arrows if arrow.pair == pair), key=room))
        return roomiest


def _by_arrowhead(arrows: Sequence[Pointer]) -> list[list[Pointer]]:
    """Sort arrows into groups whose tips cannot be told apart on the paper."""
    groups: list[list[Pointer]] = []
    for arrow in arrows:
        for group in groups:
            if abs(group[0].tip - arrow.tip) < TOGETHER:
                group.append(arrow)
                break
        else:
            groups.append([arrow])
    return groups


def _towards(arrows: Sequence[Pointer]) -> str:
    """Words that name the centres to which some arrows point, such as "to I13, I24"."""
    return "to " + ", ".join(f"${centre_symbol(*arrow.pair)}$" for arrow in arrows)
