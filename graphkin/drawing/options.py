"""What a user may choose about a drawing: by keyword, on the command line or in the file's `[draw]` table."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields

from graphkin.errors import ProblemError, suggestion
from graphkin.problem.linkage import Linkage
from graphkin.problem.model import Problem
from graphkin.problem.quantities import parse_quantity
from graphkin.problem.tables import known_point, table
from graphkin.problem.units import read_linear, shown
from graphkin.state import Pair

PAPERS = ("a4", "a3", "a2", "letter", "slide", "crop")
THEMES = ("colour", "print", "dark")
NOTATIONS = ("v_B/A", "V_BA")
PARTS = ("construction", "ground", "plates", "givens", "numbers", "labels", "insets", "results", "working")
SCALED = {"position": 0, "centres": 0, "velocity": 1, "acceleration": 2, "limits": 0, "klein": 0}

_VECTOR = re.compile(
    r"(?<![A-Za-z\\])(\\b\{[va]\}|[va])(\^\{(?:[^{}]|\{[^{}]*\})*\})?_\{(?![0-9])((?:[^{}]|\{[^{}]*\})*)\}"
)


@dataclass(frozen=True)
class Options:
    """`None` leaves a choice to the layout."""

    paper: str | None = None
    scale: Mapping[str, float] = field(default_factory=dict)
    """By figure, in the file's units for 1 mm of paper."""
    theme: str = "colour"
    live_text: bool = False
    hide: frozenset[str] = frozenset()
    points: frozenset[str] | None = None
    dimensions: bool | None = None
    notation: str = NOTATIONS[0]
    radial: bool = False
    other_assembly: bool | None = None
    centres: tuple[Pair, ...] | None = None

    def spelt(self, markup: str) -> str:
        """Markup in the chosen notation."""
        if self.radial:
            markup = markup.replace("^{n}", "^{r}").replace("normal part", "radial part")
        if self.notation == NOTATIONS[0]:
            return markup
        return _VECTOR.sub(
            lambda m: f"{m[1].replace('v', 'V').replace('a', 'A')}{m[2] or ''}_{{{m[3].replace('/', '')}}}", markup
        )

    def shows(self, point: str) -> bool:
        return self.points is None or point.partition("@")[0] in self.points


def read_options(problem: Problem, chosen: Mapping[str, object]) -> Options:
    """What is `chosen` overrides the file."""
    known, linkage = [entry.name for entry in fields(Options)], problem._linkage
    in_file, chosen = table(problem._tables.get("draw", {}), "[draw]", known), table(chosen, "the drawing", known)
    raw = {name: value for name, value in {**in_file, **chosen}.items() if value is not None}
    scales = {
        k: v for source in (in_file, chosen) for k, v in table(source.get("scale") or {}, "scale", SCALED).items()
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
    per_centimetre = read_linear(raw, SCALED[figure], units, f"scale of {figure}")
    if per_centimetre <= 0:
        raise ProblemError(f"the scale of {figure} is what 1 cm stands for, so it must be above zero.")
    return per_centimetre / 10


def _centres(raw: object, linkage: Linkage) -> tuple[Pair, ...]:
    if raw == "all":
        return tuple((a, b) for a in linkage.links for b in linkage.links if a < b)
    quantities = [parse_quantity(str(name), linkage) for name in _names(raw, "centres")]
    if not quantities or any(quantity.kind != "I" for quantity in quantities):
        raise ProblemError("centres takes the names of instant centres, such as I13,I24, or the word all.")
    return tuple((quantity.link, quantity.base) for quantity in quantities)
