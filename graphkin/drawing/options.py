"""What a user may choose about a drawing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields

from graphkin.errors import ProblemError, suggestion
from graphkin.problem.linkage import Linkage
from graphkin.problem.quantities import parse_quantity
from graphkin.state import Pair


@dataclass(frozen=True)
class Options:
    other_assembly: bool | None = None
    """`None` shows it where it fits."""
    centres: tuple[Pair, ...] | None = None
    live_text: bool = False


def read_options(raw: Mapping[str, object], linkage: Linkage) -> Options:
    known = [field.name for field in fields(Options)]
    for name in raw:
        if name not in known:
            hint = suggestion(name, known) or f" The options are {', '.join(known)}."
            raise ProblemError(f"{name} is not a drawing option.{hint}")
    other, centres = raw.get("other_assembly"), raw.get("centres")
    return Options(
        None if other is None else bool(other),
        None if centres is None else read_centres(centres, linkage),
        bool(raw.get("live_text")),
    )


def read_centres(raw: object, linkage: Linkage) -> tuple[Pair, ...]:
    """`all`, or names in a list or with commas between them."""
    if raw == "all":
        return tuple((a, b) for a in linkage.links for b in linkage.links if a < b)
    names = raw.replace(",", " ").split() if isinstance(raw, str) else raw
    if not isinstance(names, list | tuple) or not names:
        raise ProblemError("centres takes names, such as I13,I24, or the word all.")
    quantities = [parse_quantity(str(name), linkage) for name in names]
    for quantity in quantities:
        if quantity.kind != "I":
            raise ProblemError(f"{quantity} is not an instant centre. Their names look like I13.")
    return tuple((quantity.link, quantity.base) for quantity in quantities)
