"""The units in which forces are shown: newtons, or pounds for a problem that is typed in pounds and inches or feet.

Only what people read is converted. The solvers, the JSON and the CSV keep N, N m and kg.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from graphkin.linkages.model.quantities import COUPLES, Kind, Quantity
from graphkin.quantities.force_units import POUND, POUND_FORCE
from graphkin.quantities.shown_units import ShownUnit
from graphkin.quantities.unit_spelling import standard
from graphkin.quantities.units import MILLIMETRES

_POUNDS = re.compile(r"lb|pound|kip|slug|oz|ounce|blob|slinch|pdl")
"""Finds any unit of force or mass that goes with inches and feet."""
_POUNDS_FORCE_SECONDS = re.compile(r"s ?\^?2|blob|slinch")
"""Finds a mass or an inertia that is built on lbf s², as the blob and the slinch are, and not on the pound mass."""


class ForceUnits(NamedTuple):
    """What a problem's loads, masses and results are shown in. They are SI until something is typed in pounds.

    >>> after_load(ForceUnits(), "30 lbf ft", "in").couple.symbol
    'lbf ft'
    """

    force: ShownUnit = ShownUnit("N")
    couple: ShownUnit = ShownUnit("N m")
    mass: ShownUnit = ShownUnit("kg")
    inertia: ShownUnit = ShownUnit("kg m²")
    gravity: ShownUnit = ShownUnit("m/s²")
    energy: ShownUnit = ShownUnit("J")
    power: ShownUnit = ShownUnit("W")
    arm: str = "m"
    """The unit of length in that of a couple."""

    @property
    def in_pounds(self) -> bool:
        """Whether these are pound units, and not SI."""
        return self.arm != "m"

    def of(self, quantity: Quantity) -> ShownUnit:
        """The unit of a force, of a couple or of the efficiency."""
        if quantity.kind == Kind.EFFICIENCY:
            return ShownUnit("")
        return self.couple if quantity.kind in COUPLES else self.force


def coherent_mass(length: str) -> ShownUnit:
    """The unit of mass to which 1 lbf gives an acceleration of one `length`, "in" or "ft", per second squared."""
    return ShownUnit("slug" if length == "ft" else "lbf s²/in", POUND_FORCE / _metres(length))


def coherent_inertia(length: str) -> ShownUnit:
    """The unit of inertia to which 1 lbf at an arm of one `length`, "in" or "ft", gives 1 rad/s²."""
    return ShownUnit(f"lbf {length} s²", POUND_FORCE * _metres(length))


def after_load(so_far: ForceUnits, raw: object, units: str) -> ForceUnits:
    """The units to show, once a file's `raw` entry for a load has been read. `units` is the file's unit of length.

    A load in pounds turns all the units to pounds, and a couple says whether couples are in lbf in or in lbf ft.
    """
    typed = _typed_in_pounds(raw, units)
    if not typed:
        return so_far
    so_far = _pounds(so_far, units)
    return _with_arm(so_far, _length_in(typed) or so_far.arm)


def after_mass(so_far: ForceUnits, raw: object, units: str) -> ForceUnits:
    """The units to show, once a file's `raw` entry for a mass has been read. `units` is the file's unit of length.

    A mass in pounds, slugs or lbf s²/in turns all the units to pounds. Masses are then shown in lb, unless one has been
    typed in slugs or in lbf s² per length, whose unit is taken instead.
    """
    typed = _typed_in_pounds(raw, units)
    if not typed:
        return so_far
    so_far = _pounds(so_far, units)
    if "slug" in typed:
        return so_far._replace(mass=coherent_mass("ft"))
    if _POUNDS_FORCE_SECONDS.search(typed):
        return so_far._replace(mass=coherent_mass(_length_in(typed) or "in"))
    return so_far


def after_inertia(so_far: ForceUnits, raw: object, units: str) -> ForceUnits:
    """The units to show, once a file's `raw` entry for an inertia has been read. `units` is its unit of length.

    An inertia in lb in², slug ft² or lbf in s² turns all the units to pounds, and inertias are shown as it was typed.
    """
    typed = _typed_in_pounds(raw, units)
    if not typed:
        return so_far
    length = _length_in(typed) or units
    if "slug" in typed:
        inertia = ShownUnit(f"slug {length}²", coherent_mass("ft").size * _metres(length) ** 2)
    elif _POUNDS_FORCE_SECONDS.search(typed):
        inertia = coherent_inertia(length)
    else:
        inertia = ShownUnit(f"lb {length}²", POUND * _metres(length) ** 2)
    return _pounds(so_far, units)._replace(inertia=inertia)


def _pounds(so_far: ForceUnits, units: str) -> ForceUnits:
    """The pound units that go with the file's unit of length, or those chosen `so_far` if they are in pounds."""
    if so_far.in_pounds:
        return so_far
    pounds = ForceUnits(
        force=ShownUnit("lbf", POUND_FORCE),
        mass=ShownUnit("lb", POUND),
        inertia=coherent_inertia(units),
        gravity=ShownUnit(f"{units}/s²", _metres(units)),
    )
    return _with_arm(pounds, units)


def _with_arm(pounds: ForceUnits, arm: str) -> ForceUnits:
    """The same pound units, but with couples, energy and power in lbf times the length `arm`: "in" or "ft"."""
    size = POUND_FORCE * _metres(arm)
    return pounds._replace(
        couple=ShownUnit(f"lbf {arm}", size),
        energy=ShownUnit(f"{arm}·lbf", size),
        power=ShownUnit(f"{arm}·lbf/s", size),
        arm=arm,
    )


def _typed_in_pounds(raw: object, units: str) -> str:
    """The first text with a pound unit in a file's `raw` entry, which may be a table or a list; otherwise "".

    It is always "" if the file's unit of length, `units`, is metric.
    """
    if units not in ("in", "ft"):
        return ""
    if isinstance(raw, str):
        return standard(raw) if _POUNDS.search(standard(raw)) else ""
    if isinstance(raw, Mapping):
        raw = list(raw.values())
    if isinstance(raw, list | tuple):
        for part in raw:
            if typed := _typed_in_pounds(part, units):
                return typed
    return ""


def _length_in(typed: str) -> str:
    """The length, "in" or "ft", in the unit of a typed value; otherwise "". "left" and "slinch" have none."""
    match = re.search(r"(?<!le)ft|(?<!sl)in", typed)
    return match[0] if match else ""


def _metres(length: str) -> float:
    """The size of a unit of length, in metres."""
    return MILLIMETRES[length] / 1000
