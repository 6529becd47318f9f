"""TOML as people type it. Valid TOML is read as it is; otherwise missing quotes are put in, or the slip is named."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from graphkin.errors import ProblemError
from graphkin.files.text import tidy
from graphkin.files.toml_quotes import with_quotes

LONGEST_LINE = 20_000
"""In characters. It leaves room for a long list of points, and bounds the time that a pattern can take over a line."""
MOST_NESTING = 20
"""How deep brackets or dotted keys may go. A problem needs a few levels, and Python's stack has room for hundreds."""
MOST_LEFT_OPEN = 5 * MOST_NESTING
"""How many more brackets a line may open than it closes, even in quotes, where a stray quote could hide real ones."""
LONGEST_QUOTED_LINE = 60
LONGEST_REASON = 80
"""In characters: how much a message repeats of the user's line, and of the parser's own complaint."""

_STRING_OR_COMMENT = r"\"[^\"]*\"|'[^']*'|#.*"
"""Within one line: `"text"`, `'text'`, `# remark`."""
_BRACKET = r"[\[\]{}]"
_PLACE_OF_ERROR = r" \(at (?:line (\d+), column \d+|end of document)\)"
"""How tomllib ends a message: ` (at line 3, column 7)`."""
_PLAIN_REASONS = {
    "overwrite|twice|Duplicate": "a name or a table is there twice. Keep one",
    "Expected '='": "each entry is name = value, and this has no equals sign",
    "Unclosed|Expected ']'|Invalid initial": "a bracket is not closed, or a comma is missing or one too many",
    'Unterminated|Illegal character|Expected "\'"': "a quote is not closed",
    "Unescaped|Invalid hex": "a backslash needs single quotes round its text",
    "Invalid value": "a value is missing",
}
"""Patterns for the words of tomllib's messages, each with what to tell the user. The first that is found counts."""


def parse_toml(text: str) -> dict[str, Any]:
    """The tables of a TOML text. Missing or curly quotes are forgiven, and any other slip is refused with its line.

    >>> parse_toml("omega2 = 120 rpm cw")
    {'omega2': '120 rpm cw'}
    """
    text = tidy(text)
    _check_size(text)
    try:
        return tomllib.loads(text)
    except ValueError:
        pass
    try:
        return tomllib.loads(with_quotes(text))
    except ValueError as error:
        raise ProblemError(_explained(str(error), text)) from None


def as_strict(text: str) -> str:
    """A TOML text, line for line, with the quotes put in that it lacks. One that is valid already is unchanged."""
    parse_toml(text)  # It refuses what cannot be mended.
    try:
        tomllib.loads(text)
    except ValueError:
        return with_quotes(tidy(text))
    return text


def _check_size(text: str) -> None:
    """Refuse TOML with overlong lines or deep nesting: tomllib recurses on brackets, and is slow on dotted keys."""
    depth = 0
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > LONGEST_LINE:
            raise ProblemError(f"line {number} is over the limit of {LONGEST_LINE:,} characters.")
        unquoted = re.sub(_STRING_OR_COMMENT, "", line)
        for bracket in re.findall(_BRACKET, unquoted):
            depth = depth + 1 if bracket in "[{" else max(depth - 1, 0)
            if depth > MOST_NESTING:
                raise ProblemError(f"line {number}: brackets are nested past the limit of {MOST_NESTING}.")
        left_open = line.count("[") + line.count("{") - line.count("]") - line.count("}")
        key = line.partition("=")[0].partition("#")[0]
        is_in_a_list = depth > 0 or "," in line  # There the dots are decimal points.
        if left_open > MOST_LEFT_OPEN or (key.count(".") > MOST_NESTING and not is_in_a_list):
            raise ProblemError(f"line {number}: tables are nested past the limit of {MOST_NESTING}.")


def _explained(message: str, text: str) -> str:
    """A message of tomllib's about a text, put for the user: the line's number, the line, and the slip in plain words.

    If tomllib names no line, the slip is put at the last.
    """
    lines = text.rstrip("\n").split("\n")
    place = re.search(_PLACE_OF_ERROR, message)
    number = min(int(place[1]), len(lines)) if place and place[1] else len(lines)
    reason = message[: place.start()] if place else message
    quoted = lines[number - 1].strip()[:LONGEST_QUOTED_LINE]
    return f"line {number}, `{quoted}`: {_in_plain_words(reason)}."


def _in_plain_words(reason: str) -> str:
    """What a complaint of tomllib's means for the user; or the complaint itself, if it is not a common one."""
    for pattern, plain in _PLAIN_REASONS.items():
        if re.search(pattern, reason):
            return plain
    return reason[:LONGEST_REASON].lower()
