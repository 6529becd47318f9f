"""Tables of points, which are laid out as tables of answers are and must never be marked as those."""

from __future__ import annotations

import re
from collections.abc import Sequence

from graphkin.files.tables import Table
from graphkin.teaching.languages import folded

EXPORTS = {
    "Moodle": "open the quiz, then Results, then Responses, tick the question text, and download the table",
    "Canvas": "open the quiz's statistics or reports, and download the Student Analysis",
    "Blackboard": "open the test's column in the gradebook, and choose Download Results",
    "Gradescope": "choose Export Submissions under Review Grades, and take submission_metadata.csv from the zip file",
}
"""How each course system gives what the students wrote."""
_ALWAYS_POINTS = {
    "Moodle": r"\w{1,8}\.? ?[0-9]+ ?/ ?[0-9]+[.,][0-9]+"
    r"|.+ \((?:real|percentage|letter|punkte|prozentwert|brut|pourcentage|porcentaje|reale|значение)\)",
    "Blackboard": r".+\[total pts:.*",
}
"""Headings that only a gradebook has: `Q. 1 /1.00`, `Quiz 1 (Real)`, `Quiz 1 [Total Pts: 10 Score] |1234`."""
_MOODLE_COLUMN = r"\w{1,8}\.? ?[0-9]+ /[0-9]+"
"""`Q. 1 /1`, in a quiz whose grades are shown without decimals."""
_MOODLE_GRADE = r"[^\W\d_]{3,}/[0-9]+"
"""`Grade/10`, in such a quiz."""
_CANVAS_COLUMN = r".+ \([0-9]{3,}\)"
"""`Quiz 1 (4711)`, which ends with Canvas's number for the assignment."""
_CANVAS_COLUMN_OF_ANY_NUMBER = r".+ \([0-9]+\)"
"""`Quiz 1 (78)`."""
_CANVAS_HEADINGS = {"sis login id", "sis user id", "current score", "final score"}
_GRADESCOPE_COLUMN = r".+ \([0-9.]+ pts?\)"
"""`1: Speed (2.0 pts)`."""
_POINTS = r"[0-9]{1,3}([.,][0-9]+)?|-?|EX|N/A"
"""A gradebook's cell: `7.5`, a dash, nothing, or `EX` for a student who is excused."""
FIRST_ROWS = 3
"""Canvas puts its row of "Points Possible" within this many rows of the header."""


def headed_as_points(cells: Sequence[str]) -> bool:
    """Whether a row may be a gradebook's header, as it has a cell such as "Q. 1 /1.00" or "Quiz 1 (4711)"."""
    patterns = (*_ALWAYS_POINTS.values(), _MOODLE_COLUMN, _CANVAS_COLUMN, _GRADESCOPE_COLUMN, ".+ - max points")
    return any(re.fullmatch(pattern, cell, re.I) for cell in cells for pattern in patterns)


def columns_of_points(table: Table) -> dict[int, str]:
    """The columns that hold a gradebook's points, each with the course system that heads them so."""
    headings = set(map(folded, table.header))
    has_points_possible = any(folded(str(row.cells[0])) == "points possible" for row in table.rows[:FIRST_ROWS])
    is_canvas = bool(headings & _CANVAS_HEADINGS) and (has_points_possible or "current score" in headings)
    found = {}
    for k, heading in enumerate(table.header):
        for system, pattern in _ALWAYS_POINTS.items():
            if re.fullmatch(pattern, heading, re.I):
                found[k] = system
        # A lecturer might head answers in these ways, so something else must show that they are points.
        if re.fullmatch(_MOODLE_COLUMN, heading) and _is_after_a_grade(table.header[:k]):
            found[k] = "Moodle"
        if re.fullmatch(_CANVAS_COLUMN, heading) and (headings & _CANVAS_HEADINGS or _could_be_points(table, k)):
            found[k] = "Canvas"
        if is_canvas and re.fullmatch(_CANVAS_COLUMN_OF_ANY_NUMBER, heading):
            found[k] = "Canvas"
        if re.fullmatch(_GRADESCOPE_COLUMN, heading) and ("max points" in headings or _could_be_points(table, k)):
            found[k] = "Gradescope"
        if heading and folded(f"{heading.split(' - ')[0]} - Max Points") in headings:
            found[k] = "Gradescope"
    return found


def _is_after_a_grade(earlier_headings: Sequence[str]) -> bool:
    """Whether the headings to the left of a column include Moodle's total, such as "Grade/10"."""
    return any(re.fullmatch(_MOODLE_GRADE, heading) for heading in earlier_headings)


def _could_be_points(table: Table, column: int) -> bool:
    """Whether every cell of a column is what a gradebook might hold: a small bare number, or a sign for no mark."""
    return all(re.fullmatch(_POINTS, str(row.cells[column])) for row in table.rows)


def advice(system: str) -> str:
    """The message that refuses a gradebook, and says what to download in its place from a `system` such as "Moodle"."""
    what_to_do = f"In {system}, {EXPORTS[system]}."
    return f"this is a gradebook: it holds points, and not what the students answered. {what_to_do}"
