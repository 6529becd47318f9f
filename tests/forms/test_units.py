"""Reading units: the quick tables against Pint, case by every route, and what only Pint knows."""

import math
import subprocess
import sys
from pathlib import Path

import pint
import pytest

import graphkin
from graphkin.errors import ProblemError
from graphkin.quantities import force_units
from graphkin.quantities.force_units import (
    in_degrees,
    is_force_unit,
    read_couple,
    read_force,
    read_force_vector,
    read_inertia,
    read_mass,
)
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.unit_spelling import standard
from graphkin.quantities.units import ANGULAR, is_unit, linear_units, read_angular, read_linear
from graphkin.quantities.ways import split_way

PINT = pint.UnitRegistry()
READERS = {
    "N": lambda text: read_force(text, "F"),
    "N*m": lambda text: read_couple(text, "T"),
    "kg": lambda text: read_mass(text, "m"),
    "kg*m**2": lambda text: read_inertia(text, "I"),
    "m": lambda text: read_linear(text, 0, "m", "s"),
    "m/s": lambda text: read_linear(text, 1, "m", "v"),
    "m/s**2": lambda text: read_linear(text, 2, "m", "a"),
    "deg": lambda text: read_angular(text, 0, "theta"),
    "rad/s": lambda text: read_angular(text, 1, "omega"),
    "rad/s**2": lambda text: read_angular(text, 2, "alpha"),
}
LENGTHS = ("mm", "cm", "m", "in", "ft")
FORCES = {"n": "N", "newtons": "N", "millin": "mN", "kn": "kN", "megan": "MN", "lb": "lbf", "lbs": "lbf"}
MASSES = {"lbs": "lb", "lbm": "lb"}


def by_pint(unit, wanted):
    return pytest.approx(PINT.Quantity(1, unit).to(wanted).magnitude, rel=1e-12, abs=0)


def test_every_row_of_the_quick_tables_is_as_pint_has_it():
    for order, (linear, angular) in enumerate((("m", "deg"), ("m/s", "rad/s"), ("m/s**2", "rad/s**2"))):
        for name, size in linear_units(order, "m").items():
            assert size == by_pint(name, linear), name
        for name, size in ANGULAR[order].items():
            assert size == by_pint("rad" + name if name[0] == "/" else name.replace("rev", "turn"), angular), name
    couples = {}
    inertias = {}
    for name, size in force_units.NEWTONS.items():
        assert size == by_pint(FORCES.get(name, name), "N"), name
        for length in LENGTHS:
            couples[name + length] = couples[length + name] = by_pint(f"{FORCES.get(name, name)}*{length}", "N*m")
    for name, size in force_units.KILOGRAMS.items():
        assert size == by_pint(MASSES.get(name, name), "kg"), name
        inertias |= {f"{name}{one}^2": by_pint(f"{MASSES.get(name, name)}*{one}**2", "kg*m**2") for one in LENGTHS}
    assert couples == force_units.NEWTON_METRES
    assert inertias == force_units._INERTIAS


CASED = {
    "N": {"mN": 1e-3, "MN": 1e6, "Mn": 1e6, "kN": 1e3, "KN": 1e3, "kn": 1e3, "n": 1, "µN": 1e-6, "GN": 1e9},
    "N*m": {
        **dict.fromkeys(("mN m", "mNm", "mN·m", "mN-m", "m mN", "N mm", "Nmm", "NMM", "mm N", "mmN"), 1e-3),
        **dict.fromkeys(("MN m", "MNm", "MN-M", "m MN"), 1e6),
        **dict.fromkeys(("Nm", "NM", "N-M", "nm", "m N", "m-N", "kN mm", "newton metres"), 1),
    },
    "kg": {"mg": 1e-6, "Mg": 1e3, "KG": 1, "t": 1e3, "T": 1e3, "G": 1e-3},
    "kg*m**2": {"Mg m^2": 1e3, "mg m^2": 1e-6, "KG M2": 1, "mN m s^2": 1e-3, "MN m s^2": 1e6},
    "m": {"mm": 1e-3, "MM": 1e-3, "Mm": 1e6, "nm": 1e-9, "M": 1},
    "m/s": {"kn": 1852 / 3600, "MM/S": 1e-3, "Mm/s": 1e6, "ms^-1": 1, "MS-1": 1, "Ms⁻¹": 1, "mm/ms": 1, "m/Ms": 1e-6},
    "rad/s": {"RPM": math.tau / 60, "mHz": math.tau / 1e3, "MHz": math.tau * 1e6, "mrad/s": 1e-3, "Mrad/s": 1e6},
}


@pytest.mark.parametrize("wanted", CASED)
def test_case_counts_where_it_changes_the_meaning_by_every_route(wanted):
    for unit, size in CASED[wanted].items():
        text = f"5 {unit}"
        routes = (
            text,
            f"5{unit}",
            standard(standard(text)),
            with_unit("5", unit),
            with_unit(5.0, unit),
            with_unit(text, "in"),
            in_degrees(text),
            split_way(f"{text} Left", (), "x")[0],
            split_way(f"{text} CW about B", "B", "x")[0],
        )
        assert [READERS[wanted](one) for one in routes] == pytest.approx([5 * size] * len(routes), rel=1e-9, abs=0), (
            unit
        )


@pytest.mark.parametrize(("unit", "size"), [("mN", 1e-3), ("MN", 1e6), ("KN", 1e3)])
def test_case_counts_in_vectors_and_with_senses(unit, size):
    for form in ("(0, 5) {}", "0, 5 {}", "0i + 5j {}", "5 {} at 90°", "5 {} UP", "[0 N; 5 {}]"):
        assert read_force_vector(form.format(unit), "F") == pytest.approx(5j * size)
    assert read_couple(f"5 {unit} m Clockwise", "T") == pytest.approx(-5 * size)
    assert read_couple(with_unit("5", f"{unit} m cw"), "T") == pytest.approx(-5 * size)


def test_case_counts_in_a_problem_and_in_its_tables():
    problem = graphkin.load(Path(__file__).parents[2] / "gallery" / "four-bar-loads.toml")
    assert problem.solve(T4="5 mN m")["T4"] == pytest.approx(0.005)
    assert problem.solve(T4={"unit": "mN m", "table": [[0, 5], [360, 5]]})["T4"] == pytest.approx(0.005)


RARE = {
    "m": {"µm": "um", "um": "um", "microns": "um", "yd": "yd", "Yards": "yd", "km": "km", "thou": "thou"},
    "m/s": {"mi/h": "mph", "MPH": "mph", "miles per hour": "mph", "knots": "knot", "kmph": "km/h", "ips": "in/s"},
    "m/s**2": {"g": "gravity", "km/h/s": "km/h/s", "yd s⁻²": "yd/s**2"},
    "deg": {"mrad": "mrad", "arcsec": "arcsec", "turns": "turn"},
    "rad/s": {"rev/h": "turn/h", "rad/min": "rad/min", "Hz": "turn/s", "kHz": "turn/ms", "1/s": "rad/s"},
    "rad/s**2": {"rev/min^2": "turn/min**2", "Hz/s": "turn/s**2", "s^-2": "rad/s**2"},
    "N": {"dyn": "dyn", "oz": "ozf", "pounds": "lbf", "pound-force": "lbf", "kp": "kgf", "kilo newtons": "kN"},
    "N*m": {"ozf in": "ozf*in", "oz-in": "ozf*in", "in.oz": "ozf*in", "foot-pounds": "lbf*ft", "daN m": "daN*m"},
    "kg": {"oz": "oz", "pounds": "lb", "short tons": "short_ton", "slugs": "slug", "blob": "lbf*s**2/in"},
    "kg*m**2": {
        "slug ft^2": "slug*ft**2",
        "lb-in-s^2": "lbf*in*s**2",
        "lb·in·sec²": "lbf*in*s**2",
        "lb in^2": "lb*in**2",
        "oz in^2": "oz*in**2",
        "kgf cm s^2": "kgf*cm*s**2",
    },
}


@pytest.mark.parametrize("wanted", RARE)
def test_rare_units_are_read(wanted):
    for unit, meaning in RARE[wanted].items():
        assert READERS[wanted](f"1 {unit}") == by_pint(meaning, wanted), unit


def test_a_rare_unit_is_read_into_the_files_own():
    assert read_linear("1 yd/s", 1, "in", "v") == pytest.approx(36)


@pytest.mark.parametrize(
    ("wanted", "text", "words"),
    [
        ("N", "5 mn", r"mN \(millinewtons\) or MN \(meganewtons\)"),
        ("N*m", "5 mnm cw", r"mN \(millinewtons\) or MN \(meganewtons\)"),
        ("N", "5 Mnewton", "milli or mega"),
        ("kg", "5 MG", r"mg \(milligrams\) or Mg \(megagrams\)"),
        ("kg", "5 tons", "tonne, short ton or long ton"),
        ("m", "5 mil", "thou"),
        ("deg", "5 Grad", "deg or gon"),
        ("N", "5 g", "is a mass, not a force"),
        ("kg", "5 lbf", "is a force, not a mass"),
    ],
)
def test_an_ambiguous_or_mistaken_unit_is_refused_with_its_readings(wanted, text, words):
    with pytest.raises(ProblemError, match=words):
        READERS[wanted](text)


WRONG = {
    "N": ("m N", "N m", "N rad", "micron", "N**9**9**9", "N*9**9**9", "N^99", "N/0", "N)", "N + N", "N N N N/N/N/N"),
    "N*m": ("mN", "MN", "J", "kg m", "N/m", "N m/s"),
    "m": ("Nm", "NM", "pin", "degC", "kdegC", "dB", "m pi", "__class__", "m; import os", "nan", "µ", "m^0", "m" * 150),
    "m/s": ("kN", "c", "Hz", "rad m/s"),
    "deg": ("percent", "min", "m/m", "sr"),
    "rad/s": ("/min", "Bq", "baud", "m/s", "rad"),
}


@pytest.mark.parametrize("wanted", WRONG)
def test_any_other_text_is_refused_by_name(wanted):
    for unit in WRONG[wanted]:
        with pytest.raises(ProblemError, match="is not a"):
            READERS[wanted](f"5 {unit}")


def test_a_row_of_units_is_told_from_a_row_of_names():
    assert all(map(is_unit, ("mm/s", "(RPM)", "mi/h", "[µm]")))
    assert all(map(is_force_unit, ("mN", "mn", "(N m)", "ozf in")))
    assert not any(is_unit(text) or is_force_unit(text) for text in ("Miles", "Student 1", "12 mm", "none", ""))


def test_pint_is_loaded_only_for_a_rare_unit():
    program = """
import sys
from graphkin.quantities.force_units import *
from graphkin.quantities.units import *
for text in ("5 mN", "5 MN", "5 kN", "5 lbf", "5"): read_force(text, "")
for text in ("5 mN m cw", "5 N-M", "5 lb-in", "5 ft lbf"): read_couple(text, "")
read_mass("2 lb", ""), read_inertia("2 kg m^2", ""), read_angular("60 RPM", 1, ""), read_linear("2 in/s", 1, "mm", "")
for text in ("Student 1", "12.5 mm", "mm/s", "RPM", "N m", "kN", "lbf in"): is_unit(text), is_force_unit(text)
print("pint" in sys.modules)
read_force("5 dyn", "")
print("pint" in sys.modules)
"""
    printed = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["False", "True"]
