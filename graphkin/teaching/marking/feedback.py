"""The feedback sheet: a student's vectors and centres over the true construction."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from graphkin.board.marks import Arrow, Claim
from graphkin.board.steps import Step
from graphkin.documents.compose import bound
from graphkin.documents.output import Document
from graphkin.documents.sheet import lay_out
from graphkin.errors import ProblemError
from graphkin.geometry.plane import heading, unit
from graphkin.graphics.columns import Block, heading_block, paragraph
from graphkin.graphics.options import Options
from graphkin.graphics.paper import A3, A4, NAMED
from graphkin.graphics.typeset import literal
from graphkin.linkages.analysis.position.forces import has_forces
from graphkin.linkages.construction.legs import PartKind
from graphkin.linkages.documents.options import read_options
from graphkin.linkages.documents.worked import as_stated
from graphkin.linkages.figures.catalogue import FIGURES, ON_SHEET
from graphkin.linkages.figures.choosing import make_figure, sheet_figures
from graphkin.linkages.mistakes.catalogue import FIGURE_OF_ORDER
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import OF_FORCES, POINT, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.working.words import with_symbols
from graphkin.teaching.marking.answers import Answer, Form
from graphkin.teaching.marking.key import Key
from graphkin.teaching.marking.stating import allowance_of
from graphkin.teaching.marking.verdicts import BLANK, CORRECT, UNREADABLE, WRONG, Marked, Verdict
from graphkin.text.markup import parse
from graphkin.text.words import capitalised

_SIGNS = {CORRECT: "✓", WRONG: "✗", BLANK: "–", UNREADABLE: "?"}
_KEY_LINE = (
    "Where an answer of yours is drawn, a cross marks it and a dotted circle its allowance. A magnitude alone is drawn"
    " in the true direction."
)


def feedback(marks: Marked, chosen: Mapping[str, object]) -> Document:
    """With hints, only the linkage is drawn: a polygon to scale would give the answers away."""
    key = marks.key
    if key is None:
        raise ProblemError(f"there is no sheet for {marks.name}: {marks.answers[0].message}")
    result, analysis = key.result, key.analysis
    whole = replace(analysis, problem=replace(analysis.problem, find=())) if analysis.problem.find else analysis
    options = replace(read_options(result.problem, chosen), other_assembly=False, centres=None)
    read = {} if marks.hints else marks.read
    claims = [claim for index, both in read.items() for claim in _claims(key, marks.answers[index], *both)]
    steps = [*key.steps, *(Step(figure, "", (claim,)) for figure, claim in claims)]
    asked = {_figure_of(quantity) for quantity, _ in read.values()}
    names = [name for name in (*ON_SHEET, "forces") if name == "position" or name in asked][:4]
    names = [name for name in names if name in sheet_figures(whole) or has_forces(analysis.linkage)]
    names = [name for name in names if any(step.figure == name for step in key.steps)]
    figures = [make_figure(name, analysis, steps, options) for name in names]
    paper = NAMED.get(options.paper or "", A4 if len(analysis.linkage.links) < 6 else A3)
    worked = replace(as_stated(result), figures=tuple(figures))
    title = (f"{marks.name[:80]}: " if marks.name else "") + worked.printed_title
    pages, lost = lay_out(worked, partial(_text, marks, key, options, bool(claims)), paper, options, title)
    return bound(worked, options, paper.size, pages, lost)


def _figure_of(quantity: Quantity) -> str:
    if quantity.kind in OF_FORCES:
        return "forces"
    return "centres" if quantity.kind == Kind.CENTRE else FIGURE_OF_ORDER[quantity.order]


def _claims(key: Key, verdict: Verdict, quantity: Quantity, answer: Answer) -> Iterator[tuple[str, Claim]]:
    if verdict.allowance is None or answer.form in (Form.NONE, Form.INFINITE, Form.HEADING):
        return
    if quantity.kind in (*OF_FORCES, Kind.RUB, Kind.SLIP):
        return
    linkage = key.analysis.linkage
    true, value, allowance = key.true(quantity), answer.value, allowance_of(key, quantity, answer.form is Form.SIZE)
    tail: complex | None = None
    if isinstance(true, Centre) and not true.infinite:
        truth, head = true.at, value
    elif quantity.axis:
        return
    elif isinstance(true, complex) and (start := _tail(key, quantity)) is not None:
        tail, truth = start, start + true
        head = start + (value.real * unit(true) if answer.form is Form.SIZE else value)
    elif quantity.kind == Kind.THETA and isinstance(true, float) and len(body := linkage.bodies[quantity.link]) > 1:
        tail, end = (complex(key.analysis.pose.points[name]) for name in list(body)[:2])
        truth, head, allowance = (
            end,
            tail + (end - tail) * heading(value.real - true),
            abs((end - tail) * (heading(allowance) - 1)),
        )
    elif (
        isinstance(true, float)
        and quantity.order
        and quantity.base == GROUND
        and (side := _side(key.steps, quantity))
        and true
    ):
        # A rate is shown as the side of the polygon that would give it.
        tail, truth, run = side.tail, side.head, (side.head - side.tail) / true
        head, allowance = tail + run * value.real, abs(run) * allowance
    else:
        return
    label = f"your ${symbol(quantity, linkage, bold=True)}$"
    yield (
        _figure_of(quantity),
        Claim(tail if quantity.kind != Kind.R else None, head, label, verdict.verdict == CORRECT, truth, allowance),
    )


def _tail(key: Key, quantity: Quantity) -> complex | None:
    """Where a vector starts in its figure."""
    if quantity.kind == Kind.CORIOLIS:
        arrows = (mark for step in key.steps for mark in step.marks if isinstance(mark, Arrow))
        return next(
            (arrow.tail for arrow in arrows if arrow.link == quantity.link and arrow.part is PartKind.CORIOLIS), None
        )
    tip = key.true(Quantity(POINT[quantity.order], quantity.link, point=quantity.point))
    whole = key.true(replace(quantity, kind=Kind.A) if quantity.kind == Kind.A_NORMAL else quantity)
    return tip - whole if isinstance(tip, complex) and isinstance(whole, complex) else None


def _side(steps: Sequence[Step], quantity: Quantity) -> Arrow | None:
    arrows = (
        mark
        for step in steps
        if step.figure == FIGURE_OF_ORDER[quantity.order]
        for mark in step.marks
        if isinstance(mark, Arrow)
    )
    own = (arrow for arrow in arrows if arrow.link == quantity.link and not arrow.point)
    if quantity.family == SLIDE:
        return next((arrow for arrow in own if arrow.part is not PartKind.CORIOLIS), None)
    return next(
        (arrow for arrow in own if quantity.family == TURN and (quantity.order == 1 or arrow.part is PartKind.TURN)),
        None,
    )


def _text(marks: Marked, key: Key, options: Options, has_crosses: bool, size: float, width: float) -> list[Block]:
    linkage, blocks = key.analysis.linkage, [heading_block("marks", marks.score(), size + 2.5, 0)]
    for verdict in marks.answers:
        try:
            name = parse(options.spelt(f"${symbol(parse_quantity(verdict.quantity, linkage), linkage)}$"))
        except ProblemError:
            name = literal(verdict.quantity)
        colour = "ink" if verdict.verdict == CORRECT else "alert"
        line = (
            *literal(f"{_SIGNS[verdict.verdict]} "),
            *name,
            *literal(f" = {_typeset(verdict.answer)}" if verdict.answer else ""),
        )
        blocks.append(replace(paragraph("marks", line, size, width, colour), before=2.2, leads=True))
        # The reason that an answer is unreadable quotes the student, so it is not markup.
        message = (
            literal(capitalised(_typeset(verdict.message)))
            if verdict.verdict == UNREADABLE
            else with_symbols(verdict.message, linkage)
        )
        blocks.append(paragraph("marks", message, size, width, "grey"))
    blocks += [
        replace(paragraph("marks", with_symbols(warning, linkage), size, width, "alert"), before=2)
        for warning in marks.warnings
    ]
    if not marks.hints:
        if has_crosses:
            blocks.append(replace(paragraph("marks", _KEY_LINE, size, width, "grey"), before=3))
        for step in (key.steps[number - 1] for number in sorted({one.step for one in marks.answers if one.step})):
            blocks.append(
                heading_block("working", f"Step {step.number} ({FIGURES[step.figure].heading.lower()})", size, 2.5)
            )
            blocks += [
                paragraph("working", options.spelt(text), size, width) for text in (step.equation, step.text) if text
            ]
    return blocks


def _typeset(text: str) -> str:
    """Units and signs as they are printed, not as they are typed."""
    return re.sub(r"(?<![^\s(\[])-(?=[0-9.])", "−", re.sub(r"/s\^?2", "/s²", re.sub(r"(?<=[0-9]) ?deg\b", "°", text)))
