"""The steps of a linkage's working, as they are handed up."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from graphkin.board import steps as board
from graphkin.board.marks import Arrow, Mark
from graphkin.linkages.model.contacts import is_link


def numbered(steps: Iterable[board.Step]) -> tuple[board.Step, ...]:
    """The steps, numbered from 1, and with no links but the linkage's own."""
    return board.numbered(
        replace(step, links=tuple(filter(is_link, step.links)), marks=tuple(map(_of_a_link, step.marks)))
        for step in steps
    )


def _of_a_link(mark: Mark) -> Mark:
    return mark._replace(link=0, member=mark.link) if isinstance(mark, Arrow) and not is_link(mark.link) else mark
