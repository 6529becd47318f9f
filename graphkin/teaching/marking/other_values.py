"""What a question states that is not so in the problem: another value, or another position."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.quantities.force_units import read_couple, read_force
from graphkin.quantities.unit_spelling import standard
from graphkin.quantities.units import ANGULAR, linear_units, read_number
from graphkin.teaching.marking.answers import read_answer
from graphkin.teaching.marking.columns import Column
from graphkin.teaching.marking.translating import with_english_units
from graphkin.teaching.marking.vocabulary import Size, Vocabulary
from graphkin.teaching.marking.wording import is_a_unit, runs_of_words

SAME_VALUE = 0.01
"""A value that a question states is the problem's if it is within this share of it, as it may have been rounded."""

_ANGLE = "angular 0"
_LENGTH = "linear 0"
"""These two are measures, as a `Size` names them. The number is the order: 1 for a velocity, 2 for an acceleration."""

_FIGURES = re.compile(r"(?<![\w^/.,])[0-9]+(?:[.,][0-9]+)*(?=[ -]?((?:[°º]|[^\W\d_])[^,;:?()\[\]]{0,40}))")
"""A number that words follow: the `1,500` of `1,500 rpm`. The group looks ahead at those words, for a unit."""
_NUMBERED_THING = re.compile(r"\b(?:question|part|link|fig(?:ure|\.)?|problem|step|and) $", re.I)
"""The end of a text whose next number counts something, and measures nothing: `question `, `Fig. `."""
_ONWARDS = re.compile(r"\b(?:further|another|additional|weitere|otros|altri|mais|ещ[её](?: на)?) $", re.I)
"""The end of `after a further `: the value that follows is a move from the problem's position."""
_THOUSANDS = r"^([1-9][0-9]{0,2}),(?=[0-9]{3}$)"
"""The `1,` of `1,500`."""


class StatedValue(NamedTuple):
    """A number with a unit in a text: where it starts, its words such as "120 rpm", and what it measures."""

    start: int
    words: str
    size: Size


def other_values(question: str, column: Column, vocabulary: Vocabulary) -> list[str]:
    """Whatever a question says that the problem does not, in the question's words. `column` is what it was read as.

    Each is a given with another value ("omega2 is 90 rpm"), a value that the problem has nowhere ("0.5 m"), a move
    onwards ("further 45 degrees"), or another condition that the chapter knows.
    """
    text = with_english_units(question)
    named = dict(_named_values(column, vocabulary))
    found = list(named.values())
    stated = _without_names(list(values_in(text, vocabulary.units)), text, vocabulary)
    known = list(vocabulary.sizes()) if stated else []
    for start, words, (measure, size) in stated:
        is_known = any(measure == other and math.isclose(size, own, rel_tol=SAME_VALUE) for other, own in known)
        if onwards := _ONWARDS.search(text[:start]):
            found.append(onwards[0] + words)
        elif not is_known and not any(words.startswith(value) for value in named):
            found.append(words)
    has_an_angle = any(value.size[0] == _ANGLE for value in stated)
    found += vocabulary.other_conditions(text, has_an_angle)
    return list(dict.fromkeys(found))


def _without_names(values: list[StatedValue], text: str, vocabulary: Vocabulary) -> list[StatedValue]:
    """A text's values, less any whose number ends a quantity's name: "the speed of gear 3 in rpm" has no 3 inches."""
    if not any(value.words.endswith(" in") for value in values):
        return values
    ends_of_names = {mention.end for mention in vocabulary.mentions(text, ())}
    return [value for value in values if value.start + len(value.words.removesuffix(" in")) not in ends_of_names]


def _named_values(column: Column, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    """Each value that a column's question gives to one of the givens, and whose size is not the problem's.

    Each comes as a pair, of the value as it is written and of a phrase with the given's name: ("90 rpm", "omega2 is 90
    rpm").
    """
    for term, text in column.stated:
        with suppress(ProblemError):  # What was taken for its unit is the sentence's next word.
            size = abs(read_answer(term, text).value)
            if term in vocabulary.givens and not math.isclose(size, abs(vocabulary.givens[term]), rel_tol=SAME_VALUE):
                yield text, f"{term.name} is {text}"


def values_in(text: str, units: str) -> Iterator[StatedValue]:
    """Each number in a text that has a unit after it. Lengths are turned into `units`, the problem's unit of length.

    The "in" of "question 1 in full" or of "2 in rad/s" is a word, and no inch.

    >>> [(value.words, value.size) for value in values_in("As in question 1 in full, for a 0.5 m rod.", "mm")]
    [('0.5 m', ('linear 0', 500.0))]
    """
    for match in _FIGURES.finditer(text):
        figures = match[0]
        words = [word.rstrip(".") for word in re.sub("[°º]", "° ", match[1]).split() if word.strip(".")]
        unit = " ".join(next((run for run in runs_of_words(words) if run == ["kg"] or is_a_unit(run)), []))
        is_before_a_unit = len(words) > 1 and is_a_unit(words[1:2])
        is_a_word = unit == "in" and (is_before_a_unit or bool(_NUMBERED_THING.search(text[: match.start()])))
        size = _size(figures, unit, units) if unit and not is_a_word else None
        if size:
            space = "" if unit == "°" else " "
            yield StatedValue(match.start(), f"{figures}{space}{unit}", size)


def _size(figures: str, unit: str, units: str) -> Size | None:
    """What some `figures` with a `unit` measure, and how much of it: "2" and "cm" are ("linear 0", 20.0).

    That is with "mm" as `units`, the problem's unit of length. The result is `None` if they cannot be read.
    """
    tables = {f"angular {order}": ANGULAR[order] for order in range(3)}
    tables |= {f"linear {order}": linear_units(order, units) for order in range(3)}
    tables["mass"] = {"kg": 1.0}
    figures = re.sub(_THOUSANDS, r"\1", figures)
    text = f"{figures} {unit}"
    with suppress(ProblemError):
        for measure, known in tables.items():
            if standard(unit) in known:
                return measure, read_number(text, known, "", "")
        return "force", read_force(text, "")
    with suppress(ProblemError):
        return "couple", read_couple(text, "")
    return None


def typed_sizes(key: str, entry: object, units: str) -> Iterator[Size]:
    """Every value in the `entry` that a problem's file has under `key`, however deep in its tables and lists.

    Each comes as what it measures and how much, such as ("linear 0", 20.0) for a length. A bare number is a length in
    `units`, unless its key names an angle or a direction.
    """
    if isinstance(entry, Mapping):
        for name, inner in entry.items():
            yield from typed_sizes("angle" if key == "angles" else str(name), inner, units)
    elif isinstance(entry, list):
        for inner in entry:
            yield from typed_sizes(key, inner, units)
    elif isinstance(entry, str):
        yield from (value.size for value in values_in(entry, units))
    elif isinstance(entry, int | float):
        measure = _ANGLE if "angle" in key or "direction" in key else _LENGTH
        yield measure, abs(entry)
