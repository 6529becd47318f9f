"""The studio's sketch pad: the picture that the mouse takes hold of, and what a gesture does to a problem's text."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from graphkin.chapters.solved import SolvedProblem
from graphkin.errors import ProblemError

Places = Mapping[str, Sequence[float]]
"""The x and y of each point, by its name, as the page last showed it."""


class SketchPad:
    """This pad is blank, and suits a chapter whose problems are edited only as text. Another overrides its methods."""

    def sketch(self, text: str, solved: SolvedProblem | None, last: Places) -> dict[str, Any] | None:
        """What the page draws on the pad for a text, which may not be `solved`. `None` leaves the last sketch there."""
        if solved is None:
            return None
        nothing_drawn: dict[str, Any] = {
            part: [] for part in ("fixed", "links", "circles", "guides", "dimensions", "givens")
        }
        return {**nothing_drawn, "points": {}, "other": None, "freedoms": "", "fits": True}

    def after_gesture(self, text: str, gesture: Mapping[str, Any], last: Places) -> str:
        """The text as a gesture of the mouse or the keyboard leaves it."""
        raise ProblemError("this kind of problem is changed in its text, and not on the sketch.")

    def figure_while_dragging(self, solved: SolvedProblem) -> str:
        """The name of a figure that is quick enough to redraw at every move of a drag; or none, for the whole sheet."""
        return ""
