"""A linkage solved at one position, as the commands see it. Each method imports what it needs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from graphkin.chapters.solved import SolvedProblem
from graphkin.documents.values import Method
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.chapter import CHAPTER
from graphkin.linkages.documents.values import particulars_json, value_json, values_json
from graphkin.linkages.model.naming import name_of

if TYPE_CHECKING:
    from graphkin.board.steps import Step
    from graphkin.documents.worked import WorkedProblem
    from graphkin.graphics.options import Options
    from graphkin.teaching.marking.key import Key

JSON_ORDER = (
    "format", "units", "method", "mobility", "grashof", "assembly", "assemblies", "answers", "links", "values",
    "by_centres", "limits", "agreement", "steps", "formulas", "notes", "warnings",
)  # fmt: skip


class SolvedLinkage(SolvedProblem):
    """A `Result`, with the ways to tell it. It has more figures than a sheet shows, and makes only those asked for."""

    chapter = CHAPTER

    def __init__(self, result: Result) -> None:
        self.result = result
        self.units = result.analysis.units
        self.agreement = result.agreement
        self.assembly = result.analysis.choice.number
        self.assemblies = result.analysis.choice.count
        self.mobility = result.analysis.mobility

    def values(self, method: Method) -> dict[str, Any]:
        """Every link's, slide's, point's and centre's quantities by name, as one method found them."""
        return values_json(self.result, method)

    def value(self, name: str, method: Method) -> Any:
        """The named quantity as a `method` found it: a number, `[x, y]`, a direction, or `None` if it has no value.

        If `solve` did not compare the drawing with the formulas on it, that is done now. It is an error if they
        disagree, or if this problem does not solve it.
        """
        return value_json(self.result, method, self.result.quantity(name))

    def answers(self, method: Method) -> dict[str, Any]:
        """The values of what the problem's `find` asks for, by name and in its order."""
        linkage = self.result.analysis.linkage
        return {name_of(one, linkage): value_json(self.result, method, one) for one in self.result.problem.find}

    def steps(self) -> Sequence[Step]:
        from graphkin.linkages.working.all_steps import working

        return working(self.result.analysis)

    def notes(self) -> tuple[str, ...]:
        return tuple(note.text for note in self.result.notes)

    def warnings(self) -> tuple[str, ...]:
        return tuple(warning.text for warning in self.result.warnings)

    def to_dict(self, method: Method) -> dict[str, Any]:
        """The JSON of `graphkin solve`: what every chapter has, and the linkage's own entries, in their usual order."""
        entries = super().to_dict(method) | particulars_json(self.result.analysis)
        entries |= {"mobility": self.mobility, "assembly": self.assembly, "assemblies": self.assemblies}
        return {name: entries[name] for name in sorted(entries, key=JSON_ORDER.index)}

    def worked(self, options: Options) -> WorkedProblem:
        """The solution as its sheet shows it."""
        from graphkin.linkages.documents.drawings import for_sheet

        return for_sheet(self.result, options)

    def key(self, tolerance: float | None = None, scales: Mapping[str, float] | None = None) -> Key:
        """The key to mark by. `tolerance` is in per cent, and `scales` are those of the student's question sheet."""
        from graphkin.linkages.marking.key import LinkageKey

        return LinkageKey(self.result, self.worked, tolerance, scales or {})

    def for_report(self, with_steps: bool) -> WorkedProblem:
        """The solution as `graphkin solve` prints it: a fuller table than the sheet's, and no figures."""
        from graphkin.linkages.documents.worked import for_report

        return for_report(self.result, with_steps)

    def for_figure(self, name: str, options: Options) -> WorkedProblem:
        """One figure by its name, even one that is on no sheet, such as Klein's construction."""
        from graphkin.linkages.documents.drawings import for_figure

        return for_figure(self.result, name, options)

    def for_slides(self, name: str | None, options: Options) -> WorkedProblem:
        """The steps and figures for the slides of one figure or, with no name, of the whole sheet."""
        from graphkin.linkages.documents.drawings import for_slides

        return for_slides(self.result, name, options)
