"""Mechanisms full of coincidences: equal lengths, points in line and symmetry."""

import cmath
import math
import random

from random_linkages import DOUBLE_BUTTERFLY, STEPHENSON, GridSketch, chain, inversion, mirrored


def tongs(rhombi, given, near=True, angle=40.0):
    """The problem file of lazy tongs: equal rhombi of side 100, from a fixed pivot to a block.

    `given` is the text of its [given] table. With `near`, it has a [near] table that shows them open at `angle`.
    """
    rise = cmath.rect(100, math.radians(angle))
    lines = ["[links]", "1 = { O = [0, 0] }", "2 = { O = 0, U1 = 100 }", "3 = { O = 0, L1 = 100 }"]
    for k in range(1, rhombi + 1):
        ends = (f", L{k + 1} = 200", f", U{k + 1} = 200") if k < rhombi else ("", "")
        lines.append(f"{2 * k + 2} = {{ U{k} = 0, M{k} = 100{ends[0]} }}")
        lines.append(f"{2 * k + 3} = {{ L{k} = 0, M{k} = 100{ends[1]} }}")
    block = 2 * rhombi + 4
    lines += [f"{block} = {{ M{rhombi} = 0 }}", "[slides]", f"{block} = {{ on = 1 }}", "[given]", given, "[near]"]
    for k in range(1, rhombi + 1) if near else ():
        x = round((2 * k - 1) * rise.real)
        lines += [f"U{k} = [{x}, {round(rise.imag)}]", f"L{k} = [{x}, {-round(rise.imag)}]"]
        lines.append(f"M{k} = [{round(2 * k * rise.real)}, 0]")
    return "\n".join(lines)


def scissor(stages, given, places=12, angle=30.0):
    """The problem file of a scissor lift with arms of 1000 at `angle`, whose points are typed to so many `places`.

    Its last two links are a cylinder from the ground to the top left pin. `given` is the text of its [given] table.
    """
    width = 1000 * math.cos(math.radians(angle))
    height = 1000 * math.sin(math.radians(angle))
    points = {"G": (-300, 0), "T": (1100, stages * height)}
    links = [["L0", "G"]]
    for k in range(stages + 1):
        points |= {f"L{k}": (0, k * height), f"R{k}": (width, k * height)}
    for k in range(1, stages + 1):
        points[f"M{k}"] = (width / 2, (k - 0.5) * height)
        links += [[f"L{k - 1}", f"M{k}", f"R{k}"], [f"R{k - 1}", f"M{k}", f"L{k}"]]
    foot = len(links) + 1
    links += [["R0"], [f"L{stages}", "T"], [f"R{stages}"], ["G"], [f"L{stages}"]]
    lines = ["[points]", *(f"{name} = [{round(x, places)}, {round(y, places)}]" for name, (x, y) in points.items())]
    lines += ["[links]", *(f"{number} = {names}" for number, names in enumerate(links, 1))]
    lines += ["[slides]", f"{foot} = {{ on = 1 }}", f"{foot + 2} = {{ on = {foot + 1} }}"]
    return "\n".join([*lines, f"{foot + 4} = {{ on = {foot + 3} }}", "[given]", given])


def awkward(seed):
    """The text of a seeded problem that is built in a pose where it closes, though that may be a dead centre."""
    chance = random.Random(seed)
    family = seed % 8
    size = chance.randrange(1, 4)
    angle = chance.choice([15, 30, 45, 60])
    if family == 0:
        travel = f"s{2 * size + 4} = {200 * size * math.cos(math.radians(angle)):.1f}"
        position = chance.choice([f"theta2 = {angle}", travel])
        speed = chance.choice(["omega2 = 2", f"sdot{2 * size + 4} = 50"])
        return tongs(size, f"{position}\n{speed}", angle=angle)
    if family == 1:
        speed = chance.choice(["omega2 = 1", f"sdot{2 * size + 6} = 20"])
        return scissor(size, speed, places=chance.choice([2, 4, 12]), angle=angle)
    if family == 2:
        sketch = mirrored(seed)
    elif family == 3:
        sketch = inversion(seed, STEPHENSON, seed % 3, paper=GridSketch)
    elif family == 4:
        sketch = inversion(seed, DOUBLE_BUTTERFLY, seed % 3, plain=True, paper=GridSketch)
    else:
        sketch = chain(seed, paper=GridSketch)
    return sketch.text(sketch.givens(2))
