"""What the lecturer is given about a class."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from graphkin.teaching.marking.marks import too_loose, would_pass_too
from graphkin.teaching.marking.verdicts import BLANK, CORRECT, UNREADABLE, WRONG, Marked, Truth, Verdict
from graphkin.teaching.person import Person
from graphkin.text.terminal import columns

Rows = list[list[object]]


def commonest(marked: Sequence[Marked]) -> list[tuple[str, int]]:
    """Each cause, with the number of students who show it."""
    causes = Counter(cause for marks in marked for cause in dict.fromkeys(one.cause for one in marks.answers) if cause)
    return causes.most_common()


def workbook(marked: Sequence[Marked], missing: Sequence[Person]) -> dict[str, Rows]:
    """The sheets of the marks file, by name. A CSV holds the first."""
    return {
        "Marks": marks_table(marked),
        "Answers": answers_table(marked),
        "Totals": totals_table(marked, missing),
        "Questions": summary_table(marked),
        "Mistakes": [["mistake", "students"], *map(list, commonest(marked))],
    }


def _by_question(marks: Marked) -> dict[tuple[str, int], Verdict]:
    """A student's verdicts by quantity, and by which time it is that the quantity is asked."""
    seen: Counter[str] = Counter()
    verdicts = {}
    for verdict in marks.answers:
        verdicts[verdict.quantity, seen[verdict.quantity]] = verdict
        seen[verdict.quantity] += 1
    return verdicts


def _questions(marked: Sequence[Marked]) -> list[tuple[str, int]]:
    """Tabs need not ask the same questions, or in the same order."""
    return list(dict.fromkeys(question for marks in marked for question in _by_question(marks)))


def _outcome(verdict: Verdict) -> str:
    return "carried forward" if verdict.carried_forward else verdict.verdict


def _asked(marks: Marked) -> int:
    return len(marks.answers) + len(marks.unmarked)


def marks_table(marked: Sequence[Marked]) -> Rows:
    """A row for each student."""
    questions = _questions(marked)
    names = [name for name, _ in questions]
    rows: Rows = [["name", "correct", "carried forward", "out of", *names, "causes", "feedback", "id", "email"]]
    is_partial = any(marks.unmarked for marks in marked)
    rows[0] += ["not marked"] if is_partial else []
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
    """A row for each answer."""
    rows: Rows = [
        [
            "name",
            "id",
            "email",
            "quantity",
            "answer",
            "true value",
            "error",
            "error, %",
            "allowance",
            "verdict",
            "cause",
        ]
    ]
    for marks in marked:
        for index, one in enumerate(marks.answers):
            truth = marks.truths.get(index, Truth(""))
            sizes = (
                "" if size is None else float(f"{size:.3g}") for size in (truth.error, truth.percent, one.allowance)
            )
            who = marks.name, marks.id, marks.email
            rows.append([*who, one.quantity, one.answer, truth.stated, *sizes, _outcome(one), one.cause or ""])
    return rows


def totals_table(marked: Sequence[Marked], missing: Sequence[Person]) -> Rows:
    """One plain row for each student, to upload. Whoever sent nothing, or could not be marked, has no mark.

    A mark that leaves out some questions is out of all that were asked, and has no percentage.
    """
    rows: Rows = [["name", "id", "email", "mark", "out of", "percent", "not marked", "unreadable"]]
    for marks in marked:
        right = sum(one.verdict == CORRECT for one in marks.answers)
        percent = "" if marks.unmarked or not marks.answers else round(100 * right / _asked(marks), 1)
        score = [right, _asked(marks), percent] if marks.has_a_mark else ["", "", ""]
        rows.append([marks.name, marks.id, marks.email, *score, "; ".join(marks.unmarked), "; ".join(marks.unreadable)])
    rows += [[str(person), person.id, person.email, "", "", "", "", ""] for person in missing]
    unused = [k for k in map(rows[0].index, ("not marked", "unreadable")) if not any(row[k] for row in rows[1:])]
    return [[cell for k, cell in enumerate(row) if k not in unused] for row in rows]


def summary_table(marked: Sequence[Marked]) -> Rows:
    """A row for each question."""
    kinds = (CORRECT, WRONG, BLANK, UNREADABLE)
    present = [marks for marks in marked if not marks.absent]
    counts = Counter((question, one.verdict) for marks in present for question, one in _by_question(marks).items())
    rows: Rows = [["quantity", *kinds]]
    return rows + [[question[0], *(counts[question, kind] for kind in kinds)] for question in _questions(marked)]


def class_report(marked: Sequence[Marked]) -> Iterator[str]:
    """The lines that `graphkin check` prints for a class."""
    for marks in marked:
        causes = "; ".join(dict.fromkeys(marks.causes[one.cause] for one in marks.answers if one.cause))
        unread = dict.fromkeys(
            f"{one.quantity}: {one.message}" if not marks.fault else one.message
            for one in marks.answers
            if one.verdict == UNREADABLE
        )
        score = marks.score() if marks.has_a_mark else "not marked"
        yield (
            f"{marks.name}: {'no response' if marks.absent else score}"
            + (f" ({causes})" if causes else "")
            + "".join(f"\n    {line}" for line in unread)
        )
    yield from ["", *columns([list(map(str, row)) for row in summary_table(marked)])]
    if causes_seen := commonest(marked):
        in_words = {cause: words for marks in marked for cause, words in marks.causes.items()}
        counts = [[in_words[cause], str(count)] for cause, count in causes_seen]
        yield from ["", *columns([["commonest mistakes", "students"], *counts])]
    for quantity in dict.fromkeys(quantity for marks in marked for quantity in marks.loose):
        yield f"Warning: {too_loose(quantity, [marks.name for marks in marked if quantity in marks.loose])}"
    for story in dict.fromkeys(story for marks in marked for story in marks.unseen):
        students = "; ".join(marks.name for marks in marked if story in marks.unseen)
        yield f"Warning: {would_pass_too(story)} It is not ruled out for {students}."
