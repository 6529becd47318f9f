"""What `Solution.check` returns."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from graphkin.errors import ProblemError
from graphkin.teaching.marking.verdicts import Marked, Verdict

if TYPE_CHECKING:
    from graphkin.api.drawing import Drawing
    from graphkin.chapters.stated import StatedProblem


@dataclass(frozen=True, repr=False)
class Marks:
    """One student's verdicts. `marks["omega3"]` is that answer's."""

    _marked: Marked
    _stated: StatedProblem = field(compare=False)

    @property
    def name(self) -> str:
        return self._marked.name

    @property
    def answers(self) -> tuple[Verdict, ...]:
        return self._marked.answers

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._marked.warnings

    @property
    def correct(self) -> bool:
        return self._marked.correct

    def __repr__(self) -> str:
        return f"Marks(name={self.name!r}, answers={self.answers!r}, warnings={self.warnings!r})"

    def __iter__(self) -> Iterator[Verdict]:
        return iter(self.answers)

    def __getitem__(self, name: str) -> Verdict:
        verdicts = {answer.quantity: answer for answer in self.answers}
        key = self._marked.key
        if name not in verdicts and key:
            name = key.entry(name).term.name
        if name not in verdicts:
            raise ProblemError(f"{name} was not answered.")
        return verdicts[name]

    def to_dict(self) -> dict[str, Any]:
        """The student's entry in the JSON."""
        return self._marked.to_dict()

    def score(self) -> str:
        """How many are right, in words."""
        return self._marked.score()

    def report(self) -> str:
        """The verdicts as `graphkin check` prints them."""
        return self._marked.report()

    def draw(self, **options: Any) -> Drawing:
        """The feedback sheet."""
        from graphkin.api.drawing import Drawing
        from graphkin.teaching.marking.feedback import feedback

        return Drawing(feedback(self._marked, self._stated.options(options)))
