"""The text of a sheet: its warnings, results and working."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphkin.graphics.columns import Block, heading_block, paragraph, table
from graphkin.graphics.options import Options
from graphkin.graphics.typeset import typeset, wrap
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.figures.catalogue import FIGURES
from graphkin.linkages.working.answers import answers
from graphkin.linkages.working.results import agreement_line, ratios_key, results
from graphkin.linkages.working.steps import Step
from graphkin.linkages.working.vector_names import KEY
from graphkin.linkages.working.words import with_symbols


def result_blocks(result: Result, size: float, width: float, options: Options) -> Iterator[Block]:
    """The table of results, and the lines under it."""
    analysis = result.analysis
    if asked := answers(analysis):
        yield heading_block("answers", "Answers", size + 2.5, 0)
        for one in asked:
            yield replace(paragraph("answers", options.spelt(f"{one.symbol} = {one.value}"), size + 2, width), before=1)
    for warning in result.warnings:
        yield paragraph("warnings", with_symbols(warning.text, analysis.linkage), size, width, "alert")
    titles = ("", "drawn", "formula") if analysis.constructed else ("", "computed")
    found = results(analysis, result.analysis.measured, result.analysis.computed, in_full=False)
    if not found:
        return
    yield heading_block("results", "Results", size + 2.5, 2.0)
    rows = [(options.spelt(row.heading(analysis.linkage)), row.drawn, row.formula)[: len(titles)] for row in found]
    yield from table("results", titles, rows, size, width)
    yield paragraph("results", f"{ratios_key(found, analysis)} {agreement_line(result)}", size, width, "grey")


def working_blocks(steps: Sequence[Step], size: float, width: float, options: Options) -> Iterator[Block]:
    """The numbered steps, and the key to their marks."""
    yield heading_block("working", "Working", size + 2.5, 2.2)
    indent = typeset(f"{len(steps)}.", size).width + 1.2
    figure, keyed = "", False
    for step in steps:
        if step.figure != figure and figure:
            yield heading_block("working", FIGURES[step.figure].heading, size, 1.0)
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
