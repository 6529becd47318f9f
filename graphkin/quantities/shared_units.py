"""A unit that is written once for several numbers: at the head of a column, or after both components of a vector."""

import re

from graphkin.quantities.numerals import NUMBER
from graphkin.quantities.unit_spelling import split_sense, standard

_SENSE_WORDS = {0: "", 1: " ccw", -1: " cw"}
_OPPOSITE = {"left": "right", "right": "left", "up": "down", "down": "up"}
_CLOSING_DIRECTION = r"\b(left|right|up|down)(?=(wards?)?$)"
"""The `left` of `mm/s to the left`, or the `up` of `N upwards`."""


def with_unit(raw: object, unit: str) -> object:
    """A table's cell as text with its column's unit, if the cell is a bare number. Any other comes back as it is.

    If the column names a sense or a direction too, that way counts as positive, and a negative number goes the other
    way. A cell's own sense overrules the column's. Under "mm/s cw about A", a negative number keeps its sign.

    >>> with_unit(2.5, "mm"), with_unit("2 in", "mm")
    ('2.5 mm', '2 in')
    >>> with_unit("-3", "rad/s cw"), with_unit("3 ccw", "rad/s cw"), with_unit("-3", "mm/s left")
    ('3 rad/s ccw', '3 rad/s ccw', '3 mm/s right')
    """
    if not unit or raw == "" or not isinstance(raw, str | float):
        return raw
    figures, sense = split_sense(standard(str(raw)))
    if not re.fullmatch(NUMBER, figures):
        return raw
    unit, column_sense = split_sense(standard(unit))
    if column_sense and " about " in unit:  # In "mm/s cw about A", the sense keeps its place before the point.
        unit_and_way = unit.replace(" about ", f"{_SENSE_WORDS[sense or column_sense]} about ")
        return f"{figures} {unit_and_way}"
    if column_sense and not sense:
        sense = -column_sense if figures.startswith("-") else column_sense
        figures = figures.lstrip("+-")
    if figures.startswith("-") and (direction := re.search(_CLOSING_DIRECTION, unit)):
        return f"{figures.lstrip('- ')} {unit[: direction.start()]}{_OPPOSITE[direction[1]]}"
    return f"{figures} {unit}{_SENSE_WORDS[sense]}"
