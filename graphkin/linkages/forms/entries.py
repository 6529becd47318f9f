"""The entries of a problem file that name a link or a point."""

import re
from collections.abc import Collection

from graphkin.errors import ProblemError, suggestion
from graphkin.linkages.model.quantities import CENTRE_NAME, POINT_NAME
from graphkin.quantities.units import shown


def link_number(raw: object, where: str) -> int:
    """An entry read as the number of a link."""
    if not re.fullmatch(r"[1-9][0-9]{0,3}", shown(raw).strip("'")):
        raise ProblemError(f"{where}: {shown(raw)} is not a link number. Links are 1 (the ground), 2, 3 and so on.")
    return int(str(raw))


def point_name(raw: object, where: str) -> str:
    """An entry read as the name of a point."""
    if not isinstance(raw, str) or not re.fullmatch(POINT_NAME, raw) or len(raw) > 24:
        raise ProblemError(
            f"{where}: {shown(raw)} cannot name a point. Use up to 24 letters and digits, a letter first, as in O2."
        )
    if raw == "pole" or re.fullmatch(CENTRE_NAME, raw):
        raise ProblemError(f"{where}: the name {raw} is kept for the figures' own points. Choose another.")
    return raw


def known_point(raw: object, points: Collection[str], where: str, place: str) -> str:
    """`raw` as the name of one of `points`; `place` says where it was looked for."""
    if not isinstance(raw, str) or raw not in points:
        raise ProblemError(
            f"{where}: there is no point {shown(raw).strip(chr(39))}"
            f" {place}.{suggestion(shown(raw).strip(chr(39)), points)}"
        )
    return raw
