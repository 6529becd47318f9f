"""Checks on the shape of what a TOML file holds."""

from collections.abc import Collection, Mapping

from graphkin.errors import ProblemError, suggestion
from graphkin.quantities.units import shown


def table(raw: object, where: str, keys: Collection[str] | None = None) -> Mapping[str, object]:
    """`raw` as a table. If `keys` are stated it may hold no others, and their letter case does not matter."""
    if not isinstance(raw, Mapping):
        raise ProblemError(f"{where} must be a table of name = value entries, not {shown(raw)}.")
    if keys is None:
        return raw
    entries = {}
    for written, value in raw.items():
        key = str(written).strip().lower().replace("-", "_").replace("center", "centre")
        if key not in keys:
            hint = suggestion(key, keys) or f" It may hold {', '.join(keys)}."
            raise ProblemError(f"{where} has an unknown entry, {str(written)[:60]}.{hint}")
        if key in entries:
            raise ProblemError(f"{where} has {key} twice. Keep one.")
        entries[key] = value
    return entries
