"""The contents page: every chapter, and which of them a problem file belongs to.

A chapter is any package of graphkin that has a module `chapter`, with a `CHAPTER` in it. Nothing else lists them.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from graphkin.errors import ProblemError
from graphkin.text.words import listed

if TYPE_CHECKING:
    from graphkin.chapters.stated import StatedProblem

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
    """The figure, if any, that shows no more than the problem once its construction is hidden."""


@cache
def chapters() -> tuple[Chapter, ...]:
    """Every chapter, in the order of their packages' names."""
    root = Path(__file__).parents[1]
    packages = sorted(path.parent.name for path in root.glob("*/chapter.py"))
    return tuple(import_module(f"graphkin.{package}.chapter").CHAPTER for package in packages)


def chapter_of(tables: Tables) -> Chapter:
    """The chapter that a problem file belongs to."""
    claiming = [chapter for chapter in chapters() if chapter.claims and chapter.claims(tables)]
    if len(claiming) > 1:
        names = listed(chapter.name for chapter in claiming)
        raise ProblemError(f"the file has the tables of {names}. Keep one problem to a file.")
    return claiming[0] if claiming else next(chapter for chapter in chapters() if chapter.claims is None)


def read_problem(path: str | os.PathLike[str]) -> StatedProblem:
    """Read a problem file of any chapter."""
    from graphkin.files.problems import read_tables
    from graphkin.files.text import about

    with about(path):
        return _stated(read_tables(path), Path(path).parent)


def parse_problem(text: str, folder: Path = Path()) -> StatedProblem:
    """Read a problem of any chapter from TOML text. Any file that it names is looked for in the `folder`."""
    from graphkin.files.problems import parse_tables

    return _stated(parse_tables(text), folder)


def _stated(tables: Tables, folder: Path) -> StatedProblem:
    read: Callable[[Tables, Path], StatedProblem] = resolve_name(chapter_of(tables).reader)
    return read(tables, folder)
