"""Changing a problem's dimensions by name: `O2A` is a distance on a link, `offset4` a guide's offset."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from itertools import permutations
from typing import Any

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.geometry.plane import cross, dot, unit
from graphkin.linkages.forms.givens import with_givens
from graphkin.linkages.forms.lengths import carried_entry, letters_of
from graphkin.linkages.forms.point_slides import KEYS
from graphkin.linkages.forms.reader import reread
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.statement import Statement
from graphkin.quantities.units import read_linear

UNDIMENSIONED = "a linkage drawn with [points] has no dimensions to change. Dimension its links instead."


def dimension_named(name: str, linkage: Linkage) -> tuple[int, str, str] | None:
    """The dimension that a name such as `O2A` or `offset4` means, or `None` if it means none.

    A distance is its link's number and its two points, in the file's order. An offset is its block and two empty names.
    """
    if (match := re.fullmatch(r"offset_?([0-9]{1,4})", name, re.I)) and int(match[1]) in linkage.travelling:
        return int(match[1]), "", ""
    if (match := re.fullmatch(r"offset_(.+)", name, re.I)) and (blocks := linkage.blocks_at(match[1])):
        return blocks[0], "", ""
    distance = _distance_named(name, linkage, str)
    if distance or linkage.lettered:  # In a lettered linkage case counts, since `ab` is a side of a polygon.
        return distance
    return _distance_named(name, linkage, str.lower)


def _distance_named(name: str, linkage: Linkage, spelt: Callable[[str], str]) -> tuple[int, str, str] | None:
    """The number of the link with two points whose names run together make `name`, and those two in the file's order.

    Names are compared as `spelt` rewrites them, so `str.lower` ignores case.
    """
    for number, link in linkage.links.items():
        for ends in permutations(link.points, 2):
            if spelt("".join(ends)) == spelt(name):
                first, second = sorted(ends, key=list(link.points).index)
                return number, first, second
    return None


def varied(problem: Statement, changes: Mapping[str, object]) -> Statement:
    """The problem with other dimensions and givens, which `changes` has by name.

    A dimension is changed in the file's tables, which are then read again, so that all that depends on it follows. A
    linkage that is drawn with `[points]` has no dimensions to change.
    """
    sizes = {name: found for name in changes if (found := dimension_named(name, problem.linkage))}
    if sizes and problem.drawn:
        raise ProblemError(UNDIMENSIONED)
    for name, (number, first, second) in sizes.items():
        length = read_linear(changes[name], 0, problem.units, name)
        if first and length <= 0:
            raise ProblemError(f"{name} must be longer than zero.")
        changed = _changed_table(problem, number, first, second, length)
        problem = reread(problem, {**problem.tables, **changed}, problem.flipped)
    return with_givens(problem, {name: raw for name, raw in changes.items() if name not in sizes})


def _changed_table(problem: Statement, number: int, first: str, second: str, length: float) -> dict[str, object]:
    """The one table of the file that states a dimension, under its name, with that dimension set to `length`.

    The dimension is between two points of link `number` or, if `first` is empty, the offset of that link's guide.
    """
    tables: Mapping[str, Any] = problem.tables
    is_short = "links" not in tables
    key = str(number)
    if first and is_short:
        return _restated_length(tables, first, second, length)
    if first:
        entry = dict(tables["links"][key])
        entry |= _resized(problem.linkage, number, first, second, entry, length)
        return {"links": {**tables["links"], key: entry}}
    if is_short or problem.linkage.is_bare_block(number):
        return _point_offset(problem, number, length)
    entry = {**tables["slides"][key], **_offset(problem.linkage, number, length)}
    return {"slides": {**tables["slides"], key: entry}}


def _resized(
    linkage: Linkage, number: int, first: str, second: str, entry: Mapping[str, Any], length: float
) -> dict[str, object]:
    """The entries to change in link `number`'s table, `entry`, to put two of its points a `length` apart.

    If one is measured from the other, that distance is changed. Otherwise the second moves along the line of the two.
    """
    link = linkage.links[number]
    for base, point in ((first, second), (second, first)):
        bases = link.measured_from.get(point, ())
        if base not in bases:
            continue
        stated = {key.lower(): value for key, value in entry[point].items()}
        if len(bases) == 1:
            return {point: {**stated, "distance": length}}
        distances = [length if name == base else old for name, old in zip(bases, stated["distance"], strict=True)]
        return {point: {**stated, "distance": distances}}
    at = link.points[first] + length * unit(link.points[second] - link.points[first])
    return {second: [at.real, at.imag]}


def _offset(linkage: Linkage, number: int, offset: float) -> dict[str, object]:
    """The `through` entry that moves block `number`'s guide, square to itself, to an `offset` left of the origin."""
    slide = linkage.slides[number]
    at = slide.direction * complex(dot(slide.direction, slide.through), offset)
    return {"through": [at.real, at.imag]}


def states_length(tables: Mapping[str, Any], first: str, second: str) -> str | None:
    """The entry of `[lengths]` that gives the distance between two points, if there is one."""
    ends = {first, second}
    return next((key for key in tables.get("lengths", {}) if set(letters_of(key, ends, "[lengths]")) == ends), None)


def _restated_length(tables: Mapping[str, Any], first: str, second: str, length: float) -> dict[str, object]:
    """The table of a `[lengths]` file that states the distance between two points, with that set to `length`.

    It is `[lengths]` or `[points]`, under its name. A distance that neither states is refused.
    """
    if key := states_length(tables, first, second):
        return {"lengths": {**tables["lengths"], key: length}}
    for name, entry in tables.get("points", {}).items():
        stated = carried_entry(entry)
        start = str(stated.get("from") or stated.get("on", ""))
        joins_the_two = (name == first and start.startswith(second)) or (name == second and start.startswith(first))
        if "distance" in stated and joins_the_two:
            return {"points": {**tables["points"], name: {**stated, "distance": length}}}
    raise ProblemError(f"{first}{second} cannot be changed: it follows from the dimensions that the problem states.")


def _point_offset(problem: Statement, number: int, offset: float) -> dict[str, object]:
    """The file's `[slides]` table, with the guide of block `number`, which is keyed by its point, at a new `offset`."""
    slide = problem.linkage.slides[number]
    slides = dict(table(problem.tables["slides"], "[slides]"))
    guides = slides[slide.point] if isinstance(slides[slide.point], list) else [slides[slide.point]]
    assert isinstance(guides, list)
    index = problem.linkage.blocks_at(slide.point).index(number)
    entry = dict(table(guides[index], "slide", KEYS))
    moved = offset - cross(slide.direction, slide.through)
    entry["offset"] = read_linear(entry.get("offset", 0), 0, problem.units, "offset") + moved
    return {"slides": {**slides, slide.point: [*guides[:index], entry, *guides[index + 1 :]]}}
