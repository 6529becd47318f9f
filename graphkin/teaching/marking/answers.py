"""Answers as people write them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.geometry.plane import heading
from graphkin.quantities.force_units import in_degrees, read_couple, read_force, read_force_vector, read_share
from graphkin.quantities.units import (
    NUMBER,
    linear_units,
    read_angular,
    read_linear,
    read_number,
    read_vector,
    shown,
    split_sense,
    standard,
    vector_parts,
    with_unit,
)
from graphkin.quantities.ways import HEADING_DEGREES
from graphkin.teaching.marking.terms import Dimension, Nature, Term

_WAY = re.compile(r",? ?\(?(?:to(?:wards?)? (?:the )?)?(?<![a-z])(right|up|left|down)(?:wards?)?\)?$")
_PAPER = rf"({NUMBER} ?(?:mm|cm|in))"
_REST = r"\)?((?:,? at | ?[@∠]| c?cw|,? (?:to|left|right|up|down)).*)?"
_SCALED = (
    re.compile(rf"{_PAPER},? ?(?:at|@|with|on|x|×)? ?\(?(?:a )?(?:scale(?: of)?:? ?)?{_PAPER} ?[=:] ?(.+?){_REST}"),
    re.compile(rf"{_PAPER} ?[x×*] ?\(?(.+?)\)?/(mm|cm|in){_REST}"),
)


class Form(Enum):
    """How an answer was written."""

    SIGNED = auto()
    """A number with a sign or a sense."""
    BARE = auto()
    """A number with neither."""
    VECTOR = auto()
    SIZE = auto()
    """A vector's magnitude alone."""
    HEADING = auto()
    """A signed number along a line, such as a slider's speed, given as a vector."""
    INFINITE = auto()
    """A centre at infinity. The value is its direction, or 0 if none was given."""
    NONE = auto()


class Answer(NamedTuple):
    """`value` is in the unit of the quantity's term."""

    form: Form
    value: complex = 0j


def is_blank(raw: object) -> bool:
    """Whether a cell gives no answer at all."""
    return raw is None or (isinstance(raw, str) and raw.strip() in ("", "-", "–", "—", "?"))


def order_of_unit(raw: object) -> int | None:
    """0, 1 or 2 if an answer is written in the unit of an angle, a velocity or an acceleration."""
    text = re.split(",? at |@|∠", standard(raw))[0] if isinstance(raw, str) else ""
    return 2 if "/s^2" in text else 1 if "/s" in text else 0 if "deg" in text else None


def read_ratio(raw: object, where: str) -> float:
    """A number above zero, or two with a colon between them."""
    parts = re.split("[:/]", raw, maxsplit=1) if isinstance(raw, str) else [raw]
    first, second = [*(read_number(part, {}, "a ratio", where) for part in parts), 1.0][:2]
    if first <= 0 or second <= 0:
        raise ProblemError(f"{where}: a ratio of times is above zero.")
    return first / second


def read_answer(term: Term, raw: object) -> Answer:
    """A student's answer for a quantity, in any of the ways that it is commonly written.

    >>> from graphkin.teaching.marking.terms import NEWTONS
    >>> read_answer(Term("R", "$R$", Nature.VECTOR, NEWTONS), "2 kN at 90 deg").value
    2000j
    """
    if isinstance(raw, Mapping):
        raw = _as_text(raw, term.name)
    text = standard(raw) if isinstance(raw, str) else ""
    if re.fullmatch(r"none|null|undefined|indeterminate|does not exist", text):
        return Answer(Form.NONE)
    if match := re.fullmatch(r"(?:at )?(?:inf(?:inity|inite)?|∞)(?:,? ?(?:at|@|direction)? ?(.+))?", text):
        if term.nature is not Nature.FAR_POINT:
            return Answer(Form.NONE)
        return Answer(Form.INFINITE, heading(read_angular(match[1], 0, term.name)) if match[1] else 0j)
    is_signed = bool(text[:1] in ("+", "-") or split_sense(text)[1]) or (not text and str(raw).startswith("-"))
    form = Form.SIGNED if is_signed else Form.BARE
    dimension = term.unit.dimension
    if term.unit.is_of_forces:
        return _of_a_force(term, raw, form)
    if dimension is Dimension.ANGLE:
        return _of_a_turn(term, raw, text, form)
    if dimension is Dimension.RATIO:
        return Answer(form, read_rate_ratio(raw, term.unit.lengths, str(term.identity)))
    if dimension is Dimension.NUMBER:
        return Answer(form, read_number(raw, {}, "a number", term.name))
    return _of_a_length(term, raw, text, form)


def _of_a_turn(term: Term, raw: object, text: str, form: Form) -> Answer:
    """An angle or its rate. `text` is `raw` in standard spelling, and `form` says whether that has a sign."""
    unit = term.unit
    if unit.in_rpm:
        raw = with_unit(raw if isinstance(raw, str) else shown(raw), "rpm")
    elif term.nature is Nature.TURNING and (along_k := re.fullmatch(rf"\(?({NUMBER})\)? ?k\b ?(rad.*|)", text)):
        raw = f"{along_k[1]} {along_k[2]}"  # As a vector: k points out of the page.
        form = Form.SIGNED
    return Answer(form, read_angular(raw, unit.order, term.name))


def _of_a_length(term: Term, raw: object, text: str, form: Form) -> Answer:
    """A length or its rate: as a vector, as a number, or as a length on paper with its scale.

    `text` is `raw` in standard spelling, and `form` says whether that has a sign.
    """
    where = term.name
    order = term.unit.order
    units = term.unit.lengths
    if text:
        raw = _WAY.sub(lambda way: f" at {HEADING_DEGREES[way[1]]}", _at_full_size(text, order, units, where))
    if vector_parts(raw):
        vector = read_vector(raw, order, units, where)
        if term.axis:
            return Answer(Form.SIGNED, vector.real if term.axis == "x" else vector.imag)
        return Answer(Form.HEADING if term.nature is Nature.SIGNED else Form.VECTOR, vector)
    if term.ignores_sense and isinstance(raw, str):
        raw = split_sense(raw)[0]
    size = read_linear(raw, order, units, where)
    if term.nature is Nature.FAR_POINT:
        raise ProblemError(f"{where}: a centre is [x, y], or infinity. {term.advice}".rstrip())
    return Answer(form, size) if term.nature is Nature.SIGNED else _magnitude(size, raw, where)


def _of_a_force(term: Term, raw: object, form: Form) -> Answer:
    """A force, a couple or an efficiency. `form` says whether `raw` has a sign."""
    where = term.name
    if term.unit.dimension is Dimension.SHARE:
        share = read_share(raw, where)
        return Answer(Form.SIGNED, share / 100 if share > 1 else share)
    if term.unit.dimension is Dimension.COUPLE:
        return Answer(form, read_couple(raw, where))
    is_along_a_line = term.nature is Nature.SIGNED
    if vector_parts(in_degrees(raw)):
        return Answer(Form.HEADING if is_along_a_line else Form.VECTOR, read_force_vector(raw, where))
    size = read_force(raw, where)
    return Answer(form, size) if is_along_a_line else _magnitude(size, raw, where)


def _magnitude(size: float, raw: object, where: str) -> Answer:
    """A vector's size as an answer. It is refused if it is negative, with `raw`, which is how it was written."""
    if size < 0:
        raise ProblemError(
            f"{where}: {shown(raw)} is a magnitude, which has no sign. Add its direction, or give [x, y]."
        )
    return Answer(Form.SIZE, size)


def _as_text(raw: Mapping[str, object], where: str) -> object:
    """The table forms, such as `{ length = "41 mm", scale = "1 cm = 100 mm/s" }`, as the text that says the same."""
    entry = table(raw, where, ("x", "y", "magnitude", "length", "scale", "direction", "angle", "sense"))
    direction = entry.get("direction", entry.get("angle"))
    if entry.keys() == {"x", "y"}:
        return [entry["x"], entry["y"]]
    if entry.keys() == {"direction"}:
        return f"infinity at {direction}"
    if {"length", "scale"} <= entry.keys():
        length = entry["length"] if isinstance(entry["length"], str) else f"{entry['length']} mm"
        scale = str(entry["scale"])
        size = (
            f"{length} at {scale}"
            if "=" in scale
            else f"{length} x {scale}" + ("/mm" if not re.search(r"(per |/)(mm|cm|in)$", scale) else "")
        )
    elif "magnitude" in entry:
        size = str(entry["magnitude"])
    else:
        raise ProblemError(f"{where}: give x and y, or a magnitude, or a length with its scale.")
    return size + (f" at {direction}" if direction is not None else "") + f" {entry.get('sense', '')}"


def _at_full_size(text: str, order: int, units: str, where: str) -> str:
    """A length measured on the drawing, with its scale, as the quantity that it stands for."""
    if match := _SCALED[0].fullmatch(text):
        length, paper, stands_for, rest = match.groups()
    elif match := _SCALED[1].fullmatch(text):
        length, stands_for, paper, rest = match[1], match[2], f"1 {match[3]}", match[4]
    else:
        return text
    per = read_linear(paper, 0, "mm", where)
    if per <= 0:
        raise ProblemError(f"{where}: a scale needs a length above zero.")
    return f"{read_linear(length, 0, 'mm', where) / per * read_linear(stands_for, order, units, where)!r}{rest or ''}"


def read_rate_ratio(raw: object, units: str, where: str) -> float:
    """A ratio of two rates: a bare number, or in a unit of length per radian, or the other way up."""
    lengths = linear_units(0, units)
    known = {f"{name}{per}": size for name, size in lengths.items() for per in ("", "/rad", "/rad^2")}
    known |= {f"rad/{name}{power}": size**-k for name, size in lengths.items() for k, power in ((1, ""), (2, "^2"))}
    known |= {f"{name}/{name}^2": 1 / size for name, size in lengths.items()}
    return read_number(raw, known, "a ratio", where)
