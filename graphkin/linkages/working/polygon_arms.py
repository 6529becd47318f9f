"""Known vectors laid off head to tail in a polygon, and the vector equation that two such chains make."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.board.marks import Arrow, Mark, Rule, Square
from graphkin.linkages.construction.legs import Part, PartKind
from graphkin.linkages.model.legs import Leg
from graphkin.linkages.model.levels import level_of
from graphkin.linkages.model.members import link_or_zero
from graphkin.linkages.model.notation import symbol as symbol_of
from graphkin.linkages.working.marks import Coriolis
from graphkin.linkages.working.polygon_page import PolygonPage
from graphkin.linkages.working.vector_names import Side, term


class Arm:
    """One side of a vector equation: the known `parts`, laid off head to tail from the image of a `node`.

    In a_B = a_A + a^n_BA + a^t_BA, the right-hand arm starts at a′ and lays off the normal part. The tangential part is
    known only in direction, so it is a line from the arm's free `end`, which `add_unknown` rules.
    """

    def __init__(self, page: PolygonPage, node: str, parts: Sequence[Part]) -> None:
        """Start at the image of `node`, and lay off each of the known `parts` that is not zero."""
        self.page = page
        self.origin = f"${page.names.image(node)}$"
        self.end = page.rates.points[node]
        self.last_start: complex | None = None
        """Where the last known vector starts. Whatever comes next is square to that vector."""
        self.terms: list[tuple[int, str]] = []
        """Its terms in the equation, each after its sign, which is −1 if its leg is walked backwards."""
        self.instructions: list[str] = []
        """A clause for each vector that is laid off."""
        self.marks: list[Mark] = []
        self._start_at(node)
        for part in parts:
            if not page.measure.is_zero(part.vector):
                self._lay_off(part)

    def told(self) -> str:
        """How the known vectors are laid off, in lower case: "from a′ lay off a^n = ω²·AB = 40 along B→A; then .."."""
        return "; then ".join(self.instructions)

    def _start_at(self, node: str) -> None:
        """Give the arm its first term: the node's own vector, or the given component that the node stands for.

        A fixed point has no such term.
        """
        linkage = self.page.linkage
        for given in self.page.plan.inputs:
            if given.axis and level_of(given, linkage).node == node:
                self.terms.append((1, term(symbol_of(given, linkage), magnitude_known=True)))
                return
        if not linkage.is_fixed(node):
            self.terms.append((1, term(self.page.names.vector(node), magnitude_known=True)))

    def _lay_off(self, part: Part) -> None:
        """Add one known vector at the arm's free end, with its words, its term and its arrow.

        Its leg is the move across a link or along a slide that it belongs to. A part that is `relative_only` comes of a
        given relative rate alone, and is marked "rel". The free end moves on to the vector's far end.
        """
        names = self.page.names
        leg = part.leg
        if part.relative_only:
            symbol = names.vector(leg.head, leg.tail, r"\r{rel}")
            size = names.vector(leg.head, leg.tail, r"\r{rel}", bold=False)
            worked = f"${size}$ = {self.page.measure.linear(abs(part.vector))} {names.heading(leg)}"
        else:
            symbol = names.of(part.kind, leg)
            worked = names.worked(part, names.of(part.kind, leg, bold=False))
        self.instructions.append(self._instruction(worked, points_back=leg.sign < 0))
        self.terms.append((leg.sign, term(symbol, magnitude_known=True)))
        self.marks.append(self._arrow(part.vector, symbol, leg, part.kind))
        if part.kind is PartKind.CORIOLIS:
            self.marks.append(Coriolis(leg.link, f"${symbol}$"))
        if self.last_start is not None:
            self.marks.append(Square(self.end, self.last_start, self.end + part.vector))
        self.last_start = self.end
        self.end += part.vector

    def _instruction(self, vector: str, points_back: bool) -> str:
        """The clause for the arm's next vector, which is described in `vector`: "from a lay off ...".

        One that `points_back` towards the arm's origin is subtracted: "with its head at a, draw ...".
        """
        is_first = not self.instructions
        if points_back:
            where = f"at {self.origin}" if is_first else "there"
            return f"with its head {where}, draw {vector}"
        return f"from {self.origin} lay off {vector}" if is_first else vector

    def add_unknown(self, side: Side, kind: PartKind, direction: complex, rate: float) -> complex:
        """Rule the line of an unknown vector from the arm's free end, and give the place where the vector ends.

        The vector turns out to be `rate` times `direction`. It gets an arrow unless that is zero. `side` has its symbol
        and its direction in words. Its term is added to the equation, but the arm's `end` does not move.
        """
        tip = self.end + rate * direction
        self.terms.append((side.leg.sign, term(side.symbol, magnitude_known=False)))
        self.marks.append(Rule(self.end, tip, side.heading, (rate or 1) * direction))
        if not self.page.measure.is_zero(tip - self.end):
            self.marks.append(self._arrow(tip - self.end, side.symbol, side.leg, kind))
            if self.last_start is not None:
                self.marks.append(Square(self.end, self.last_start, tip))
        return tip

    def _arrow(self, vector: complex, symbol: str, leg: Leg, kind: PartKind) -> Arrow:
        """The arrow that spans `vector` from the free end of this chain of vectors.

        `leg` is the move across a link or along a slide that gives the vector. If the loop walks it backwards, the
        vector is subtracted, so the arrow points back.
        """
        tip = self.end + vector
        ends = (self.end, tip) if leg.sign > 0 else (tip, self.end)
        return Arrow(*ends, f"${symbol}$", link_or_zero(leg.link), part=kind)


def vector_equation(first: Arm, second: Arm) -> str:
    """The equation that says that two arms reach the same point, with its shorter side first: "v_B = v_A + v_B/A".

    An arm is a chain of vectors laid head to tail. The equation is "" if neither side has two terms, for then it says
    nothing that the words do not.
    """
    shorter, longer = sorted((_side(second, first), _side(first, second)), key=len)
    if len(longer) < 2:
        return ""
    return f"${' + '.join(shorter) or '0'} = {' + '.join(longer)}$"


def _side(own: Arm, other: Arm) -> list[str]:
    """The terms on one arm's side of an equation: those that it adds, and those that the other arm subtracts.

    An arm is a chain of vectors laid head to tail, and the equation says that the two reach the same point.
    """
    added = [text for sign, text in own.terms if sign > 0]
    brought_over = [text for sign, text in other.terms if sign < 0]
    return added + brought_over
