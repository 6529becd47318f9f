"""The drawing options that need a linkage to be understood: its scales, its points and its instant centres."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from graphkin.documents.options import common_options, names_in, per_millimetre, stated_options
from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.graphics.options import Options
from graphkin.linkages.figures.catalogue import FIGURES
from graphkin.linkages.forms.entries import known_point
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.quantities import Kind
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.quantities.units import read_linear


def read_options(problem: Statement, chosen: Mapping[str, object]) -> Options:
    """All the options for a drawing of a linkage. What is `chosen` overrides the file's `[draw]` table."""
    stated = stated_options(problem.tables.get("draw", {}), chosen, FIGURES)
    scales = {name: _scale(raw, name, problem.units) for name, raw in table(stated["scale"], "scale").items()}
    return replace(
        common_options(stated),
        scale=scales,
        points=_points(stated["points"], problem.linkage) if "points" in stated else None,
        centres=_centres(stated["centres"], problem.linkage) if "centres" in stated else None,
    )


def _scale(raw: object, figure: str, units: str) -> float:
    """What 1 mm of a figure stands for, from the length, velocity or acceleration that is written for 1 cm."""
    return per_millimetre(read_linear(raw, FIGURES[figure].order, units, f"scale of {figure}"), figure)


def _points(raw: object, linkage: Linkage) -> frozenset[str]:
    """The points whose names and images are to be shown, from the `points` option as the user wrote it (`raw`)."""
    return frozenset(known_point(name, linkage.points, "points", "on any link") for name in names_in(raw, "points"))


def _centres(raw: object, linkage: Linkage) -> tuple[Pair, ...]:
    """The instant centres to construct, each as its two links, from the `centres` option (`raw`): names, or "all"."""
    if raw == "all":
        return tuple((first, second) for first in linkage.links for second in linkage.links if first < second)
    quantities = [parse_quantity(str(name), linkage) for name in names_in(raw, "centres")]
    if not quantities or any(quantity.kind != Kind.CENTRE for quantity in quantities):
        raise ProblemError("centres takes the names of instant centres, such as I13,I24, or the word all.")
    return tuple((quantity.link, quantity.base) for quantity in quantities)
