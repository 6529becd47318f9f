"""The answers to what a problem asks, with their units, senses and directions."""

from __future__ import annotations

import math

from graphkin.geometry.plane import bearing
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import usual_size
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import COUPLES, OF_FORCES, OF_THE_CYCLE, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.working.force_words import measured
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.results import UNDEFINED, ratio_unit
from graphkin.quantities.units import RPM
from graphkin.text.numbers import degrees, number
from graphkin.text.words import TIE, sense

FIGURES = 4
_HEADINGS = {0: "to the right", 90: "upwards", 180: "to the left", 270: "downwards"}


def in_words(quantity: Quantity, analysis: Analysis) -> str:
    """A quantity's value as markup, with its unit and its sense or direction."""
    if quantity.kind in OF_THE_CYCLE:
        from graphkin.linkages.analysis.strokes import stroke_of  # Few sheets need the whole cycle.

        stroke = stroke_of(quantity, analysis)
        unit = {Kind.STROKE: f"{TIE}{analysis.units}", Kind.SWING: "°"}.get(quantity.kind, "")
        return number(stroke.drawn or stroke.computed, FIGURES) + unit + ("" if stroke.drawn else " (computed)")
    value, measure = analysis.measured.value(quantity), measure_of(analysis, quantity.order)
    if value is None:
        return UNDEFINED
    if isinstance(value, Centre) or quantity.kind == Kind.R:
        return _place(value, analysis)
    if quantity.kind in OF_FORCES:
        size = abs(value) if quantity.kind != Kind.THRUST else value.real
        text = measured(size, analysis.problem.force_units.of(quantity), FIGURES)
        way = direction_in_words(value) if quantity.is_vector else sense(value.real) if quantity.kind in COUPLES else ""
        if quantity.kind == Kind.THRUST:
            way = f"({direction_in_words(value * analysis.pose.turn[quantity.link])})"
        return "0" if abs(value) < 1e-9 * usual_size(analysis, quantity) else f"{text} {way}".rstrip()
    if quantity.is_angle:
        return degrees(value.real)
    if quantity.of:
        return f"{number(round(value.real, 11), FIGURES)}{TIE}{ratio_unit(quantity, analysis)}".rstrip(TIE)
    if measure.is_zero(value * measure.size if quantity.family == TURN else value):
        return "0"
    if quantity.family == TURN:
        size, unit = (abs(value) / RPM, "rpm") if quantity.in_rpm else (abs(value), measure.angular_unit)
        return f"{number(size, FIGURES)}{TIE}{unit} {'counter-clockwise' if value.real > 0 else 'clockwise'}"
    size_of = abs(value) if isinstance(value, complex) else value
    text = f"{number(size_of * measure.factor, FIGURES)}{TIE}{measure.unit}"
    if quantity.family == SLIDE and quantity.order:
        way = direction_in_words(value * analysis.pose.turn[quantity.link])
        return f"{text} ({way})"
    return f"{text} {direction_in_words(value)}" if isinstance(value, complex) else text


def direction_in_words(vector: complex) -> str:
    """Such as "to the left", or "at 30.0°"."""
    angle = bearing(vector)
    square = next((words for at, words in _HEADINGS.items() if abs(math.remainder(angle - at, 360)) < 1e-5), None)
    return square or f"at{TIE}{degrees(angle)}"


def _place(value: Value, analysis: Analysis) -> str:
    measure = measure_of(analysis, 0)
    if isinstance(value, Centre):
        value = measure_of(analysis, 1).centre(value, analysis.kennedy.view.middle)
        if value.infinite:
            return f"at infinity, in the direction {degrees(bearing(value.at, 180))}"
        value = value.at
    assert value is not None
    x, y = ("0" if measure.is_zero(part) else number(part, FIGURES) for part in (value.real, value.imag))
    return f"({x},{TIE}{y}){TIE}{analysis.units}"
