"""The forms in which people write a vector: `[3, 4]`, `(3; 4) m/s`, `3i + 4j`, `5 m/s at 53°`."""

import re

import numpy as np

from graphkin.quantities.numerals import NUMBER
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.unit_spelling import standard

_BEFORE_AN_ANGLE = r",? at | ?[@∠] ?|, (?=[-+0-9.,]+ ?deg$)"
"""What parts a magnitude from its direction: `5 at 30`, `5 @ 30`, `5∠30`, `5, 30 deg`."""
_I_AND_J = rf"({NUMBER}) ?i ?(?=[-+])({NUMBER}) ?j ?(.*)"
"""Two components and their unit: `3i - 4j m/s`."""
_BRACKETED = r"[(\[](.*)[)\]] ?(.*)"
"""What is in brackets, and the unit after them: `(3, 4) m/s`."""
_LEADING_NUMBER = f"^{NUMBER} ?"
"""The `4 ` of `4 m/s`."""


def vector_parts(raw: object) -> tuple[str, object, object] | None:
    """Part a vector into ("xy", x, y) or ("polar", magnitude, direction); `None` if the value is no vector.

    The parts are not yet read as numbers, so this serves a vector of any kind. A unit that is written once for two
    components is given to both.

    >>> vector_parts([3, "4 in"]), vector_parts("3i - 4j m/s"), vector_parts("5 m/s at 30°")
    (('xy', 3, '4 in'), ('xy', '3 m/s', '- 4 m/s'), ('polar', '5 m/s', '30deg'))
    """
    if isinstance(raw, np.ndarray):
        raw = raw.tolist()
    if isinstance(raw, list | tuple):
        return ("xy", raw[0], raw[1]) if len(raw) == 2 else None
    if not isinstance(raw, str):
        return None
    text = standard(raw)
    polar = re.split(_BEFORE_AN_ANGLE, text)
    if len(polar) == 2:
        return "polar", polar[0], polar[1]
    components = _components(text)
    if components is None:
        return None
    x, y, unit = components
    return "xy", with_unit(x, unit), with_unit(y, unit)


def _components(text: str) -> tuple[str, str, str] | None:
    """The x, the y and the closing unit of a vector in standard spelling; `None` if the text has no two components.

    A comma with no space after it may be a decimal comma, as in `3,4`. It parts components only where something shows
    that it is not: brackets, two decimal points, or a minus sign after it.
    """
    if match := re.fullmatch(_I_AND_J, text):
        return match[1], match[2], match[3]
    bracketed = re.fullmatch(_BRACKETED, text)
    inside = bracketed[1] if bracketed else text
    separators = [";", ", "]
    if bracketed or text.count(".") == 2 or ",-" in text:
        separators.append(",")
    for separator in separators:
        if inside.count(separator) == 1:
            x, y = (part.strip() for part in inside.split(separator))
            unit = bracketed[2] if bracketed else re.sub(_LEADING_NUMBER, "", y)
            return x, y, unit
    return None
