"""What every problem file has, whatever its chapter: a limit to its size, a format and a title."""

import os
from collections.abc import Mapping

from graphkin.errors import ProblemError
from graphkin.files.text import decode, read_bytes
from graphkin.files.toml import parse_toml
from graphkin.quantities.units import shown
from graphkin.text.markup import printable

FORMAT = 1
MOST_MEGABYTES = 1
COMMON_ENTRIES = ("format", "title", "units", "find", "draw", "assign")
"""A chapter's files may have these, beside its own."""


def read_tables(path: str | os.PathLike[str]) -> Mapping[str, object]:
    """What a problem file holds."""
    return parse_tables(decode(read_bytes(path, MOST_MEGABYTES)))


def parse_tables(text: str) -> Mapping[str, object]:
    """What the text of a problem file holds, if it is in a format that this graphkin reads."""
    if len(text) > MOST_MEGABYTES * 10**6:
        raise ProblemError(f"the text is over the limit of {MOST_MEGABYTES} MB.")
    tables = parse_toml(text)
    version = tables.get("format", FORMAT)
    if version not in (FORMAT, str(FORMAT)) or isinstance(version, bool):
        raise ProblemError(f"format = {shown(version)} is not known. This graphkin reads format {FORMAT}.")
    return tables


def title_in(tables: Mapping[str, object]) -> str:
    """A problem's title, on one line. It is empty if the file has none."""
    title = tables.get("title", "")
    if not isinstance(title, str):
        raise ProblemError("title must be text in quotes.")
    return printable(" ".join(title.split()))
