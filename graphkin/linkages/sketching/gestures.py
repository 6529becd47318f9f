"""What each gesture of the mouse or the keyboard does to a problem's text."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import tomlkit

from graphkin.errors import ProblemError
from graphkin.geometry.plane import bearing, dot, heading
from graphkin.linkages.forms.givens import flattened
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.quantities import AXES, COORDINATE, POINT, SLIDE, TURN
from graphkin.linkages.model.statement import Given
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.sketching.editing import Editor, editor_for, figure, pair
from graphkin.linkages.sketching.sketch import frame_of, read_sketch

USUAL_SPEED = 10
GUIDE_STEP = 15
"""A guide's direction snaps to so many degrees."""


def after_gesture(text: str, gesture: Mapping[str, Any], last: Mapping[str, Sequence[float]]) -> str:
    """The text after a gesture. Its `clicks` each have a place `at`, and the `point` or the `link` that is there."""
    editor = editor_for(text, *read_sketch(text, last))
    tool, clicks, grid = gesture["tool"], gesture.get("clicks", []), float(gesture.get("grid", 1))
    spots = [complex(*(grid * round(part / grid) for part in click["at"])) for click in clicks]
    if tool == "pivot":
        editor.add_pivot(clicks[0].get("point") or _new_point(editor, spots[0], "OQRSTU"))
    elif tool in ("bar", "plate"):
        if not any(click.get("point") for click in clicks):
            raise ProblemError(f"a {tool} starts or ends at a point that is there already. Place a pivot first.")
        names = [click.get("point") or _new_point(editor, at) for click, at in zip(clicks, spots, strict=True)]
        if len({editor.places[name] for name in names}) < len(names):
            raise ProblemError(f"a {tool}'s points must be at different places.")
        editor.add_link(names)
    elif tool == "point":
        editor.add_point(_new_point(editor, spots[1], "PGH"), _wanted(clicks[0], "link"))
    elif tool == "slide":
        point = _wanted(clicks[0], "point")
        on = clicks[1].get("link") if clicks[1].get("link") not in editor.linkage.points[point] else None
        angle = GUIDE_STEP * round(bearing(complex(*clicks[1]["at"]) - editor.places[point]) / GUIDE_STEP)
        editor.add_slide(point, on or GROUND, heading(angle))
    elif tool == "input":
        _drive(editor, _wanted(clicks[0], "link"))
    elif tool == "drag":
        point = _wanted(clicks[0], "point")
        if gesture.get("reshape") or not _move_input(editor, point, complex(*clicks[0]["at"])):
            editor.move(point, spots[0])
    elif tool == "assembly":
        editor.places.update({name: complex(*at) for name, at in gesture["other"].items()})
        Editor.keep_assembly(editor)
    elif tool == "length":
        first, second = gesture["ends"]
        editor.set_length(first, second, gesture["value"])
    elif tool == "given":
        _set_given(editor, str(gesture["name"]), str(gesture["value"]))
        read_sketch(editor.text(), last)  # This refuses a value that cannot be read.
    else:
        raise ProblemError("there is no such tool.")
    if tool not in ("pivot", "length", "given", "point"):
        editor.keep_assembly()
    return editor.text()


def _wanted(click: Mapping[str, Any], kind: str) -> Any:
    if not click.get(kind):
        raise ProblemError(f"start by clicking a {kind}.")
    return click[kind]


def _new_point(editor: Editor, at: complex, letters: str = "") -> str:
    names = [*letters, *"ABCDEFGHJKLMNPVWXYZ", *(f"A{k}" for k in range(1, 200))]
    name = next(
        name for name in names if name not in (*editor.places, *editor.linkage.points, *editor.linkage.contacts)
    )
    editor.places[name] = at
    return name


def _drive(editor: Editor, link: int) -> None:
    """Make a link an input, at the angle that it is shown at."""
    ends = sorted(editor.linkage.links[link].points, key=lambda name: not editor.linkage.is_fixed(name))[:2]
    if len(ends) < 2:
        raise ProblemError("click a bar or a plate. To drive a block, give its travel in the text.")
    given = editor.table("given")
    given["theta_" + "".join(ends)] = figure(round(bearing(editor.places[ends[1]] - editor.places[ends[0]]), 2))
    given["omega_" + "".join(ends)] = USUAL_SPEED


def _set_given(editor: Editor, name: str, typed: str) -> None:
    entries = editor.table("loads") if name in editor.problem.tables.get("loads", {}) else editor.table("given")  # type: ignore[operator]
    value: object = typed
    with suppress(ValueError):
        value = tomlkit.value(typed.strip())
    stem, _, axis = name.partition(".")
    if axis and isinstance(entries.get(stem), Mapping):
        entries[stem][axis] = value
    else:
        entries[name] = value


def _move_input(editor: Editor, point: str, to: complex) -> bool:
    """If a point is on an input, change that given so that the point comes as near to a place as it can."""
    for given in (given for given in editor.problem.givens if not given.quantity.order):
        if (value := _input_value(editor, given, point, to)) is not None:
            _replace_given(editor, given, value)
            return True
    return False


def _input_value(editor: Editor, given: Given, point: str, to: complex) -> object:
    quantity, linkage, at = given.quantity, editor.linkage, editor.places[point]
    if quantity.family in (POINT, COORDINATE) and quantity.point == point and not quantity.origin:
        return figure(float(f"{dot(to, AXES[quantity.axis]):.3g}")) if quantity.axis else pair(to)
    if quantity.link not in linkage.points[point] or linkage.is_fixed(point):
        return None
    if quantity.family == TURN and (pivot := linkage.pin_between(quantity.link, quantity.base)) not in (None, point):
        hub = editor.places[pivot or ""]
        return round(given.value.real + math.remainder(bearing(to - hub) - bearing(at - hub), 360))
    if quantity.family == SLIDE and (frame := frame_of(linkage.slides[quantity.link].on, linkage, editor.places)):
        return figure(
            float(f"{given.value.real + dot(to - at, frame[1] * linkage.slides[quantity.link].direction):.4g}")
        )
    return None


def _replace_given(editor: Editor, given: Given, value: object) -> None:
    """Under its own name if that means the same; a book's way of stating it gives way to the link's own angle."""
    entries, linkage = editor.table("given"), editor.linkage
    name = next(key for key, _ in flattened(entries) if parse_quantity(key, linkage, 0) == given.as_stated)
    if given.as_stated != given.quantity:
        del entries[name if name in entries else name.partition(".")[0]]
        name = name_of(given.quantity, linkage)
    _set_given(editor, name, str(value))
