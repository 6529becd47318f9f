"""The whole cycle: never a jump, limits exactly, and the same numbers as one position gives."""

import csv
import json
import math

import numpy as np
import pytest
from random_linkages import DOUBLE_BUTTERFLY, STEPHENSON, chain, inversion
from support import GALLERY, path_of, problem

import graphkin as gk
from graphkin.linkages.analysis.cycle.tracing import all_circuits


def track(sweep, name):
    """A vector column as complex numbers, NaN where it is masked."""
    return np.ma.filled(sweep[name], np.nan) @ [1, 1j]


def shape(sweep):
    """Every link's axis and every travel, a row for each sample."""
    linkage = sweep.problem._stated.statement.linkage
    turns = [np.exp(1j * np.radians(sweep[f"theta{n}"])) for n in linkage.moving]
    return np.column_stack([*turns, *(sweep[f"s{n}"] / linkage.size for n in linkage.slides)])


def longest_step(sweep):
    """The most that any axis or travel changes from one sample to the next, round the end too if the motion closes."""
    rows = shape(sweep)
    rows = np.vstack([rows, rows[:1]]) if sweep._swept.cycle.circuit.closed else rows
    return np.abs(np.diff(rows, axis=0)).max()


def check_motion(linkage):
    """Assert that a linkage sweeps without a jump, stays together and has a finite summary; give its coarse sweep."""
    coarse = linkage.sweep(2000)
    fine = linkage.sweep(32000)
    # A jump would stay as long however fine the samples; a limit's step shrinks with their square root.
    assert longest_step(fine) < 0.62 * longest_step(coarse)
    course = coarse._swept.cycle.circuit.course
    pose = coarse._swept.cycle.columns.motion.pose
    for row in range(3, 2000, 271):
        assert course.plan.graph.misfit(pose.one(row)) < 1e-8 * linkage._stated.statement.linkage.size
    json.dumps(coarse.summary, allow_nan=False)
    return coarse


@pytest.mark.parametrize("name", [*GALLERY, "parallel-cranks", "double-butterfly"])
def test_every_gallery_problem_moves_without_a_jump(name):
    assert "2000 samples" in check_motion(problem(name)).report().replace(",", "")


@pytest.mark.parametrize("seed", range(40))
def test_random_chains_move_without_a_jump(seed):
    check_motion(chain(seed).problem())


@pytest.mark.parametrize("seed", range(10))
def test_random_linkages_beyond_dyads_move_without_a_jump(seed):
    sketch = inversion(seed, STEPHENSON if seed < 8 else DOUBLE_BUTTERFLY, seed % 2)
    check_motion(sketch.problem(sketch.random.randrange(2, 7)))


@pytest.mark.parametrize(
    "name", ["four-bar", "quick-return", "jansen-leg", "triple-rocker", "landing-gear", "stephenson-triad"]
)
def test_a_sample_is_what_the_construction_gives_there(name):
    linkage = problem(name)
    sweep = linkage.sweep(60)
    given = str(linkage._stated.statement.givens[0].quantity)
    for row in (0, 7, 33, 51):
        at = {given: float(sweep[given][row])}
        solutions = [linkage.solve(at, assembly=n + 1) for n in range(linkage.solve(at).assemblies)]
        solution = min(
            solutions,
            key=lambda s: sum(abs(math.remainder(s[k] - sweep[k][row], 360)) for k in s.values if "theta" in k),
        )
        for key, value in solution.values.items():
            if isinstance(value, list | float) and not key.startswith("MA") and not np.ma.is_masked(sweep[key][row]):
                assert np.asarray(sweep[key][row]) == pytest.approx(value, rel=1e-7, abs=1e-7), key


def test_a_crank_makes_one_turn_from_its_given_angle():
    sweep = problem("four-bar").sweep(samples=360)
    assert type(sweep["v_B"]) is np.ndarray and sweep["v_B"].shape == sweep["r_O2"].shape == (360, 2)
    assert np.abs((sweep["theta2"] - np.arange(60, 420) + 180) % 360 - 180).max() < 1e-10
    assert sweep.warnings == ()


@pytest.mark.parametrize("angle", [60, 0, 180, 300])
@pytest.mark.parametrize("samples", [360, 7])
def test_a_parallelogram_stays_one(angle, samples):
    linkage = gk.four_bar(100, 40, 100, 40, theta2=angle, omega2=2)
    sweep = linkage.sweep(samples, assembly=2 if angle == 300 else None)
    assert np.abs(track(sweep, "r_B") - track(sweep, "r_A") - 100).max() < 1e-7
    assert np.ma.compressed(sweep["omega4"]) == pytest.approx(2, rel=1e-6)
    assert [dead["kind"] for dead in sweep.summary["dead_centres"]] == ["change point"] * 2


@pytest.mark.parametrize("rocker", [40.001, 39.999])
def test_a_near_parallelogram_does_not_slip_through(rocker):
    sweep = check_motion(gk.four_bar(100, 40, 100, rocker, theta2=60, omega2=1))
    assert len(sweep._swept.cycle.circuit.limits) == (0 if rocker > 40 else 2)
    assert np.ptp(track(sweep, "r_B") - track(sweep, "r_A")).real > 1 or rocker < 40


def test_a_kite_and_a_lever_through_its_pivot_take_two_turns():
    kite = check_motion(gk.four_bar(40, 40, 90, 90, theta2=50, omega2=1))
    lever = check_motion(gk.loads(path_of("whitworth").read_text().replace("O4 = [0, 50]", "O4 = [0, 100]")))
    assert [kite._swept.cycle.circuit.length, lever._swept.cycle.circuit.length] == pytest.approx([720, 720])
    assert np.ma.compressed(lever["omega4"]) == pytest.approx(-math.pi / 2)


def test_a_rocker_goes_out_through_its_limits_and_back():
    sweep = problem("dead-input-open").sweep(theta2=20)
    signed = (sweep["theta2"] + 180) % 360 - 180
    assert [signed.min(), signed.max()] == pytest.approx([-90, 90], abs=1e-11)
    assert np.flatnonzero(sweep["omega4"].mask).tolist() == [signed.argmax(), signed.argmin()]
    assert np.asarray(sweep["r_B"][signed.argmax()]) == pytest.approx([64, 42], abs=1e-7)
    assert not np.ma.is_masked(sweep["v_A"])
    assert "masked at 2 samples (theta2 = 90° and theta2 = 270°)" in sweep.warnings[0]
    assert sweep.summary["extremes"]["omega4"]["greatest"] is None
    assert set(np.sign(np.sin(np.radians(sweep["theta4"] - sweep["theta3"])).round(6))) == {-1, 0, 1}


def test_the_limits_of_a_triad_are_exact():
    linkage = gk.loads(path_of("stephenson-triad").read_text().replace("A = 30", "A = 60"))
    limits = [dead["at"]["theta2"] for dead in linkage.sweep().summary["dead_centres"] if dead["kind"] == "1/J = 0"]
    assert limits
    for limit in limits:
        counts = []
        for side in (-1e-6, 1e-6):
            try:
                counts.append(linkage.solve(theta2=limit + side).assemblies)
            except gk.AssemblyError:
                counts.append(0)
        assert abs(counts[0] - counts[1]) == 2


def test_a_third_crank_keeps_the_rates_at_the_change_points():
    sweep = problem("parallel-cranks").sweep()
    assert sweep["omega4"] == pytest.approx(3, rel=1e-6) and sweep.warnings == ()


def test_a_range_may_pass_zero_or_be_given_in_other_units():
    assert problem("four-bar").sweep(5, start=-20, stop=20)["theta2"] == pytest.approx([340, 350, 0, 10, 20], abs=1e-9)
    assert problem("piston-driven").sweep(3, start="0.2 m", stop=100)["theta2"] == pytest.approx(
        [0, 80.4059, 180], abs=1e-4
    )
    assert problem("dead-input-open").sweep(2, start=280, stop=370, theta2=20)["theta2"] == pytest.approx([280, 10])


def test_a_range_past_a_limit_or_with_one_end_is_refused():
    with pytest.raises(gk.AssemblyError, match="it can go from −90° to 90°"):
        problem("dead-input-open").sweep(start=0, stop=120, theta2=20)
    with pytest.raises(gk.ProblemError, match="both of its ends"):
        problem("four-bar").sweep(start=0)


def test_too_many_samples_are_refused():
    with pytest.raises(gk.ProblemError, match="samples must be"):
        problem("four-bar").sweep(10**10)


def test_a_range_below_the_given_angle_is_reported_as_asked():
    assert "from 10° to 50°" in problem("four-bar").sweep(5, start=10, stop=50).report()


def test_a_rate_without_bound_has_no_greatest_value():
    extremes = problem("piston-driven").sweep().summary["extremes"]
    assert extremes["omega2"]["greatest"] is None and extremes["sdot4"]["greatest"] > 0


def test_a_slide_that_runs_away_is_stopped_and_says_so():
    text = "[links]\n1 = { O = 0 }\n2 = { O = 0 }\n3 = { A = 0 }\n4 = { A = 0 }\n[slides]\n3 = { on = 2 }\n"
    sweep = check_motion(gk.loads(text + "4 = { on = 1, through = [0, 50] }\n[given]\ntheta2 = 70\nomega2 = 1"))
    assert sweep["s4"] == pytest.approx(50 / np.tan(np.radians(sweep["theta2"])))
    assert "run on for ever" in sweep.warnings[0]


def test_the_summary_does_not_depend_on_the_samples():
    summary = problem("quick-return").sweep(4).summary
    assert summary["time_ratios"]["s6"] == pytest.approx(math.pi / math.acos(0.4) - 1, rel=1e-9)
    assert summary["ranges"]["s6"]["most"] - summary["ranges"]["s6"]["least"] == pytest.approx(360)
    assert summary["ranges"]["theta2"] == {"full_turn": True}
    assert summary["extremes"]["omega4"] == {
        "greatest": pytest.approx(math.tau * 100 / 150),
        "at": {"theta2": pytest.approx(270, abs=1e-3)},
    }
    assert sorted(dead["at"]["theta2"] for dead in summary["dead_centres"] if dead["link"] == 4) == pytest.approx(
        [180 + math.degrees(math.asin(0.4)), 360 - math.degrees(math.asin(0.4))]
    )


def test_the_least_transmission_angle_is_found_between_the_samples():
    least = problem("four-bar").sweep(4).summary["transmission"]["mu_B"]["least"]
    assert least == pytest.approx(math.degrees(math.acos(140**2 / (2 * 140 * 100))))


@pytest.mark.parametrize(
    ("name", "count", "limits"),
    [("four-bar", 2, 0), ("double-crank", 2, 0), ("double-rocker", 2, 2), ("triple-rocker", 1, 2)],
)
def test_the_four_pictures_of_output_against_input(name, count, limits):
    circuits = all_circuits(problem(name).sweep()._swept.cycle.circuit)
    assert [len(circuit.limits) for circuit in circuits] == [limits] * count


def test_many_samples_are_worked_in_chunks_that_join_up():
    many, few = (problem("triple-rocker").sweep(count, start=-60, stop=60) for count in (12001, 13))
    for name in ("r_B", "a_B", "omega2", "theta3", "v_O2"):
        assert many[name][::1000] == pytest.approx(few[name])


def test_a_csv_file_has_every_digit_and_leaves_masked_values_blank(tmp_path):
    sweep = problem("triple-rocker").sweep(40)
    rows = list(csv.DictReader(sweep.save(tmp_path / "out.csv")[0].open()))
    assert len(rows) == 40 and next(iter(rows[0])) == "theta2"
    assert [float(row["r_B.y"]) for row in rows] == sweep["r_B"][:, 1].tolist()
    assert [row["omega4"] == "" for row in rows] == sweep["omega4"].mask.tolist()


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("arm-2r", {"line": [[0.4, 0.5], [0.7, -0.1]], "speed": 0.2}),
        ("five-bar", {"circle": {"centre": [50, 140], "radius": 25}, "speed": 40, "point": "P"}),
        ("excavator", {"line": [[5.2, -0.4], [3.6, -0.4]], "speed": "50 cm/s"}),
    ],
)
def test_actuators_follow_a_path(name, path):
    sweep = problem(name).sweep(2001, path=path)
    matrix = sweep.summary["jacobian"]
    time = sweep["t"]
    actuators = {"arm-2r": ["theta2", "theta3/2"], "five-bar": ["theta2", "theta5"], "excavator": ["s5", "s7"]}
    assert matrix["actuators"] == actuators[name]
    rates = []
    for actuator in matrix["actuators"]:
        turning = actuator.startswith("theta")
        place = np.unwrap(np.radians(sweep[actuator])) if turning else sweep[actuator]
        links = actuator.removeprefix("theta" if turning else "s")
        rate = sweep[f"omega{links}" if turning else f"sdot{links}"]
        acceleration = sweep[f"alpha{links}" if turning else f"sddot{links}"]
        assert np.gradient(place, time, edge_order=2) == pytest.approx(rate, abs=1e-4 * np.abs(rate).max())
        assert np.gradient(rate, time, edge_order=2) == pytest.approx(
            acceleration, abs=1e-4 * np.abs(acceleration).max()
        )
        rates.append(rate)
    assert np.einsum("nij,jn->ni", sweep.jacobian, rates) == pytest.approx(sweep[f"v_{matrix['point']}"], abs=1e-9)


def test_an_arm_is_singular_wherever_it_is_straight_or_folded():
    found = problem("arm-2r").sweep().summary["jacobian"]["singularities"]
    assert [one["kind"] for one in found] == ["det J = 0"] * 3
    assert [one["at"]["theta2"] for one in found] == pytest.approx([82.5, 217.5, 352.5])


def test_a_five_bar_loses_its_hold_where_its_couplers_are_in_line():
    short = gk.loads(path_of("five-bar").read_text().replace("P = 130", "P = 100"))
    sweep = short.sweep(path={"point": "P", "line": [[50, 130], [50, 40]], "speed": 10})
    (found,) = sweep.summary["jacobian"]["singularities"]
    assert found == {"kind": "1/det J = 0", "at": {"distance": pytest.approx(130 - math.sqrt(80**2 - 50**2), abs=1e-3)}}


def test_a_path_out_of_reach_is_refused():
    with pytest.raises(gk.AssemblyError, match=r"edge of its reach at \(0.85, 0\) m, after 0.3500 of"):
        problem("arm-2r").sweep(path={"line": [[0.5, 0], [1, 0]], "speed": 1})
    with pytest.raises(gk.ProblemError, match="2 degrees of freedom"):
        problem("four-bar").sweep(path={"line": [[0.5, 0], [1, 0]], "speed": 1})


def test_the_plagiograph_copies_a_letter():
    sweep = problem("plagiograph").sweep(path={"points": [[100, 0], [100, 40], [120, 0], [120, 40]]})
    (copy,) = sweep.summary["copies"]
    assert (copy["point"], copy["scale"], copy["turn"]) == ("E", pytest.approx(1.5), pytest.approx(40))
    assert "AB/AD = 1.5, angle DAB = 40°" in sweep.report()
    assert "2 corners" in sweep.warnings[-1]
