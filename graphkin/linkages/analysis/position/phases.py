"""Where the rolling starts: the file's own position, with a phase for each angle or travel that its givens leave.

Rolling fixes only how wheels' angles change. A phase is the value that one such angle or travel has at the start.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

from graphkin.errors import ProblemError
from graphkin.geometry.plane import bearing
from graphkin.linkages.analysis.position.inputs import freedoms, miscount, position_plan
from graphkin.linkages.model.contacts import Rolling
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.poses import Freedom, Pose, Unknown
from graphkin.linkages.model.statement import Statement, drive

MOST_TRIES = 200
"""Only this many choices of the angles and travels that get a phase are tried, since each needs a plan."""


def at_its_start(problem: Statement) -> Statement:
    """Restate a problem with rolling wheels at the file's own position, so that it can be put together there.

    Nothing has rolled yet, so each equation of rolling gives way to a phase: a starting value for one angle or travel.
    A choice of phases that lets the linkage be closed without trial and error is preferred. It is an error if the
    givens do not match the degrees of freedom, or if no choice fixes the linkage.
    """
    linkage = problem.linkage
    if problem.start or problem.drawn:
        rates = (given for given in problem.givens if given.quantity.order)
        problem = replace(problem, givens=(*problem.start, *rates))
    givens = drive(problem, 0)
    if freedoms(givens) != linkage.gruebler and (givens or not problem.drawn):
        error = miscount(linkage, givens, 0, linkage.gruebler)
        is_over = freedoms(givens) > linkage.gruebler > 0
        raise ProblemError(f"{error}{' Where a wheel starts from goes in [phase].' if is_over else ''}")
    workable = []
    for option in _with_phases(problem):
        try:
            plan, _ = position_plan(option)
        except ProblemError:
            continue
        if len(plan.meshes) == len(option.linkage.phases):  # Each phase fixes something.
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


def _with_phases(problem: Statement) -> Iterator[Statement]:
    """The problem with one phase (a starting angle or travel) for each rolling contact, in each way, likeliest first.

    Those that the file states are kept, and the rest are chosen. If it states too many, there is no way.
    """
    spare = len(problem.linkage.rollings) - len(problem.phases)
    if spare < 0:
        return
    for chosen in islice(combinations(_open_coordinates(problem), spare), MOST_TRIES):
        phases = {**problem.phases, **{coordinate: _usual(coordinate, problem) for coordinate in chosen}}
        equations = tuple(Rolling(((coordinate, 1.0),), value) for coordinate, value in phases.items())
        yield replace(problem, linkage=replace(problem.linkage, phases=equations))


def _usual(coordinate: Unknown, problem: Statement) -> float:
    """The starting value of an angle, in radians, or of a travel, that the file does not state: as drawn, or else 0."""
    if not problem.drawn:
        return 0.0
    if coordinate.kind is Freedom.TURN:
        return math.radians(bearing(problem.drawn.turn[coordinate.link]))
    return problem.drawn.travel[coordinate.link]


def _open_coordinates(problem: Statement) -> Iterator[Unknown]:
    """The angles and travels in the equations of rolling that are neither fixed nor given, and so could be given a
    starting value. The likeliest are first: a wheel's own, and above all if few pins hang anything on it.
    """
    linkage = problem.linkage
    wheels = {link for contact in linkage.contacts.values() if contact.rolls for link in contact.links}
    taken = {Unknown(Freedom.TURN, link) for link in (GROUND, *linkage.slides)} | problem.phases.keys()
    for given in drive(problem, 0):
        if given.base == GROUND:
            taken.add(Unknown(Freedom.TURN if given.is_angle else Freedom.TRAVEL, given.link))

    def unlikeliness(coordinate: Unknown) -> tuple[bool, bool, int]:
        """A key that sorts wheels first, then the file's own links, and then those with fewest pins."""
        pins = sum(name in linkage.pins for name in linkage.graph.nodes[coordinate.link])
        return coordinate.link not in wheels, coordinate.link not in linkage.links, pins

    coordinates = dict.fromkeys(coordinate for rolling in linkage.rollings for coordinate, _ in rolling.levers)
    yield from sorted((coordinate for coordinate in coordinates if coordinate not in taken), key=unlikeliness)


def anchored(linkage: Linkage, pose: Pose) -> Linkage:
    """The linkage, ready to roll on from the pose in which it was first put together with phases (starting angles).

    Rolling without slip keeps a sum of radii times angles, and travels, constant. Each contact gets the constant that
    it has in this pose, and the phases are dropped.
    """
    if not linkage.phases:
        return linkage
    contacts = dict(linkage.contacts)
    for rolling in linkage.rollings:
        constant = 0.0
        for (kind, member), lever in rolling.levers:
            constant += lever * float(pose.angle(member) if kind is Freedom.TURN else pose.travel[member])
        contacts[rolling.contact] = replace(contacts[rolling.contact], constant=constant)
    return replace(linkage, contacts=contacts, phases=())
