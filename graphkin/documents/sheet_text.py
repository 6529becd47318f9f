"""The text of a sheet: its answers, warnings, results and working."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from graphkin.board.steps import KEY
from graphkin.documents.worked import WorkedProblem
from graphkin.graphics.columns import Block, heading_block, paragraph, table
from graphkin.graphics.options import Options
from graphkin.graphics.typeset import typeset, wrap


def solution_text(worked: WorkedProblem, options: Options, size: float, width: float) -> list[Block]:
    """All the text beside the figures, less what is hidden, in type of `size` points and a column `width` mm wide."""
    blocks = [*result_blocks(worked, size, width, options), *working_blocks(worked, size, width, options)]
    hidden = options.hide | {"answers"} if "results" in options.hide else options.hide
    return [block for block in blocks if block.section not in hidden]


def result_blocks(worked: WorkedProblem, size: float, width: float, options: Options) -> Iterator[Block]:
    """The answers, any warnings, the table of results, and the line under it."""
    if worked.answers:
        yield heading_block("answers", "Answers", size + 2.5, 0)
    for answer in worked.answers:
        line = options.spelt(f"{answer.symbol} = {answer.value}")
        yield replace(paragraph("answers", line, size + 2, width), before=1)
    for warning in worked.warnings:
        yield paragraph("warnings", warning.markup, size, width, "alert")
    if not worked.results:
        return
    yield heading_block("results", "Results", size + 2.5, 2.0)
    rows = []
    for row in worked.results:
        heading = f"{row.symbol}, {row.unit}" if row.unit else row.symbol
        rows.append((options.spelt(heading), row.drawn, row.formula)[: len(worked.columns)])
    yield from table("results", worked.columns, rows, size, width)
    yield paragraph("results", f"{worked.legend} {worked.agreement}", size, width, "grey")


def working_blocks(worked: WorkedProblem, size: float, width: float, options: Options) -> Iterator[Block]:
    """The numbered steps, and the key to their marks."""
    yield heading_block("working", "Working", size + 2.5, 2.2)
    indent = typeset(f"{len(worked.steps)}.", size).width + 1.2
    figure, keyed = "", False
    for step in worked.steps:
        if step.figure != figure and figure:
            yield heading_block("working", worked.headings[step.figure], size, 1.0)
        figure = step.figure
        block = Block("working", before=1.2 if step.equation else 0.5)
        lines = [
            line for text in (step.equation, step.text) for line in wrap(options.spelt(text), size, width - indent)
        ]
        number = typeset(f"{step.number}.", size)
        for index, line in enumerate(lines):
            block.row(
                [(line, indent, "ink"), *([(number, indent - 1.2 - number.width, "grey")] if not index else [])],
                step.number,
            )
        yield block
        if step.table:
            yield from table("working", step.table[0], step.table[1:], size, width)
        keyed = keyed or bool(step.equation)
    if keyed:
        yield paragraph("working", KEY, size, width, "grey")
