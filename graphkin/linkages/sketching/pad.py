"""The studio's sketch pad for linkages."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from graphkin.chapters.sketch_pad import Places, SketchPad
from graphkin.chapters.solved import SolvedProblem
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.sketching.gestures import after_gesture
from graphkin.linkages.sketching.sketch import sketch_of
from graphkin.linkages.solved import SolvedLinkage


class LinkagePad(SketchPad):
    """Pivots, bars and slides are added by clicking, and the input is moved by dragging."""

    def sketch(self, text: str, solved: SolvedProblem | None, last: Places) -> dict[str, Any] | None:
        """The linkage where it is solved or, while it is still being built, where its points were `last` shown."""
        return sketch_of(text, _result_of(solved) if solved else None, last)

    def after_gesture(self, text: str, gesture: Mapping[str, Any], last: Places) -> str:
        """The text with the link, the length or the given that the gesture adds or changes."""
        return after_gesture(text, gesture, last)

    def figure_while_dragging(self, solved: SolvedProblem) -> str:
        """The velocity polygon, if the problem gives any rates."""
        return "velocity" if _result_of(solved).analysis.velocity else ""


def _result_of(solved: SolvedProblem) -> Result:
    """The linkage's own result. A pad is given only the problems of its own chapter."""
    assert isinstance(solved, SolvedLinkage)
    return solved.result
