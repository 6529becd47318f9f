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


def figure(value: float) -> float:
    """A number as a person would write it: to five figures, and whole if it can be."""
    rounded = round(float(f"{value:.5g}"), 6)
    return int(rounded) if rounded.is_integer() else rounded


def pair(place: complex) -> list[float]:
    """A place as `[x, y]`."""
    return [figure(place.real), figure(place.imag)]


def inline(entries: Mapping[str, object]) -> Any:
    """A table that stands on one line."""
    return tomlkit.value(
        "{ " + ", ".join(f"{tomlkit.key(key).as_string()} = {_text(value)}" for key, value in entries.items()) + " }"
    )


def _text(value: object) -> str:
    return str((inline(value) if isinstance(value, Mapping) else tomlkit.item(value)).as_string())


class Editor:
    """What every form has in common. `places` are kept up to date as points are added and moved."""

    def __init__(self, text: str, problem: Statement, places: dict[str, complex]) -> None:
        self.document, self.problem, self.linkage, self.places = (
            tomlkit.parse(as_strict(text)),
            problem,
            problem.linkage,
            places,
        )

    def table(self, name: str) -> MutableMapping[str, Any]:
        """One of the file's tables, however its name is capitalised; made if there is none."""
        key = next((key for key in self.document if key.lower() == name), name)
        entries: MutableMapping[str, Any] = self.document.setdefault(key, tomlkit.table())
        return entries

    def text(self) -> str:
        """The file as it now stands."""
        return tomlkit.dumps(self.document)

    def keep_assembly(self) -> None:
        """Note roughly where the moving pins are, so that the linkage closes as it is shown."""
        for name, at in self.places.items():
            is_new = name not in self.linkage.points
            if not self.linkage.is_fixed(name) and (is_new or name in self.linkage.pins or name in self.problem.near):
                self.table("near")[name] = [figure(float(f"{part:.3g}")) for part in (at.real, at.imag)]

    def local(self, link: int, at: complex) -> complex:
        """A place in a link's own frame."""
        if not (frame := frame_of(link, self.linkage, self.places)):
            raise ProblemError(
                "that link has only one point, so its direction is not known. Add the point in the text."
            )
        return (at - frame[0]) / frame[1]

    def add_slide(self, point: str, on: int, along: complex) -> None:
        """A block at a point: along a line of the ground, or along a link's first two points."""
        if point in self.linkage.links[on].points:
            raise ProblemError(f"{point} is a point of that link already, so it cannot slide on it.")
        if on == GROUND:
            entry = {"through": pair(self.places[point]), "angle": figure(bearing(along, 180))}
        else:
            entry = {"on": "".join(list(self.linkage.links[on].points)[:2])}
        self.table("slides")[point] = inline(entry)

    def set_length(self, first: str, second: str, length: object) -> None:
        """The distance between two points of a link."""
        self._take(varied(self.problem, {first + second: length}).tables, self.problem.tables, self.document)

    def _take(self, new: Mapping[str, Any], old: Mapping[str, Any], entries: MutableMapping[str, Any]) -> None:
        """Write into the document only what differs between two readings of it."""
        for key, value in new.items():
            if isinstance(value, Mapping) and isinstance(old.get(key), Mapping):
                self._take(value, old[key], self.table(key) if entries is self.document else entries[key])
            elif value != old.get(key):
                is_on_axis = isinstance(value, list) and not isinstance(old.get(key), list) and not value[1]
                value = value[0] if is_on_axis else value
                entries[key] = (
                    figure(value)
                    if isinstance(value, float)
                    else [figure(one) if isinstance(one, float) else one for one in value]
                )

    def add_pivot(self, name: str) -> None:
        """A point of the ground, at its place."""
        raise NotImplementedError

    def add_link(self, names: Sequence[str]) -> None:
        """A bar or a plate through some points."""
        raise NotImplementedError

    def add_point(self, name: str, link: int) -> None:
        """A point that a link carries."""
        raise NotImplementedError

    def move(self, name: str, to: complex) -> None:
        """Reshape every link that has a point, so that it is at another place."""
        raise NotImplementedError


class LengthsEditor(Editor):
    """The short form, in which a blank page starts."""

    def add_pivot(self, name: str) -> None:
        fixed = self.problem.tables.get("fixed", {})
        if not isinstance(fixed, Mapping):  # Fixed points that were only named now need their coordinates.
            ground = self.linkage.links[GROUND].points
            del self.document[next(key for key in self.document if key.lower() == "fixed")]
            for key in filter(None, (states_length(self.problem.tables, *ends) for ends in combinations(ground, 2))):
                del self.table("lengths")[key]
            self.table("fixed").update({point: pair(at) for point, at in ground.items()})
        self.table("fixed")[name] = pair(self.places[name])

    def add_link(self, names: Sequence[str]) -> None:
        for first, second in combinations(names, 2):
            if not states_length(self.problem.tables, first, second):
                self.table("lengths")[first + second] = figure(abs(self.places[second] - self.places[first]))

    def add_point(self, name: str, link: int) -> None:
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
        self.places[name] = to
        if self.linkage.is_fixed(name):
            self.add_pivot(name)
        elif name in table(self.problem.tables.get("points", {}), "[points]"):
            self.add_point(name, self.linkage.points[name][0])
        for other in (other for other in self.places if other != name):
            if (key := states_length(self.problem.tables, name, other)) and key in self.table("lengths"):
                self.table("lengths")[key] = figure(abs(to - self.places[other]))


class LinksEditor(Editor):
    """Numbered links, each dimensioned in its own frame."""

    def _set(self, link: int, name: str, at: complex) -> None:
        entries = self.table("links")[str(link)]
        value = figure(at.real) if abs(at.imag) < 1e-9 and link != GROUND else pair(at)
        self.table("links")[str(link)] = inline({**entries.unwrap(), name: value})

    def add_pivot(self, name: str) -> None:
        self._set(GROUND, name, self.places[name])

    def add_link(self, names: Sequence[str]) -> None:
        origin, axis = self.places[names[0]], unit(self.places[names[1]] - self.places[names[0]])
        body = [(self.places[name] - origin) / axis for name in names]
        points = {
            name: pair(at) if abs(at.imag) > 1e-9 else figure(at.real) for name, at in zip(names, body, strict=True)
        }
        self.table("links")[str(max(map(int, self.table("links"))) + 1)] = inline(points)

    def add_point(self, name: str, link: int) -> None:
        self._set(link, name, self.local(link, self.places[name]))

    def move(self, name: str, to: complex) -> None:
        for link in self.linkage.points[name]:
            body = self.linkage.links[link].points
            others = [other for other in body if other != name and other in self.places]
            if link != GROUND and len(others) == 1:  # A bar keeps its axis through its two points.
                self._set(
                    link, name, body[others[0]] + unit(body[name] - body[others[0]]) * abs(to - self.places[others[0]])
                )
            elif link == GROUND or others:
                self._set(link, name, self.local(link, to))
        self.places[name] = to


class PointsEditor(Editor):
    """A linkage drawn by the coordinates of its points."""

    def _draw(self) -> None:
        self.table("points").update({name: pair(at) for name, at in self.places.items()})

    def keep_assembly(self) -> None:
        if self.problem.near:
            super().keep_assembly()

    def add_pivot(self, name: str) -> None:
        self.add_point(name, GROUND)

    def add_link(self, names: Sequence[str]) -> None:
        self.table("links")[str(max(map(int, self.table("links"))) + 1)] = list(names)
        self._draw()

    def add_point(self, name: str, link: int) -> None:
        self.table("links")[str(link)].append(name)
        self._draw()

    def move(self, name: str, to: complex) -> None:
        self.places[name] = to
        self._draw()

    def set_length(self, first: str, second: str, length: object) -> None:
        first, second = (second, first) if self.linkage.is_fixed(second) else (first, second)
        size = read_linear(length, 0, self.problem.units, first + second)
        self.move(second, self.places[first] + size * unit(self.places[second] - self.places[first]))


def editor_for(text: str, problem: Statement, places: dict[str, complex]) -> Editor:
    """The editor of the form that a problem is written in."""
    form = PointsEditor if problem.drawn else LinksEditor if "links" in problem.tables else LengthsEditor
    return form(text, problem, places)
