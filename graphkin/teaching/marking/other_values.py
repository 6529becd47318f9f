"""What a question states that is not so in the problem: another value, or another position."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from graphkin.errors import ProblemError
from graphkin.quantities.force_units import read_couple, read_force
from graphkin.quantities.units import ANGULAR, linear_units, read_number, standard
from graphkin.teaching.marking.answers import read_answer
from graphkin.teaching.marking.columns import Column
from graphkin.teaching.marking.translating import with_english_units
from graphkin.teaching.marking.vocabulary import Size, Vocabulary
from graphkin.teaching.marking.wording import is_a_unit

SAME_VALUE = 0.01
"""A value that a question states is the problem's if it is within this share of it, as it may have been rounded."""

_ANGLE = "angular 0"
_LENGTH = "linear 0"

_FIGURES = re.compile(r"(?<![\w^/.,])[0-9]+(?:[.,][0-9]+)*(?=[ -]?((?:[°º]|[^\W\d_])[^,;:?()\[\]]{0,40}))")
_NUMBERED_THING = re.compile(r"\b(?:question|part|link|fig(?:ure|\.)?|problem|step|and) $", re.I)
_ONWARDS = re.compile(r"\b(?:further|another|additional|weitere|otros|altri|mais|ещ[её](?: на)?) $", re.I)


def other_values(question: str, column: Column, vocabulary: Vocabulary) -> list[str]:
    """Whatever a question says that the problem does not, in the question's words."""
    text = with_english_units(question)
    named = dict(_named_values(column, vocabulary))
    found = list(named.values())
    stated = list(values_in(text, vocabulary.units))
    if any(words.endswith(" in") for _, words, _ in stated):  # "Link 3 in" names a link, and no length.
        named_up_to = {mention.end for mention in vocabulary.mentions(text, ())}
        stated = [one for one in stated if one[0] + len(one[1].removesuffix(" in")) not in named_up_to]
    known = list(vocabulary.sizes()) if stated else []
    for start, words, (measure, size) in stated:
        is_known = any(measure == other and math.isclose(size, own, rel_tol=SAME_VALUE) for other, own in known)
        if onwards := _ONWARDS.search(text[:start]):
            found.append(onwards[0] + words)
        elif not is_known and not any(words.startswith(value) for value in named):
            found.append(words)
    has_an_angle = any(measure == _ANGLE for _, _, (measure, _) in stated)
    found += vocabulary.other_conditions(text, has_an_angle)
    return list(dict.fromkeys(found))


def _named_values(column: Column, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    """Each value that a question gives to one of the givens and that is not its own; and that in words."""
    for term, text in column.stated:
        with suppress(ProblemError):  # What was taken for its unit is the sentence's next word.
            size = abs(read_answer(term, text).value)
            if term in vocabulary.givens and not math.isclose(size, abs(vocabulary.givens[term]), rel_tol=SAME_VALUE):
                yield text, f"{term.name} is {text}"


def values_in(text: str, units: str) -> Iterator[tuple[int, str, Size]]:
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


def typed_sizes(key: str, entry: object, units: str) -> Iterator[Size]:
    """The values in a part of the problem's file. A bare number is a length, unless its key names an angle."""
    if isinstance(entry, Mapping):
        for name, inner in entry.items():
            yield from typed_sizes("angle" if key == "angles" else str(name), inner, units)
    elif isinstance(entry, list):
        for inner in entry:
            yield from typed_sizes(key, inner, units)
    elif isinstance(entry, str):
        yield from (size for _, _, size in values_in(entry, units))
    elif isinstance(entry, int | float):
        yield _ANGLE if re.search("angle|direction", key) else _LENGTH, abs(entry)
