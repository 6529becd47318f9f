"""Reading the drawing options: by keyword, on the command line or in the file's `[draw]` table."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import fields

from graphkin.errors import ProblemError, suggestion
from graphkin.files.entries import table
from graphkin.graphics.options import NOTATIONS, Options
from graphkin.graphics.scales import CENTIMETRE
from graphkin.quantities.numerals import shown

PAPERS = ("a4", "a3", "a2", "letter", "slide", "crop")
THEMES = ("colour", "print", "dark")
PARTS = ("construction", "ground", "plates", "givens", "numbers", "labels", "insets", "results", "working")
"""What `hide` may name."""


def stated_options(in_file: object, chosen: Mapping[str, object], figures: Collection[str]) -> dict[str, object]:
    """Merge a file's `[draw]` table with the options `chosen` by keyword or on the command line, which win.

    The names are checked, but the values stay as they were written. `scale` is a table by the names of the `figures`,
    and is merged figure by figure.
    """
    known = [entry.name for entry in fields(Options)]
    from_file = table(in_file, "[draw]", known)
    from_user = table(chosen, "the drawing", known)
    stated = {name: value for name, value in {**from_file, **from_user}.items() if value is not None}
    stated["scale"] = {
        **table(from_file.get("scale") or {}, "scale", figures),
        **table(from_user.get("scale") or {}, "scale", figures),
    }
    return stated


def common_options(stated: Mapping[str, object]) -> Options:
    """Check and read the stated options, but for `scale`, `points` and `centres`, which a chapter reads itself."""

    def switch(name: str) -> bool | None:
        """Whether an option is on; `None` if it is not stated."""
        if name not in stated:
            return None
        return _choice(stated[name], ("true", "false", "yes", "no"), name) in ("true", "yes")

    return Options(
        paper=_choice(stated["paper"], PAPERS, "paper") if "paper" in stated else None,
        theme=_choice(stated.get("theme", THEMES[0]), THEMES, "theme"),
        live_text=bool(switch("live_text")),
        hide=frozenset(_choice(name, PARTS, "hide") for name in names_in(stated.get("hide", []), "hide")),
        dimensions=switch("dimensions"),
        notation=_choice(stated.get("notation", NOTATIONS[0]), NOTATIONS, "notation"),
        radial=bool(switch("radial")),
        other_assembly=switch("other_assembly"),
        equivalent=bool(switch("equivalent")),
    )


def per_millimetre(per_centimetre: float, figure: str) -> float:
    """A figure's scale as the layout takes it, from what 1 cm stands for, which is how a user writes it."""
    if per_centimetre <= 0:
        raise ProblemError(f"the scale of {figure} is what 1 cm stands for, so it must be above zero.")
    return per_centimetre / CENTIMETRE


def names_in(raw: object, option: str) -> list[object]:
    """The names that an option lists, whether as a list or as one text with commas.

    >>> names_in("A, B", "points")
    ['A', 'B']
    """
    if isinstance(raw, str):
        return list(raw.replace(",", " ").split())
    if not isinstance(raw, list | tuple | set | frozenset):
        raise ProblemError(f"{option} takes names, in a list or with commas between them.")
    return list(raw)


def _choice(raw: object, choices: Collection[str], option: str) -> str:
    """The one of an option's choices that is meant, in whatever letter case it is written. Any other is refused."""
    word = shown(raw).strip("'").lower().replace("color", "colour")
    for choice in choices:
        if choice.lower() == word:
            return choice
    hint = suggestion(word, choices) or f" Use {', '.join(choices)}."
    raise ProblemError(f"{option} cannot be {shown(raw)}.{hint}")
