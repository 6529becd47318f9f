"""A step is data: a sentence, an equation, and the marks that it adds to a figure."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from graphkin.linkages.model.contacts import is_link
from graphkin.linkages.working.marks import Mark
from graphkin.text.markup import plain


@dataclass(frozen=True)
class Step:
    """`text` and `equation` are markup. `links` are those in question, and `placed` the nodes found."""

    figure: str
    text: str
    marks: tuple[Mark, ...] = ()
    links: tuple[int, ...] = ()
    equation: str = ""
    placed: tuple[str, ...] = ()
    measures: bool = False
    """Whether the angles, travels or rates of its links are read off in it."""
    number: int = 0
    table: tuple[tuple[str, ...], ...] = ()
    """Rows of markup that follow the text; the first is the heading."""

    def as_json(self) -> dict[str, object]:
        """The step as the JSON has it."""
        return {
            "number": self.number,
            "figure": self.figure,
            "text": plain(self.text),
            "equation": plain(self.equation) or None,
            "links": list(self.links),
            **({"table": [list(map(plain, row)) for row in self.table]} if self.table else {}),
        }


def numbered(steps: Iterable[Step]) -> tuple[Step, ...]:
    """The steps, numbered from 1, and with no links but the linkage's own."""
    return tuple(
        replace(step, number=number, links=tuple(filter(is_link, step.links))) for number, step in enumerate(steps, 1)
    )
