"""The files of an assignment: each student's question and solution, and the class's table."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from graphkin.documents.cores import on_all_cores
from graphkin.documents.output import Document
from graphkin.documents.progress import Progress
from graphkin.errors import ProblemError
from graphkin.graphics.primitives import Page
from graphkin.teaching.assignments.class_table import ScalesByValues, table_files
from graphkin.teaching.assignments.homework import Homework, Recipe
from graphkin.teaching.marking.classes import file_stem
from graphkin.teaching.person import Person
from graphkin.text.words import listed

AT_ONCE = 6
"""How many students one process is given at a time. It sets the homework up afresh for each batch, so fewer would
repeat that more often, and more would share a small class unevenly among the cores."""


class Packet(NamedTuple):
    """All that is made for one student."""

    values: tuple[float, ...]
    """Their numbers, one from each range."""
    scales: dict[str, float]
    """What a millimetre stands for in each figure of their first page."""
    files: dict[Path, bytes]
    pages: tuple[Page, ...]
    """The pages of their question, for the one PDF that holds everyone's. There is none in another format."""
    warnings: tuple[str, ...]


class Batch(NamedTuple):
    """The work for one process: some students, each with the file name of their question and solution."""

    recipe: Recipe
    students: Sequence[tuple[Person, str]]
    folder: Path


def assignment_files(
    homework: Homework, people: Sequence[Person], folder: Path, kind: str, progress: Progress
) -> Iterator[tuple[Path, bytes]]:
    """Make the files of an assignment, and yield the path in `folder` and the content of each. Nothing is written.

    They are each student's question and solution, in the format `kind` (such as "pdf"), and then the class's tables.
    With PDF, one more file holds everyone's questions. No two students get the same numbers, so ranges with too few
    values are refused. Warnings about their sheets are added to the homework's `warnings`.
    """
    count = math.prod(len(varied.values) for varied in homework.variants.ranges)
    if count < len(people):
        raise ProblemError(f"the ranges make only {count} different problems, for {len(people)} students. Widen them.")
    students = [
        (person, f"{file_stem(number, len(people), str(person))}.{kind}") for number, person in enumerate(people, 1)
    ]
    packets = _packets_on_all_cores(homework, students, folder)
    dealt: ScalesByValues = {}  # The numbers given out so far, each with the scales of its sheet's figures.
    questions: list[Page] = []
    for (person, file_name), packet in zip(progress(students, "student"), packets, strict=True):
        if packet.values in dealt:  # An earlier student drew the same numbers, so these are drawn again.
            packet = _packet(homework, person, file_name, folder, taken=dealt)
        dealt[packet.values] = packet.scales
        homework.warnings += packet.warnings
        questions += packet.pages
        yield from packet.files.items()
    if questions:
        yield from Document(tuple(questions)).files(folder / "questions.pdf").items()
    yield from table_files(homework, people, dealt, folder)


def _packets_on_all_cores(homework: Homework, students: Sequence[tuple[Person, str]], folder: Path) -> Iterator[Packet]:
    """Make every student's packet, in batches that are shared among the cores, and yield them in the students' order.

    A packet is one student's numbers, with the files of their question and solution. Each student comes with their file
    name. Two may draw the same numbers, as no packet knows of another.
    """
    asked = [term.name for term in homework.variants.asked]  # It is settled once, and not again in each process.
    recipe = homework.recipe._replace(chosen={**homework.recipe.chosen, "ask": asked})
    batches = [Batch(recipe, students[start : start + AT_ONCE], folder) for start in range(0, len(students), AT_ONCE)]
    for packets in on_all_cores(_packets, batches):
        yield from packets


def _packets(batch: Batch) -> list[Packet]:
    """Make the numbers, the question and the solution of each student in a batch.

    It may run in another process, so it sets up its own homework, and knows of no numbers that others have taken.
    """
    homework = Homework(batch.recipe)
    return [_packet(homework, person, file_name, batch.folder, taken=()) for person, file_name in batch.students]


def _packet(
    homework: Homework, person: Person, file_name: str, folder: Path, taken: Container[tuple[float, ...]]
) -> Packet:
    """Draw numbers for one student that are not among those `taken`, and render their question and its solution.

    The two have the same `file_name`, whose suffix tells the format, in two subfolders of `folder`. A warning is added
    if the sheet needs a point that is off the paper.
    """
    values, sheet = homework.deal(person, taken)
    question = sheet.question()
    solution = sheet.solution()
    kind = Path(file_name).suffix[1:]
    files = question.files(folder / "questions" / file_name) | solution.files(folder / "solutions" / file_name)
    warnings = (*question.warnings(kind), *solution.warnings(kind))
    if sheet.beyond:
        far = listed(sheet.beyond)
        warnings += (f"The sheet of {person} does not reach as far as {far}, and says to calculate instead.",)
    return Packet(values, sheet.scales, files, question.pages if kind == "pdf" else (), warnings)
