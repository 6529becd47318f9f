"""What a question states that is not so in the problem: another value, or another position."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import combinations

from graphkin.errors import ProblemError
from graphkin.linkages.model.loads import Acts
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.quantities import TURN
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.model.statement import DeadCentre, Statement
from graphkin.quantities.force_units import read_couple, read_force
from graphkin.quantities.units import ANGULAR, linear_units, read_number, standard
from graphkin.teaching.marking.answers import read_answer
from graphkin.teaching.marking.columns import Column
from graphkin.teaching.marking.conventions import convention_in
from graphkin.teaching.marking.mentions import mentions_in
from graphkin.teaching.marking.sentences import is_a_unit
from graphkin.teaching.marking.translating import SENSE, with_english_units

SAME_VALUE = 0.01
"""A value that a question states is the problem's if it is within this share of it, as it may have been rounded."""

Size = tuple[str, float]
"""What is measured, such as "angular 1" for an angular velocity, and how much of it."""
_ANGLE = "angular 0"
_LENGTH = "linear 0"

_FIGURES = re.compile(r"(?<![\w^/.,])[0-9]+(?:[.,][0-9]+)*(?=[ -]?((?:[°º]|[^\W\d_])[^,;:?()\[\]]{0,40}))")
_NUMBERED_THING = re.compile(r"\b(?:question|part|link|fig(?:ure|\.)?|problem|step|and) $", re.I)
_ONWARDS = re.compile(r"\b(?:further|another|additional|weitere|otros|altri|mais|ещ[её](?: на)?) $", re.I)
_PART_OF_A_TURN = re.compile(
    r"\b(?:(?:a )?further |another )?(?:quarter|half|third|sixth|eighth|[1-9]/[1-9][0-9]?|viertel|halbe|quart|demi"
    r"|cuarto|medi[ao]|mei[ao]|mezzo|kwart|halve|ćwierć|pół|четверт|пол)\w{0,2}[- ]?"
    r"(?:(?:of|an?|de|di|d'un|una?) ){0,2}"
    r"(?:rev(?:olution)?|turn|rotation|(?:um)?drehung|tour|vuelta|volta|giro|slag|omwenteling|obrotu|оборота)\b"
    r"|\b[0-9][0-9.,]* ?(?:m?s|sec\w*) (?:later|earlier)",
    re.I,
)
_DRIVER = re.compile(r"crank|input|driv(?:er|ing)|kurbel|manivel|manovell|kruk|korb|кривошип", re.I)
_DEAD_CENTRE = re.compile(
    r"(?:(?:inner|outer|top|bottom) )?dead[- ](?:cent(?:re|er)|point)|(?-i:\b(?:[IOTB]\.?D\.?C|PM[HBSI]|[ВН]МТ)\b)"
    r"|\w*tot(?:punkt|lage)\w*|point mort|punto m(?:ue|o)rto|ponto morto|dode punt|martw\w+ (?:punk|położ)\w+"
    r"|(?:punk|położ)\w+ martw\w+|м[её]ртв\w+ (?:точк|положени)\w+",
    re.I,
)
_COUNTED_FROM = re.compile(
    r"\b(?:from|past|after|before|beyond|with|vo[nm]|nach|vor|depuis|après|du|desde|del?|do|após|dal|dopo|vanaf|na|od|от"
    r"|после) (?:(?!at\b)[^\W\d]+ ){0,2}$",
    re.I,
)
_NAMES_OF = {DeadCentre.INNER: r"inner|top|[IT]\.?D", DeadCentre.OUTER: r"outer|bottom|[OB]\.?D"}


def other_values(question: str, column: Column, problem: Statement) -> list[str]:
    """Whatever a question says that the problem does not, in the question's words."""
    text = with_english_units(question)
    named = dict(_named_values(column, problem))
    found = list(named.values())
    stated = list(_values_in(text, problem.units))
    if any(words.endswith(" in") for _, words, _ in stated):  # "Link 3 in" names a link, and no length.
        named_up_to = {mention.end for mention in mentions_in(text, problem, ())}
        stated = [one for one in stated if one[0] + len(one[1].removesuffix(" in")) not in named_up_to]
    known = list(_sizes_of(problem)) if stated else []
    for start, words, (measure, size) in stated:
        is_known = any(measure == other and math.isclose(size, own, rel_tol=SAME_VALUE) for other, own in known)
        if onwards := _ONWARDS.search(text[:start]):
            found.append(onwards[0] + words)
        elif not is_known and not any(words.startswith(value) for value in named):
            found.append(words)
    has_an_angle = any(measure == _ANGLE for _, _, (measure, _) in stated)
    for match in _DEAD_CENTRE.finditer(text):
        is_a_datum = has_an_angle and bool(_COUNTED_FROM.search(text[: match.start()]))
        if not _is_the_problems(match[0], is_a_datum, problem):
            found.append(match[0])
    found += [match[0] for match in _PART_OF_A_TURN.finditer(text)]
    found += _other_senses(text, problem)
    return list(dict.fromkeys(found))


def _other_senses(text: str, problem: Statement) -> Iterator[str]:
    """Each sense that is the opposite of a given's: the one whose size stands nearest it, or else the driver's."""
    turning = [one for one in problem.givens if one.quantity.family == TURN and (one.quantity.order or not one.stated)]
    for sentence in re.split(r"[.?!;] (?![a-z])", convention_in(text).rest):
        senses = list(SENSE.finditer(sentence))
        values = [one for one in _values_in(sentence, problem.units) if one[2][0].startswith("angular")]
        for sense in senses:
            if any(0 < abs(other.start() - sense.start()) <= len(other[0] + sense[0]) + 4 for other in senses):
                continue  # As in "cw or ccw".
            words = sense[0]
            meant = []
            if values:
                _, value, (measure, size) = min(values, key=lambda one: _words_apart(sentence, one[0], one[1], sense))
                words = f"{value} {words}"
                meant = [
                    one
                    for one in turning
                    if measure == f"angular {one.quantity.order}"
                    and math.isclose(size, abs(one.value), rel_tol=SAME_VALUE)
                ]
            elif _DRIVER.search(sentence):
                meant = [one for one in turning if one.quantity.order == 1]
            if meant and all((one.value.real > 0) != (sense.lastgroup == "ccw") for one in meant):
                yield words


def _words_apart(sentence: str, start: int, value: str, sense: re.Match[str]) -> int:
    return len(sentence[min(start + len(value), sense.end()) : max(start, sense.start())].split())


def _named_values(column: Column, problem: Statement) -> Iterator[tuple[str, str]]:
    """Each value that a question gives to one of the givens and that is not its own; and that in words."""
    sizes = {given.as_stated: abs((given.stated or given).value) for given in problem.givens}
    for quantity, text in column.stated:
        with suppress(ProblemError):  # What was taken for its unit is the sentence's next word.
            size = abs(read_answer(quantity, text, problem.units).value)
            if quantity in sizes and not math.isclose(size, sizes[quantity], rel_tol=SAME_VALUE):
                yield text, f"{name_of(quantity, problem.linkage)} is {text}"


def _is_the_problems(words: str, is_a_datum: bool, problem: Statement) -> bool:
    """Whether a dead centre is the one at which the problem is set or, as a datum, the one that it counts from."""
    for stated in (given.stated for given in problem.givens):
        if stated and stated.dead_centre:
            is_the_other = any(re.match(_NAMES_OF[one], words, re.I) for one in DeadCentre if one != stated.dead_centre)
            return not is_the_other and (is_a_datum or stated.value == 0)
    return is_a_datum


def _values_in(text: str, units: str) -> Iterator[tuple[int, str, Size]]:
    """Each number that has a unit: where it starts, its words, and its size."""
    for match in _FIGURES.finditer(text):
        words = [word.rstrip(".") for word in re.sub("[°º]", "° ", match[1]).split() if word.strip(".")]
        runs = (words[:count] for count in (4, 3, 2, 1))
        unit = " ".join(next((run for run in runs if run == ["kg"] or is_a_unit(run)), []))
        is_before_a_unit = len(words) > 1 and is_a_unit(words[1:2])
        is_a_word = unit == "in" and (is_before_a_unit or bool(_NUMBERED_THING.search(text[: match.start()])))
        if unit and not is_a_word and (size := _size(match[0], unit, units)):
            yield match.start(), match[0] + (unit if unit == "°" else f" {unit}"), size


def _size(figures: str, unit: str, units: str) -> Size | None:
    tables = {f"angular {order}": ANGULAR[order] for order in range(3)}
    tables |= {f"linear {order}": linear_units(order, units) for order in range(3)}
    tables["mass"] = {"kg": 1.0}
    figures = re.sub(r"^([1-9][0-9]{0,2}),(?=[0-9]{3}$)", r"\1", figures)  # As in "1,500 rpm".
    text = f"{figures} {unit}"
    with suppress(ProblemError):
        for measure, known in tables.items():
            if standard(unit) in known:
                return measure, read_number(text, known, "", "")
        return "force", read_force(text, "")
    with suppress(ProblemError):
        return "couple", read_couple(text, "")
    return None


def _sizes_of(problem: Statement) -> Iterator[Size]:
    """The problem's givens, dimensions and loads."""
    for given in problem.givens:
        for one in (given, given.stated or given):
            is_angular = one.quantity.family == TURN or one.quantity.is_angle
            yield f"{'angular' if is_angular else 'linear'} {one.quantity.order}", abs(one.value)
    linkage = problem.linkage
    for link in linkage.links.values():
        yield from ((_LENGTH, abs(first - second)) for first, second in combinations(link.points.values(), 2))
    for shape in linkage.shapes.values():
        if isinstance(shape, Round):
            yield from ((_LENGTH, shape.radius), (_LENGTH, 2 * shape.radius))
    if loading := linkage.loading:
        yield from (("couple" if load.acts is Acts.COUPLE else "force", abs(load.size or 0)) for load in loading.loads)
        yield from (("mass", mass.mass) for mass in loading.masses.values())
        yield "linear 2", loading.gravity / loading.metres
    for name, entry in problem.tables.items():
        if name not in ("title", "given", "near", "assign", "vary"):
            yield from _typed_sizes(name, entry, problem.units)


def _typed_sizes(key: str, entry: object, units: str) -> Iterator[Size]:
    """The values in a part of the problem's file. A bare number is a length, unless its key names an angle."""
    if isinstance(entry, Mapping):
        for name, inner in entry.items():
            yield from _typed_sizes("angle" if key == "angles" else str(name), inner, units)
    elif isinstance(entry, list):
        for inner in entry:
            yield from _typed_sizes(key, inner, units)
    elif isinstance(entry, str):
        yield from (size for _, _, size in _values_in(entry, units))
    elif isinstance(entry, int | float):
        yield _ANGLE if re.search("angle|direction", key) else _LENGTH, abs(entry)
