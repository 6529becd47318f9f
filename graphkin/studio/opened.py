"""The one file that the studio may write.

A text that is read from the file gets a stamp, which says which file that was and what it held. Only a text with such
a stamp is written back. A blank page, a starter or another file has none, and so can never take the file's place.
"""

from __future__ import annotations

import codecs
import hashlib
import os
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from graphkin.errors import ProblemError
from graphkin.files.problems import MOST_MEGABYTES
from graphkin.files.text import about, decode, read_bytes
from graphkin.files.writing import write_whole

MOST_FILE_BYTES = MOST_MEGABYTES * 10**6
_ENCODINGS = (
    (b"", "utf-8"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (b"", "utf-16-le"),
    (b"", "utf-16-be"),
    (b"", "cp1252"),
)
"""The byte-order marks and encodings that a file keeps when it is saved."""


def text_of(content: bytes) -> str:
    """A file's content as the editor holds it: read as every command reads it, with plain line ends."""
    if len(content) > MOST_FILE_BYTES:
        raise ProblemError(f"the file is over the limit of {MOST_MEGABYTES} MB.")
    return re.sub("\r\n?", "\n", decode(content))


class OpenedFile:
    """The file that was named on the command line."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.key = _digest(os.fsencode(os.path.normcase(os.path.realpath(path))))
        """The same for this file in every run of the studio, and different for any other file."""
        self.last_content = b""
        """What it last held as a text. If it is gone or emptied, this still shows its encoding and line ends."""

    def is_missing(self) -> bool:
        """Whether it has been renamed, moved or deleted. One that merely cannot be read is not missing."""
        try:
            self.path.stat()
        except OSError as error:
            return isinstance(error, FileNotFoundError | NotADirectoryError)
        return False

    def read(self) -> tuple[str, str]:
        """The file's text, and its stamp."""
        with about(self.path):
            content = read_bytes(self.path, MOST_MEGABYTES)
            text = text_of(content)
        self.last_content = content or self.last_content
        return text, self._stamp(content)

    def save(self, text: str, stamp: str, keep_old: Callable[[str], None] | None = None) -> Mapping[str, str | bool]:
        """Write a text that came from this file, and give the new `stamp`, with a `note` of anything unusual.

        If the file has changed since the text came from it, nothing is written. The answer is then `changed`: the
        stamp with which to ask again, once the user has agreed to write over the change. It says too if the file is
        `missing`. With that stamp goes `keep_old`, which is given the file's text before it is written over.
        """
        if not stamp.startswith(f"{self.key}:"):
            raise ProblemError(f"this text did not come from {self.path.name}, and is not written over it.")
        with about(self.path):
            old = read_bytes(self.path, MOST_MEGABYTES) if self.path.exists() else b""
        old_text = _text_if_any(old)
        if old_text:
            self.last_content = old
        if old and old_text == text:
            return {"stamp": self._stamp(old)}
        if self._stamp(old) != stamp:
            return {"changed": self._stamp(old), "missing": self.is_missing()}
        content = _encoded_like(self.last_content, text)
        notes = []
        if _text_if_any(content) != text:
            content = _with_line_ends_of(self.last_content, text).encode(errors="replace")
            notes.append("It is in UTF-8, because its old encoding cannot hold this text.")
        with about(f"{self.path.name} could not be opened again"):
            text_of(content)
        if keep_old and old_text:
            with about("the text that would be written over cannot be kept"):
                keep_old(old_text)
            notes.append("The text that was written over is kept under New…")
        elif old_text is None:
            notes.append("What was written over was not text, and is not kept.")
        write_whole({self.path: content})
        self.last_content = content or self.last_content
        return {"stamp": self._stamp(content), "note": " ".join(notes)}

    def _stamp(self, content: bytes) -> str:
        """The stamp of a text that is read from this file: which file it is, and a digest of what it held."""
        return f"{self.key}:{_digest(content)}"


def _encoded_like(old: bytes, text: str) -> bytes:
    """The text in the old content's encoding and line ends, as nearly as that can hold it."""
    text = _with_line_ends_of(old, text)
    with suppress(ProblemError):
        old_text = decode(old)
        for mark, encoding in _ENCODINGS:
            if old.startswith(mark + old_text.encode(encoding, errors="replace")):
                return mark + text.encode(encoding, errors="replace")
    return text.encode(errors="replace")


def _with_line_ends_of(old: bytes, text: str) -> str:
    """A text with the kind of line ends that the file's old content had."""
    old_text = decode(old)
    line_end = next((end for end in ("\r\n", "\n", "\r") if end in old_text), "\n")
    return text.replace("\n", line_end)


def _text_if_any(content: bytes) -> str | None:
    """A file's content as text; or `None` if it cannot be read as any."""
    with suppress(ProblemError):
        return text_of(content)
    return None


def _digest(content: bytes) -> str:
    """A fingerprint of some bytes, by which a change to them is noticed."""
    return hashlib.sha256(content).hexdigest()
