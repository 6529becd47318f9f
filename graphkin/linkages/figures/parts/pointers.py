"""Arrows to the instant centres that are out of view."""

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
    """An arrow towards a centre, on the paper."""

    pair: Pair
    tail: complex
    tip: complex
    step: int


class Pointers:
    """The arrows are drawn one by one, and named once all are there."""

    def __init__(self, canvas: Canvas, centres: Mapping[Pair, Centre], units: str) -> None:
        self.canvas, self.centres, self.units = canvas, centres, units
        self.arrows: list[Pointer] = []
        self.at_slides: list[Pointer] = []
        """The pairs of arrows square to a guide, which carry their own labels."""

    def point(self, pair: Pair, start: complex, way: complex, length: float) -> None:
        """Draw an arrow, as far as the frame lets it go, unless one to that centre is on its line already."""
        drawn = (arrow for arrow in (*self.arrows, *self.at_slides) if arrow.pair == pair)
        if any(abs(cross(way, arrow.tip - start)) < TOGETHER for arrow in drawn):
            return
        canvas = self.canvas
        for piece in canvas.clipped((start, start + length * way), "construction", GUIDE):
            if canvas.enlarged and not self.centres[pair].infinite:
                continue  # The line runs off a detail, and its figure shows where to.
            tip = max(piece, key=lambda end: dot(end, way))
            canvas.head(tip, way, "construction", "grey", 2.0, bleeds=True)
            self.arrows.append(Pointer(pair, tip - way * min(abs(tip - start), NAMED_WITHIN), tip, canvas.step))

    def point_from_slide(self, pair: Pair, start: complex, way: complex, size: float) -> None:
        """Draw the two arrows that stand for a slide's centre, square to its guide."""
        canvas = self.canvas
        for shift in (2.2j * way * size, -2.2j * way * size):
            canvas.arrow(start + shift + 3 * way * size, start + shift + 12 * way, "annotation", "grey", GUIDE.width)
        self.at_slides.append(Pointer(pair, start, start + 12 * way, canvas.step))
        path = (start + 5 * way, start + 10.5 * way)
        canvas.label(Label(self.whereabouts(pair), path, "ink", SMALL, 2.4 * size, (1.0, 0.7, 0.4)))

    def whereabouts(self, pair: Pair, tip: complex | None = None) -> str:
        """A centre's name, with its distance from the tip of an arrow, or else with its coordinates."""
        centre, name, canvas = self.centres[pair], f"${centre_symbol(*pair)}$", self.canvas
        if centre.infinite:
            return f"{name} at ∞"
        if tip is None:
            return f"{name} at ({number(centre.at.real)}, {number(centre.at.imag)})"
        return f"{name}, {number(abs(canvas.at(centre.at) - tip) * canvas.scale)}{TIE}{self.units} further"

    def name_all(self, in_view: Mapping[Pair, complex]) -> None:
        """Give each arrowhead one label. Of the arrows to a centre, that with most room says where it is."""
        telling = self._roomiest(list(in_view.values()))
        telling = telling if len(telling) <= MOST_TOLD else []
        known = {*in_view, *(arrow.pair for arrow in (*telling, *self.at_slides))}
        if untold := [pair for pair in self.centres if pair not in known]:
            self.canvas.notes.append(f"Out of view: {'; '.join(map(self.whereabouts, untold))}.")
        heads: list[list[Pointer]] = []
        for arrow in self.arrows:
            same = next((head for head in heads if abs(head[0].tip - arrow.tip) < TOGETHER), None)
            if same:
                same.append(arrow)
            else:
                heads.append([arrow])
        for head in heads:
            told = [self.whereabouts(arrow.pair, arrow.tip) for arrow in head if arrow in telling]
            others = [arrow for arrow in head if arrow not in telling]
            self.canvas.step = max(arrow.step for arrow in head)
            self.canvas.label(
                Label(
                    "; ".join([*told, _towards(others)] if others else told),
                    (head[0].tail, head[0].tip),
                    "ink" if told else "grey",
                    SMALL,
                    0.3,
                    (0.8, 0.6, 1.0, 0.4, 0.2, 0.0),
                    optional=not told,
                    part="construction",
                    shorter=_towards(head) if told else "",
                    footnote=" ".join(f"{self.whereabouts(arrow.pair)}." for arrow in head if arrow in telling),
                )
            )

    def _roomiest(self, in_view: Sequence[complex]) -> list[Pointer]:
        """One arrow for each centre that no slide names. In a moving picture it is the first, so as not to jump."""

        def room(arrow: Pointer) -> float:
            others = [*in_view, *(other.tip for other in self.arrows if other is not arrow)]
            return 0.0 if self.canvas.moving else round(min([ROOMY, *(abs(at - arrow.tip) for at in others)]), 3)

        pairs = {arrow.pair for arrow in self.arrows} - {arrow.pair for arrow in self.at_slides}
        return [max((arrow for arrow in self.arrows if arrow.pair == pair), key=room) for pair in pairs]


def _towards(arrows: Sequence[Pointer]) -> str:
    return "to " + ", ".join(f"${centre_symbol(*arrow.pair)}$" for arrow in arrows)
