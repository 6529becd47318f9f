"""Telling whether 6,262 in a table has a decimal comma or a comma of thousands, by the rest of the table."""

from __future__ import annotations

import re
from collections.abc import Sequence

from graphkin.files.rows import Cell, Row

_START = r"""(?:^|(?<=['">=@])|(?<=[=:@] ))[-+−]?"""
"""Where a number may start, with its sign: at the start of a cell, after a course system's wrapping (`'`, `<p>`), or
after a name or a magnitude (`v = `, `v: `, `5 @ `)."""
_SURELY_DECIMAL = r"(?:0{mark}[0-9]+|[0-9]+{mark}(?:[0-9]{{1,2}}|[0-9]{{4,}})(?![0-9,.]))"
"""A number whose mark cannot be of thousands, since a lone 0 comes before it or other than three digits come after."""
_DECIMAL_COMMA = re.compile(_START + _SURELY_DECIMAL.format(mark=","))
"""`0,125`, `6,26`, `6,2620`."""
_DECIMAL_POINT = re.compile(_START + _SURELY_DECIMAL.format(mark=r"\."))
"""`0.125`, `6.26`, `6.2620`."""
_MAY_BE_THOUSANDS = re.compile(rf"(?P<before>{_START}[1-9][0-9]{{0,2}})(?P<mark>[.,])(?P<after>[0-9]{{3}})(?![0-9,.])")
"""`6,262`, `-120.500`."""
_ZERO_DECIMALS = r"\.0+$"
"""The end of `1.00`."""
_MARKS_WITH_A_COMMA = r"\D+/ ?[0-9]+,[0-9]{1,2}"
"""A course system's heading with the marks that can be had: `Grade/10,00`."""


def with_decimal_points(rows: list[Row], header: Sequence[str], semicolons: bool, notes: list[str] | None) -> list[Row]:
    """A table's rows, in which a doubtful 1,200 has become 1.200 if the table shows that it uses decimal commas.

    It shows that for sure if some numbers have decimal commas and none has a decimal point. Then a doubtful 1.200
    becomes 1,200 in turn, which the reader of numbers refuses as ambiguous.

    Weaker signs, such as `semicolons` between the cells, count only if there is a list of `notes` to which the guess
    can be added. With those, a point stays a decimal point.

    >>> with_decimal_points([Row(1, ["2,5", "1,200"])], [], False, None)
    [Row(line=1, cells=['2,5', '1.200'])]
    """
    texts = _different_texts(rows)
    commas = [match[0] for match in map(_DECIMAL_COMMA.search, texts) if match]
    points = [match[0] for match in map(_DECIMAL_POINT.search, texts) if match]
    has_only_commas = bool(commas) and not points
    sign = _sign_of_commas(commas, points, header, semicolons)
    may_guess = bool(sign) and notes is not None
    if not has_only_commas and not may_guess:
        return rows
    if notes is not None and (doubtful := _first_doubtful_comma(texts)):
        reading = doubtful.replace(",", ".")
        notes.append(f"The table has {sign}, so a comma is taken to be decimal: {doubtful} is {reading}.")
    new_marks = {",": ".", ".": "," if has_only_commas else "."}

    def with_new_marks(cell: Cell) -> Cell:
        """A cell in which the comma or point of each number such as 1,200 is changed as `new_marks` says."""
        if not isinstance(cell, str):
            return cell
        return _MAY_BE_THOUSANDS.sub(lambda match: match["before"] + new_marks[match["mark"]] + match["after"], cell)

    return [Row(row.line, list(map(with_new_marks, row.cells))) for row in rows]


def _different_texts(rows: Sequence[Row]) -> list[str]:
    """The cells of a table that are text, each once, in the order in which they first come."""
    texts = (cell for row in rows for cell in row.cells if isinstance(cell, str))
    return list(dict.fromkeys(texts))


def _first_doubtful_comma(texts: Sequence[str]) -> str:
    """The first number such as 6,262, whose comma may be decimal or of thousands; nothing if there is none."""
    for text in texts:
        for match in _MAY_BE_THOUSANDS.finditer(text):
            if match["mark"] == ",":
                return match[0]
    return ""


def _sign_of_commas(commas: Sequence[str], points: Sequence[str], header: Sequence[str], semicolons: bool) -> str:
    """What suggests that a table uses decimal commas, in words that follow "The table has"; or nothing.

    `commas` and `points` are the table's numbers that surely have each decimal mark. One such as 1.00 does not count
    for points, since a course system writes its own marks so, whatever the students write.
    """
    fractions = [number for number in points if not re.search(_ZERO_DECIMALS, number)]
    if len(commas) > len(fractions):
        return f"numbers such as {commas[0]}"
    for heading in header:
        if re.fullmatch(_MARKS_WITH_A_COMMA, heading):
            return f"the heading {heading}"
    return "semicolons between its cells" if semicolons and not fractions else ""
