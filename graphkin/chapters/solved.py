"""A problem of any chapter, once it is solved: its numbers, and the documents that are made of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from graphkin.documents.values import Method, step_json
from graphkin.errors import ProblemError, suggestion
from graphkin.files.problems import FORMAT
from graphkin.graphics.options import Options

if TYPE_CHECKING:
    from graphkin.board.figure import Figure
    from graphkin.board.steps import Step
    from graphkin.chapters.entry import Chapter
    from graphkin.documents.output import Document
    from graphkin.documents.worked import WorkedProblem
    from graphkin.teaching.marking.key import Key


class SolvedProblem(ABC):
    """A chapter gives its `values` and its `worked` problem. The report, the JSON and every drawing follow from those.

    The other methods take what they need from the whole worked problem. A chapter overrides one if it has more to
    say in that place, or if working the whole would be slow.

    >>> from graphkin.chapters.contents import read_problem
    >>> from graphkin.files.starters import starter
    >>> solved = read_problem(starter("four-bar")).solve()
    >>> [figure.name for figure in solved.worked(Options()).figures]
    ['position', 'centres', 'velocity', 'acceleration']
    """

    chapter: Chapter
    units: str
    """Of length."""
    agreement: float | None
    """The greatest relative difference between the two methods; `None` if only the formulas could be used."""
    assembly: int | None = 1
    assemblies: int | None = 1
    """Which solution this is, and how many the problem has; `None` if they cannot be counted."""
    mobility: int | None = None
    """The degrees of freedom, for a mechanism."""

    @abstractmethod
    def values(self, method: Method) -> dict[str, Any]:
        """Every quantity by its name, in its JSON form: a number, `[x, y]` or `None`."""

    @abstractmethod
    def worked(self, options: Options) -> WorkedProblem:
        """The whole solution as its sheet shows it, with its figures to be drawn by the `options`."""

    def value(self, name: str, method: Method) -> Any:
        """One quantity, in its JSON form."""
        values = self.values(method)
        if name not in values:
            hint = suggestion(name, values) or f" Use {', '.join(values)}."
            raise ProblemError(f"there is no quantity called {name[:60]}.{hint}")
        return values[name]

    def answers(self, method: Method) -> dict[str, Any]:
        """What the problem asks for, in its order and in JSON form."""
        return {answer.name: self.value(answer.name, method) for answer in self.worked(Options()).answers}

    def steps(self) -> Sequence[Step]:
        """The numbered steps of the working."""
        return self.worked(Options()).steps

    def notes(self) -> tuple[str, ...]:
        """Remarks on the solution, such as what was assumed, as plain text."""
        return tuple(note.text for note in self.worked(Options()).notes)

    def warnings(self) -> tuple[str, ...]:
        """What the user should beware of in the solution, as plain text."""
        return tuple(warning.text for warning in self.worked(Options()).warnings)

    def key(self, tolerance: float | None = None, scales: Mapping[str, float] | None = None) -> Key:
        """What answers are marked by. A `tolerance`, in per cent, takes the place of the drawing's allowances.

        `scales` are those of the student's question sheet, if one was issued: by figure, what 1 mm stands for.
        """
        raise ProblemError(f"a problem on {self.chapter.name} has no key to mark by.")

    def as_issued(self, figure: Figure) -> Figure:
        """One of its figures as a question sheet has it. By default that is only the first point that is marked."""
        from graphkin.teaching.start import StartOnly

        return StartOnly(figure)

    def for_report(self, with_steps: bool) -> WorkedProblem:
        """What `graphkin solve` prints."""
        worked = self.worked(Options())
        return worked if with_steps else replace(worked, steps=())

    def for_figure(self, name: str, options: Options) -> WorkedProblem:
        """The worked problem with one figure, and the steps of that figure alone."""
        worked = self.worked(options)
        figures = tuple(figure for figure in worked.figures if figure.name == name)
        if not figures:
            raise ProblemError(f"this problem has no {name} figure.")
        return replace(worked, figures=figures, steps=tuple(figures[0].steps), answers=(), results=())

    def for_slides(self, name: str | None, options: Options) -> WorkedProblem:
        """What the slides show: of one figure or, with no name, of the whole sheet."""
        return self.for_figure(name, options) if name else self.worked(options)

    def to_dict(self, method: Method) -> dict[str, Any]:
        """What `graphkin solve --json` prints."""
        answers = self.answers(method)
        return {
            "format": FORMAT,
            "units": self.units,
            "method": method.value,
            **({"answers": answers} if answers else {}),
            "values": self.values(method),
            "agreement": self.agreement,
            "steps": [step_json(step) for step in self.steps()],
            "notes": list(self.notes()),
            "warnings": list(self.warnings()),
        }

    def report(self, with_steps: bool) -> str:
        """What `graphkin solve` prints, as text."""
        from graphkin.documents.report import report

        return report(self.for_report(with_steps))

    def draw(self, name: str, stepwise: bool, options: Options) -> Document:
        """The sheet or the figure of this name; or, if `stepwise`, a slide for each of its steps."""
        from graphkin.documents.compose import alone, deck, sheet

        known = ["sheet", *self.chapter.figures]
        if name not in known:
            hint = suggestion(name, known) or f" Use {', '.join(known)}."
            raise ProblemError(f"there is no figure called {name}.{hint}")
        if stepwise:
            return deck(self.for_slides(None if name == "sheet" else name, options), options)
        if name == "sheet":
            return sheet(self.worked(options), options)
        worked = self.for_figure(name, options)
        return alone(worked, worked.figures[0])
