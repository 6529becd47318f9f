"""A problem of any chapter, as it is stated: all that the commands, the API and the studio can ask of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, Self

from graphkin.documents.progress import Progress, quietly
from graphkin.errors import ProblemError

if TYPE_CHECKING:
    from graphkin.chapters.entry import Chapter
    from graphkin.chapters.solved import SolvedProblem
    from graphkin.chapters.swept import Stretch, SweptProblem
    from graphkin.graphics.options import Options
    from graphkin.teaching.assignments.variants import Variants, Wishes
    from graphkin.teaching.marking.vocabulary import Vocabulary


class StatedProblem(ABC):
    """A chapter's reader returns one of these. It never changes: `changed` and `asking` give new ones.

    Whatever kind of problem a file holds, it is used in the same way:

    >>> from graphkin.chapters.contents import read_problem
    >>> from graphkin.documents.values import Method
    >>> from graphkin.files.starters import starter
    >>> problem = read_problem(starter("four-bar")).changed({"theta2": 90})
    >>> round(problem.solve().value("theta2", Method.CONSTRUCTION))
    90

    The methods that are not abstract do what suits a chapter that has nothing of its own to add.
    """

    chapter: ClassVar[Chapter]
    title: str
    units: str
    """Of length."""
    tables: Mapping[str, object]
    """The file's own, of which the drawings read `draw` and the assignments `assign`."""
    usual_ranges: ClassVar[Mapping[str, object]] = {}
    """What is varied if the lecturer does not say, written as in `[assign]`. With none, every given is, a little."""

    @abstractmethod
    def changed(self, changes: Mapping[str, object]) -> Self:
        """The problem with other givens, by name and as a user writes them. `None` removes one."""

    @abstractmethod
    def asking(self, lists: Sequence[str]) -> Self:
        """The problem with other things to find. Each text is a list of names, as `--find` takes it."""

    @abstractmethod
    def solve(self, assembly: int | None = None) -> SolvedProblem:
        """Solve by construction and by formula, and compare the two. Of several solutions, `assembly` picks one."""

    def options(self, chosen: Mapping[str, object]) -> Options:
        """The drawing options, with what is `chosen` laid over the file's. A scale is a bare number."""
        from graphkin.documents.options import common_options, names_in, per_millimetre, stated_options
        from graphkin.files.entries import table
        from graphkin.quantities.units import read_number

        stated = stated_options(self.tables.get("draw", {}), chosen, self.chapter.figures)
        if "centres" in stated:
            raise ProblemError(f"a problem on {self.chapter.name} has no instant centres to choose from.")
        scales = {
            figure: per_millimetre(read_number(raw, {}, "a number", f"scale of {figure}"), figure)
            for figure, raw in table(stated["scale"], "scale").items()
        }
        points = frozenset(map(str, names_in(stated["points"], "points"))) if "points" in stated else None
        return replace(common_options(stated), scale=scales, points=points)

    def vocabulary(self) -> Vocabulary:
        """The names of its givens and its unknowns, by which students' answers and tables are read."""
        raise ProblemError(f"a problem on {self.chapter.name} has no key to mark by.")

    def varied(self, changes: Mapping[str, object]) -> Self:
        """The problem with one student's own numbers. A chapter may let these change more than `changed` does."""
        return self.changed(changes)

    def variants(self, wishes: Wishes) -> Variants:
        """The versions of it that can be dealt to a class. By default, any given that is one number may be varied."""
        from graphkin.teaching.assignments.plain import PlainVariants

        return PlainVariants(self, wishes._replace(ranges=wishes.ranges or self.usual_ranges))

    def sweep(self, stretch: Stretch) -> SweptProblem:
        """Follow the motion over a cycle, or a part of one."""
        raise ProblemError(f"a problem on {self.chapter.name} has no cycle to follow.")

    def page(self, assembly: int | None, chosen: Mapping[str, object], progress: Progress = quietly) -> str:
        """The interactive page, as HTML."""
        raise ProblemError(f"a problem on {self.chapter.name} has no motion to show on a page.")

    def files_named(self) -> list[Path]:
        """The other files that the problem file names, and that are read with it."""
        return []
