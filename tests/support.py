"""Helpers that several test files share."""

from pathlib import Path

import numpy as np

import graphkin as gk
from graphkin.linkages.stated import StatedLinkage

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "tests" / "data"
GALLERY = sorted(path.stem for path in (ROOT / "gallery").glob("*.toml"))


def path_of(name):
    shown = ROOT / "gallery" / f"{name}.toml"
    return shown if shown.exists() else DATA / f"{name}.toml"


def problem(name):
    return gk.load(path_of(name))


def problem_from(statement):
    """The public problem of a linkage that a test has built or changed by hand."""
    return gk.Problem(StatedLinkage(statement))


def difference(name, mine, theirs):
    """How far apart two JSON values are; angles compare round the circle."""
    if isinstance(theirs, dict):
        return abs((mine["direction"] - theirs["direction"] + 90) % 180 - 90)
    if name.startswith("theta"):
        return abs((mine - theirs + 180) % 360 - 180)
    return float(np.linalg.norm(np.subtract(mine, theirs)))


def vector(value):
    return complex(*value)
