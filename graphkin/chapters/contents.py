"""The contents page: every chapter, and which of them a problem file belongs to.

A chapter is any package of graphkin that has a module `chapter`, with a `CHAPTER` in it. Nothing else lists them.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from graphkin.chapters.entry import Chapter, Tables
from graphkin.errors import ProblemError
from graphkin.text.words import listed

if TYPE_CHECKING:
    from graphkin.chapters.stated import StatedProblem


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
