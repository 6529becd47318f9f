"""The benchmark's linkages, built with the other packages."""

import math
import tomllib


def pylinkage_of(name, start, samples):
    """The gallery's four-bar or Jansen leg, and the names of its points. `start` has the values at its position."""
    from pylinkage.actuators import Crank
    from pylinkage.components import Ground
    from pylinkage.dyads import FixedDyad, RRRDyad
    from pylinkage.simulation import Linkage

    parts = {}

    def at(point):
        return complex(*start[f"r_{point}"])

    def anchor(point):
        return getattr(parts[point], "output", parts[point])

    def dyad(point, first, second):
        lengths = abs(at(point) - at(first)), abs(at(point) - at(second))
        parts[point] = RRRDyad(anchor(first), anchor(second), *lengths, at(point).real, at(point).imag, name=point)

    def carried(point, first, second):
        arm = (at(point) - at(first)) / (at(second) - at(first))
        parts[point] = FixedDyad(
            anchor(first), anchor(second), abs(at(point) - at(first)), math.atan2(arm.imag, arm.real)
        )

    for point in ("O2", "O4" if name == "four-bar" else "O"):
        parts[point] = Ground(at(point).real, at(point).imag, name=point)
    step = math.tau / samples
    parts["A"] = Crank(parts["O2"], abs(at("A")), step, math.radians(start["theta2"]) - step)
    if name == "four-bar":
        dyad("B", "A", "O4")
        carried("P", "A", "B")
    else:
        dyad("B", "A", "O")
        carried("D", "O", "B")
        dyad("C", "A", "O")
        dyad("E", "C", "D")
        carried("F", "C", "E")
    linkage = Linkage(list(parts.values()))
    linkage.set_input_velocity(parts["A"], start["omega2"], start["alpha2"])
    return linkage, list(parts)


def kimech_sweep(text, start, angles):
    """Each point's motion in a pin-jointed problem, driven at link 2 through `angles` in degrees.

    kimech needs a first guess, and is given the true one: `start` has the values at the problem's position.
    """
    import numpy as np
    from kimech import KinematicDriver, Mechanism, solve

    model = Mechanism("benchmark")
    points = {}
    guess = {}
    joints = {}
    for number, entries in tomllib.loads(text)["links"].items():
        body = model.ground if number == "1" else model.add_link(f"link{number}")
        for name, local in entries.items():
            point = body.add_point(name, tuple(local) if isinstance(local, list) else (local, 0))
            if name in points:
                joints[name] = model.revolute(points[name], point)
            points.setdefault(name, point)
        if number != "1":
            guess[body] = (*start[f"r_{next(iter(entries))}"], math.radians(start[f"theta{number}"]))
    driver = KinematicDriver(joints["O2"], position=np.radians(angles), velocity=start["omega2"], acceleration=0.0)
    result = solve(model, drivers=driver, initial_guess=guess)
    return {
        name: (result.point_positions(point), result.point_velocities(point), result.point_accelerations(point))
        for name, point in points.items()
    }


MECHANISM_SCRIPT = """
import sys
import matplotlib
matplotlib.use("svg")
import numpy as np
from mechanism import Mechanism, Vector, get_joints

O2, A, B, O4 = get_joints("O2 A B O4")
crank, coupler, rocker = Vector((O2, A), r=50), Vector((A, B), r=140), Vector((O4, B), r=100)
ground = Vector((O2, O4), r=150, theta=0, style="ground")
linkage = Mechanism(
    vectors=(crank, coupler, ground, rocker),
    origin=O2,
    loops=lambda x, angle: crank(angle) + coupler(x[0]) - ground() - rocker(x[1]),
    pos=np.radians(60),
    guess=(np.radians([25, 90]),),
)
linkage.calculate()
linkage.plot()[0].savefig(sys.argv[1])
"""
