"""A chapter's entry in the contents: its name, its files, its reader and its figures."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass

Tables = Mapping[str, object]
"""What a problem file holds, as TOML reads it."""


@dataclass(frozen=True, kw_only=True)
class Chapter:
    """A chapter's entry in the contents: what the commands must know of it before they have read a problem.

    Every command loads every entry, so its module imports nothing slow, and names its solver by a string.

    >>> levers = Chapter(
    ...     name="levers",
    ...     claims=lambda tables: "lever" in tables,
    ...     reader="graphkin.levers.problem:read",
    ...     figures={"lever": "The lever"},
    ... )
    >>> levers.claims({"lever": {"arms": [30, 60]}})
    True
    """

    name: str
    claims: Callable[[Tables], bool] | None
    """Whether a file is one of this chapter's. The one chapter that has `None` takes the files that no other claims."""
    reader: str
    """`module:function`. The function makes a `StatedProblem` from a file's tables and the folder that it is in."""
    figures: Mapping[str, str]
    """The heading of each figure, by the name that `--figure` takes."""
    plots: tuple[str, ...] = ()
    """The names that `--plot` takes. The first is the usual one."""
    question_figure: str = ""
    """The figure, if any, that the studio's Practice shows: with its construction hidden, it gives no answer away."""
    sketch_pad: str = "graphkin.chapters.sketch_pad:SketchPad"
    """`module:class` of the pad on which the studio lets its problems be edited by mouse. This one is blank."""
