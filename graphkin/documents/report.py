"""The report that `graphkin solve` prints."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphkin.linkages.analysis.position.limits import find_limits
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.figures.catalogue import FIGURES
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.working.all_steps import working
from graphkin.linkages.working.answers import answers
from graphkin.linkages.working.formulas import formulas
from graphkin.linkages.working.givens import given_line
from graphkin.linkages.working.limits import limits_sentence
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.results import agreement_line, results
from graphkin.linkages.working.steps import Step
from graphkin.linkages.working.vector_names import KEY
from graphkin.text.markup import plain
from graphkin.text.terminal import columns, wrapped


def report(result: Result, with_steps: bool) -> str:
    """What `graphkin solve` prints."""
    return "\n".join(_lines(result, working(result.analysis) if with_steps else ()))


def _lines(result: Result, steps: Sequence[Step]) -> Iterator[str]:
    analysis = result.analysis
    if result.problem.title:
        yield result.problem.title
    yield wrapped(plain(given_line(result.problem)))
    if asked := answers(analysis):
        yield ""
        yield from (f"  {name_of(one.quantity, analysis.linkage)} = {plain(one.value)}" for one in asked)
        yield ""
    yield from (wrapped(note.text) for note in result.notes)
    yield from (wrapped(warning.text, "Warning: ") for warning in result.warnings)
    yield ""
    table = [["", "drawn", "formula"] if analysis.constructed else ["", "computed"]]
    for row in results(analysis, result.analysis.measured, result.analysis.computed, in_full=True):
        unit = f", {row.unit}" if row.unit else ""
        table.append([f"{name_of(row.quantity, analysis.linkage)}{unit}", row.drawn, row.formula][: len(table[0])])
    yield from columns(table)
    yield ""
    if hops := [hop for hop in analysis.hops.values() if hop.source and hop.link not in analysis.linkage.travelling]:
        spins = {name_of(Quantity(Kind.OMEGA, hop.link), analysis.linkage): hop.spin for hop in hops}
        rates = (plain(f"{name} = {measure_of(analysis, 1).angular(spin)}") for name, spin in spins.items())
        yield wrapped(f"By instant centres: {', '.join(rates)}.")
    if limits := find_limits(analysis):
        yield wrapped(plain(f"Limit positions: {limits_sentence(analysis, limits)}"))
    yield agreement_line(result)
    if lines := formulas(analysis):
        yield "\nBy formula"
        yield from (wrapped(plain(line), "  ") for line in lines)
    figure = ""
    for step in steps:
        if step.figure != figure:
            figure = step.figure
            yield f"\n{FIGURES[figure].heading}"
        first, *rest = filter(None, (step.equation, step.text))
        yield wrapped(plain(first), f"{step.number:>3}. ")
        yield from (wrapped(plain(text), " " * 5) for text in rest)
        if step.table:
            yield from (" " * 5 + line for line in columns([list(map(plain, row)) for row in step.table]))
    if any(step.equation for step in steps):
        yield "\n" + wrapped(plain(f"Each term of an equation is marked. {KEY}"))
