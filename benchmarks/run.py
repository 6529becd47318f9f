"""Speed against the other Python packages, as ratios from one run.

pip install ".[benchmark]" && python benchmarks/run.py [sweep] [cold] [triad] [memory] [forces]
"""

import compileall
import platform
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np
import peers

import graphkin as gk
from graphkin.files.starters import starter


def best(*jobs, seconds=2.0, least=5):
    """The shortest time of each job, after one run to warm it. They take turns, so that they share any noise."""
    times, start = [[] for _ in jobs], time.perf_counter()
    while len(times[0]) <= least or time.perf_counter() - start < seconds:
        for job, record in zip(jobs, times, strict=True):
            began = time.perf_counter()
            job()
            record.append(time.perf_counter() - began)
    return [min(record[1:]) for record in times]


def every_point(problem, names, *arguments, **range_):
    sweep = problem.sweep(*arguments, **range_)
    return {name: [sweep[f"{kind}_{name}"] for kind in "rva"] for name in names}


def sweep():
    print("| Linkage | Samples | graphkin, M/s | pylinkage, M/s | Ratio | Ratio, file read and circuit traced anew |")
    print("|---|--:|--:|--:|--:|--:|")
    for name in ("four-bar", "jansen-leg"):
        problem = gk.load(starter(name))
        for samples in (360, 10_000, 1_000_000):
            theirs, names = peers.pylinkage_sweeper(name, samples)
            ours = every_point(problem, names, samples)
            np.testing.assert_allclose(theirs()[0][:, -1], ours[names[-1]][0], atol=1e-5)
            warm, peer, fresh = best(
                lambda p=problem, n=names, s=samples: every_point(p, n, s),
                theirs,
                lambda f=name, n=names, s=samples: every_point(gk.load(starter(f)), n, s),
            )
            rates = f"{samples / warm / 1e6:.2f} | {samples / peer / 1e6:.2f}"
            print(f"| {name} | {samples:,} | {rates} | {peer / warm:.2f} | {peer / fresh:.2f} |")


def cold():
    compileall.compile_dir(Path(gk.__file__).parent, quiet=1)  # As pip has done for the peer; a clone may not be.
    with tempfile.TemporaryDirectory() as folder:
        out = str(Path(folder) / "out.svg")
        commands = (["-m", "graphkin", "draw", starter("four-bar"), "-o", out], ["-c", peers.MECHANISM_SCRIPT, out])
        jobs = (
            lambda words=words: subprocess.run([sys.executable, *words], check=True, capture_output=True)
            for words in commands
        )
        ours, theirs = best(*jobs)
    print(f"Cold sheet to SVG: {ours:.2f} s; mechanism's bare picture: {theirs:.2f} s; ratio {theirs / ours:.2f}")


def triad():
    text, angles = starter("stephenson-triad").read_text(), np.linspace(70, 130, 360)
    problem = gk.loads(text)
    theirs = peers.kimech_sweeper(text, problem.solve(), angles)
    names = list(theirs())

    def ours(problem=problem):
        return every_point(problem, names, 360, start=70, stop=130)

    np.testing.assert_allclose(theirs()["D"][1], ours()["D"][1], rtol=1e-5, atol=1e-4)
    warm, peer, fresh = best(ours, theirs, lambda: ours(gk.loads(text)))
    print(
        f"Triad, 360 samples: {warm * 1e3:.1f} ms; kimech: {peer * 1e3:.0f} ms; ratio {peer / warm:.0f}, or"
        f" {peer / fresh:.1f} anew"
    )


def memory():
    for name in ("four-bar", "jansen-leg"):
        problem = gk.load(starter(name))
        names = [key[2:] for key in problem.solve().values if key.startswith("r_")]
        times = [best(lambda n=n, p=problem: p.sweep(n), seconds=0, least=3)[0] / n for n in (10**5, 10**6)]
        tracemalloc.start()
        result = every_point(problem, names, 10**6)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        size = sum(array.nbytes for arrays in result.values() for array in arrays)
        print(
            f"{name}: {times[0] * 1e9:.0f} ns a sample at 100,000 and {times[1] * 1e9:.0f} ns at 1,000,000;"
            f" peak {peak / 1e6:.0f} MB for a result of {size / 1e6:.0f} MB"
        )


def forces():
    """Every point's motion, without and with every joint's force."""
    problem = gk.load(starter("four-bar-loads"))
    values = problem.solve().values
    points, names = [key[2:] for key in values if key.startswith("r_")], [key for key in values if key[0] in "FT"]

    def swept(samples, more):
        sweep = problem.sweep(samples)
        return [sweep[name] for name in (*(f"{kind}_{point}" for kind in "rva" for point in points), *more)]

    for samples in (360, 10_000, 1_000_000):
        plain, loaded = best(lambda n=samples: swept(n, ()), lambda n=samples: swept(n, names), seconds=1, least=3)
        print(f"{samples:,} samples with forces take {loaded / plain:.1f} times as long as without")


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, numpy {np.__version__}, {platform.machine()}")
    for part in sys.argv[1:] or ("sweep", "cold", "triad", "memory", "forces"):
        globals()[part]()
