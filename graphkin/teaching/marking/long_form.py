"""Blackboard's long form of export, which has a row for each question that a student answered."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from graphkin.files.rows import Cell, Row
from graphkin.files.tables import Table
from graphkin.teaching.details import IDS, LONGEST_LABEL, NAMES, Detail, heading_kind
from graphkin.teaching.languages import QUESTION, RESPONSE, folded


def long_form_columns(header: Sequence[str]) -> dict[str, int]:
    """The columns of the "answer", the "question" and its "id" in Blackboard's table with a row for each question.

    One of the last two may be missing. For any other table's header the result is empty.
    """
    found = {}
    for k, heading in enumerate(header):
        words = folded(heading[:LONGEST_LABEL])
        for part, known in (("answer", RESPONSE), ("question", QUESTION), ("id", ("question id",))):
            if words in known:
                found[part] = k
    return found if "answer" in found and len(found) > 1 else {}


def by_attempt(table: Table) -> Table:
    """Turn Blackboard's table with a row for each question into one with a row for each attempt.

    Each new row has the person's details, and then "Question 1", "Answer 1" and so on.
    """
    columns = long_form_columns(table.header)
    details = [k for k, heading in enumerate(table.header) if heading_kind(heading)]
    who = [k for k in details if heading_kind(table.header[k]) in (*NAMES, *IDS, Detail.EMAIL, Detail.ATTEMPT)]
    students: dict[tuple[Cell, ...], list[Row]] = {}
    for row in table.rows:
        students.setdefault(tuple(row.cells[k] for k in who), []).append(row)
    attempts = [attempt for rows in students.values() for attempt in _attempts(rows, columns)]
    spread = _questions_and_answers if "question" in columns else _answers_by_id
    added_headings, added_cells = spread(attempts, columns)
    wide_rows = []
    for rows, cells in zip(attempts, added_cells, strict=True):
        person = [rows[0].cells[k] for k in details]
        padding = [""] * (len(added_headings) - len(cells))
        wide_rows.append(Row(rows[0].line, [*person, *cells, *padding]))
    return table._replace(header=[table.header[k] for k in details] + added_headings, rows=wide_rows)


def _questions_and_answers(attempts: list[list[Row]], columns: dict[str, int]) -> tuple[list[str], list[list[Cell]]]:
    """The headings "Question 1", "Answer 1" and so on; and the cells under them for each attempt, from its rows.

    Each of the `attempts` has a row for each question. `columns` says which column has the "question", and which the
    "answer".
    """
    count = max(map(len, attempts), default=1)
    headings = [f"{word} {number}" for number in range(1, count + 1) for word in ("Question", "Answer")]
    cells = []
    for rows in attempts:
        cells.append([row.cells[columns[part]] for row in rows for part in ("question", "answer")])
    return headings, cells


def _answers_by_id(attempts: list[list[Row]], columns: dict[str, int]) -> tuple[list[str], list[list[Cell]]]:
    """The headings "Answer 1" and so on, in the order of the questions' IDs; and each attempt's cells under them.

    Each of the `attempts` has a row for each question. `columns` says which column has the question's "id", and which
    the "answer".
    """
    by_id = []
    for rows in attempts:
        by_id.append({str(row.cells[columns["id"]]): row.cells[columns["answer"]] for row in rows})
    ids = sorted(set().union(*by_id), key=lambda text: (len(text), text))  # So that 10 comes after 9.
    headings = [f"Answer {number}" for number in range(1, len(ids) + 1)]
    cells = []
    for answers in by_id:
        cells.append([answers.get(question_id, "") for question_id in ids])
    return headings, cells


def _attempts(rows: Sequence[Row], columns: dict[str, int]) -> list[list[Row]]:
    """Group one student's rows, a row for each question, by attempt. `columns` are those from `long_form_columns`.

    A question that they meet again begins the next attempt. If the rows are sorted by question, the second row of each
    question is of the second attempt. Questions are known by their IDs, since a shuffled test gives an ID another text
    each time; but by their texts if only those recur.
    """
    ids = [row.cells[columns.get("id", columns.get("question", 0))] for row in rows]
    texts = [row.cells[columns.get("question", columns.get("id", 0))] for row in rows]
    only_texts_recur = len(set(ids)) == len(ids) and 1 < len(set(texts)) <= len(texts) / 2
    questions = texts if only_texts_recur else ids
    is_sorted_by_question = len(list(groupby(questions))) == len(set(questions))
    attempts: dict[int, list[Row]] = {}
    met: Counter[Cell] = Counter()
    number = 0
    for row, question in zip(rows, questions, strict=True):
        if is_sorted_by_question:
            number = met[question]
        elif question in met:
            number += 1
            met.clear()
        attempts.setdefault(number, []).append(row)
        met[question] += 1
    return list(attempts.values())
