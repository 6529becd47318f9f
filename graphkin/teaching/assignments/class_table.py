"""The class's table: a row for each student, with their numbers and with empty cells for their answers.

The lecturer fills it in and gives it to `check`. A second table also has the scales of each student's sheet.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from graphkin.files.spreadsheets import spreadsheet
from graphkin.graphics.scales import CENTIMETRE
from graphkin.quantities.shown_units import with_its_unit
from graphkin.teaching.assignments.homework import Homework
from graphkin.teaching.marking.submissions import SCALES_FILE
from graphkin.teaching.marking.vocabulary import SCALE_PREFIX
from graphkin.teaching.person import Person

ScalesByValues = dict[tuple[float, ...], dict[str, float]]
"""Each student's numbers, in the roster's order, with what a millimetre stands for in each figure of their sheet."""
Row = list[object]


def table_files(
    homework: Homework, people: Sequence[Person], dealt: ScalesByValues, folder: Path
) -> Iterator[tuple[Path, bytes]]:
    """Yield the path in `folder` and the content of the table of scales, and of the class's table in two formats.

    The class's table has a row for each student, with empty cells for their answers. The table of scales is a copy that
    adds what a centimetre stands for in each figure of their sheet. `dealt` maps the numbers that each student was
    given to the scales of their figures, in the order of the `people`.
    """
    rows = _class_table(homework, people, dealt)
    with_scales = _with_scales(rows, homework.recipe.problem.vocabulary().scaled, dealt)
    yield folder / SCALES_FILE, spreadsheet(Path(SCALES_FILE), {"Scales": with_scales})
    for path in (folder / "class.csv", folder / "class.xlsx"):
        yield path, spreadsheet(path, {"Answers": rows})


def _class_table(homework: Homework, people: Sequence[Person], dealt: ScalesByValues) -> list[Row]:
    """Make the class's table, with its header first.

    Each row has who the student is, their own numbers, the givens that everyone shares, and an empty cell for each
    answer. The keys of `dealt` are those numbers, one from each range, in the order of the `people`.
    """
    variants = homework.variants
    fixed = _fixed_columns(homework)
    header, *rows = _who_is_who(people)
    for varied in variants.ranges:
        header += [_heading(name, varied.unit) for name in varied.names]
    header += fixed.keys()
    header += [with_its_unit(term.name, variants.unit_asked(term)) for term in variants.asked]
    for row, values in zip(rows, dealt, strict=True):
        for varied, value in zip(variants.ranges, values, strict=True):
            row += [_plain_number(value)] * len(varied.names)
        row += fixed.values()
        row += [""] * len(variants.asked)
    return [header, *rows]


def _who_is_who(people: Sequence[Person]) -> list[Row]:
    """Make the first columns of the class's table, with their header: the name, and any IDs and e-mail address.

    Every kind of ID in the roster gets a column, since the responses may hold another than the one that is shown.
    """
    details = [detail for detail in ("id", "email") if any(getattr(person, detail) for person in people)]
    other_kinds = []
    for person in people:
        for kind, text in person.ids:
            if text not in (person.id, person.email) and kind not in other_kinds:
                other_kinds.append(kind)
    other_headings = [f"other id {number}" for number in range(1, len(other_kinds) + 1)]
    rows: list[Row] = [["name", *details, *other_headings]]
    for person in people:
        row: Row = [person.name if person.id or person.email else str(person)]
        row += [getattr(person, detail) for detail in details]
        row += [dict(person.ids).get(kind, "") for kind in other_kinds]
        rows.append(row)
    return rows


def _fixed_columns(homework: Homework) -> dict[str, object]:
    """The heading and the cell of each column that is the same for all: any assembly, and the givens that do not vary.

    They are in the table so that it is marked rightly, whatever was changed by `--set` when the assignment was made.
    """
    assembly = homework.recipe.assembly
    changing = {name for varied in homework.variants.ranges for name in varied.names}
    columns: dict[str, object] = {"assembly": assembly} if assembly else {}
    for name, unit, cell in homework.variants.givens():
        if name not in changing:
            columns[_heading(name, unit)] = cell
    return columns


def _with_scales(rows: Sequence[Row], units: Mapping[str, str], dealt: ScalesByValues) -> list[Row]:
    """Copy the class's table, adding what a centimetre stands for in each figure of each student's sheet.

    `units` has the unit of each figure whose scale the marking goes by. One that is on nobody's sheet gets no column.
    The values of `dealt` have what a millimetre stands for in each figure, student by student, in the order of the
    rows.
    """
    figures = [figure for figure in units if any(figure in scales for scales in dealt.values())]
    headings = [f"{SCALE_PREFIX}{figure} ({units[figure]} to 1 cm)" for figure in figures]
    table: list[Row] = [[*rows[0], *headings]]
    for row, scales in zip(rows[1:], dealt.values(), strict=True):
        cells = [_plain_number(CENTIMETRE * scales[figure]) if figure in scales else "" for figure in figures]
        table.append([*row, *cells])
    return table


def _heading(name: str, unit: str) -> str:
    """The heading of a given's column: its name, with its unit in brackets if it has one."""
    return f"{name} ({unit})" if unit else name


def _plain_number(value: float) -> float:
    """Tidy a number for a cell: cut to twelve figures, to lose any noise, and with no ".0" if it is whole."""
    value = float(f"{value:.12g}")
    return int(value) if value.is_integer() else value
