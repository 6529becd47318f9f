"""One student's verdicts."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.linkages.allowances.allowance import LOOSE
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.notation import after_a_number
from graphkin.linkages.model.quantities import COUPLES, OF_THE_CYCLE, TURN, Kind, Quantity
from graphkin.linkages.working.shown_units import ShownUnit
from graphkin.quantities.units import read_angular, read_linear, shown
from graphkin.teaching.marking.answers import Answer, Form, is_blank, order_of_unit, read_answer, read_ratio
from graphkin.teaching.marking.directions import with_bearing
from graphkin.teaching.marking.explaining import explained
from graphkin.teaching.marking.key import Key, is_sensed
from graphkin.teaching.marking.stating import (
    allowance_of,
    figures_of,
    margin_in_words,
    truth_in_words,
    value_in_words,
)
from graphkin.teaching.marking.unseen import Unseen, unseen_mistakes
from graphkin.teaching.marking.verdicts import BLANK, CORRECT, UNREADABLE, WRONG, Marked, Truth, Verdict
from graphkin.teaching.marking.written_units import bare_unit, unit_to_ask_in, written_unit
from graphkin.text.markup import printable
from graphkin.text.words import listed


class Reading(NamedTuple):
    """An answer as it was read, and the unit that it was written in.

    If it `lacks_sense`, it is a bare number of the right size, and `answer` has been given the right sense.
    """

    quantity: Quantity
    answer: Answer
    unit: ShownUnit
    lacks_sense: bool


def mark(
    key: Key,
    answers: Mapping[str, object] | Sequence[tuple[str, object]],
    hints: bool,
    name: str = "",
    size_only: bool = False,
    sizes: Collection[int] = (),
) -> Marked:
    """The verdict on each answer, with its cause. With `hints`, the right values are withheld.

    With `size_only`, a number that has neither sign nor sense is taken to have the right one.
    `sizes` are the places of the answers for which that holds in any case.
    """
    entries = list(answers.items()) if isinstance(answers, Mapping) else answers
    if not entries:
        raise ProblemError("there are no answers to check.")
    verdicts, truths, readings = [], {}, {}
    for index, (written, raw) in enumerate(entries):
        label = printable(str(written))[:60]
        text = printable(raw)[:200] if isinstance(raw, str) else shown(raw)
        try:
            quantity = key.quantity(str(written), order_of_unit(raw))
            label = name_of(quantity, key.analysis.linkage)
            reading = None
            if is_blank(raw):
                verdict = Verdict(label, BLANK, "No answer is given.")
            elif quantity.kind in OF_THE_CYCLE:
                verdict = _judged_stroke(key, quantity, raw, text, hints)
            else:
                reading = _read(key, quantity, raw)
                if size_only or index in sizes:
                    reading = reading._replace(lacks_sense=False)
                verdict = _judged(key, reading, text, hints)
            truths[index] = _measured_against(key, quantity, reading.answer if reading else None)
        except ProblemError as error:
            verdicts.append(Verdict(label, UNREADABLE, printable(str(error)).removeprefix(f"{label}: "), text))
            continue
        verdicts.append(verdict)
        if reading and key.true(quantity) is not None:
            readings[index] = reading

    read = {index: (one.quantity, one.answer) for index, one in readings.items()}
    measured = {index: both for index, both in read.items() if math.isfinite(key.error(*both))}
    verdicts = explained(key, verdicts, measured)
    loose = [verdicts[index].quantity for index, (quantity, _) in measured.items() if key.allowance(quantity).unfixed]
    senseless = [verdicts[index].quantity for index, one in readings.items() if one.lacks_sense]
    passed = [readings[index] for index, both in measured.items() if key.error(*both) <= 1]
    named = {cause for verdict in verdicts for cause in (verdict.cause, *verdict.also_fits) if cause}
    unseen = list(unseen_mistakes(key, [(one.quantity, one.answer) for one in passed], named)) if passed else []
    warnings = [too_loose(label, [name] if name else []) for label in loose]
    warnings += [_with_its_values(key, one, passed, hints) for one in unseen]
    return Marked(
        name,
        tuple(verdicts),
        tuple(warnings),
        key,
        hints,
        read,
        {} if hints else truths,
        tuple(loose),
        lacking_sense=tuple(senseless),
        labels={index: str(written) for index, (written, _) in enumerate(entries) if _names_a_shape(key, written)},
        unseen=tuple(one.mistake.story for one in unseen),
    )


def _names_a_shape(key: Key, written: object) -> bool:
    """Whether a quantity is called by a wheel's or a rack's own name, as in `N_ring`."""
    match = re.fullmatch(r"[A-Za-z]{1,5}_(\w{1,40})", str(written))
    return bool(match and match[1] in key.analysis.linkage.shapes)


def _read(key: Key, quantity: Quantity, raw: object) -> Reading:
    analysis = key.analysis
    name = name_of(quantity, analysis.linkage)
    answer = read_answer(quantity, with_bearing(analysis, quantity, raw), analysis.units, name)
    if unit := written_unit(quantity, raw, analysis.units):
        return _with_its_sense(key, quantity, answer, unit)
    bare = _with_its_sense(key, quantity, answer, bare_unit(quantity, analysis.units))
    unit = unit_to_ask_in(quantity, analysis)
    if unit == bare.unit or key.error(quantity, bare.answer) <= 1:
        return bare
    # In a problem that is answered in pounds, a bare force is in pounds, unless it is right in newtons.
    return _with_its_sense(key, quantity, answer._replace(value=answer.value * unit.size), unit)


def _with_its_sense(key: Key, quantity: Quantity, answer: Answer, unit: ShownUnit) -> Reading:
    is_bare = answer.form is Form.BARE and is_sensed(quantity, key.true(quantity))
    turned = answer._replace(value=-answer.value)
    if is_bare and key.error(quantity, answer) > 1 >= key.error(quantity, turned):
        return Reading(quantity, turned, unit, lacks_sense=True)
    return Reading(quantity, answer, unit, lacks_sense=False)


def _judged(key: Key, reading: Reading, text: str, hints: bool) -> Verdict:
    quantity, answer, unit, lacks_sense = reading
    name = name_of(quantity, key.analysis.linkage)
    correct = key.error(quantity, answer) <= 1
    if key.true(quantity) is None:
        return Verdict(name, CORRECT if correct else WRONG, f"{name} does not exist at this position.", text)
    is_a_size = answer.form is Form.SIZE
    allowance = None
    if not hints:
        allowance = allowance_of(key, quantity, is_a_size) / bare_unit(quantity, key.analysis.units).size
    if lacks_sense:
        message = "The size is right, but no sense is given. "
        if hints:
            message += _how_to_give_a_sense(quantity)
        else:
            message += f"It is {value_in_words(key, quantity, key.true(quantity), unit)}."
        return Verdict(name, WRONG, message, text, "sense", step=key.step_of(quantity), allowance=allowance)
    message = _told(correct, None if hints else truth_in_words(key, quantity, unit, is_a_size))
    if not correct and _has_only_the_wrong_direction(key, quantity, answer):
        message = f"The size is right, but the direction is not. {message}"
    step = None if correct else key.step_of(quantity)
    return Verdict(name, CORRECT if correct else WRONG, message, text, step=step, allowance=allowance)


def _has_only_the_wrong_direction(key: Key, quantity: Quantity, answer: Answer) -> bool:
    has_direction = answer.form is Form.VECTOR and quantity.has_size
    return has_direction and key.error(quantity, Answer(Form.SIZE, abs(answer.value))) <= 1


def _how_to_give_a_sense(quantity: Quantity) -> str:
    if quantity.family == TURN or quantity.kind in COUPLES:
        return "Add cw or ccw."
    return "Add its sign." if quantity.of else "Add its sign, or its direction."


def _told(correct: bool, truth: str | None) -> str:
    """With hints there is no `truth` to tell."""
    if truth is None:
        return "Within the allowance." if correct else "Outside the allowance."
    return f"It is {truth}." if correct else f"It should be {truth}."


def _judged_stroke(key: Key, quantity: Quantity, raw: object, text: str, hints: bool) -> Verdict:
    """A stroke, a swing or a time ratio. Books give the last either way up."""
    name, units = name_of(quantity, key.analysis.linkage), key.analysis.units
    true, allowance = key.stroke(quantity)
    if quantity.kind == Kind.TIME_RATIO:
        given = read_ratio(raw, name)
        given = max(given, 1 / given)
    else:
        given = abs(read_angular(raw, 0, name) if quantity.is_angle else read_linear(raw, 0, units, name))
    correct = abs(given - true) <= allowance
    unit = written_unit(quantity, raw, units) or bare_unit(quantity, units)
    truth = f"{figures_of(true, unit)}{after_a_number(unit.symbol)}, give or take {margin_in_words(allowance, unit)}"
    message = _told(correct, None if hints else truth)
    return Verdict(name, CORRECT if correct else WRONG, message, text, allowance=None if hints else allowance)


def too_loose(quantity: str, students: Sequence[str]) -> str:
    """The warning for an allowance that is too wide."""
    whose = f" for {'; '.join(students)}" if students else ""
    return (
        f"Drawing cannot fix {quantity}{whose} to better than {100 * LOOSE:g} % at this position, so a poor answer"
        " may pass, or a careful one fail. Calculate it, and check with a tolerance."
    )


def would_pass_too(story: str) -> str:
    """The warning for a known mistake that an allowance lets through."""
    return f"One known mistake lands inside the allowance, and would pass too: {story}."


def _with_its_values(key: Key, unseen: Unseen, passed: Sequence[Reading], hints: bool) -> str:
    """That warning, with what the mistake gives for each answer that it changes."""
    told = []
    for quantity, answer, unit, _ in (one for one in passed if one.quantity in unseen.values):
        name = name_of(quantity, key.analysis.linkage)
        stated = value_in_words(key, quantity, unseen.values[quantity], unit, answer.form is Form.SIZE)
        told.append(name if hints else f"{name} = {stated}")
    return f"{would_pass_too(unseen.mistake.story)} It {'changes' if hints else 'gives'} {listed(told)}."


def _measured_against(key: Key, quantity: Quantity, answer: Answer | None) -> Truth:
    """For the marker's table, where every student's row is in the same unit."""
    unit = bare_unit(quantity, key.analysis.units)
    if quantity.kind in OF_THE_CYCLE:
        return Truth(figures_of(key.stroke(quantity)[0], unit) + after_a_number(unit.symbol))
    if (true := key.true(quantity)) is None:
        return Truth("undefined")
    stated = value_in_words(key, quantity, true, unit)
    if answer is None or isinstance(true, Centre) or not math.isfinite(error := key.distance(quantity, answer)):
        return Truth(stated)
    has_size = quantity.has_size and abs(true) > 1e-6 * key.allowance(quantity).whole
    return Truth(stated, error / unit.size, 100 * error / abs(true) if has_size else None)
