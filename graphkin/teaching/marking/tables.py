"""What the lecturer is given about a class: the sheets of the marks file, and the report that `check` prints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from graphkin.teaching.marking.marks import too_loose, would_pass_too
from graphkin.teaching.marking.verdicts import BLANK, CORRECT, UNREADABLE, WRONG, Marked, Truth, Verdict
from graphkin.teaching.person import Person
from graphkin.text.terminal import columns

Rows = list[list[object]]


def commonest(marked: Sequence[Marked]) -> list[tuple[str, int]]:
    """Each cause of a wrong answer, with the number of students who show it. The commonest comes first."""
    causes = Counter(cause for marks in marked for cause in dict.fromkeys(one.cause for one in marks.answers) if cause)
    return causes.most_common()


def workbook(marked: Sequence[Marked], missing: Sequence[Person]) -> dict[str, Rows]:
    """The sheets of the marks file, by name. A CSV holds only the first. `missing` are those who sent nothing."""
    return {
        "Marks": marks_table(marked),
        "Answers": answers_table(marked),
        "Totals": totals_table(marked, missing),
        "Questions": summary_table(marked),
        "Mistakes": [["mistake", "students"], *map(list, commonest(marked))],
    }


def _by_question(marks: Marked) -> dict[tuple[str, int], Verdict]:
    """A student's verdicts by question: its quantity's name, and how often that was asked before (mostly 0)."""
    seen: Counter[str] = Counter()
    verdicts = {}
    for verdict in marks.answers:
        verdicts[verdict.quantity, seen[verdict.quantity]] = verdict
        seen[verdict.quantity] += 1
    return verdicts


def _questions(marked: Sequence[Marked]) -> list[tuple[str, int]]:
    """Every question that anyone had, as `_by_question` names it. Tabs need not ask the same, or in one order."""
    return list(dict.fromkeys(question for marks in marked for question in _by_question(marks)))


def _outcome(verdict: Verdict) -> str:
    """The word for a verdict in a table. An answer that follows from an earlier slip is "carried forward"."""
    return "carried forward" if verdict.carried_forward else verdict.verdict


def _asked(marks: Marked) -> int:
    """How many questions a student's mark is out of. Those that could not be marked count too."""
    return len(marks.answers) + len(marks.unmarked)


def marks_table(marked: Sequence[Marked]) -> Rows:
    """A header, and a row for each student: their totals, the outcome of each question, and their feedback."""
    questions = _questions(marked)
    names = [name for name, _ in questions]
    rows: Rows = [["name", "correct", "carried forward", "out of", *names, "causes", "feedback", "id", "email"]]
    is_partial = any(marks.unmarked for marks in marked)
    if is_partial:
        rows[0].append("not marked")
    for marks in marked:
        own = _by_question(marks)
        outcomes = [_outcome(own[question]) if question in own else "" for question in questions]
        causes = "; ".join(dict.fromkeys(one.cause for one in marks.answers if one.cause))
        told = " ".join(f"{one.quantity}: {one.message}" for one in marks.answers if one.verdict in (WRONG, UNREADABLE))
        counts = [outcomes.count(CORRECT), sum(one.carried_forward for one in marks.answers), _asked(marks)]
        shown = counts if marks.has_a_mark else [""] * len(counts)
        unmarked = ["; ".join(marks.unmarked)] if is_partial else []
        rows.append([marks.name, *shown, *outcomes, causes, told, marks.id, marks.email, *unmarked])
    return rows


def answers_table(marked: Sequence[Marked]) -> Rows:
    """A header, and a row for each answer of each student: the true value, the error, the allowance and the verdict."""
    of_the_answer = ["quantity", "answer", "true value", "error", "error, %", "allowance", "verdict", "cause"]
    rows: Rows = [["name", "id", "email", *of_the_answer]]
    for marks in marked:
        who = marks.name, marks.id, marks.email
        for index, one in enumerate(marks.answers):
            truth = marks.truths.get(index, Truth(""))
            sizes = map(_to_three_figures, (truth.error, truth.percent, one.allowance))
            rows.append([*who, one.quantity, one.answer, truth.stated, *sizes, _outcome(one), one.cause or ""])
    return rows


def _to_three_figures(size: float | None) -> float | str:
    """A number for a spreadsheet's cell, rounded to three significant figures; or an empty cell for `None`."""
    return "" if size is None else float(f"{size:.3g}")


def totals_table(marked: Sequence[Marked], missing: Sequence[Person]) -> Rows:
    """One plain row for each student, to upload. Whoever sent nothing, or could not be marked, has no mark.

    A mark that leaves out some questions is out of all that were asked, and has no percentage. The columns "not marked"
    and "unreadable" are left out if they are empty.
    """
    rows: Rows = [["name", "id", "email", "mark", "out of", "percent", "not marked", "unreadable"]]
    for marks in marked:
        right = sum(one.verdict == CORRECT for one in marks.answers)
        percent = "" if marks.unmarked or not marks.answers else round(100 * right / _asked(marks), 1)
        score = [right, _asked(marks), percent] if marks.has_a_mark else ["", "", ""]
        rows.append([marks.name, marks.id, marks.email, *score, "; ".join(marks.unmarked), "; ".join(marks.unreadable)])
    rows += [[str(person), person.id, person.email, "", "", "", "", ""] for person in missing]
    for heading in ("not marked", "unreadable"):
        _drop_if_empty(rows, heading)
    return rows


def _drop_if_empty(rows: Rows, heading: str) -> None:
    """Take the column with this heading out of a table, if nothing stands under it. The first row is the header."""
    column = rows[0].index(heading)
    if not any(row[column] for row in rows[1:]):
        for row in rows:
            del row[column]


def summary_table(marked: Sequence[Marked]) -> Rows:
    """A header, and a row for each question with how many students had each verdict. The absent are not counted."""
    kinds = (CORRECT, WRONG, BLANK, UNREADABLE)
    present = [marks for marks in marked if not marks.absent]
    counts = Counter((question, one.verdict) for marks in present for question, one in _by_question(marks).items())
    rows: Rows = [["quantity", *kinds]]
    for question in _questions(marked):
        rows.append([question[0], *(counts[question, kind] for kind in kinds)])
    return rows


def class_report(marked: Sequence[Marked]) -> Iterator[str]:
    """The lines that `graphkin check` prints for a class: each score, the questions, the mistakes and any warnings."""
    yield from map(_student_report, marked)
    yield from ["", *columns([list(map(str, row)) for row in summary_table(marked)])]
    if causes_seen := commonest(marked):
        in_words = {cause: words for marks in marked for cause, words in marks.causes.items()}
        counts = [[in_words[cause], str(count)] for cause, count in causes_seen]
        yield from ["", *columns([["commonest mistakes", "students"], *counts])]
    yield from _allowance_warnings(marked)


def _student_report(marks: Marked) -> str:
    """A student's name, score and the causes of their mistakes; and under that, why any answer could not be read."""
    if marks.absent:
        score = "no response"
    elif marks.has_a_mark:
        score = marks.score()
    else:
        score = "not marked"
    causes = "; ".join(dict.fromkeys(marks.causes[one.cause] for one in marks.answers if one.cause))
    first_line = f"{marks.name}: {score} ({causes})" if causes else f"{marks.name}: {score}"
    unreadable = [one for one in marks.answers if one.verdict == UNREADABLE]
    reasons = [one.message if marks.fault else f"{one.quantity}: {one.message}" for one in unreadable]
    return "\n    ".join([first_line, *dict.fromkeys(reasons)])


def _allowance_warnings(marked: Sequence[Marked]) -> Iterator[str]:
    """A warning for each allowance that is too wide to tell much, and each mistake that would pass; and for whom."""
    for quantity in dict.fromkeys(quantity for marks in marked for quantity in marks.loose):
        yield f"Warning: {too_loose(quantity, [marks.name for marks in marked if quantity in marks.loose])}"
    for story in dict.fromkeys(story for marks in marked for story in marks.unseen):
        students = "; ".join(marks.name for marks in marked if story in marks.unseen)
        yield f"Warning: {would_pass_too(story)} It is not ruled out for {students}."
