"""Putting in the quotes that people leave out of TOML, as in `omega2 = 120 rpm`, and straightening curly ones."""

from __future__ import annotations

import json
import re

# Only a text that is not valid TOML needs these, so they are not compiled until then.
_STRING = r"""(?sx)
      \"\"\"(?:[^\\]|\\.)*?\"\"\" | '''.*?'''    # of several lines
    | "(?:[^"\\\n]|\\[^\n])*"    | '[^'\n]*'     # of one line
"""
"""A string as TOML has it."""
_AT_END_OF_WORD = r"(?=[ \t]*(?:[,\]}#=\n]|$))"
"""Before a comma, a closing bracket, a comment, an equals sign or the end of the line."""
_CURLY_STRING = rf"[“”„«\"]([^\n]*?)[“”»\"]{_AT_END_OF_WORD}|[‘’']([^\n]*?)[‘’']{_AT_END_OF_WORD}"
"""A string whose quotes a word processor may have changed, at either end: `“text”`, `«text»`, `'text’`."""
_NUMBER_OR_BOOLEAN = r"[-+]?(?:0|[1-9](?:_?[0-9])*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|true|false"
"""The values that need no quotes: `-1.5e3`, `10_000`, `true`."""
_PLAIN_KEY = r"[A-Za-z0-9_.-]+"
"""The keys that need none: `omega2`, `links.crank`."""
_LIST_AND_MORE = r"\[[^\[\]\n#]*\][ \t]*[^\s#]"
"""The start of `[3, 4] m/s`, which is one value in need of quotes, and no list."""

# How far a word without quotes runs: always to a comment or the end of its line, unless something else ends it first.
_KEY_WITHIN = {"": r"[^=\n#]*", "[": r"[^=\n#,}]*", "{": r"[^=\n#,}]*"}
"""By the bracket that a key is in, if any. It runs to the equals sign or, in a bracket, to a comma or a brace."""
_VALUE_WITHIN = {
    "": r"[^\n#]*",
    "[": r"[^\n#,\]]*",
    "{": r"""(?x)(?:
          \([^()\n]*\)                                       # round brackets, commas and all:  (3, 4) m/s
        | [^\n\#,}]
        | (?<=[0-9]),(?=[0-9]+(?![0-9]|\w*[ \t]*=))          # a comma between digits that starts no key:  2,5 in
    )*""",
}
"""By the bracket that a value is in, if any. In one, it runs to a comma or the closing bracket."""


def with_quotes(text: str) -> str:
    """A TOML text, line for line, with straight quotes round every key and value that needs them.

    The text is walked from start to end, keeping track of the open brackets and of whether a key or a value comes next,
    since those tell where a word without quotes ends. Comments and the headers of tables are copied as they are.

    >>> print(with_quotes("A = {at = [2 in, 3], name = “pin”}  # fixed"))
    A = {at = ["2 in", 3], name = "pin"}  # fixed
    """
    pieces = []
    open_brackets: list[str] = []
    wants_key = True
    at = 0
    while at < len(text):
        character = text[at]
        within = open_brackets[-1] if open_brackets else ""
        written = character
        mended = None
        if character == "#" or (character == "[" and wants_key and not within):
            written = _rest_of_line(text, at)
        elif character == "\n":
            wants_key = wants_key or not within
        elif character == "=":
            wants_key = False
        elif character in "[{" and (within or not _match_at(_LIST_AND_MORE, text, at)):
            open_brackets.append(character)
            wants_key = character == "{"
        elif character in "]}" and within:
            open_brackets.pop()
            wants_key = False
        elif character == "," and within:
            wants_key = within == "{"
        elif character not in " \t":
            written, mended = _string_at(text, at) or _bare_word_at(text, at, within, wants_key)
        pieces.append(written if mended is None else mended)
        at += max(len(written), 1)
    return "".join(pieces)


def _match_at(pattern: str, text: str, at: int) -> re.Match[str] | None:
    """The match of a pattern that starts at the index `at` of a text, if there is one."""
    return re.compile(pattern).match(text, at)


def _rest_of_line(text: str, at: int) -> str:
    """The text from the index `at` up to the end of that line, without the line break."""
    end = text.find("\n", at)
    return text[at:end] if end >= 0 else text[at:]


def _string_at(text: str, at: int) -> tuple[str, str] | None:
    """The string in quotes that starts at the index `at`, as it is written and as TOML; `None` if none starts there.

    In `["a”, "b"]`, a strict reader would run on to the quote that opens b. So a curly quote that closes the string
    sooner wins, unless the string is in triple quotes.
    """
    strict = _match_at(_STRING, text, at)
    curly = _match_at(_CURLY_STRING, text, at)
    if strict:
        closes_sooner = curly is not None and curly.end() < strict.end()
        if not closes_sooner or text.startswith(('"""', "'''"), at):
            return strict[0], strict[0]
    if curly:
        return curly[0], _quoted(curly[1] or curly[2] or "")
    return None


def _bare_word_at(text: str, at: int, within: str, is_key: bool) -> tuple[str, str]:
    """The key or value without quotes that starts at the index `at`, as it is written and as TOML.

    `within` is the bracket that it stands in, if any. A plain key or a number needs no quotes. Nor does a word get them
    that opens a quote and never closes it: that is left for the parser to refuse.
    """
    extent = _KEY_WITHIN[within] if is_key else _VALUE_WITHIN[within]
    match = _match_at(extent, text, at)
    assert match  # Each of those patterns can match an empty word.
    word = match[0].rstrip()
    if is_key:
        plain = re.fullmatch(_PLAIN_KEY, word)
    else:
        plain = re.fullmatch(_NUMBER_OR_BOOLEAN, word.replace("−", "-").replace("–", "-"))
    if plain:
        return word, plain[0]
    if not word or word[0] in "\"'“‘":
        return word, word
    return word, _quoted(word)


def _quoted(text: str) -> str:
    """A text as a TOML string. JSON's quotes and escapes are TOML's too."""
    return json.dumps(text, ensure_ascii=False)
