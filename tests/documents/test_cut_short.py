"""What a sweep says when it stops before the motion repeats."""

import pytest
from support import problem

import graphkin as gk

PAIR = """
[fixed]
A = [0, 0]
B = [{apart}, 0]
[shapes]
small = {{ centre = "A", radius = 20 }}
large = {{ centre = "B", radius = {radius} }}
[contacts]
P = {{ {touch} = ["small", "large"] }}
[given]
theta_small = 0
omega_small = 10
"""

RACK = """
[fixed]
A = [0, 30]
[shapes]
pinion = {{ centre = "A", radius = 30 }}
rack = {{ through = [0, 0], slides = true }}
[contacts]
P = {{ rolls = ["pinion", "rack"] }}
[given]
{given} = 0
"""


def pair(radius, touch="rolls"):
    return gk.loads(PAIR.format(apart=20 + radius if touch == "rolls" else 300, radius=radius, touch=touch))


@pytest.mark.parametrize(("radius", "touch", "turns"), [(67, "rolls", 67), (67.3, "belt", 673)])
def test_wheels_that_repeat_late_say_when(radius, touch, turns):
    (warning,) = pair(radius, touch).sweep(12).warnings
    assert f"only after {turns} turns" in warning
    assert "one turn" in warning
    assert "slide" not in warning
    whole = pair(radius, touch).sweep(2, turns=turns)
    assert whole.warnings == ()
    assert abs((whole["theta_large"][-1] - whole["theta_large"][0] + 180) % 360 - 180) < 1e-6


def test_wheels_that_repeat_soon_or_hardly_ever():
    assert pair(59).sweep(12).warnings == ()
    assert "not all back at their start within 1000 turns" in pair(67.31).sweep(12).warnings[0]


def test_what_travels_on_is_named():
    (driven,) = gk.loads(RACK.format(given="theta_pinion")).sweep(12).warnings
    assert driven.startswith("The rack goes further with each turn, so the motion never repeats.")
    (driving,) = gk.loads(RACK.format(given="s_rack")).sweep(12).warnings
    assert "where s3 has met no limit" in driving
    (rolling,) = problem("rolling-wheel").sweep(12).warnings
    assert "slide" not in rolling


def test_a_geared_linkage_that_repeats_late_is_not_said_to_slide_for_ever():
    text = PAIR.format(apart=87, radius=67, touch="rolls").replace("large = {", 'large = { link = "BC",')
    (warning,) = gk.loads(text + '[lengths]\nBC = 30\nCD = 120\n[slides]\nD = { through = "B" }').sweep(12).warnings
    assert warning.startswith("The motion does not repeat with each turn.")
