"""Units as they are printed after a number, and as they are typed in a table's heading."""

from __future__ import annotations

from typing import NamedTuple

PER_TIME = ("", "/s", "/s²")
"""What is printed after the unit of a position, of a velocity and of an acceleration."""


class ShownUnit(NamedTuple):
    """A unit as it is printed, and its size in the JSON's unit: m/s is 1000 in a problem whose lengths are in mm."""

    symbol: str
    size: float = 1.0


def after_a_number(unit: str) -> str:
    """A unit's symbol with the space that goes before it, if any does."""
    return unit if unit in ("", "°") else f" {unit}"


def in_ascii(unit: str) -> str:
    """A unit's symbol as it is typed."""
    return unit.replace("°", "deg").replace("²", "^2")


def with_its_unit(name: str, unit: str) -> str:
    """The heading of a column of a table: a name and, if it has one, its unit as it is typed.

    >>> with_its_unit("a_B", "m/s²"), with_its_unit("MA", "")
    ('a_B (m/s^2)', 'MA')
    """
    return f"{name} ({in_ascii(unit)})" if unit else name
