"""A fault planted in either method is caught, whatever it touches."""

import pytest
from support import path_of, problem

import graphkin as gk
from graphkin.linkages.analysis.position import klein
from graphkin.linkages.analytic.forces import NewtonEuler
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction import forces, limits, position
from graphkin.linkages.construction.dividers import Dividers
from graphkin.linkages.construction.position import Compass
from graphkin.linkages.model.centres import Centre


@pytest.mark.parametrize("reader", [Reader, Dividers])
@pytest.mark.parametrize("kind", ["coriolis", "an", "at", "mu", "theta", "J", "H", "MA", "v", "sddot"])
def test_a_value_that_one_method_misreads(reader, kind, monkeypatch):
    true = reader.value
    monkeypatch.setattr(reader, "value", lambda self, q: true(self, q) / 2 if q.kind == kind else true(self, q))
    with pytest.raises(gk.DisagreementError, match=f"disagree on {kind}"):
        problem("quick-return").solve()


def test_a_value_that_is_asked_for_by_name_is_checked_too(monkeypatch):
    solution = problem("quick-return").solve()
    true = Dividers.value
    monkeypatch.setattr(Dividers, "value", lambda self, q: 2 * true(self, q))
    with pytest.raises(gk.DisagreementError):
        solution["a_C@4"]


@pytest.mark.parametrize("name", ["four-bar", "slider-crank", "quick-return"])
@pytest.mark.parametrize("fault", ["too long", "missing"])
def test_a_limit_that_is_struck_wrongly(name, fault, monkeypatch):
    true = limits.cross_circle

    def faulty(circle, other, size):
        return true(circle._replace(radius=1.01 * circle.radius), other, size) if fault == "too long" else {}

    monkeypatch.setattr(limits, "cross_circle", faulty)
    with pytest.raises(gk.DisagreementError, match="a limit"):
        problem(name).solve().to_dict()


@pytest.mark.parametrize("point", ["m", "q", "n"])
def test_a_slip_in_kleins_construction(point, monkeypatch):
    true = klein.klein

    def faulty(*places):
        found = true(*places)
        return found._replace(**{point: getattr(found, point) + 0.1})

    monkeypatch.setattr(klein, "klein", faulty)
    with pytest.raises(gk.DisagreementError, match="Klein"):
        problem("slider-crank").solve().draw("klein")


def test_a_compass_that_finds_no_closure_is_our_fault(run, monkeypatch):
    monkeypatch.setattr("graphkin.linkages.construction.compass.cross_circle", lambda *_: {})
    status, _, err = run("solve", path_of("four-bar"))
    assert status == 3 and "bug in graphkin" in err


def test_a_locus_that_loses_the_wanted_assembly_is_our_fault(monkeypatch):
    true = position.crossings

    def without_the_first(*given):
        found = true(*given)
        return found[0][1:], found[1]

    monkeypatch.setattr(position, "crossings", without_the_first)
    with pytest.raises(gk.DisagreementError):
        problem("stephenson-triad").solve()


def misread(monkeypatch, reader, name, value):
    """Make one method's reader give a value of our choosing for the quantity of a name."""
    true = reader.value
    monkeypatch.setattr(reader, "value", lambda self, q: value if str(q) == name else true(self, q))


@pytest.mark.parametrize(("reader", "lacking"), [(Reader, "the formulas have"), (Dividers, "the construction has")])
@pytest.mark.parametrize(
    ("example", "name"),
    [
        *(("four-bar", name) for name in ("omega4", "a_B", "I13", "I12", "MA_omega4", "theta_O2B", "angle_O2BO4")),
        *(("engine-friction", name) for name in ("T2", "F34", "M14", "efficiency", "rub_C")),
        ("four-bar", "r_B/I13"),
        ("eccentric-cam", "pressure_P"),
        ("two-planets-effort", "T3"),
    ],
)
def test_a_value_that_one_method_lacks(example, name, reader, lacking, monkeypatch):
    misread(monkeypatch, reader, name, None)
    with pytest.raises(gk.DisagreementError, match=f"disagree on {name}: {lacking} no value"):
        problem(example).solve()[name]


@pytest.mark.parametrize(("name", "value"), [("I13", 1j), ("v_B", Centre(1j)), ("omega4", float("nan"))])
def test_a_value_of_the_wrong_kind(name, value, monkeypatch):
    misread(monkeypatch, Dividers, name, value)
    with pytest.raises(gk.DisagreementError, match=f"disagree on {name}"):
        problem("four-bar").solve()


@pytest.mark.parametrize(
    ("owner", "function"),
    [
        (forces, "lines_of"),
        (forces.Statics, "_power"),
        (NewtonEuler, "_power"),
        (Dividers, "_image"),
        (Reader, "_rate"),
    ],
)
def test_a_key_error_is_not_taken_for_a_dead_centre(owner, function, monkeypatch):
    monkeypatch.setattr(owner, function, lambda *_: {}["a slip of the pen"])
    with pytest.raises(KeyError, match="a slip of the pen"):
        problem("engine-friction").solve()


def test_a_link_that_the_construction_fails_to_hold(monkeypatch):
    monkeypatch.setattr(forces, "best_holding", lambda *_: None)
    with pytest.raises(gk.DisagreementError, match="the construction has no value"):
        problem("four-bar-loads").solve()


def test_equations_that_lose_their_effort(monkeypatch):
    monkeypatch.setattr(NewtonEuler, "_per_unit", lambda *_: 0.0)
    with pytest.raises(gk.DisagreementError, match="the formulas have no value"):
        problem("four-bar-loads").solve()


def test_a_virtual_power_that_is_not_a_number(monkeypatch):
    monkeypatch.setattr(NewtonEuler, "virtual_power", lambda *_: [float("nan")])
    with pytest.raises(gk.DisagreementError, match="virtual power"):
        problem("four-bar-loads").solve()


def test_a_limit_position_that_the_compass_loses(monkeypatch):
    solution = problem("four-bar").solve()
    monkeypatch.setattr(Compass, "assemblies", lambda *_: iter(()))
    with pytest.raises(gk.DisagreementError, match="a limit position"):
        solution.to_dict()


def test_the_figures_that_are_claimed_cover_the_answers(monkeypatch):
    asking = gk.loads('find = ["v_B.x"]\n' + path_of("four-bar").read_text())
    misread(monkeypatch, Dividers, "v_B.x", asking.solve()["v_B.x"] * (1 + 5e-7))
    assert "agree to 6 figures" in asking.solve().report()


def test_a_centre_that_only_kennedy_finds_is_said_to_be_unchecked():
    """A four-bar that carries a fifth link has two freedoms. With no rates, the formulas have no centres."""
    text = """
    [links]
    1 = { O = [0, 0], Q = [100, 0] }
    2 = { O = 0, A = 40 }
    3 = { A = 0, B = 120 }
    4 = { Q = 0, B = 80, C = 50 }
    5 = { C = 0, D = 30 }
    [given]
    theta2 = 60
    theta5 = 10
    """
    solution = gk.loads(text).solve()
    assert solution["I13"] is not None
    assert "figures, but for what is not checked." in solution.report()
    assert solution.warnings[-1].startswith("Not checked: I13 and I24. With no one motion to go by")
    assert not gk.loads(text + "omega2 = 1\nomega5 = 2").solve().warnings


def test_at_a_dead_centre_a_force_that_one_method_has_is_said_to_be_unchecked(monkeypatch):
    misread(monkeypatch, Reader, "F_P", None)
    solution = problem("engine-static").solve(theta2=0.001, F_P="? left", T2=5)
    assert solution.warnings[-1].startswith("Not checked: F_P. So close to a dead centre")


@pytest.mark.parametrize("example", ["engine-friction", "engine-inertia"])
def test_with_no_rates_for_friction_or_inertia_neither_method_has_forces(example):
    """The piston is the input, at its dead centre. The crank could hold it, but how the links move is unknown."""
    for method in ("construction", "analytic"):
        outer = problem(example).solve(theta2=0)["s4"]
        solution = problem(example).solve(theta2=None, omega2=None, s4=outer, sdot4=1, method=method)
        assert [solution[name] for name in ("T2", "F34", "M14")] == [None] * 3
        assert not any("Not checked" in warning for warning in solution.warnings)


def test_a_floating_follower_has_its_pressure_angle_at_rest():
    text = """
    [links]
    1 = { O = [0, 0], Q = [-60, 120], R = [70, 110] }
    2 = { O = 0, C = 10 }
    3 = { A = [-30, 20], B = [30, 20], D = [0, 0] }
    4 = { Q = 0, A = 60 }
    5 = { R = 0, B = 70 }
    [shapes]
    cam = { link = 2, centre = "C", radius = 40 }
    tip = { link = 3, centre = "D", radius = 10 }
    [contacts]
    P = { slips = ["cam", "tip"] }
    [given]
    theta2 = 20
    omega2 = 3
    """
    moving = gk.loads(text).solve()
    assert gk.loads(text).solve(omega2=0)["pressure_P"] == pytest.approx(moving["pressure_P"])
    assert moving["pressure_P"] > 1
    assert gk.loads(text).sweep(2, start=20, stop=21)["pressure_P"][0] == pytest.approx(moving["pressure_P"])


@pytest.mark.parametrize("method", ["construction", "analytic"])
def test_what_lies_before_a_dead_centre_keeps_its_value(method):
    """The rod has no ω here, but its end at the crank has a velocity."""
    solution = problem("dead-input-open").solve(method=method)
    assert solution["omega3"] is None and solution["v_B@3"] is None
    assert solution["v_A@3"] == pytest.approx(solution["v_A"])
    assert solution["a_A@1"] == pytest.approx([0, 0])


def test_a_stroke_that_the_cycle_does_not_bear_out(monkeypatch):
    monkeypatch.setattr("graphkin.linkages.analysis.position.limits._travel", lambda *_: 1.0)
    with pytest.raises(gk.DisagreementError, match="disagree on stroke"):
        problem("slider-crank").solve()["stroke"]
