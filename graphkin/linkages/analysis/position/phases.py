"""Where the rolling starts: the file's own position, with a phase for each angle or travel that its givens leave."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

from graphkin.errors import ProblemError
from graphkin.geometry.plane import bearing
from graphkin.linkages.analysis.position.inputs import freedoms, miscount, position_plan
from graphkin.linkages.model.contacts import Rolling
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import Freedom, Pose, Unknown
from graphkin.linkages.model.statement import Statement, drive

MOST_TRIES = 200


def at_its_start(problem: Statement) -> Statement:
    """The problem at the file's own position, with phases in place of the rolling. Those not stated are zero."""
    linkage = problem.linkage
    if problem.start or problem.drawn:
        problem = replace(problem, givens=(*problem.start, *(one for one in problem.givens if one.quantity.order)))
    givens, spare = drive(problem, 0), len(linkage.rollings) - len(problem.phases)
    if freedoms(givens) != linkage.gruebler and (givens or not problem.drawn):
        error = miscount(linkage, givens, 0, linkage.gruebler)
        is_over = freedoms(givens) > linkage.gruebler > 0
        raise ProblemError(f"{error}{' Where a wheel starts from goes in [phase].' if is_over else ''}")
    workable = []
    for chosen in islice(combinations(_open_coordinates(problem), spare), MOST_TRIES) if spare >= 0 else ():
        phases = {**problem.phases, **{coordinate: _usual(coordinate, problem) for coordinate in chosen}}
        equations = tuple(Rolling(((coordinate, 1.0),), value) for coordinate, value in phases.items())
        option = replace(problem, linkage=replace(linkage, phases=equations))
        try:
            plan = position_plan(option)[0]
        except ProblemError:
            continue
        if len(plan.meshes) == len(equations):
            if not plan.needs_trials:
                return option
            workable.append(option)
    if workable:
        return workable[0]
    if problem.phases:
        raise ProblemError(
            f"[phase] fixes what the givens and the joints fix already. They leave open {len(linkage.rollings)} of the"
            " wheels' angles and travels."
        )
    raise ProblemError(
        "the givens do not fix this linkage: some of them drive the same wheels, and other links are free."
    )


def _usual(coordinate: Unknown, problem: Statement) -> float:
    if not problem.drawn:
        return 0.0
    is_turn = coordinate.kind is Freedom.TURN
    return (
        math.radians(bearing(problem.drawn.turn[coordinate.link])) if is_turn else problem.drawn.travel[coordinate.link]
    )


def _open_coordinates(problem: Statement) -> Iterator[Unknown]:
    """Those that could take a phase, the likeliest first: a wheel's angle, and above all if nothing hangs on it."""
    linkage = problem.linkage
    wheels = {link for contact in linkage.contacts.values() if contact.rolls for link in contact.links}
    taken = {Unknown(Freedom.TURN, link) for link in (1, *linkage.slides)} | problem.phases.keys()
    taken |= {Unknown(Freedom.TURN if q.is_angle else Freedom.TRAVEL, q.link) for q in drive(problem, 0) if q.base == 1}

    def unlikeliness(coordinate: Unknown) -> tuple[bool, bool, int]:
        pins = sum(name in linkage.pins for name in linkage.graph.nodes[coordinate.link])
        return coordinate.link not in wheels, coordinate.link not in linkage.links, pins

    coordinates = dict.fromkeys(coordinate for rolling in linkage.rollings for coordinate, _ in rolling.levers)
    yield from sorted((coordinate for coordinate in coordinates if coordinate not in taken), key=unlikeliness)


def anchored(linkage: Linkage, pose: Pose) -> Linkage:
    """The linkage, ready to roll on from a pose: each equation of rolling gets the constant that it has there."""
    if not linkage.phases:
        return linkage
    contacts = dict(linkage.contacts)
    for rolling in linkage.rollings:
        constant = 0.0
        for (kind, member), lever in rolling.levers:
            constant += lever * float(pose.angle(member) if kind is Freedom.TURN else pose.travel[member])
        contacts[rolling.contact] = replace(contacts[rolling.contact], constant=constant)
    return replace(linkage, contacts=contacts, phases=())
