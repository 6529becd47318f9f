"""What a step adds to its figure, in the figure's own units."""

from __future__ import annotations

from typing import NamedTuple

from graphkin.linkages.construction.balance import Wrench
from graphkin.linkages.construction.legs import PartKind
from graphkin.linkages.model.centres import Centre, Pair
from graphkin.linkages.model.poses import Pose


class Spot(NamedTuple):
    """A marked point. One without a name belongs to the construction alone."""

    name: str
    at: complex
    label: str


class Arrow(NamedTuple):
    """A vector, in the colour of `link`; link 0 is plain ink."""

    tail: complex
    head: complex
    label: str
    link: int = 0
    point: str = ""
    """The point whose absolute rate this is, if the construction could do without it."""
    part: PartKind | None = None
    """Which of its link's vectors it is, in a polygon."""


class Rule(NamedTuple):
    """A construction line from `start`, drawn a little past `end` if it was crossed there."""

    start: complex
    end: complex
    label: str = ""
    beyond: complex = 0j
    """The direction in which it runs on."""


class Strike(NamedTuple):
    """A compass arc, short unless it is `whole`."""

    centre: complex
    through: complex
    label: str = ""
    whole: bool = False


class Swing(NamedTuple):
    """An arc from one point to another; with a label it is an angle's dimension."""

    centre: complex
    start: complex
    angle: float
    label: str = ""


class Square(NamedTuple):
    """A right-angle mark between the lines to two points."""

    corner: complex
    first: complex
    second: complex


class Image(NamedTuple):
    """A link's similar figure in a polygon."""

    corners: tuple[complex, ...]
    link: int


class Ring(NamedTuple):
    """A wheel's circular image in a polygon."""

    centre: complex
    radius: float
    link: int


class Curve(NamedTuple):
    points: tuple[complex, ...]
    label: str = ""


class Posed(NamedTuple):
    """The linkage in another position; `suffix` goes on the names of its points."""

    pose: Pose
    suffix: str


class Span(NamedTuple):
    """A dimension between two points."""

    start: complex
    end: complex
    label: str


class Claim(NamedTuple):
    """A student's answer: a vector from `tail`, or a point if there is no tail; with the allowance round the truth."""

    tail: complex | None
    head: complex
    label: str
    correct: bool
    truth: complex
    allowance: float


class CentreMark(NamedTuple):
    pair: Pair
    centre: Centre
    primary: bool


class KennedyLine(NamedTuple):
    """Three centres in line; the last is the one being found."""

    pairs: tuple[Pair, ...]
    centres: tuple[Centre, ...]
    through: tuple[complex, ...] = ()
    """For a common normal, the points that fix it, in place of the first two centres."""


class Proportion(NamedTuple):
    """A velocity drawn where it acts, with lines of proportion from the centres that it turns about."""

    at: complex
    velocity: complex
    label: str
    link: int
    pivots: tuple[tuple[complex, int], ...]


class Acting(NamedTuple):
    """A force or a couple on a link, with their symbols. It is drawn in the colour of the link that it is `by`."""

    wrench: Wrench
    symbol: str
    couple_symbol: str = ""
    by: int = 0
    ring: tuple[complex, float] | None = None
    """A circle that its line touches: a pin's friction circle, or that of an inertia force's offset."""


class Loaded(NamedTuple):
    """Loads, on the linkage itself."""

    actions: tuple[Acting, ...]


class FreeBody(NamedTuple):
    """A link set apart, with all that acts on it, and the point in which its three forces meet."""

    link: int
    actions: tuple[Acting, ...]
    meeting: complex | None = None


class ForcePolygon(NamedTuple):
    link: int
    actions: tuple[Acting, ...]


Mark = (
    Spot
    | Arrow
    | Rule
    | Strike
    | Swing
    | Square
    | Image
    | Ring
    | Curve
    | Posed
    | Span
    | Claim
    | CentreMark
    | KennedyLine
    | Proportion
    | Loaded
    | FreeBody
    | ForcePolygon
)
