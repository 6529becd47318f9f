"""The textbook's table of turns for a gear train."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from graphkin.board.steps import Step
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.working.words import ROUNDING, member, omega
from graphkin.text.numbers import dimension, number

MOST_COLUMNS = 5
"""A table has a column of headings and one for each member. If that makes more than this, it is turned on its side."""
LARGEST_DENOMINATOR = 999
"""A ratio is written as a fraction if its denominator is no larger than this. Beyond it, a decimal reads better."""


def tables_of_turns(linkage: Linkage, spins: Mapping[Member, float], unit_size: float, unit: str) -> Iterator[Step]:
    """A step with a table of turns for each set of wheels that mesh on one arm. A lone pair on fixed axes needs none.

    `spins` are the members' rates in rad/s. The tables are in `unit`, one of which is `unit_size` rad/s.
    """
    gears = [one for one in linkage.contacts.values() if one.rolls and one.held and isinstance(one.second, Round)]
    while gears:
        arm = gears[0].carrier
        turns = _with_the_arm_held([gear for gear in gears if gear.carrier == arm])
        gears = [gear for gear in gears if gear.carrier != arm or gear.first.link not in turns]
        if isinstance(arm, int) and {arm, *turns} <= spins.keys() and (arm != GROUND or len(turns) > 2):
            yield _table(linkage, arm, turns, {link: spins[link] / unit_size for link in (arm, *turns)}, unit)


def _with_the_arm_held(gears: Sequence[Contact]) -> dict[int, float]:
    """How many turns each wheel makes while the arm is held and the first wheel is turned once.

    The ratio passes from mesh to mesh, so wheels outside that first one's train are left out. A ring's
    radius is negative, which makes it turn the same way as its pinion.
    """
    # The first wheel is one that moves, since a fixed one sorts last.
    turns = {min(gears[0].links, key=lambda link: link == GROUND): 1.0}
    for _ in gears:  # Each pass reaches at least one more mesh, whatever their order.
        for gear in gears:
            first, second = gear.links
            first_radius, second_radius = gear.radii
            if first in turns:
                turns.setdefault(second, -turns[first] * first_radius / second_radius)
            elif second in turns:
                turns[first] = -turns[second] * second_radius / first_radius
    return turns


def _ratio(value: float) -> str:
    """A number of turns with its sign, as a fraction if it is a simple one: "−2/3", "+1" or "0"."""
    if not value:
        return "0"
    fraction = Fraction(abs(value)).limit_denominator(LARGEST_DENOMINATOR)
    size = str(fraction) if abs(fraction - abs(value)) < ROUNDING else dimension(abs(value), 4)
    return ("−" if value < 0 else "+") + size


def _table(linkage: Linkage, arm: int, turns: Mapping[int, float], spins: Mapping[int, float], unit: str) -> Step:
    """The step with one table of turns: "Hold link 4 and turn link 2 once; multiply by x; then add y to all. ...".

    `turns` are the wheels' turns with the arm held, and `spins` the true rates in `unit`. As in the textbook, y is the
    arm's rate and x is the first wheel's relative to the arm. If the arm is the ground, there is no y to add.
    """
    first = next(iter(turns))
    y = spins[arm]
    x = spins[first] - spins[arm]
    negligible = ROUNDING * (abs(x) + abs(y))

    def signed(rate: float) -> str:
        """A rate with its sign, even if that is plus; or "0"."""
        if abs(rate) <= negligible:
            return "0"
        return f"+{number(rate)}" if rate > 0 else number(rate)

    held = dict(turns) if arm == GROUND else {arm: 0.0, **turns}
    rows = [
        ["", *(f"${omega(link, linkage)}$" for link in held)],
        ["Ratio" if arm == GROUND else "Held", *map(_ratio, held.values())],
        ["× $x$", *(signed(ratio * x) for ratio in held.values())],
    ]
    text = f"Table of turns, in {unit}, ccw positive. "
    if arm == GROUND:
        text += f"Turn {member(linkage, first)} once; then multiply by $x$ = {signed(x)}."
    else:
        rows.append(["+ $y$", *(signed(ratio * x + y) for ratio in held.values())])
        text += (
            f"Hold {member(linkage, arm)} and turn {member(linkage, first)} once; multiply by $x$; then add $y$ to all."
            f" The known rates need $x$ = {signed(x)} and $y$ = {signed(y)}."
        )
    table = tuple(map(tuple, rows)) if len(rows[0]) <= MOST_COLUMNS else tuple(zip(*rows, strict=True))
    return Step("velocity", text, links=tuple(link for link in held if link != GROUND), table=table)
