"""The ways to make a problem."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence

from graphkin.api.problem import Problem
from graphkin.chapters.contents import parse_problem, read_problem
from graphkin.linkages.forms.named import four_bar_of, slider_crank_of
from graphkin.linkages.stated import StatedLinkage, read


def load(path: str | os.PathLike[str]) -> Problem:
    """Read a problem file."""
    return Problem(read_problem(path))


def loads(text: str) -> Problem:
    """Read a problem from TOML text."""
    return Problem(parse_problem(text))


def linkage(
    lengths: Mapping[str, object],
    *,
    fixed: str | Mapping[str, object] | None = None,
    points: Mapping[str, object] | None = None,
    slides: Mapping[str, object] | None = None,
    given: Mapping[str, object] | None = None,
    near: Mapping[str, object] | None = None,
    find: str | Sequence[str] = (),
    clockwise: str | Sequence[str] = (),
    anticlockwise: str | Sequence[str] = (),
    units: str = "mm",
    title: str = "",
    **more_givens: object,
) -> Problem:
    """Any linkage as a book states it. The keywords are the entries of a `[lengths]` file; any others are givens.

    >>> chain = linkage(dict(AD=150, AB=40, BC=150, CD=80), fixed="AD", BAD=60, omega_AB="120 rpm cw")
    >>> round(chain.solve()["omega_CD"], 2)
    -4.78
    """
    entries = {
        "title": title,
        "units": units,
        "fixed": fixed,
        "lengths": lengths,
        "points": points,
        "slides": slides,
        "given": {**(given or {}), **more_givens},
        "near": near,
        "find": find,
        "clockwise": clockwise,
        "anticlockwise": anticlockwise,
    }
    return Problem(read({name: entry for name, entry in entries.items() if entry is not None}))


def four_bar(
    l1: float | str, l2: float | str, l3: float | str, l4: float | str, *, units: str = "mm", **given: object
) -> Problem:
    """Ground O2O4 = l1 along the x axis, crank O2A = l2, coupler AB = l3 and output O4B = l4.

    >>> round(four_bar(6, 2, 7, 9, theta2=30).solve()["theta4"], 4)
    117.2861
    """
    return Problem(StatedLinkage(four_bar_of((l1, l2, l3, l4), units, given)))


def slider_crank(
    l2: float | str, l3: float | str, offset: float | str = 0, *, units: str = "mm", **given: object
) -> Problem:
    """Crank O2A = l2, rod AB = l3, and the slider B on the line y = offset."""
    return Problem(StatedLinkage(slider_crank_of((l2, l3, offset), units, given)))
