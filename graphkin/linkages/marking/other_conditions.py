"""What a question about a linkage may state that its problem does not: another position, sense or size."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from itertools import combinations

from graphkin.linkages.model.loads import Acts
from graphkin.linkages.model.quantities import TURN
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.model.statement import DeadCentre, Statement
from graphkin.teaching.marking.conventions import convention_in
from graphkin.teaching.marking.other_values import SAME_VALUE, typed_sizes, values_in
from graphkin.teaching.marking.translating import SENSE
from graphkin.teaching.marking.vocabulary import Size

JOINING_LETTERS = 4
"""Two senses with about so many letters between them, as in "cw or ccw", offer a choice and state nothing."""
_PART_OF_A_TURN = re.compile(
    r"\b(?:(?:a )?further |another )?(?:quarter|half|third|sixth|eighth|[1-9]/[1-9][0-9]?|viertel|halbe|quart|demi"
    r"|cuarto|medi[ao]|mei[ao]|mezzo|kwart|halve|ćwierć|pół|четверт|пол)\w{0,2}[- ]?"
    r"(?:(?:of|an?|de|di|d'un|una?) ){0,2}"
    r"(?:rev(?:olution)?|turn|rotation|(?:um)?drehung|tour|vuelta|volta|giro|slag|omwenteling|obrotu|оборота)\b"
    r"|\b[0-9][0-9.,]* ?(?:m?s|sec\w*) (?:later|earlier)",
    re.I,
)
"""Words for another moment than the problem's, such as "a further quarter turn" or "2 s later"."""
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
"""Words that make a datum of what follows them, as in "30° past the inner dead centre"."""
_NAMES_OF = {DeadCentre.INNER: r"inner|top|[IT]\.?D", DeadCentre.OUTER: r"outer|bottom|[OB]\.?D"}


def other_conditions(text: str, has_an_angle: bool, problem: Statement) -> list[str]:
    """The words of a question that name another dead centre, a later position or the other sense than the problem's.

    If the question `has_an_angle`, a dead centre may be only what that angle is counted from.
    """
    found = []
    for match in _DEAD_CENTRE.finditer(text):
        is_a_datum = has_an_angle and bool(_COUNTED_FROM.search(text[: match.start()]))
        if not _is_the_problems(match[0], is_a_datum, problem):
            found.append(match[0])
    found += [match[0] for match in _PART_OF_A_TURN.finditer(text)]
    return [*found, *_other_senses(text, problem)]


def _other_senses(text: str, problem: Statement) -> Iterator[str]:
    """The words of a question, such as "120 rpm clockwise", that give a given the opposite sense to the problem's.

    A sense belongs to the angular value that stands nearest it in its sentence. If the sentence has none, and speaks
    of the driver, it belongs to the given speed.
    """
    turning = [one for one in problem.givens if one.quantity.family == TURN and (one.quantity.order or not one.stated)]
    for sentence in re.split(r"[.?!;] (?![a-z])", convention_in(text).rest):
        values = [value for value in values_in(sentence, problem.units) if value.size[0].startswith("angular")]
        for sense in _stated_senses(sentence):
            words = sense[0]
            meant = []
            if values:
                nearest = min(values, key=lambda value: _words_apart(sentence, value.start, value.words, sense))
                measure, size = nearest.size
                words = f"{nearest.words} {words}"
                alike = [given for given in turning if measure == f"angular {given.quantity.order}"]
                meant = [given for given in alike if math.isclose(size, abs(given.value), rel_tol=SAME_VALUE)]
            elif _DRIVER.search(sentence):
                meant = [given for given in turning if given.quantity.order == 1]
            says_ccw = sense.lastgroup == "ccw"
            if meant and all((given.value.real > 0) != says_ccw for given in meant):
                yield words


def _stated_senses(sentence: str) -> Iterator[re.Match[str]]:
    """Each "clockwise" or the like in a sentence, but for two that stand together as a choice, as in "cw or ccw"."""
    senses = list(SENSE.finditer(sentence))
    for sense in senses:
        is_a_choice = any(
            0 < abs(other.start() - sense.start()) <= len(other[0] + sense[0]) + JOINING_LETTERS for other in senses
        )
        if not is_a_choice:
            yield sense


def _words_apart(sentence: str, start: int, value: str, sense: re.Match[str]) -> int:
    """How many words of a sentence stand between a `value`, which begins at `start`, and a sense."""
    return len(sentence[min(start + len(value), sense.end()) : max(start, sense.start())].split())


def _is_the_problems(words: str, is_a_datum: bool, problem: Statement) -> bool:
    """Whether the dead centre that some `words` of a question name agrees with the problem's own position.

    It `is_a_datum` if the question only counts an angle from it. If the problem counts from a dead centre too, the
    words must not name the opposite one, and unless they are a datum the problem's angle must be 0. If it does not,
    only a datum agrees.
    """
    for given in problem.givens:
        stated = given.stated
        if stated and stated.dead_centre:
            is_the_other = any(re.match(_NAMES_OF[one], words, re.I) for one in DeadCentre if one != stated.dead_centre)
            return not is_the_other and (is_a_datum or stated.value == 0)
    return is_a_datum


def sizes_of(problem: Statement) -> Iterator[Size]:
    """The size of each of the problem's givens, dimensions and loads, with what kind of thing it measures.

    That is written as "linear" or "angular" with 0, 1 or 2 for a position, a velocity or an acceleration; or as
    "force", "couple" or "mass".
    """
    for given in problem.givens:
        for one in (given, given.stated or given):
            is_angular = one.quantity.family == TURN or one.quantity.is_angle
            yield f"{'angular' if is_angular else 'linear'} {one.quantity.order}", abs(one.value)
    linkage = problem.linkage
    for link in linkage.links.values():
        yield from (("linear 0", abs(first - second)) for first, second in combinations(link.points.values(), 2))
    for shape in linkage.shapes.values():
        if isinstance(shape, Round):
            yield from (("linear 0", shape.radius), ("linear 0", 2 * shape.radius))
    if loading := linkage.loading:
        yield from (("couple" if load.acts is Acts.COUPLE else "force", abs(load.size or 0)) for load in loading.loads)
        yield from (("mass", mass.mass) for mass in loading.masses.values())
        yield "linear 2", loading.gravity / loading.metres
    for name, entry in problem.tables.items():
        if name not in ("title", "given", "near", "assign", "vary"):
            yield from typed_sizes(name, entry, problem.units)
