"""On random linkages: the pose they were built in = construction = formula = finite differences."""

import math
import re
from itertools import combinations

import numpy as np
import pytest
from random_linkages import DYADS, STEPHENSON, chain, inversion
from support import vector

from graphkin.board.marks import Arrow
from graphkin.linkages.construction.centres import FoundBy
from graphkin.linkages.model.quantities import centre_name
from graphkin.linkages.plan.firmness import firmness
from graphkin.linkages.plan.planner import make_plan
from graphkin.linkages.plan.stages import Dyad, Group
from graphkin.linkages.working.all_steps import working
from graphkin.text.markup import plain

ORDERS = {"theta": ("omega", "alpha"), "s": ("sdot", "sddot"), "r_": ("v_", "a_")}


def weakest(solution):
    solver = solution._solved.result.analysis
    return math.prod(firmness(solver.velocity.plan, stage, solver.pose) for stage in solver.velocity.plan.stages)


def as_built(sketch, link):
    """The solution in the pose that the sketch was built in; [near] cannot see a guide turned end for end."""
    problem = sketch.problem(link)
    first = problem.solve()
    others = (problem.solve(assembly=n) for n in range(1, first.assemblies + 1))
    for solution in (s for group in ([first], others) for s in group):
        turned = (solution[f"theta{sketch.number[n]}"] - angle for n, angle in sketch.angle.items())
        if all(abs(math.remainder(angle, 360)) < 1e-5 for angle in turned):
            return solution
    raise AssertionError("the pose that the linkage was built in is not among its assemblies")


def check(sketch, link=2):
    solution = as_built(sketch, link)
    firm = weakest(solution)
    for name, at in sketch.points.items():
        assert abs(vector(solution[f"r_{name}"]) - at) < 1e-10 * sketch.scale / firm
    for n, travel in sketch.travel.items():
        assert solution[f"s{sketch.number[n]}"] == pytest.approx(travel, abs=1e-10 * sketch.scale / firm)
    assert solution.agreement < 1e-9 / min(firm * 10, 1) ** 3
    # No one step suits every linkage: a long one truncates near a dead centre, and a short one rounds.
    assert any(difference_error(sketch, solution, 10.0**-power) < 1e-5 for power in (2, 2.5, 3, 1.5, 3.5, 4, 5))
    check_kennedy(solution, sketch.scale)
    return solution


def difference_error(sketch, solution, step):
    (name, start), (_, rate), (_, gain) = sketch.given.items()
    per = math.degrees(1) if name.startswith("theta") else 1
    values = solution.values
    spin = max(1, *(abs(v) for key, v in values.items() if key.startswith("omega")))
    dt = step / max(spin, abs(rate) / (sketch.scale if per == 1 else 1))
    solver = solution._solved.result.analysis
    moved = []
    for t in dt * np.arange(-2, 3):
        drive = {next(iter(solver.givens)): start + per * (rate * t + gain * t * t / 2)}
        moved.append(type(solver.formulas)(solver.plan, drive).follow(solver.pose))
    if None in moved:
        return math.inf
    worst = 0
    tracks = {f"r_{p}": [pose.points[p] for pose in moved] for p in sketch.points}
    tracks |= {f"s{n}": [pose.travel[n] for pose in moved] for n in solver.linkage.slides}
    tracks |= {f"theta{n}": np.unwrap([np.angle(pose.turn[n]) for pose in moved]) for n in solver.linkage.moving}
    for order, stencil in enumerate(([1, -8, 0, 8, -1], [-1, 16, -30, 16, -1])):
        errors, sizes = [], [spin ** (order + 1)]
        for key, track in tracks.items():
            prefix = next(prefix for prefix in ORDERS if key.startswith(prefix))
            value = values[ORDERS[prefix][order] + key.removeprefix(prefix)]
            value, unit = vector(value) if prefix == "r_" else value, 1 if prefix == "theta" else sketch.scale
            errors.append(abs(np.dot(stencil, track) / (12 * dt ** (order + 1)) - value) / unit)
            sizes.append(abs(value) / unit)
        worst = max(worst, max(errors) / max(sizes))
    return worst


def check_kennedy(solution, scale):
    def ray(pair):
        centre = solution.values[centre_name(*pair)]
        if isinstance(centre, dict):
            return [math.cos(math.radians(centre["direction"])), math.sin(math.radians(centre["direction"])), 0]
        return centre and np.array([*centre, scale]) / math.hypot(*centre, scale)

    for links in combinations(solution._solved.result.analysis.linkage.links, 3):
        rays = [ray(pair) for pair in combinations(links, 2)]
        rigid = all(
            solution._solved.result.analysis.kennedy.found[pair].how is FoundBy.JOINT for pair in combinations(links, 2)
        )
        if not rigid and all(one is not None for one in rays):
            assert abs(np.linalg.det(rays)) < 1e-8, links


@pytest.mark.parametrize("seed", range(200))
def test_chains_of_dyads(seed):
    solution = check(chain(seed))
    assert all(isinstance(stage, Dyad) for stage in solution._solved.result.analysis.plan.stages)


@pytest.mark.parametrize("kind", DYADS)
def test_the_plan_names_each_dyad(kind):
    for seed in range(10):
        assert [stage.kind for stage in chain(seed, [kind]).problem().solve()._solved.result.analysis.plan.stages] == [
            kind
        ]


@pytest.mark.parametrize("seed", range(40))
def test_any_member_may_be_the_input(seed):
    sketch = chain(seed, ["RRR", "RRP"] if seed % 2 else ["RPR", "RRR"])
    moves = as_built(sketch, 2).values
    rates = {
        n: moves[f"{'sdot' if n in sketch.slides else 'omega'}{sketch.number[n]}"] for n in sketch.members if n > 1
    }
    check(sketch, sketch.random.choice([n for n, rate in rates.items() if abs(rate) > 1e-9]))


@pytest.mark.parametrize("seed", range(30))
def test_rates_may_be_given_on_other_members_than_the_position(seed):
    sketch = chain(seed, ["RRR", DYADS[seed % 5]])
    forward = as_built(sketch, 2)
    rates = [key for key, value in forward.values.items() if key.startswith(("omega", "sdot")) and abs(value) > 1e-9]
    speed, gain = sketch.random.choices(rates, k=2)
    gain = gain.replace("omega", "alpha").replace("sdot", "sddot")
    given = dict.fromkeys(list(sketch.given)[1:]) | {speed: forward[speed], gain: forward[gain]}
    inverse = forward.problem.solve(given, assembly=forward.assembly)
    for name, value in list(sketch.given.items())[1:]:
        assert inverse[name] == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize("seed", range(60))
def test_stephenson_six_bars_driven_from_any_link(seed):
    sketch = inversion(seed, STEPHENSON, slides=seed % 3)
    solution = check(sketch, sketch.random.randrange(2, 7))
    assert solution.method == "construction"
    assert solution.assemblies == len(list(solution._solved.result.analysis.formulas.assemblies()))


def test_the_stephenson_cases_do_need_the_locus():
    sketches = (inversion(seed, STEPHENSON, slides=seed % 3) for seed in range(20))
    plans = [make_plan(*_inputs(s.problem(s.random.randrange(2, 7)))) for s in sketches]
    assert sum(any(isinstance(stage, Group) for stage in plan.stages) for plan in plans) >= 5


def _inputs(problem):
    return problem._stated.statement.linkage, [problem._stated.statement.givens[0].quantity]


def meaning(label, arrow, solution):
    """What a vector's label says that it is, worked out from the formulas' values alone."""
    linkage = solution.problem._stated.statement.linkage
    kind, head, tail = re.fullmatch(r"([va][ntcs]?)_([^/]+)/?(.*)", label.replace("′", "'")).groups()

    def node(name):
        return (name, 0) if name in linkage.points else (re.sub(r"\d+$", "", name), int(re.search(r"\d+$", name)[0]))

    def rate(name):
        point, link = node(name)
        return vector(solution[f"{kind[0]}_{point}" + f"@{link}" * bool(link)])

    if kind in ("v", "a"):
        return rate(head) - (rate(tail) if tail else 0)
    if kind in ("ac", "as"):
        along = np.exp(1j * np.radians(solution[f"theta{arrow.link}"]))
        return vector(solution[f"coriolis{arrow.link}"]) if kind == "ac" else solution[f"sddot{arrow.link}"] * along
    start = node(tail)[0] if tail else linkage.pin_between(1, arrow.link)
    radius = vector(solution[f"r_{node(head)[0]}"] - solution[f"r_{start}"])
    return radius * (-(solution[f"omega{arrow.link}"] ** 2) if kind == "an" else 1j * solution[f"alpha{arrow.link}"])


@pytest.mark.parametrize("seed", range(60))
def test_every_vector_of_a_polygon_is_what_its_label_says(seed):
    sketch = chain(seed, plain=True) if seed < 50 else inversion(seed, STEPHENSON, seed % 2, plain=True)
    for link in (link for link, names in sketch.members.items() if not names):
        sketch.points[sketch.pin(link)] = sketch.origin[link]
    solution = sketch.problem().solve(method="analytic")
    arrows = [
        mark for step in working(solution._solved.result.analysis) for mark in step.marks if isinstance(mark, Arrow)
    ]
    for arrow in arrows:
        for label in plain(arrow.label).split(" = "):
            meant = sum(meaning(term, arrow, solution) for term in label.split(" + "))
            assert arrow.head - arrow.tail == pytest.approx(meant, rel=1e-6, abs=1e-6 * sketch.scale), label
    assert arrows
