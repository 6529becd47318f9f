"""Gestures edit the text, in each of its forms, and keep its comments."""

import pytest
from support import GALLERY, path_of, vector

import graphkin as gk
from graphkin.studio.jobs import answer, line_at_fault

FORMS = {"engine": ("C", "G"), "four-bar": ("A", "B"), "khurmi-7-1": ("B", "C"), "pmks-stephenson": (None, "C")}
"""A starter in each form of text, with the pin that turns its input and a pin that reshapes it."""


def viewed(text, places=None, **gesture):
    """The studio's reply to a text, after a gesture if one is given."""
    return answer("view", {"text": text, "gesture": gesture, "places": places or {}, "draft": True}, None)


def after(reply, **gesture):
    """The reply to a gesture that is made on the text and the sketch of an earlier reply."""
    return viewed(reply["text"], reply["sketch"]["points"], **gesture)


def at(x, y, **hit):
    """A click at a place, with the `point` or the `link` that it hits."""
    return {"at": [x, y], **hit}


def opened(name):
    """The reply to a starter with a comment put at its head."""
    return viewed("# My note\n" + path_of(name).read_text())


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=() if name in FORMS else pytest.mark.slow) for name in GALLERY]
)
def test_every_starter_has_a_sketch_and_a_thumbnail(name):
    # The trammel's crank is redundant, so Grübler's count misses its freedom.
    ending = "0 freedoms by Grübler's count, and 1 given" if name == "trammel" else " 0 left"
    assert opened(name)["sketch"]["freedoms"].endswith(ending)
    assert 'data-link="2"' in answer("thumbnail", {"name": name}, None)["pages"][0]


@pytest.mark.parametrize("name", FORMS)
def test_a_dragged_pin_goes_where_it_is_put(name):
    before = opened(name)
    pin = FORMS[name][1]
    x, y = (round(part * 1.05, 1) + 0.1 for part in before["sketch"]["points"][pin])
    moved = after(before, tool="drag", clicks=[at(x, y, point=pin)], grid=0.1)
    assert moved["sketch"]["points"][pin] == pytest.approx([x, y], abs=0.3)
    assert moved["text"].startswith("# My note\n")


@pytest.mark.parametrize("name", list(FORMS)[:3])
def test_dragging_the_input_turns_it_and_keeps_the_lengths(name):
    before = opened(name)
    moved = after(before, tool="drag", clicks=[at(0, 500, point=FORMS[name][0])])
    assert gk.loads(moved["text"]).solve()["theta2"] == pytest.approx(90)
    assert moved["sketch"]["dimensions"] == before["sketch"]["dimensions"]


@pytest.mark.parametrize("name", FORMS)
def test_a_typed_length_is_taken(name):
    before = opened(name)
    dimension = before["sketch"]["dimensions"][0]
    length = round(1.02 * float(dimension["length"]), 2)
    solution = gk.loads(after(before, tool="length", ends=dimension["ends"], value=str(length))["text"]).solve()
    assert abs(vector(solution["r_{}/{}".format(*dimension["ends"])])) == pytest.approx(length, rel=1e-3)


def test_a_given_is_typed_after_the_other_assembly_is_taken():
    before = opened("four-bar")
    other = after(before, tool="assembly", other=before["sketch"]["other"])
    assert other["sketch"]["points"]["B"] == pytest.approx(before["sketch"]["other"]["B"])
    assert gk.loads(after(other, tool="given", name="omega2", value="3 rad/s cw")["text"]).solve()["omega2"] == -3


@pytest.mark.parametrize("name", ["four-bar", "khurmi-7-1"])
def test_a_dyad_and_a_carried_point_are_added_to_a_starter(name):
    reply = opened(name)
    pin = FORMS[name][1]
    old = set(reply["sketch"]["points"])
    reply = after(reply, tool="pivot", clicks=[at(301, 1)], grid=10)
    (pivot,) = set(reply["sketch"]["points"]) - old
    reply = after(reply, tool="bar", clicks=[at(0, 0, point=pin), at(280, 120)], grid=10)
    (new,) = set(reply["sketch"]["points"]) - old - {pivot}
    assert reply["sketch"]["freedoms"] == "2 freedoms: 1 given, 1 left"
    reply = after(reply, tool="bar", clicks=[at(0, 0, point=new), at(0, 0, point=pivot)])
    reply = after(reply, tool="point", clicks=[at(0, 0, link=3), at(70, 150)], grid=10)
    (carried,) = set(reply["sketch"]["points"]) - old - {pivot, new}
    assert "error" not in reply
    assert [*reply["sketch"]["points"][new], *reply["sketch"]["points"][carried]] == pytest.approx(
        [280, 120, 70, 150], abs=0.2
    )


def test_a_plate_from_a_blank_page():
    reply = viewed("", tool="pivot", clicks=[at(0, 0)])
    reply = after(reply, tool="plate", clicks=[at(0, 0, point="O"), at(40, 0), at(0, -30)])
    reply = after(reply, tool="input", clicks=[at(0, 0, link=2)])
    assert gk.loads(reply["text"]).solve()["v_B"] == pytest.approx([300, 0], abs=1e-6)


@pytest.mark.parametrize(
    ("old", "new"), [("OC = 60", "OC = sixty"), ("omega_OC", "omega_OX"), ("[lengths]", "[lengths")]
)
def test_an_error_is_put_at_its_line(old, new):
    text = (
        'fixed = "O"\n[lengths]\nOC = 60\nCP = 180\n[slides]\nP = { through = "O" }\n[given]\ntheta_OC ='
        " 5\nomega_OC = 3"
    )
    text = text.replace(old, new)
    assert new in text.split("\n")[line_at_fault(viewed(text)["error"], text) - 1]


@pytest.mark.parametrize("name", ["theta2", "omega2"])
@pytest.mark.parametrize("value", ["fast", "", "3 mm", "nan", "inf", "true", "[1, 2]", "{}", "2026-01-01"])
def test_a_given_that_cannot_be_read_is_refused(name, value):
    reply = viewed(path_of("four-bar").read_text("utf-8"), tool="given", name=name, value=value)
    assert "text" not in reply and "bug" not in reply["error"]
