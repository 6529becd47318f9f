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
"""For each kind of position, how the names of its velocity and its acceleration begin."""
STENCILS = ([1, -8, 0, 8, -1], [-1, 16, -30, 16, -1])
"""Twelve times the five-point central differences, for the first derivative and the second."""


def analysis_of(solution):
    """The solver's own record of a solution."""
    return solution._solved.result.analysis


def weakest(solution):
    """The product of the stages' firmnesses, from 0 at a dead centre to 1. Rounding grows as its inverse."""
    analysis = analysis_of(solution)
    plan = analysis.velocity.plan
    return math.prod(firmness(plan, stage, analysis.pose) for stage in plan.stages)


def as_built(sketch, link):
    """The solution in the pose that the sketch was built in; [near] cannot see a guide turned end for end."""
    problem = sketch.problem(link)
    first = problem.solve()
    for assembly in (None, *range(1, first.assemblies + 1)):
        solution = problem.solve(assembly=assembly) if assembly else first
        turned = (solution[f"theta{sketch.number[n]}"] - angle for n, angle in sketch.angle.items())
        if all(abs(math.remainder(angle, 360)) < 1e-5 for angle in turned):
            return solution
    raise AssertionError("the pose that the linkage was built in is not among its assemblies")


def check(sketch, link=2):
    """Solve a sketch from one link, assert its pose, its rates and its centres, and give the solution."""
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
    """The worst share by which a solution's rates differ from finite differences of the positions on either side.

    The positions are a time apart in which the fastest link turns by about `step` radians.
    """
    (name, start), (_, rate), (_, gain) = sketch.given.items()
    is_angle = name.startswith("theta")
    per_unit = math.degrees(1) if is_angle else 1
    values = solution.values
    spin = max(1, *(abs(value) for key, value in values.items() if key.startswith("omega")))
    dt = step / max(spin, abs(rate) / (1 if is_angle else sketch.scale))
    inputs = [start + per_unit * (rate * t + gain * t * t / 2) for t in dt * np.arange(-2, 3)]
    tracks = tracks_through(inputs, sketch, analysis_of(solution))
    if tracks is None:
        return math.inf
    worst = 0
    for order, stencil in enumerate(STENCILS):
        errors = []
        sizes = [spin ** (order + 1)]
        for (prefix, owner), track in tracks.items():
            value = values[f"{ORDERS[prefix][order]}{owner}"]
            value = vector(value) if prefix == "r_" else value
            unit = 1 if prefix == "theta" else sketch.scale
            errors.append(abs(np.dot(stencil, track) / (12 * dt ** (order + 1)) - value) / unit)
            sizes.append(abs(value) / unit)
        worst = max(worst, max(errors) / max(sizes))
    return worst


def tracks_through(inputs, sketch, analysis):
    """Each point's place, slide's travel and link's angle at some values of the input; `None` if one does not close."""
    (given,) = analysis.givens
    poses = [type(analysis.formulas)(analysis.plan, {given: value}).follow(analysis.pose) for value in inputs]
    if None in poses:
        return None
    tracks = {("r_", name): [pose.points[name] for pose in poses] for name in sketch.points}
    for block in analysis.linkage.slides:
        tracks["s", block] = [pose.travel[block] for pose in poses]
    for link in analysis.linkage.moving:
        tracks["theta", link] = np.unwrap([np.angle(pose.turn[link]) for pose in poses])
    return tracks


def check_kennedy(solution, scale):
    """Assert that the three centres of any three links are in line, unless all are joints of a rigid triangle."""

    def ray(pair):
        """The unit vector to a centre from a height of `scale`. Three are in one plane if their centres are in line."""
        centre = solution.values[centre_name(*pair)]
        if isinstance(centre, dict):
            return [math.cos(math.radians(centre["direction"])), math.sin(math.radians(centre["direction"])), 0]
        return centre and np.array([*centre, scale]) / math.hypot(*centre, scale)

    analysis = analysis_of(solution)
    for links in combinations(analysis.linkage.links, 3):
        pairs = list(combinations(links, 2))
        rays = [ray(pair) for pair in pairs]
        rigid = all(analysis.kennedy.found[pair].how is FoundBy.JOINT for pair in pairs)
        if not rigid and all(one is not None for one in rays):
            assert abs(np.linalg.det(rays)) < 1e-8, links


@pytest.mark.parametrize("seed", range(200))
def test_chains_of_dyads(seed):
    solution = check(chain(seed))
    assert all(isinstance(stage, Dyad) for stage in analysis_of(solution).plan.stages)


@pytest.mark.parametrize("kind", DYADS)
def test_the_plan_names_each_dyad(kind):
    for seed in range(10):
        plan = analysis_of(chain(seed, [kind]).problem().solve()).plan
        assert [stage.kind for stage in plan.stages] == [kind]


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
    assert solution.assemblies == len(list(analysis_of(solution).formulas.assemblies()))


def test_the_stephenson_cases_do_need_the_locus():
    sketches = (inversion(seed, STEPHENSON, slides=seed % 3) for seed in range(20))
    plans = [plan_of(sketch.problem(sketch.random.randrange(2, 7))) for sketch in sketches]
    assert sum(any(isinstance(stage, Group) for stage in plan.stages) for plan in plans) >= 5


def plan_of(problem):
    """The plan for a problem's positions, from its first given."""
    statement = problem._stated.statement
    return make_plan(statement.linkage, [statement.givens[0].quantity])


def meaning(label, arrow, solution):
    """What a vector's label says that it is, worked out from the formulas' values alone."""
    linkage = solution.problem._stated.statement.linkage
    kind, head, tail = re.fullmatch(r"([va][ntcs]?)_([^/]+)/?(.*)", label.replace("′", "'")).groups()

    def node(name):
        """A label's point and link: ("A", 4) for A4, the point of link 4 under A, or ("A", 0) for A itself."""
        if name in linkage.points:
            return name, 0
        point, link = re.fullmatch(r"(.*?)(\d+)", name).groups()
        return point, int(link)

    def rate(name):
        """The velocity or acceleration of a label's point."""
        point, link = node(name)
        return vector(solution[f"{kind[0]}_{point}@{link}" if link else f"{kind[0]}_{point}"])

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
    arrows = [mark for step in working(analysis_of(solution)) for mark in step.marks if isinstance(mark, Arrow)]
    for arrow in arrows:
        for label in plain(arrow.label).split(" = "):
            meant = sum(meaning(term, arrow, solution) for term in label.split(" + "))
            assert arrow.head - arrow.tail == pytest.approx(meant, rel=1e-6, abs=1e-6 * sketch.scale), label
    assert arrows
