"""Reading the givens, in the model's terms or in a book's."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from graphkin.errors import ProblemError
from graphkin.geometry.plane import dot
from graphkin.linkages.forms.loads import with_load
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.loads import Load, Loading
from graphkin.linkages.model.naming import called, name_of
from graphkin.linkages.model.pounds import after_load
from graphkin.linkages.model.quantities import AXES, COORDINATE, LOADS, POINT, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.stated_angles import crank_of, link_angle
from graphkin.linkages.model.stated_speeds import (
    along_its_slide,
    guiding_link,
    is_speed,
    sign_along,
    slides_on_ground,
    unaimed,
)
from graphkin.linkages.model.statement import DeadCentre, Given, Side, Stated, Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.quantities.units import (
    MILLIMETRES,
    read_angular,
    read_linear,
    read_vector,
    shown,
    split_sense,
    standard,
    vector_parts,
    with_unit,
)
from graphkin.quantities.ways import Way, split_way

MOST_ASKED = 100
"""The most names that `find` may list: far more than a problem asks for, but a bound on the work."""
_DEAD_CENTRE = re.compile(
    r"(?:(.*?),? (?:from|after|past|(before)) |(?:at )?)(?:the )?"
    r"(?:([itob])\.? ?d\.? ?c\.?|(inner|top|outer|bottom)[- ]dead[- ]cent(?:re|er)(?: position)?)(,? c?cw)?"
)


def with_givens(problem: Statement, changes: Mapping[str, object]) -> Statement:
    """The problem with givens or loads added, replaced or (by `None`) removed. `changes` are names and typed values.

    A given replaces any other of the same input, even one in other terms: `v_A` of a crank pin replaces `omega2`.
    """
    givens = {given.quantity: given for given in problem.givens}
    spelt: dict[Quantity, str] = {}
    for name, raw in flattened(changes):
        problem = _ready_for_a_load(problem, name)
        quantity = parse_quantity(name, problem.linkage, None if raw is None or vector_parts(raw) else 0)
        if quantity.kind in (*LOADS, Kind.EFFICIENCY):
            problem = replace(
                problem,
                linkage=with_load(problem.linkage, quantity, raw),
                force_units=after_load(problem.force_units, raw, problem.units),
            )
            continue
        if raw is None:
            removed = next((given.quantity for given in givens.values() if given.as_stated == quantity), quantity)
            if removed not in spelt:  # One that these same changes have just given stays.
                givens.pop(removed, None)
            continue
        given = _read_given(quantity, raw, problem)
        if spelt.setdefault(given.quantity, name) != name:
            raise ProblemError(f"{spelt[given.quantity]} and {name} are the same quantity. Keep one.")
        givens[given.quantity] = given
    return restated(replace(problem, givens=tuple(givens.values())))


def _ready_for_a_load(problem: Statement, name: str) -> Statement:
    """The problem, with an empty loading if it has none and `name` is that of a load, such as `F_B`, `T2` or `P4`."""
    if problem.linkage.loading or not re.fullmatch(r"F_.+|[TP](_?[0-9/]+|_[A-Z].*)", name):
        return problem
    loading = Loading(metres=MILLIMETRES[problem.units] / 1000)
    return replace(problem, linkage=replace(problem.linkage, loading=loading))


def flattened(changes: Mapping[str, object]) -> Iterator[tuple[str, object]]:
    """The names and values of a table, with coordinates named in full, since TOML reads `r_A.x = 3` as a table."""
    for name, raw in changes.items():
        if isinstance(raw, Mapping) and raw and {str(key).lower() for key in raw} <= {"x", "y"}:
            yield from ((f"{name}.{axis}", part) for axis, part in raw.items())
        else:
            yield str(name), raw


def restated(problem: Statement) -> Statement:
    """The problem with each given that is in a book's terms worked out afresh, for its present sizes and sides."""
    givens = tuple(_resolved(given.stated, problem)[0] if given.stated else given for given in problem.givens)
    positions = [given for given in givens if not given.quantity.order]
    if problem.linkage.loading and positions:
        loading = _at_input(problem.linkage.loading, positions[0])
        problem = replace(problem, linkage=replace(problem.linkage, loading=loading))
    return replace(problem, givens=givens)


def _at_input(loading: Loading, given: Given) -> Loading:
    """The loading, set to read its tables of loads at the value of the input `given`.

    Against an angle, a table with no period of its own repeats after the whole turns that it spans.
    """

    def repeating(load: Load) -> Load:
        if not load.table or load.period or not given.quantity.is_angle:
            return load
        return load._replace(period=360.0 * max(math.ceil((load.table[-1][0] - load.table[0][0]) / 360), 1))

    return replace(loading, loads=tuple(map(repeating, loading.loads)), place=given.value.real)


def sides_of(problem: Statement) -> list[Side]:
    """Every choice of two that the problem leaves open, as it is taken."""
    stated = (given.stated for given in problem.givens if given.stated)
    return list(dict.fromkeys([*problem.shapes, *(side for one in stated for side in _resolved(one, problem)[1])]))


def _resolved(stated: Stated, problem: Statement) -> tuple[Given, list[Side]]:
    """The input that a given in a book's terms comes to, and the sides that were taken to find it."""
    if stated.quantity.is_angle:
        sense = _sense_of(crank_of(stated, problem.linkage), problem.givens) if stated.dead_centre else 0
        return link_angle(stated, problem.linkage, problem.flipped, sense)
    return (along_its_slide if stated.quantity.axis else unaimed)(stated, problem.linkage), []


def _sense_of(link: int, givens: Sequence[Given]) -> int:
    """The sense in which the givens turn a link: 1 counter-clockwise, −1 clockwise, or 0 if they do not say."""
    for given in givens:
        is_sensed = not is_speed(given) or (given.stated and given.stated.way and given.stated.way.sense)
        if given.quantity == Quantity(Kind.OMEGA, link) and given.value and is_sensed:
            return 1 if given.value.real > 0 else -1
    return 0


def _read_given(quantity: Quantity, raw: object, problem: Statement) -> Given:
    """The input that a quantity and its typed value, `raw`, come to. A quantity that is only a result is refused.

    A point on a slider or on a crank has one path, so what is given of it becomes the motion of that link.
    """
    linkage = problem.linkage
    order = quantity.order
    name = name_of(quantity, linkage)
    if quantity.kind in (Kind.THETA, Kind.DIRECTION, Kind.ANGLE):
        stated = _angle(quantity, raw, name)
        if quantity.kind == Kind.THETA and not stated.dead_centre:
            return Given(quantity, stated.value.real)
        return _resolved(stated, problem)[0]
    if quantity.family == TURN:
        return _rate_of_turning(quantity, raw, linkage, name)
    if quantity.family == SLIDE:
        return _travel(quantity, raw, problem, name)
    is_own = quantity.family in (POINT, COORDINATE) and not quantity.origin and not quantity.link
    guiding = guiding_link(quantity.point, linkage) if is_own or quantity.kind == Kind.A_TANGENTIAL else 0
    if is_own and quantity.family == COORDINATE:
        value = _coordinate(quantity, raw, problem)
        is_on_slide = slides_on_ground(guiding, linkage)
        return along_its_slide(Stated(quantity, value), linkage) if is_on_slide else Given(quantity, value)
    if guiding and (is_own or quantity.origin == linkage.pin_between(GROUND, guiding)):
        return unaimed(_speed(quantity, raw, guiding, problem), linkage)
    if quantity.family == POINT and not quantity.link and quantity.origin in ("", *linkage.points):
        if is_own and not vector_parts(raw) and not linkage.is_fixed(quantity.point):
            raise ProblemError(
                f"{name}: {shown(raw)} is not a vector, and no fixed guide or pivot holds {quantity.point} to one"
                f" path. Write [x, y], or give one part, as {name}.x or {name}.y."
            )
        return Given(quantity, read_vector(raw, order, problem.units, name))
    raise ProblemError(f"{name} is a result and cannot be given. Give angles, travels, points or their rates.")


def _angle(quantity: Quantity, raw: object, name: str) -> Stated:
    """A typed angle, with any sense or dead centre that goes with it, as in "30 before TDC". `name` is for messages."""
    match = _DEAD_CENTRE.fullmatch(standard(raw)) if isinstance(raw, str) else None
    if not match and quantity.kind != Kind.ANGLE:
        return Stated(quantity, read_angular(raw, 0, name))
    if match and (quantity.kind == Kind.ANGLE or quantity.base != GROUND):
        raise ProblemError(f"{name}: only a crank's own angle can count from a dead centre.")
    text = (match[1] or "0") + (match[5] or "") if match else raw
    size, sense = split_sense(standard(text)) if isinstance(text, str) else (text, 0)
    angle = read_angular(size, 0, name)
    way = Way(sense=sense) if sense else None
    if match:
        dead_centre = DeadCentre.INNER if (match[3] or match[4])[0] in "it" else DeadCentre.OUTER
        return Stated(quantity, -angle if match[2] else angle, way, dead_centre)
    if not 0 <= angle <= 360:
        raise ProblemError(f'{name}: an angle at a point is from 0 to 360°, with no sign. For its side, add "cw".')
    return Stated(quantity, angle, way)


def _rate_of_turning(quantity: Quantity, raw: object, linkage: Linkage, name: str) -> Given:
    """A given ω or α from its typed value, such as "120 rpm cw". A speed that is called N is in rpm."""
    size, way = split_way(raw, linkage.points, name)
    if way and way.sense:  # A link turns alike about every point.
        raw = f"{size} {way._replace(point='')}"
    if quantity.in_rpm:
        raw = with_unit(raw if isinstance(raw, str) else shown(raw), "rpm")
    in_rpm = quantity.order == 1 and isinstance(raw, str) and "rpm" in standard(raw)
    return Given(quantity, read_angular(raw, quantity.order, name), in_rpm)


def _travel(quantity: Quantity, raw: object, problem: Statement, name: str) -> Given:
    """A given travel of a slide, or its rate, from a value typed with a sign or with a word such as "left"."""
    linkage = problem.linkage
    size, way = split_way(raw, linkage.points, name)
    if not way:
        return Given(quantity, read_linear(raw, quantity.order, problem.units, name))
    if not quantity.order:
        return Given(quantity, sign_along(way, quantity.link, linkage, name) * _size(size, 0, problem.units, name))
    if way.towards and linkage.block_point[quantity.link] not in linkage.points:
        raise ProblemError(f'{name}: no point of it is named, so none goes "{way}". Say left, right, up or down.')
    speed = Stated(quantity, _size(size, quantity.order, problem.units, name), way)
    return unaimed(speed, linkage)


def _coordinate(quantity: Quantity, raw: object, problem: Statement) -> float:
    """The value of one coordinate of a point, or of its rate. A word such as "down" may stand for the sign."""
    size, way = split_way(raw, problem.linkage.points, str(quantity))
    if way and (sign := dot(way.heading, AXES[quantity.axis])):
        return sign * _size(size, quantity.order, problem.units, str(quantity))
    return read_linear(raw, quantity.order, problem.units, str(quantity))


def _speed(quantity: Quantity, raw: object, guiding: int, problem: Statement) -> Stated:
    """The stated velocity or acceleration of a point that the link `guiding` holds to a fixed line or circle.

    It is typed as a vector, or as a size with words for which way. Such a point's whole position cannot be given.
    """
    linkage = problem.linkage
    point = quantity.point
    name = str(quantity)
    slides = slides_on_ground(guiding, linkage)
    own = name_of(Quantity((SLIDE if slides else TURN)[quantity.order], guiding), linkage)
    if not quantity.order:
        raise ProblemError(
            f"{name} cannot be given: {point} is on {called(linkage, guiding)}, which"
            f" {'slides on' if slides else 'is pivoted on'} the ground, so it has only one way to go. Give {own}"
            f" instead, or one coordinate, as {name}.x."
        )
    if vector_parts(raw):
        return Stated(quantity, read_vector(raw, quantity.order, problem.units, name))
    size, way = split_way(raw, linkage.points, name)
    speed = _size(size, quantity.order, problem.units, name)
    if speed and not way:
        words = '"right", "left", "up", "down"' if slides else '"cw", "ccw"'
        raise ProblemError(f'{name}: say which way {point} goes, with {words} or "towards" a point. Or give {own}.')
    if quantity.kind == Kind.A and not slides:  # On a circle, only the tangential part is free to be given.
        quantity = Quantity(Kind.A_TANGENTIAL, point=point, origin=linkage.pin_between(GROUND, guiding) or "")
    return Stated(quantity, speed, way)


def _size(raw: object, order: int, units: str, name: str) -> float:
    """A typed distance (`order` 0), speed (1) or acceleration (2) whose way is said in words, and so has no sign."""
    size = read_linear(raw, order, units, name)
    if size < 0:
        raise ProblemError(
            f"{name}: {'a speed' if order else 'a distance'} has no minus sign. Say which way it goes in words."
        )
    return size


def read_find(raw: object, linkage: Linkage) -> tuple[Quantity, ...]:
    """The quantities that a problem asks for: a list of names, or one text with commas between them."""
    names = re.split(r",(?![0-9])|;| and ", raw) if isinstance(raw, str) else raw
    if (
        not isinstance(names, list | tuple)
        or not all(isinstance(name, str) for name in names)
        or len(names) > MOST_ASKED
    ):
        raise ProblemError(f'find takes up to {MOST_ASKED} names, as in find = ["omega_CD", "v_C"].')
    try:
        return tuple(dict.fromkeys(parse_quantity(name.strip(), linkage) for name in names if name.strip()))
    except ProblemError as error:
        raise ProblemError(f"find: {error}") from None
