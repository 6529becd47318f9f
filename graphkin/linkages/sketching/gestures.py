"""What each gesture of the mouse or the keyboard does to a problem's text."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import tomlkit

from graphkin.errors import ProblemError
from graphkin.files.entries import table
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
"""In rad/s: what a link is given when it is made the input, so that there are polygons to see at once."""
GUIDE_STEP = 15
"""A guide's direction snaps to so many degrees."""
PIVOT_NAMES = "OQRSTU"
CARRIED_NAMES = "PGH"
POINT_NAMES = (*"ABCDEFGHJKLMNPVWXYZ", *(f"A{number}" for number in range(1, 200)))
"""The names for new points, in order of choice. Pivots, and points that a link only carries, have their own first."""

Click = Mapping[str, Any]
"""A place `at`, with the name of the `point` or the number of the `link` that is there, if any."""


def after_gesture(text: str, gesture: Mapping[str, Any], last: Mapping[str, Sequence[float]]) -> str:
    """A problem's text as a gesture leaves it. `last` has the points where the sketch showed them.

    A gesture names its `tool`, and has that tool's `clicks`, which snap to its `grid`, or else what was typed.
    """
    editor = editor_for(text, *read_sketch(text, last))
    tool = gesture["tool"]
    clicks = gesture.get("clicks", [])
    spots = [_on_the_grid(click, float(gesture.get("grid", 1))) for click in clicks]
    if tool == "pivot":
        editor.add_pivot(clicks[0].get("point") or _new_point(editor, spots[0], PIVOT_NAMES))
    elif tool in ("bar", "plate"):
        _add_link(editor, tool, clicks, spots)
    elif tool == "point":
        editor.add_point(_new_point(editor, spots[1], CARRIED_NAMES), _clicked(clicks[0], "link"))
    elif tool == "slide":
        _add_slide(editor, _clicked(clicks[0], "point"), clicks[1])
    elif tool == "input":
        _drive(editor, _clicked(clicks[0], "link"))
    elif tool == "drag":
        point = _clicked(clicks[0], "point")
        if gesture.get("reshape") or not _move_input(editor, point, complex(*clicks[0]["at"])):
            editor.move(point, spots[0])
    elif tool == "assembly":
        editor.places.update({name: complex(*at) for name, at in gesture["other"].items()})
        Editor.keep_assembly(editor)  # In every form, even one that would otherwise go without [near].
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


def _on_the_grid(click: Click, pitch: float) -> complex:
    """The crossing of the grid's lines that is nearest to a click."""
    x, y = click["at"]
    return complex(pitch * round(x / pitch), pitch * round(y / pitch))


def _clicked(click: Click, kind: str) -> Any:
    """The `point` or the `link` under a tool's first click, which must be on one."""
    if not click.get(kind):
        raise ProblemError(f"start by clicking a {kind}.")
    return click[kind]


def _new_point(editor: Editor, at: complex, letters: str = "") -> str:
    """Put a new point on the sketch, and give its name: the first of the `letters` that is free, or else any other."""
    taken = {*editor.places, *editor.linkage.points, *editor.linkage.contacts}
    name = next(name for name in (*letters, *POINT_NAMES) if name not in taken)
    editor.places[name] = at
    return name


def _add_link(editor: Editor, tool: str, clicks: Sequence[Click], spots: Sequence[complex]) -> None:
    """Add a bar or a plate through the points clicked. A click on no point makes a new one, at its spot on the grid."""
    if not any(click.get("point") for click in clicks):
        raise ProblemError(f"a {tool} starts or ends at a point that is there already. Place a pivot first.")
    names = [click.get("point") or _new_point(editor, at) for click, at in zip(clicks, spots, strict=True)]
    if len({editor.places[name] for name in names}) < len(names):
        raise ProblemError(f"a {tool}'s points must be at different places.")
    editor.add_link(names)


def _add_slide(editor: Editor, point: str, second: Click) -> None:
    """Make a point slide: on the link of the `second` click or else on the ground, towards that click."""
    guide = second.get("link")
    if not guide or guide in editor.linkage.points[point]:
        guide = GROUND
    towards = bearing(complex(*second["at"]) - editor.places[point])
    editor.add_slide(point, guide, heading(GUIDE_STEP * round(towards / GUIDE_STEP)))


def _drive(editor: Editor, link: int) -> None:
    """Make a link the input: give the angle at which it is shown, from its fixed end if it has one, and a speed."""
    ends = sorted(editor.linkage.links[link].points, key=lambda name: not editor.linkage.is_fixed(name))[:2]
    if len(ends) < 2:
        raise ProblemError("click a bar or a plate. To drive a block, give its travel in the text.")
    given = editor.table("given")
    given["theta_" + "".join(ends)] = figure(round(bearing(editor.places[ends[1]] - editor.places[ends[0]]), 2))
    given["omega_" + "".join(ends)] = USUAL_SPEED


def _set_given(editor: Editor, name: str, typed: str) -> None:
    """Write what was typed for a given or a load: as a number or a list if it is one, and otherwise as text.

    A name such as `r_B.y` goes inside the table `r_B`, if the file has it so.
    """
    is_load = name in table(editor.problem.tables.get("loads", {}), "[loads]")
    entries = editor.table("loads" if is_load else "given")
    value: object = typed
    with suppress(ValueError):
        value = tomlkit.value(typed.strip())
    stem, _, axis = name.partition(".")
    if axis and isinstance(entries.get(stem), Mapping):
        entries[stem][axis] = value
    else:
        entries[name] = value


def _move_input(editor: Editor, point: str, to: complex) -> bool:
    """Change the given that moves a dragged point, to bring it as near to a place as it can. False if none does."""
    positions = [given for given in editor.problem.givens if not given.quantity.order]
    for given in positions:
        value = _input_value(editor, given, point, to)
        if value is not None:
            _replace_given(editor, given, value)
            return True
    return False


def _input_value(editor: Editor, given: Given, point: str, to: complex) -> object:
    """The value of a given position that brings a dragged point nearest `to` a place; `None` if it cannot move it.

    A point's own coordinates follow the pointer. A link turns about its pivot, to a whole degree, and a block moves by
    as much of the drag as lies along its guide.
    """
    quantity = given.quantity
    linkage = editor.linkage
    at = editor.places[point]
    if quantity.family in (POINT, COORDINATE) and quantity.point == point and not quantity.origin:
        return figure(dot(to, AXES[quantity.axis]), 3) if quantity.axis else pair(to)
    if quantity.link not in linkage.points[point] or linkage.is_fixed(point):
        return None
    if quantity.family == TURN:
        pivot = linkage.pin_between(quantity.link, quantity.base)
        if pivot and pivot != point:
            hub = editor.places[pivot]
            turned = math.remainder(bearing(to - hub) - bearing(at - hub), 360)
            return round(given.value.real + turned)
    if quantity.family == SLIDE:
        slide = linkage.slides[quantity.link]
        if frame := frame_of(slide.on, linkage, editor.places):
            _, axis = frame
            return figure(given.value.real + dot(to - at, axis * slide.direction), 4)
    return None


def _replace_given(editor: Editor, given: Given, value: object) -> None:
    """Put a new value of an input in place of the one that the file gives.

    If the file states it in a book's terms, such as the angle BAD, that entry gives way to the link's own angle.
    """
    entries = editor.table("given")
    linkage = editor.linkage
    name = next(key for key, _ in flattened(entries) if parse_quantity(key, linkage, 0) == given.as_stated)
    if given.as_stated != given.quantity:
        del entries[name if name in entries else name.partition(".")[0]]
        name = name_of(given.quantity, linkage)
    _set_given(editor, name, str(value))
