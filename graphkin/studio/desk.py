"""What the page asks about files: to open, to read, to save, and to keep unsaved work."""

from __future__ import annotations

import base64
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from graphkin.errors import ProblemError
from graphkin.files.starters import starters
from graphkin.files.text import about
from graphkin.studio.opened import MOST_FILE_BYTES, OpenedFile, text_of
from graphkin.studio.unsaved import UnsavedWork, usual_folder

Json = Mapping[str, Any]


class Desk:
    """The studio's jobs on files. They are quick, so the server does them itself, one at a time."""

    def __init__(self, path: Path | None) -> None:
        self.file = OpenedFile(path) if path else None
        self.copies = UnsavedWork(usual_folder())
        self.jobs: Mapping[str, Callable[[Json], Json]] = {
            job.__name__: job for job in (self.open, self.read, self.save, self.keep, self.unsaved)
        }

    def open(self, request: Json) -> Json:
        """The opened file as it is on the disk, and the starters. `home` is the file's key."""
        known = {name: path.read_text("utf-8") for name, path in starters().items()}
        reply = {"name": "", "home": "", "text": "", "stamp": "", "starters": known, "mostBytes": MOST_FILE_BYTES}
        if self.file:
            reply |= {"name": self.file.path.name, "home": self.file.key}
            try:
                reply["text"], reply["stamp"] = self.file.read()
            except ProblemError as error:
                reply["error"] = str(error)
                reply["missing"] = self.file.is_missing()
        return reply

    def read(self, request: Json) -> Json:
        """The text of a file that was chosen in the browser, from its `content` in base 64."""
        try:
            content = base64.b64decode(request["content"], validate=True)
        except (KeyError, TypeError, ValueError):
            raise ProblemError("the request holds no file.") from None
        with about(str(request.get("name"))):
            return {"text": text_of(content)}

    def save(self, request: Json) -> Json:
        """Write the opened file, if the text has its stamp. A change that it `overwrites` is kept as unsaved work."""
        if not self.file or "text" not in request:
            raise ProblemError("no file was opened, so there is none to save to.")
        stamp = str(request.get("stamp"))
        keep_old = partial(self.copies.keep_overwritten, self.file.path.name, self.file.key, stamp)
        return self.file.save(request["text"], stamp, keep_old if request.get("overwrites") else None)

    def keep(self, request: Json) -> Json:
        """Keep a copy of some unsaved work, or forget it."""
        self.copies.keep(request)
        return {}

    def unsaved(self, request: Json) -> Json:
        """All the unsaved work that has been kept."""
        return {"works": self.copies.listed()}
