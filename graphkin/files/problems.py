"""What every problem file has, whatever its chapter: a limit to its size, a format and a title."""

import os
from collections.abc import Mapping

from graphkin.errors import ProblemError
from graphkin.files.text import decode, read_bytes
from graphkin.files.toml import parse_toml
from graphkin.quantities.numerals import shown
from graphkin.text.markup import printable

FORMAT = 1
"""The version of the problem files that this graphkin reads. A file that states none is taken to be in it."""
MOST_MEGABYTES = 1
"""A problem takes a few kilobytes. This bounds the time that a wrong file can take."""
COMMON_ENTRIES = ("format", "title", "units", "find", "draw", "assign")
"""A chapter's files may have these, beside its own."""


def read_tables(path: str | os.PathLike[str]) -> Mapping[str, object]:
    """The entries of a problem file, as TOML gives them. It is left to a chapter to make sense of them."""
    return parse_tables(decode(read_bytes(path, MOST_MEGABYTES)))


def parse_tables(text: str) -> Mapping[str, object]:
    """The entries in the text of a problem file. One that is too long, or states an unknown format, is refused."""
    if len(text) > MOST_MEGABYTES * 10**6:
        raise ProblemError(f"the text is over the limit of {MOST_MEGABYTES} MB.")
    tables = parse_toml(text)
    version = tables.get("format", FORMAT)
    if version not in (FORMAT, str(FORMAT)) or isinstance(version, bool):  # To Python, True is 1.
        raise ProblemError(f"format = {shown(version)} is not known. This graphkin reads format {FORMAT}.")
    return tables


def title_in(tables: Mapping[str, object]) -> str:
    """A problem's title, on one line. It is empty if the file has none, and is refused if it is not text."""
    title = tables.get("title", "")
    if not isinstance(title, str):
        raise ProblemError("title must be text in quotes.")
    return printable(" ".join(title.split()))
