"""The two linkages that every course begins with, from their lengths alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from graphkin.errors import ProblemError
from graphkin.linkages.forms.reader import from_tables
from graphkin.linkages.model.statement import Statement
from graphkin.quantities.units import length_unit, read_linear


def four_bar_of(lengths: Sequence[float | str], units: str, given: Mapping[str, object]) -> Statement:
    """A four-bar's problem, from the `lengths` of its ground, crank, coupler and output, and its `[given]` table."""
    l1, l2, l3, l4 = lengths
    _check_lengths(units, l1=l1, l2=l2, l3=l3, l4=l4)
    links = {"1": {"O2": 0, "O4": l1}, "2": {"O2": 0, "A": l2}, "3": {"A": 0, "B": l3}, "4": {"O4": 0, "B": l4}}
    return from_tables({"title": "Four-bar linkage", "units": units, "links": links, "given": given})


def slider_crank_of(lengths: Sequence[float | str], units: str, given: Mapping[str, object]) -> Statement:
    """A slider-crank's problem, from the `lengths` of its crank, rod and guide's offset, and its `[given]` table."""
    l2, l3, offset = lengths
    _check_lengths(units, l2=l2, l3=l3)
    links = {"1": {"O2": 0}, "2": {"O2": 0, "A": l2}, "3": {"A": 0, "B": l3}, "4": {"B": 0}}
    slides = {"4": {"on": 1, "through": [0, offset]}}
    return from_tables({"title": "Slider-crank", "units": units, "links": links, "slides": slides, "given": given})


def _check_lengths(units: str, **lengths: object) -> None:
    """Refuse any of the named lengths, as they are typed, that is not above zero."""
    for name, raw in lengths.items():
        if read_linear(raw, 0, length_unit(units), name) <= 0:
            raise ProblemError(f"{name} must be longer than zero.")
