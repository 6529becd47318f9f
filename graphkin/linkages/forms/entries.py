"""The entries of a problem file that name a link, a point or the direction of a line."""

import re
from collections.abc import Collection

from graphkin.errors import ProblemError, suggestion
from graphkin.linkages.model.quantities import CENTRE_NAME, POINT_NAME
from graphkin.quantities.numerals import shown
from graphkin.quantities.units import read_angular

LONGEST_NAME = 24
"""In characters. A point's name has to fit on a figure as a label."""
MOST_LINKS = 100
"""Far more links than a course's linkage has, but a bound on the work that a file can ask for."""
_NAMED_ANGLES = {"horizontal": 0, "vertical": 90}


def link_number(raw: object, where: str) -> int:
    """An entry read as the number of a link."""
    if not re.fullmatch(r"[1-9][0-9]{0,3}", shown(raw).strip("'")):
        raise ProblemError(f"{where}: {shown(raw)} is not a link number. Links are 1 (the ground), 2, 3 and so on.")
    return int(str(raw))


def point_name(raw: object, where: str) -> str:
    """An entry read as the name of a point."""
    if not isinstance(raw, str) or not re.fullmatch(POINT_NAME, raw) or len(raw) > LONGEST_NAME:
        raise ProblemError(
            f"{where}: {shown(raw)} cannot name a point. Use up to {LONGEST_NAME} letters and digits,"
            " a letter first, as in O2."
        )
    if raw == "pole" or re.fullmatch(CENTRE_NAME, raw):
        raise ProblemError(f"{where}: the name {raw} is kept for the figures' own points. Choose another.")
    return raw


def known_point(raw: object, points: Collection[str], where: str, place: str) -> str:
    """An entry, `raw`, read as the name of one of `points`.

    The message for any other starts with `where`, and ends with the `place` that was searched, such as "on link 3".
    """
    if not isinstance(raw, str) or raw not in points:
        typed = shown(raw).strip("'")
        raise ProblemError(f"{where}: there is no point {typed} {place}.{suggestion(typed, points)}")
    return raw


def line_angle(raw: object, where: str) -> float:
    """An entry read as the angle of a straight line, in degrees. It may be "horizontal" or "vertical"."""
    return read_angular(_NAMED_ANGLES.get(str(raw).lower(), raw), 0, where)
