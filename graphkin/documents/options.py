"""Reading the drawing options: by keyword, on the command line or in the file's `[draw]` table."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import fields

from graphkin.errors import ProblemError, suggestion
from graphkin.files.entries import table
from graphkin.graphics.options import NOTATIONS, Options
from graphkin.linkages.figures.catalogue import FIGURES
from graphkin.linkages.forms.entries import known_point
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.quantities import Kind
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.quantities.units import read_linear, shown

PAPERS = ("a4", "a3", "a2", "letter", "slide", "crop")
THEMES = ("colour", "print", "dark")
PARTS = ("construction", "ground", "plates", "givens", "numbers", "labels", "insets", "results", "working")


def read_options(problem: Statement, chosen: Mapping[str, object]) -> Options:
    """What is `chosen` overrides the file."""
    known, linkage = [entry.name for entry in fields(Options)], problem.linkage
    in_file, chosen = table(problem.tables.get("draw", {}), "[draw]", known), table(chosen, "the drawing", known)
    raw = {name: value for name, value in {**in_file, **chosen}.items() if value is not None}
    scales = {
        k: v for source in (in_file, chosen) for k, v in table(source.get("scale") or {}, "scale", FIGURES).items()
    }

    def switch(name: str) -> bool | None:
        value = raw.get(name)
        return None if value is None else _choice(value, ("true", "false", "yes", "no"), name) in ("true", "yes")

    points = (
        known_point(name, linkage.points, "points", "on any link") for name in _names(raw.get("points", []), "points")
    )
    return Options(
        _choice(raw["paper"], PAPERS, "paper") if "paper" in raw else None,
        {name: _scale(value, name, problem.units) for name, value in scales.items()},
        _choice(raw.get("theme", THEMES[0]), THEMES, "theme"),
        bool(switch("live_text")),
        frozenset(_choice(name, PARTS, "hide") for name in _names(raw.get("hide", []), "hide")),
        frozenset(points) if "points" in raw else None,
        switch("dimensions"),
        _choice(raw.get("notation", NOTATIONS[0]), NOTATIONS, "notation"),
        bool(switch("radial")),
        switch("other_assembly"),
        _centres(raw["centres"], linkage) if "centres" in raw else None,
        bool(switch("equivalent")),
    )


def _choice(raw: object, choices: Collection[str], name: str) -> str:
    word = shown(raw).strip("'").lower().replace("color", "colour")
    for choice in choices:
        if choice.lower() == word:
            return choice
    raise ProblemError(
        f"{name} cannot be {shown(raw)}.{suggestion(word, choices) or ' Use ' + ', '.join(choices) + '.'}"
    )


def _names(raw: object, name: str) -> list[object]:
    if isinstance(raw, str):
        return list(raw.replace(",", " ").split())
    if not isinstance(raw, list | tuple | set | frozenset):
        raise ProblemError(f"{name} takes names, in a list or with commas between them.")
    return list(raw)


def _scale(raw: object, figure: str, units: str) -> float:
    """A scale is written as on the sheet: what 1 cm stands for."""
    per_centimetre = read_linear(raw, FIGURES[figure].order, units, f"scale of {figure}")
    if per_centimetre <= 0:
        raise ProblemError(f"the scale of {figure} is what 1 cm stands for, so it must be above zero.")
    return per_centimetre / 10


def _centres(raw: object, linkage: Linkage) -> tuple[Pair, ...]:
    if raw == "all":
        return tuple((a, b) for a in linkage.links for b in linkage.links if a < b)
    quantities = [parse_quantity(str(name), linkage) for name in _names(raw, "centres")]
    if not quantities or any(quantity.kind != Kind.CENTRE for quantity in quantities):
        raise ProblemError("centres takes the names of instant centres, such as I13,I24, or the word all.")
    return tuple((quantity.link, quantity.base) for quantity in quantities)
