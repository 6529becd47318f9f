"""Reading what is to be marked: one student's answers file, or a class's table.

The readers of tables are imported only for a table, since their many patterns are slow to compile.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from graphkin.errors import ProblemError
from graphkin.files.code_pages import decode_table
from graphkin.files.entries import table
from graphkin.files.tables import MOST_MEGABYTES
from graphkin.files.text import about, decode, read_bytes
from graphkin.files.toml import parse_toml
from graphkin.quantities.unit_spelling import standard
from graphkin.teaching.details import heading_kind
from graphkin.teaching.marking.answers import order_of_unit
from graphkin.teaching.marking.submitted import Submission
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.vocabulary import Vocabulary
from graphkin.teaching.person import Person
from graphkin.text.markup import printable

if TYPE_CHECKING:
    from graphkin.teaching.marking.columns import Column

MOST_ANSWERS = 500
"""In one student's file. It is far more than any question sheet asks, and bounds the time for marking."""
ANSWERS_FILE_MEGABYTES = 1
"""A larger file is no student's answers."""
OPENING_BYTES = 400
"""This much of a .txt file is looked at, to tell a table from an answers file."""
SCALES_FILE = "scales.csv"
"""Written beside an assignment's table."""
TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
OTHER_EXPORTS = (".zip", ".json", ".yml", ".html", ".pdf")
"""Course systems offer these downloads too. They cannot be read, and are refused with advice."""

_NOT_QUANTITIES = ("name", "given", "format", "answers")
"""The keys of an answers file that are not themselves answers."""
_THREE_CELLS = rb"[^=#]*?[\t,;][^=#]*?[\t,;]"
"""The start of `name,id,Find v if r = 2`: two separators before any equals sign or comment."""
_DECIMAL = r"[0-9]+(\.[0-9]+)?"


def read_submissions(
    path: Path, vocabulary: Vocabulary, assigned: Sequence[Column] = (), encoding: str = ""
) -> tuple[list[Submission], list[str]]:
    """The submissions in a class's table or in one student's answers file, and warnings about the file.

    `assigned` are the questions of an assignment's table. With none, what was asked is the problem's `find`.
    """
    with about(path):
        if _is_a_table(path):
            return _read_table(path, vocabulary, assigned, encoding, needs_answers=True)
        return [_one_student(path, vocabulary, assigned, encoding)], []


def _one_student(path: Path, vocabulary: Vocabulary, assigned: Sequence[Column], encoding: str) -> Submission:
    """The submission in an answers file. Answers stand at its top or under [answers], and own givens under [given]."""
    content = _answers_file(path, encoding)
    parts = {key.lower(): entry for key, entry in content.items() if key.lower() in _NOT_QUANTITIES}
    at_the_top = {key: entry for key, entry in content.items() if key.lower() not in _NOT_QUANTITIES}
    if parts.get("format", 1) != 1:
        raise ProblemError("its format is not known. This graphkin reads format 1.")
    answers = [*_components(at_the_top), *_components(table(parts.get("answers", {}), "[answers]"))]
    if not 0 < len(answers) <= MOST_ANSWERS:
        raise ProblemError(
            f'it holds {len(answers)} answers. Write from 1 to {MOST_ANSWERS}, as in omega3 = "2.4 rad/s cw".'
        )
    person = Person(printable(str(parts.get("name") or path.stem)))
    own = dict(table(parts.get("given", {}), "[given]"))
    return Submission(person, answers, own, asked=_terms_of(assigned, vocabulary) or vocabulary.asked)


def read_members(path: Path, vocabulary: Vocabulary, encoding: str = "") -> tuple[list[Submission], list[str]]:
    """A class and each student's own numbers, from an assignment's table or a roster; and warnings about the file.

    The notes on columns that are not marked are dropped, since nothing in this table is marked.
    """
    if not _is_a_table(path):
        return read_submissions(path, vocabulary, encoding=encoding)
    with about(path):
        members, notes = _read_table(path, vocabulary, (), encoding, needs_answers=False)
    return members, [f"In {path.name}: {note}" for note in notes if not note.startswith("These columns")]


def _is_a_table(path: Path) -> bool:
    """Whether a file is a class's table, and not one student's answers. Its suffix says, unless that is .txt.

    An answers file has lines such as `P = 2.4`. An export's questions may have = too, but only after other cells.
    """
    if path.suffix.lower() == ".txt":
        lines = read_bytes(path, MOST_MEGABYTES)[:OPENING_BYTES].splitlines() or [b""]
        return b"=" not in b"".join(lines) or bool(re.match(_THREE_CELLS, lines[0]))
    return path.suffix.lower() in TABLES


def _answers_file(path: Path, encoding: str) -> dict[str, Any]:
    """The TOML of one student's answers file. A download such as a .zip gets advice on what to take instead."""
    try:
        content = read_bytes(path, ANSWERS_FILE_MEGABYTES)
        return parse_toml(decode_table(content, encoding, heading_kind, []) if encoding else decode(content))
    except ProblemError:
        if path.suffix.lower() not in OTHER_EXPORTS:
            raise
    raise ProblemError(
        "a class's responses are read from .csv or .xlsx. Download them as one of those. Gradescope's is"
        " submission_metadata.csv, in the zip file from Export Submissions."
    )


def _components(answers: Mapping[str, object]) -> Iterator[tuple[str, object]]:
    """Each answer of a TOML table, after its quantity's name.

    TOML reads `v_B.x = 3` as a table `v_B`, so a lone x or y gets its whole name back. With both, the table is left as
    one answer: the whole vector.
    """
    for name, raw in answers.items():
        if isinstance(raw, Mapping) and set(raw) in ({"x"}, {"y"}):
            yield from ((f"{name}.{axis}", part) for axis, part in raw.items())
        else:
            yield name, raw


def _read_table(
    path: Path, vocabulary: Vocabulary, assigned: Sequence[Column], encoding: str, needs_answers: bool
) -> tuple[list[Submission], list[str]]:
    """A class's submissions, and warnings about the table. Without `needs_answers`, it may be only a list of names.

    If the students have numbers of their own and an assignment's `SCALES_FILE` lies beside the table, each also gets
    the scales and the questions of the sheet that they were issued.
    """
    from graphkin.teaching.marking.responses import read_class

    submissions, notes = read_class(path, vocabulary, assigned, encoding, needs_answers)
    scales = path.with_name(SCALES_FILE)
    if not any(one.own for one in submissions) or not os.path.isfile(scales):
        return submissions, notes
    with about(scales):
        sheets = read_class(scales, vocabulary)[0]
    return _as_issued(submissions, sheets, vocabulary), notes


def _as_issued(submissions: list[Submission], sheets: list[Submission], vocabulary: Vocabulary) -> list[Submission]:
    """The submissions, with the scales and the questions of whichever issued sheet has the same numbers as each.

    `sheets` are the rows of an assignment's table of scales. A submission that matches none is left as it is.
    """
    issued = {_numbers(sheet.own, vocabulary): sheet for sheet in sheets}
    marked_by = []
    for one in submissions:
        if sheet := issued.get(_numbers(one.own, vocabulary)):
            marked_by.append(replace(one, own=sheet.own | one.own, asked=_terms_of(sheet.questions, vocabulary)))
        else:
            marked_by.append(one)
    return marked_by


def _terms_of(columns: Sequence[Column], vocabulary: Vocabulary) -> list[Term]:
    """The quantity that each of some columns of answers holds."""
    return [vocabulary.term(column.name, order_of_unit(column.unit)) for column in columns]


def _numbers(own: Mapping[str, object], vocabulary: Vocabulary) -> frozenset[tuple[str, str]]:
    """A student's own givens by name, in a form that is the same whether they were saved as CSV or in a workbook.

    Each number is written to six figures, so that "60" and "60.0" are alike. Scales are left out.
    """
    givens = set()
    for name, raw in own.items():
        if not vocabulary.is_a_scale(name):
            givens.add((name, re.sub(_DECIMAL, lambda number: f"{float(number[0]):.6g}", standard(str(raw)))))
    return frozenset(givens)
