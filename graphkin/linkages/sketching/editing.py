"""Changing a problem's text in its own form, with its comments and its order kept."""

from __future__ import annotations

import math
from collections.abc import Mapping, MutableMapping, Sequence
from itertools import combinations
from typing import Any

import tomlkit

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.files.toml import as_strict
from graphkin.geometry.plane import bearing, unit
from graphkin.linkages.forms.dimensions import states_length, varied
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.naming import axis_letters
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.sketching.sketch import frame_of
from graphkin.quantities.units import read_linear

ON_THE_AXIS = 1e-9
"""In the file's unit of length. A point this near to its link's x axis is written as one number, its x."""


def figure(value: float, figures: int = 5) -> float:
    """A number as a person would write it in a file: to so many significant figures, and whole if it can be.

    >>> figure(141.42135), figure(59.99999), figure(141.42135, 3)
    (141.42, 60, 141)
    """
    rounded = round(float(f"{value:.{figures}g}"), 6)
    return int(rounded) if rounded.is_integer() else rounded


def pair(place: complex) -> list[float]:
    """A place as the file has it: `[x, y]`, rounded."""
    return [figure(place.real), figure(place.imag)]


def inline(entries: Mapping[str, object]) -> Any:
    """A TOML table that stands on one line, spaced as in the manual: `{ on = "AB", angle = 30 }`."""
    pairs = (f"{tomlkit.key(key).as_string()} = {_as_toml(value)}" for key, value in entries.items())
    return tomlkit.value("{ " + ", ".join(pairs) + " }")


def _as_toml(value: object) -> str:
    """The text of a value in a TOML file. A table is put on one line."""
    item = inline(value) if isinstance(value, Mapping) else tomlkit.item(value)
    return str(item.as_string())


def _as_written(value: Any, old: object) -> Any:
    """A changed length or place, rounded for the file. A place on the x axis that was one number stays one number."""
    if isinstance(value, list) and not isinstance(old, list) and not value[1]:
        value = value[0]
    if isinstance(value, float):
        return figure(value)
    return [figure(part) if isinstance(part, float) else part for part in value]


class Editor:
    """A problem's text, open for changes. There is a subclass for each form in which a linkage can be written.

    `problem` is what the text stated before the change, and `places` has where each point is shown on the sketch, kept
    up to date as points are added and moved. The methods change the TOML document, and `text` gives it back.
    """

    def __init__(self, text: str, problem: Statement, places: dict[str, complex]) -> None:
        self.document = tomlkit.parse(as_strict(text))
        self.problem = problem
        self.linkage = problem.linkage
        self.places = places

    def table(self, name: str) -> MutableMapping[str, Any]:
        """One of the file's tables, to be changed, however its name is capitalised. It is added if there is none."""
        key = next((key for key in self.document if key.lower() == name), name)
        entries: MutableMapping[str, Any] = self.document.setdefault(key, tomlkit.table())
        return entries

    def text(self) -> str:
        """The file as it now stands."""
        return tomlkit.dumps(self.document)

    def keep_assembly(self) -> None:
        """Write in `[near]` roughly where each moving pin is shown, so that the linkage is solved in that assembly."""
        for name, at in self.places.items():
            is_new = name not in self.linkage.points
            if not self.linkage.is_fixed(name) and (is_new or name in self.linkage.pins or name in self.problem.near):
                self.table("near")[name] = [figure(at.real, 3), figure(at.imag, 3)]

    def local(self, link: int, at: complex) -> complex:
        """A place on the sketch, in the coordinates of a link's own frame."""
        if not (frame := frame_of(link, self.linkage, self.places)):
            raise ProblemError(
                "that link has only one point, so its direction is not known. Add the point in the text."
            )
        origin, axis = frame
        return (at - origin) / axis

    def add_slide(self, point: str, on: int, along: complex) -> None:
        """Make a point slide: on the ground in the direction `along`, or else along a link's first two points."""
        if point in self.linkage.links[on].points:
            raise ProblemError(f"{point} is a point of that link already, so it cannot slide on it.")
        if on == GROUND:
            entry = {"through": pair(self.places[point]), "angle": figure(bearing(along, 180))}
        else:
            entry = {"on": "".join(list(self.linkage.links[on].points)[:2])}
        self.table("slides")[point] = inline(entry)

    def set_length(self, first: str, second: str, length: object) -> None:
        """Change the distance between two points of a link, rewriting only those entries of the file that change."""
        self._write_changes(varied(self.problem, {first + second: length}).tables, self.problem.tables, self.document)

    def _write_changes(self, new: Mapping[str, Any], old: Mapping[str, Any], entries: MutableMapping[str, Any]) -> None:
        """Write into the document's `entries` only what differs between its `old` tables and the `new` ones."""
        for key, value in new.items():
            if isinstance(value, Mapping) and isinstance(old.get(key), Mapping):
                self._write_changes(value, old[key], self.table(key) if entries is self.document else entries[key])
            elif value != old.get(key):
                entries[key] = _as_written(value, old.get(key))

    def next_link_number(self) -> str:
        """The key in `[links]` for a new link: one more than the highest so far."""
        return str(max(map(int, self.table("links"))) + 1)

    def add_pivot(self, name: str) -> None:
        """Fix a point to the ground, where `places` has it."""
        raise NotImplementedError

    def add_link(self, names: Sequence[str]) -> None:
        """Add a bar or a plate through some points, with the dimensions that `places` gives it."""
        raise NotImplementedError

    def add_point(self, name: str, link: int) -> None:
        """Add a point to a link, where `places` has it."""
        raise NotImplementedError

    def move(self, name: str, to: complex) -> None:
        """Move a point to another place, and reshape every link that carries it to suit."""
        raise NotImplementedError


class LengthsEditor(Editor):
    """For a file with `[lengths]`, such as `AB = 40`. A blank page starts in this form."""

    def add_pivot(self, name: str) -> None:
        """Put a point's coordinates in `[fixed]`.

        If the fixed points were only named, as in `fixed = "AD"`, all get coordinates in place of their lengths.
        """
        fixed = self.problem.tables.get("fixed", {})
        if not isinstance(fixed, Mapping):  # Fixed points that were only named now need their coordinates.
            ground = self.linkage.links[GROUND].points
            del self.document[next(key for key in self.document if key.lower() == "fixed")]
            for key in filter(None, (states_length(self.problem.tables, *ends) for ends in combinations(ground, 2))):
                del self.table("lengths")[key]
            self.table("fixed").update({point: pair(at) for point, at in ground.items()})
        self.table("fixed")[name] = pair(self.places[name])

    def add_link(self, names: Sequence[str]) -> None:
        """Put in `[lengths]` the distance between each two of a new link's points, unless it is there already."""
        for first, second in combinations(names, 2):
            if not states_length(self.problem.tables, first, second):
                self.table("lengths")[first + second] = figure(abs(self.places[second] - self.places[first]))

    def add_point(self, name: str, link: int) -> None:
        """Put a point in `[points]`, by its distance and angle from the line of its link's two ends."""
        if not (ends := axis_letters(link, self.linkage)):
            raise ProblemError("only a bar or a plate can carry a point.")
        reach = (self.places[name] - self.places[ends[0]]) / unit(self.places[ends[1]] - self.places[ends[0]])
        entry = {
            "on": "".join(ends),
            "distance": figure(abs(reach)),
            "angle": figure(round(math.remainder(bearing(reach), 360), 1)),
        }
        self.table("points")[name] = inline(entry)

    def move(self, name: str, to: complex) -> None:
        """Move a point, and rewrite its own entry and every length that runs to it."""
        self.places[name] = to
        if self.linkage.is_fixed(name):
            self.add_pivot(name)
        elif name in table(self.problem.tables.get("points", {}), "[points]"):
            self.add_point(name, self.linkage.points[name][0])
        for other in self.places:
            key = states_length(self.problem.tables, name, other) if other != name else None
            if key and key in self.table("lengths"):
                self.table("lengths")[key] = figure(abs(to - self.places[other]))


class LinksEditor(Editor):
    """For a file with `[links]`, in which each numbered link has its points in its own frame."""

    def _put_point(self, link: int, name: str, at: complex) -> None:
        """Write a point into a link's entry, at a place in that link's frame. On a moving link's axis, x is enough."""
        entries = self.table("links")[str(link)]
        value = figure(at.real) if abs(at.imag) < ON_THE_AXIS and link != GROUND else pair(at)
        self.table("links")[str(link)] = inline({**entries.unwrap(), name: value})

    def add_pivot(self, name: str) -> None:
        """Add a point to link 1, the ground, whose frame is that of the sketch."""
        self._put_point(GROUND, name, self.places[name])

    def add_link(self, names: Sequence[str]) -> None:
        """Add a link whose frame starts at the first of its points, with its x axis through the second."""
        origin = self.places[names[0]]
        axis = unit(self.places[names[1]] - origin)
        points: dict[str, object] = {}
        for name in names:
            at = (self.places[name] - origin) / axis
            points[name] = pair(at) if abs(at.imag) > ON_THE_AXIS else figure(at.real)
        self.table("links")[self.next_link_number()] = inline(points)

    def add_point(self, name: str, link: int) -> None:
        """Add a point to a link's entry, in that link's frame."""
        self._put_point(link, name, self.local(link, self.places[name]))

    def move(self, name: str, to: complex) -> None:
        """Move a point in the frame of each link that carries it. A plain bar just changes its length."""
        for link in self.linkage.points[name]:
            body = self.linkage.links[link].points
            others = [other for other in body if other != name and other in self.places]
            if link != GROUND and len(others) == 1:  # A bar keeps its axis through its two points.
                other_end = others[0]
                length = abs(to - self.places[other_end])
                self._put_point(link, name, body[other_end] + length * unit(body[name] - body[other_end]))
            elif link == GROUND or others:
                self._put_point(link, name, self.local(link, to))
        self.places[name] = to


class PointsEditor(Editor):
    """For a file with `[points]`, which draws the linkage in one position by the coordinates of every point."""

    def _write_places(self) -> None:
        """Write every point's present place into `[points]`."""
        self.table("points").update({name: pair(at) for name, at in self.places.items()})

    def keep_assembly(self) -> None:
        """The drawn position picks the assembly, so `[near]` is brought up to date only if the file has one."""
        if self.problem.near:
            super().keep_assembly()

    def add_pivot(self, name: str) -> None:
        """Add a point to the ground's list."""
        self.add_point(name, GROUND)

    def add_link(self, names: Sequence[str]) -> None:
        """Add a link as the list of its points' names."""
        self.table("links")[self.next_link_number()] = list(names)
        self._write_places()

    def add_point(self, name: str, link: int) -> None:
        """Add a point's name to a link's list, and its place to `[points]`."""
        self.table("links")[str(link)].append(name)
        self._write_places()

    def move(self, name: str, to: complex) -> None:
        """Move a point. The links that carry it take their shapes from the new places."""
        self.places[name] = to
        self._write_places()

    def set_length(self, first: str, second: str, length: object) -> None:
        """Move one of two points along the line between them, until they are so far apart. A fixed one stays."""
        if self.linkage.is_fixed(second):
            first, second = second, first
        size = read_linear(length, 0, self.problem.units, first + second)
        self.move(second, self.places[first] + size * unit(self.places[second] - self.places[first]))


def editor_for(text: str, problem: Statement, places: dict[str, complex]) -> Editor:
    """The editor of the form that a problem is written in."""
    if problem.drawn:
        return PointsEditor(text, problem, places)
    if "links" in problem.tables:
        return LinksEditor(text, problem, places)
    return LengthsEditor(text, problem, places)
