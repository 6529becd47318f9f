"""The textbook's table of turns for a gear train."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from graphkin.board.steps import Step
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.notation import turn_script
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.working.words import member
from graphkin.text.numbers import dimension, number

MOST_COLUMNS = 5


def tables_of_turns(linkage: Linkage, spins: Mapping[Member, float], per: float, unit: str) -> Iterator[Step]:
    """A table for each set of wheels that mesh on one arm. The `spins`, in rad/s, are divided by `per` for `unit`."""
    gears = [one for one in linkage.contacts.values() if one.rolls and one.held and isinstance(one.second, Round)]
    while gears:
        arm = gears[0].carrier
        turns = _with_the_arm_held([gear for gear in gears if gear.carrier == arm])
        gears = [gear for gear in gears if gear.carrier != arm or gear.first.link not in turns]
        if isinstance(arm, int) and {arm, *turns} <= spins.keys() and (arm != GROUND or len(turns) > 2):
            yield _table(linkage, arm, turns, {link: spins[link] / per for link in (arm, *turns)}, unit)


def _with_the_arm_held(gears: Sequence[Contact]) -> dict[int, float]:
    """The turns of each wheel for one of the first that moves."""
    turns = {min(gears[0].links, key=lambda link: link == GROUND): 1.0}
    for _ in gears:
        for gear in gears:
            (first, second), (near, far) = gear.links, gear.radii
            if first in turns:
                turns.setdefault(second, -turns[first] * near / far)
            elif second in turns:
                turns[first] = -turns[second] * far / near
    return turns


def _ratio(value: float) -> str:
    fraction = Fraction(abs(value)).limit_denominator(999)
    size = str(fraction) if abs(fraction - abs(value)) < 1e-9 else dimension(abs(value), 4)
    return ("−" if value < 0 else "+") + size


def _table(linkage: Linkage, arm: int, turns: Mapping[int, float], spins: Mapping[int, float], unit: str) -> Step:
    first = next(iter(turns))
    y, x = spins[arm], spins[first] - spins[arm]
    least = 1e-9 * (abs(x) + abs(y))

    def signed(value: float) -> str:
        return "0" if abs(value) <= least else ("+" if value > 0 else "") + number(value)

    members = {**({arm: 0.0} if arm != GROUND else {}), **turns}
    names = [f"$ω_{{{turn_script(link, linkage)}}}$" for link in members]
    columns = [
        ["", *names],
        ["Held" if arm != GROUND else "Ratio", *(_ratio(n) if n else "0" for n in members.values())],
    ]
    columns.append(["× $x$", *(signed(n * x) for n in members.values())])
    text = f"Table of turns, in {unit}, ccw positive. "
    if arm == GROUND:
        text += f"Turn {member(linkage, first)} once; then multiply by $x$ = {signed(x)}."
    else:
        columns.append(["+ $y$", *(signed(n * x + y) for n in members.values())])
        text += (
            f"Hold {member(linkage, arm)} and turn {member(linkage, first)} once; multiply by $x$; then add $y$ to all."
            f" The known rates need $x$ = {signed(x)} and $y$ = {signed(y)}."
        )
    rows = columns if len(members) < MOST_COLUMNS else zip(*columns, strict=True)
    return Step(
        "velocity", text, links=tuple(link for link in members if link != GROUND), table=tuple(map(tuple, rows))
    )
