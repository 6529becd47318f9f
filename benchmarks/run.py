"""Speed against the other Python packages, each on one core, as ratios from one run.

pip install ".[benchmark]" && python benchmarks/run.py [sweep] [cold] [triad] [memory] [forces]
"""

import compileall
import platform
import sys
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
import peers
from timing import best_times, on_cores, run_python

import graphkin as gk
from graphkin.files.starters import starter

SAMPLES = (360, 10_000, 1_000_000)


def points_of(problem):
    return [name[2:] for name in problem.solve().values if name.startswith("r_")]


def every_point(problem, points, samples, **ends):
    """Each point's position, velocity and acceleration over a sweep."""
    swept = problem.sweep(samples, **ends)
    return {point: [swept[f"{kind}_{point}"] for kind in "rva"] for point in points}


def sweep():
    """Against pylinkage. A fresh job starts from the dimensions; a repeated one reuses what each package has built."""
    print("| Linkage | Samples | graphkin, ms | pylinkage, ms | Ratio | Ratio, swept again |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in ("four-bar", "jansen-leg"):
        for samples in SAMPLES:
            print(sweep_row(name, samples))


def sweep_row(name, samples):
    text = starter(name).read_text()
    problem = gk.loads(text)
    start = problem.solve().values
    linkage, points = peers.pylinkage_of(name, start, samples)
    their_last_point = linkage.step_fast_with_kinematics(samples)[0][:, -1]
    np.testing.assert_allclose(their_last_point, every_point(problem, points, samples)[points[-1]][0], atol=1e-5)
    ours, theirs, ours_again, theirs_again = best_times(
        lambda: every_point(gk.loads(text), points, samples),
        lambda: peers.pylinkage_of(name, start, samples)[0].step_fast_with_kinematics(samples),
        lambda: every_point(problem, points, samples),
        lambda: linkage.step_fast_with_kinematics(samples),
    )
    times = f"{1e3 * ours:.3g} | {1e3 * theirs:.3g}"
    return f"| {name} | {samples:,} | {times} | {theirs / ours:.2f} | {theirs_again / ours_again:.2f} |"


def cold():
    """A whole sheet against the bare picture of the package `mechanism`, each from a cold start."""
    compileall.compile_dir(Path(gk.__file__).parent, quiet=1)  # As pip has done for the peer; a clone may not be.
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "out.svg"
        ours, theirs = best_times(
            partial(run_python, "-m", "graphkin", "draw", starter("four-bar"), "-o", out),
            partial(run_python, "-c", peers.MECHANISM_SCRIPT, out),
        )
    print(f"Cold sheet to SVG: {ours:.2f} s; mechanism's bare picture: {theirs:.2f} s; ratio {theirs / ours:.2f}")


def triad():
    """A linkage that has no dyads, against kimech. Each starts from the dimensions."""
    text = starter("stephenson-triad").read_text()
    start = gk.loads(text).solve().values
    kimech = partial(peers.kimech_sweep, text, start, np.linspace(70, 130, 360))
    points = list(kimech())

    def graphkin():
        return every_point(gk.loads(text), points, 360, start=70, stop=130)

    np.testing.assert_allclose(kimech()["D"][1], graphkin()["D"][1], rtol=1e-5, atol=1e-4)
    ours, theirs = best_times(graphkin, kimech)
    print(f"Triad, 360 samples: {ours * 1e3:.0f} ms; kimech: {theirs * 1e3:.0f} ms; ratio {theirs / ours:.1f}")


def memory():
    """How a sweep's time and memory grow with its samples."""
    for name in ("four-bar", "jansen-leg"):
        problem = gk.load(starter(name))
        points = points_of(problem)
        shorter, longer = best_times(partial(problem.sweep, 10**5), partial(problem.sweep, 10**6), seconds=0, rounds=3)
        tracemalloc.start()
        result = every_point(problem, points, 10**6)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        size = sum(array.nbytes for arrays in result.values() for array in arrays)
        print(
            f"{name}: {shorter * 1e9 / 10**5:.0f} ns a sample at 100,000 and {longer * 1e9 / 10**6:.0f} ns at"
            f" 1,000,000; peak {peak / 1e6:.0f} MB for a result of {size / 1e6:.0f} MB"
        )


def forces():
    """Every point's motion in a fresh problem, without and with every joint's force."""
    text = starter("four-bar-loads").read_text()
    problem = gk.loads(text)
    of_motion = [f"{kind}_{point}" for kind in "rva" for point in points_of(problem)]
    of_forces = [name for name in problem.solve().values if name[0] in "FT"]

    def swept(samples, names):
        result = gk.loads(text).sweep(samples)
        return [result[name] for name in names]

    for samples in SAMPLES:
        jobs = (partial(swept, samples, of_motion), partial(swept, samples, of_motion + of_forces))
        plain, loaded = best_times(*jobs, seconds=1, rounds=3)
        print(f"{samples:,} samples with forces take {loaded / plain:.1f} times as long as without")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (sweep, cold, triad, memory, forces)}
    print(f"Python {platform.python_version()}, numpy {np.__version__}, {platform.machine()}")
    with on_cores(1):
        for name in sys.argv[1:] or parts:
            parts[name]()
