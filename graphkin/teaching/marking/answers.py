"""Reading a student's answer, in any of the ways that people write one, into a number or a vector."""

from __future__ import annotations

import re
from collections.abc import Mapping
from enum import Enum, auto
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.geometry.plane import heading
from graphkin.quantities.force_units import in_degrees, read_couple, read_force, read_force_vector, read_share
from graphkin.quantities.numerals import NUMBER, shown
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.unit_spelling import split_sense, standard
from graphkin.quantities.units import linear_units, read_angular, read_linear, read_number, read_vector
from graphkin.quantities.vector_forms import vector_parts
from graphkin.quantities.ways import HEADING_DEGREES
from graphkin.teaching.marking.terms import Dimension, Nature, Term

_WAY = re.compile(r",? ?\(?(?:to(?:wards?)? (?:the )?)?(?<![a-z])(right|up|left|down)(?:wards?)?\)?$")
"""A closing direction in words, such as "to the left" or "(upwards)"."""
_PAPER = rf"({NUMBER} ?(?:mm|cm|in))"
"""A length that is measured on the paper."""
_REST = r"\)?((?:,? at | ?[@∠]| c?cw|,? (?:to|left|right|up|down)).*)?"
"""What may follow a scale: a direction or a sense."""
_AT_A_SCALE = re.compile(
    rf"{_PAPER},? ?(?:at|@|with|on|x|×)? ?\(?(?:a )?(?:scale(?: of)?:? ?)?{_PAPER} ?[=:] ?(.+?){_REST}"
)
"""As in "41 mm at 1 cm = 100 mm/s"."""
_TIMES_A_SCALE = re.compile(rf"{_PAPER} ?[x×*] ?\(?(.+?)\)?/(mm|cm|in){_REST}")
"""As in "41 mm x 10 mm/s/mm"."""
_NO_VALUE = re.compile(r"none|null|undefined|indeterminate|does not exist")
_AT_INFINITY = re.compile(r"(?:at )?(?:inf(?:inity|inite)?|∞)(?:,? ?(?:at|@|direction)? ?(?P<direction>.+))?")


class Form(Enum):
    """How an answer was written."""

    SIGNED = auto()
    """A number with a sign or a sense."""
    BARE = auto()
    """A number with neither."""
    VECTOR = auto()
    """Two parts, or a size with a direction."""
    SIZE = auto()
    """A vector's magnitude alone."""
    HEADING = auto()
    """A signed number along a line, such as a slider's speed, given as a vector."""
    INFINITE = auto()
    """A point at infinity. The value is its direction, or 0 if none was given."""
    NONE = auto()
    """A statement that the quantity has no value, such as "undefined"."""


class Answer(NamedTuple):
    """An answer as it was read. Its `value` is in the unit of the quantity's term; a vector is x + iy."""

    form: Form
    value: complex = 0j


def is_blank(raw: object) -> bool:
    """Whether a cell gives no answer at all."""
    return raw is None or (isinstance(raw, str) and raw.strip() in ("", "-", "–", "—", "?"))


def order_of_unit(raw: object) -> int | None:
    """0, 1 or 2 if an answer is written in the unit of an angle, a velocity or an acceleration; otherwise `None`.

    Any direction after the size is passed over, so that its degrees do not count.
    """
    if not isinstance(raw, str):
        return None
    size = re.split(",? at |@|∠", standard(raw))[0]
    if "/s^2" in size:
        return 2
    if "/s" in size:
        return 1
    return 0 if "deg" in size else None


def read_ratio(raw: object, where: str) -> float:
    """Read a ratio of times, written as "1.5", "3:2" or "3/2". `where` names the quantity in a message."""
    parts = re.split("[:/]", raw, maxsplit=1) if isinstance(raw, str) else [raw]
    numbers = [read_number(part, {}, "a ratio", where) for part in parts]
    first = numbers[0]
    second = numbers[1] if len(numbers) > 1 else 1.0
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
    if _NO_VALUE.fullmatch(text):
        return Answer(Form.NONE)
    if infinite := _AT_INFINITY.fullmatch(text):
        if term.nature is not Nature.FAR_POINT:
            return Answer(Form.NONE)
        direction = infinite["direction"]
        return Answer(Form.INFINITE, heading(read_angular(direction, 0, term.name)) if direction else 0j)
    form = Form.SIGNED if _is_signed(raw, text) else Form.BARE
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


def _is_signed(raw: object, text: str) -> bool:
    """Whether the answer `raw` has a sign or a sense. `text` is its standard spelling, or "" if it came as a number."""
    if not text:
        return str(raw).startswith("-")
    return text[0] in "+-" or bool(split_sense(text)[1])


def _of_a_turn(term: Term, raw: object, text: str, form: Form) -> Answer:
    """Read the answer `raw` for an angle, in degrees, or for its rate, in radians and seconds.

    `text` is `raw` in standard spelling, and `form` says whether that has a sign or a sense.
    """
    unit = term.unit
    if unit.in_rpm:
        raw = with_unit(raw if isinstance(raw, str) else shown(raw), "rpm")
    elif term.nature is Nature.TURNING and (along_k := re.fullmatch(rf"\(?({NUMBER})\)? ?k\b ?(rad.*|)", text)):
        raw = f"{along_k[1]} {along_k[2]}"  # As a vector: k points out of the page.
        form = Form.SIGNED
    return Answer(form, read_angular(raw, unit.order, term.name))


def _of_a_length(term: Term, raw: object, text: str, form: Form) -> Answer:
    """Read the answer `raw` for a length or its rate: a vector, a number, or a length on paper with its scale.

    `text` is `raw` in standard spelling, and `form` says whether that has a sign.
    """
    where = term.name
    order = term.unit.order
    units = term.unit.lengths
    if text:
        full_size = _at_full_size(text, order, units, where)
        raw = _WAY.sub(lambda way: f" at {HEADING_DEGREES[way[1]]}", full_size)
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
    """Read the answer `raw` for a force (N), a couple (N m) or an efficiency. `form` says whether it has a sign.

    An efficiency above 1 is taken to be in per cent.
    """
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
    """Turn an answer that is a table, such as `{ magnitude = "2 m/s", angle = 30 }`, into text that says the same.

    One with just `x` and `y` becomes a pair. `where` names the quantity in a message.
    """
    entry = table(raw, where, ("x", "y", "magnitude", "length", "scale", "direction", "angle", "sense"))
    direction = entry.get("direction", entry.get("angle"))
    if entry.keys() == {"x", "y"}:
        return [entry["x"], entry["y"]]
    if entry.keys() == {"direction"}:
        return f"infinity at {direction}"
    if {"length", "scale"} <= entry.keys():
        size = _scaled_length_as_text(entry["length"], str(entry["scale"]))
    elif "magnitude" in entry:
        size = str(entry["magnitude"])
    else:
        raise ProblemError(f"{where}: give x and y, or a magnitude, or a length with its scale.")
    at_direction = "" if direction is None else f" at {direction}"
    return f"{size}{at_direction} {entry.get('sense', '')}"


def _scaled_length_as_text(length: object, scale: str) -> str:
    """A length on paper and its scale as one phrase, such as "41 mm at 1 cm = 100 mm/s" or "41 mm x 10 mm/s/mm".

    A length that is a bare number is in mm, and a scale that names no length on paper is per mm.
    """
    on_paper = length if isinstance(length, str) else f"{length} mm"
    if "=" in scale:
        return f"{on_paper} at {scale}"
    if re.search(r"(per |/)(mm|cm|in)$", scale):
        return f"{on_paper} x {scale}"
    return f"{on_paper} x {scale}/mm"


def _at_full_size(text: str, order: int, units: str, where: str) -> str:
    """Multiply out a length on the drawing and its scale: "41 mm at 1 cm = 100 mm/s" gives about "410.0".

    The number is in the problem's `units` of length, per second to the power `order`. Any direction stays after it.
    Text with no scale comes back as it is. `where` names the quantity in a message.
    """
    if match := _AT_A_SCALE.fullmatch(text):
        length, paper, stands_for, rest = match.groups()
    elif match := _TIMES_A_SCALE.fullmatch(text):
        length, stands_for, paper_unit, rest = match.groups()
        paper = f"1 {paper_unit}"
    else:
        return text
    paper_mm = read_linear(paper, 0, "mm", where)
    if paper_mm <= 0:
        raise ProblemError(f"{where}: a scale needs a length above zero.")
    full_size = read_linear(length, 0, "mm", where) / paper_mm * read_linear(stands_for, order, units, where)
    return f"{full_size!r}{rest or ''}"


def read_rate_ratio(raw: object, units: str, where: str) -> float:
    """Read a ratio of two rates, such as a slider's speed to a crank's, in radians and the problem's `units` of length.

    It may be bare, or in a unit such as cm/rad, rad/cm or cm/cm². `where` names the quantity in a message.
    """
    known: dict[str, float] = {}
    for length, size in linear_units(0, units).items():
        known |= {length: size, f"{length}/rad": size, f"{length}/rad^2": size}
        known |= {f"rad/{length}": size**-1, f"rad/{length}^2": size**-2, f"{length}/{length}^2": 1 / size}
    return read_number(raw, known, "a ratio", where)
