"""Reading the typed value of one given, with the words that say its sense, its way or its dead centre."""

from __future__ import annotations

import re

from graphkin.errors import ProblemError
from graphkin.geometry.plane import dot
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import called, name_of
from graphkin.linkages.model.quantities import AXES, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.stated_speeds import (
    sign_along,
    slides_on_ground,
    unaimed,
)
from graphkin.linkages.model.statement import DeadCentre, Given, Stated, Statement
from graphkin.quantities.numerals import shown
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.unit_spelling import split_sense, standard
from graphkin.quantities.units import read_angular, read_linear, read_vector
from graphkin.quantities.vector_forms import vector_parts
from graphkin.quantities.ways import Way, split_way

_DEAD_CENTRE = re.compile(
    r"(?:(?P<angle>.*?),? (?:from|after|past|(?P<before>before)) |(?:at )?)(?:the )?"
    r"(?:(?P<initial>[itob])\.? ?d\.? ?c\.?|(?P<word>inner|top|outer|bottom)[- ]dead[- ]cent(?:re|er)(?: position)?)"
    r"(?P<sense>,? c?cw)?"
)
"""An angle that counts from a dead centre, as in "30 before tdc, cw" or "at the outer dead centre"."""


def stated_angle(quantity: Quantity, raw: object, name: str) -> Stated:
    """The typed value, `raw`, of an angle, in degrees, with any sense or dead centre. `name` is for messages.

    A link's angle or a direction has a sign. An angle at a point, such as BAD, has none, but may say "cw" or "ccw".
    """
    match = _DEAD_CENTRE.fullmatch(standard(raw)) if isinstance(raw, str) else None
    if match:
        return _from_dead_centre(quantity, match, name)
    if quantity.kind != Kind.ANGLE:
        return Stated(quantity, read_angular(raw, 0, name))
    angle, way = _angle_and_sense(raw, name)
    if not 0 <= angle <= 360:
        raise ProblemError(f'{name}: an angle at a point is from 0 to 360°, with no sign. For its side, add "cw".')
    return Stated(quantity, angle, way)


def _from_dead_centre(quantity: Quantity, words: re.Match[str], name: str) -> Stated:
    """A crank's angle past a dead centre, from the matched `words` of a text such as "30 before TDC".

    An angle before the dead centre is negative. Top is another word for inner, and bottom for outer.
    """
    if quantity.kind == Kind.ANGLE or quantity.base != GROUND:
        raise ProblemError(f"{name}: only a crank's own angle can count from a dead centre.")
    angle, way = _angle_and_sense((words["angle"] or "0") + (words["sense"] or ""), name)
    initial = words["initial"] or words["word"][0]
    dead_centre = DeadCentre.INNER if initial in ("i", "t") else DeadCentre.OUTER
    return Stated(quantity, -angle if words["before"] else angle, way, dead_centre)


def _angle_and_sense(raw: object, name: str) -> tuple[float, Way | None]:
    """A typed angle such as "60 cw", parted into its degrees and its sense of turning, if it states one."""
    size, sense = split_sense(standard(raw)) if isinstance(raw, str) else (raw, 0)
    return read_angular(size, 0, name), Way(sense=sense) if sense else None


def given_turning(quantity: Quantity, raw: object, linkage: Linkage, name: str) -> Given:
    """A given ω or α from its typed value, such as "120 rpm cw". A speed that is called N is in rpm."""
    size, way = split_way(raw, linkage.points, name)
    if way and way.sense:  # A link turns alike about every point.
        raw = f"{size} {way._replace(point='')}"
    if quantity.in_rpm:
        raw = with_unit(raw if isinstance(raw, str) else shown(raw), "rpm")
    in_rpm = quantity.order == 1 and isinstance(raw, str) and "rpm" in standard(raw)
    return Given(quantity, read_angular(raw, quantity.order, name), in_rpm)


def given_travel(quantity: Quantity, raw: object, problem: Statement, name: str) -> Given:
    """A given travel of a slide, or its rate, from a value typed with a sign or with a word such as "left".

    A rate that is typed with a word stays positive. It gets its sign later, from `aimed`, when there is a pose.
    """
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


def coordinate_value(quantity: Quantity, raw: object, problem: Statement) -> float:
    """The value of one coordinate of a point, or of its rate. A word such as "down" may stand for the sign."""
    size, way = split_way(raw, problem.linkage.points, str(quantity))
    if way and (sign := dot(way.heading, AXES[quantity.axis])):
        return sign * _size(size, quantity.order, problem.units, str(quantity))
    return read_linear(raw, quantity.order, problem.units, str(quantity))


def stated_motion(quantity: Quantity, raw: object, guiding: int, problem: Statement) -> Stated:
    """The stated velocity or acceleration of a point that the link `guiding` holds to a fixed line or circle.

    It is typed as a vector, or as a size with words for which way. Such a point's whole position cannot be given. On a
    circle, an acceleration that is typed as a size is the tangential part alone.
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
