"""Reading a user's file as plain text, whatever editor saved it and in whatever encoding."""

from __future__ import annotations

import codecs
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager

from graphkin.errors import ProblemError
from graphkin.files.writing import reason_for

SNIFFED_BYTES = 400
"""So much of the start of a file is looked at, to tell UTF-16 that has no byte-order mark."""
LEAST_SHARE_OF_ZEROS = 1 / 5
"""In UTF-16, ASCII text has a zero for every other byte, a share of 1/2, while other encodings have none. This lower
share leaves room for letters of other alphabets."""

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
"""Each with the encoding that it shows. UTF-32 comes first, since one of its marks starts with one of UTF-16's."""
_NOT_WESTERN = rb"""(?x)
      [\xa1-\xff]{4} | [\x80-\xff]{5}      # a run of bytes beyond ASCII, as in a word of Russian or Chinese
    | [\xc2\xc3][\x80-\xbf] | \xe2\x80     # what is left of damaged UTF-8: an accented letter, a dash, a curly quote
"""
"""Bytes that are unlikely in Windows-1252, whose accented letters come one or two at a time."""
_ODD_SPACE = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]")
"""The unbreakable, thin, wide and other spaces that come with text pasted from a document."""
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\u00ad\u200e\u200f\x1a]")
"""A stray byte-order mark, characters of no width, a soft hyphen, marks of direction, and DOS's end of file."""
_ODD_LINE_END = re.compile("\r\n?|[\u2028\u2029\x85]")
"""Those of Windows and of the old Mac, and Unicode's own."""
_CODE_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
"""A line of three backticks, perhaps with a word such as toml, which Markdown puts round a block of code."""


@contextmanager
def about(path: str | os.PathLike[str]) -> Iterator[None]:
    """Within this block, put a file's name before whatever is found wrong with it, and explain a failure to read it."""
    try:
        yield
    except (OSError, UnicodeEncodeError) as error:
        raise ProblemError(f"{path}: cannot be read: {reason_for(error)}.") from None
    except ProblemError as error:
        raise ProblemError(f"{path}: {error}") from None


def read_bytes(path: str | os.PathLike[str], most_megabytes: int) -> bytes:
    """A file's content. A folder or a file that is too large is refused. Call it within `about`, to name the file."""
    if "\0" in str(path) or stat.S_ISDIR(os.stat(path).st_mode):
        raise ProblemError("this is not a file.")
    most_bytes = most_megabytes * 10**6
    with open(path, "rb") as file:
        content = file.read(most_bytes + 1)
    if len(content) > most_bytes:
        raise ProblemError(f"the file is over the limit of {most_megabytes} MB.")
    return content


def decode(content: bytes) -> str:
    """A file's text, read as Unicode or else as Windows-1252. It is refused if the bytes show that it is neither.

    >>> decode("30°".encode("utf-16")), decode("30°".encode("cp1252"))
    ('30°', '30°')
    """
    text = unicode_text(content)
    if text is None and _unicode_form(content) == "utf-8" and not re.search(_NOT_WESTERN, content):
        text = _decoded(content, "cp1252")
    if text is None:
        raise ProblemError("this is not a text file, or its encoding is not known. Save it as plain text in UTF-8.")
    return text


def unicode_text(content: bytes) -> str | None:
    """The text of a file in any form of Unicode; `None` if it is in none."""
    return _decoded(content, _unicode_form(content))


def _unicode_form(content: bytes) -> str:
    """The encoding that a file is in, if it is Unicode at all.

    Its byte-order mark tells, if it has one. Else it is UTF-16 if many of its even bytes are zero, or many of its odd
    ones; and else UTF-8.
    """
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:SNIFFED_BYTES]
    even_zeros = start[0::2].count(0)
    odd_zeros = start[1::2].count(0)
    if max(even_zeros, odd_zeros) > LEAST_SHARE_OF_ZEROS * len(start):
        return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"
    return "utf-8"


def _decoded(content: bytes, encoding: str) -> str | None:
    """Bytes as text in an encoding; `None` if they are not that, or hold a null other than as padding at their end."""
    try:
        text = content.decode(encoding).rstrip("\0")
    except UnicodeDecodeError:
        return None
    return None if "\0" in text else text


def tidy(text: str) -> str:
    """A text with plain spaces and line ends, no invisible characters, and no fence from a pasted block of code."""
    text = _ODD_SPACE.sub(" ", text)
    text = _INVISIBLE.sub("", text)
    text = _ODD_LINE_END.sub("\n", text)
    return _CODE_FENCE.sub("", text)
