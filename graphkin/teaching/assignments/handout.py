"""The files of an assignment: each student's question and solution, and the class's table."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from graphkin.documents.cores import on_all_cores
from graphkin.documents.output import Document
from graphkin.documents.progress import Progress
from graphkin.errors import ProblemError
from graphkin.files.spreadsheets import spreadsheet
from graphkin.graphics.primitives import Page
from graphkin.graphics.scales import CENTIMETRE
from graphkin.quantities.shown_units import with_its_unit
from graphkin.teaching.assignments.homework import Homework, Recipe
from graphkin.teaching.marking.classes import file_stem
from graphkin.teaching.marking.submissions import SCALES_FILE
from graphkin.teaching.marking.vocabulary import SCALE_PREFIX
from graphkin.teaching.person import Person
from graphkin.text.words import listed

AT_ONCE = 6
"""How many students one process is given at a time."""


class Packet(NamedTuple):
    """All that is made for one student. `pages` are the question's, for the file that holds everyone's."""

    values: tuple[float, ...]
    scales: dict[str, float]
    files: dict[Path, bytes]
    pages: tuple[Page, ...]
    warnings: tuple[str, ...]


class Batch(NamedTuple):
    """Some students, each with the name of their files."""

    recipe: Recipe
    students: Sequence[tuple[Person, str]]
    folder: Path


def assignment_files(
    homework: Homework, people: Sequence[Person], folder: Path, kind: str, progress: Progress
) -> Iterator[tuple[Path, bytes]]:
    """The files, one at a time. The homework's `warnings` fill as they are made."""
    if (count := math.prod(len(one.values) for one in homework.variants.ranges)) < len(people):
        raise ProblemError(f"the ranges make only {count} different problems, for {len(people)} students. Widen them.")
    students = [(person, f"{file_stem(k, len(people), str(person))}.{kind}") for k, person in enumerate(people, 1)]
    asked = [term.name for term in homework.variants.asked]  # It is settled once, and not again in each process.
    recipe = homework.recipe._replace(chosen={**homework.recipe.chosen, "ask": asked})
    batches = [Batch(recipe, students[k : k + AT_ONCE], folder) for k in range(0, len(students), AT_ONCE)]
    made = (packet for packets in on_all_cores(_packets, batches) for packet in packets)
    dealt: dict[tuple[float, ...], dict[str, float]] = {}
    questions: list[Page] = []
    for (person, name), packet in zip(progress(students, "student"), made, strict=True):
        if packet.values in dealt:  # Each was dealt without sight of the others.
            packet = _packet(homework, person, name, folder, dealt)
        dealt[packet.values] = packet.scales
        homework.warnings += packet.warnings
        questions += packet.pages
        yield from packet.files.items()
    if questions:
        yield from Document(tuple(questions)).files(folder / "questions.pdf").items()
    rows = _class_table(homework, people, dealt)
    yield (
        folder / SCALES_FILE,
        spreadsheet(
            Path(SCALES_FILE), {"Scales": _with_scales(rows, homework.recipe.problem.vocabulary().scaled, dealt)}
        ),
    )
    yield from ((path, spreadsheet(path, {"Answers": rows})) for path in (folder / "class.csv", folder / "class.xlsx"))


def _packets(batch: Batch) -> list[Packet]:
    homework = Homework(batch.recipe)
    return [_packet(homework, person, name, batch.folder, ()) for person, name in batch.students]


def _packet(homework: Homework, person: Person, name: str, folder: Path, taken: Container[tuple[float, ...]]) -> Packet:
    values, sheet = homework.deal(person, taken)
    question, solution, kind = sheet.question(), sheet.solution(), Path(name).suffix[1:]
    files = question.files(folder / "questions" / name) | solution.files(folder / "solutions" / name)
    warnings = (*question.warnings(kind), *solution.warnings(kind))
    if sheet.beyond:
        far = listed(sheet.beyond)
        warnings += (f"The sheet of {person} does not reach as far as {far}, and says to calculate instead.",)
    return Packet(values, sheet.scales, files, question.pages if kind == "pdf" else (), warnings)


def _class_table(
    homework: Homework, people: Sequence[Person], dealt: Mapping[tuple[float, ...], Mapping[str, float]]
) -> list[list[object]]:
    """Who has which numbers, with empty columns for their answers."""
    fixed = _fixed_columns(homework)
    details = [detail for detail in ("id", "email") if any(getattr(person, detail) for person in people)]
    # The responses may hold another of the roster's IDs than the one that is shown.
    other_ids = list(dict.fromkeys(kind for one in people for kind, text in one.ids if text not in (one.id, one.email)))
    header = [
        "name",
        *details,
        *(f"other id {number}" for number in range(1, len(other_ids) + 1)),
        *(f"{name} ({one.unit})" if one.unit else name for one in homework.variants.ranges for name in one.names),
        *fixed,
        *(with_its_unit(term.name, homework.variants.unit_asked(term)) for term in homework.variants.asked),
    ]
    rows: list[list[object]] = [[*header]]
    for person, values in zip(people, dealt, strict=True):
        numbers = (value for one, value in zip(homework.variants.ranges, values, strict=True) for _ in one.names)
        rows.append(
            [
                person.name if person.id or person.email else str(person),
                *(getattr(person, detail) for detail in details),
                *(dict(person.ids).get(kind, "") for kind in other_ids),
                *map(_plain_number, numbers),
                *fixed.values(),
                *[""] * len(homework.variants.asked),
            ]
        )
    return rows


def _with_scales(
    rows: Sequence[Sequence[object]], units: Mapping[str, str], dealt: Mapping[tuple[float, ...], Mapping[str, float]]
) -> list[list[object]]:
    """The class's table again, with what a centimetre stands for in each figure of each student's sheet.

    `units` has the unit of each figure whose scale the marking goes by.
    """
    figures = [figure for figure in units if any(figure in scales for scales in dealt.values())]
    table = [[*rows[0], *(f"{SCALE_PREFIX}{figure} ({units[figure]} to 1 cm)" for figure in figures)]]
    for row, scales in zip(rows[1:], dealt.values(), strict=True):
        cells = [_plain_number(CENTIMETRE * scales[figure]) if figure in scales else "" for figure in figures]
        table.append([*row, *cells])
    return table


def _plain_number(value: float) -> float:
    value = float(f"{value:.12g}")
    return int(value) if value.is_integer() else value


def _fixed_columns(homework: Homework) -> dict[str, object]:
    """The givens that do not vary are in the table too, so that it marks rightly whatever was `--set`."""
    assembly = homework.recipe.assembly
    changing = {name for one in homework.variants.ranges for name in one.names}
    columns: dict[str, object] = {"assembly": assembly} if assembly else {}
    for name, unit, cell in homework.variants.givens():
        if name not in changing:
            columns[f"{name} ({unit})" if unit else name] = cell
    return columns
