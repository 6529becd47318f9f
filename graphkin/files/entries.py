"""Checking that an entry of a problem file is a table, and holds only the keys that it may."""

from collections.abc import Collection, Mapping

from graphkin.errors import ProblemError, suggestion
from graphkin.quantities.numerals import LONGEST_SHOWN, shown


def table(raw: object, where: str, keys: Collection[str] | None = None) -> Mapping[str, object]:
    """An entry of a problem file, `raw`, which must be a table. `where` names it in a message.

    If `keys` are stated it may hold no others, and comes back with its keys spelt as they are there: case does not
    matter, a hyphen is an underscore, and "center" is "centre".

    >>> table({"Mass-Center": "G"}, "[bodies]", ["mass", "mass_centre"])
    {'mass_centre': 'G'}
    """
    if not isinstance(raw, Mapping):
        raise ProblemError(f"{where} must be a table of name = value entries, not {shown(raw)}.")
    if keys is None:
        return raw
    entries = {}
    for written, value in raw.items():
        key = str(written).strip().lower().replace("-", "_").replace("center", "centre")
        if key not in keys:
            hint = suggestion(key, keys) or f" It may hold {', '.join(keys)}."
            raise ProblemError(f"{where} has an unknown entry, {str(written)[:LONGEST_SHOWN]}.{hint}")
        if key in entries:
            raise ProblemError(f"{where} has {key} twice. Keep one.")
        entries[key] = value
    return entries
