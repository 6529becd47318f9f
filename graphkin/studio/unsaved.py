"""Copies of unsaved work, from which it comes back after a tab is closed or the studio is started again.

A browser cannot keep them, because it files what it stores under the port, and each run has another port. They are
small JSON files in a folder of the user's own.
"""

from __future__ import annotations

import json
import os
import re
import time
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from graphkin.errors import ProblemError
from graphkin.files.writing import reason_for, write_whole

_FIELDS = {"id": str, "name": str, "text": str, "stamp": str, "home": str, "downloaded": bool, "time": int}
"""`home` is the key of the file that the studio had opened, and `time` is in milliseconds since 1970."""
_ID = re.compile(r"[0-9a-f-]{36}")


def usual_folder() -> Path:
    """The folder for copies of unsaved work, under the one where this system has programs keep their state."""
    state = os.environ.get("XDG_STATE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.local/state")
    return Path(state) / "graphkin" / "unsaved"


class UnsavedWork:
    """The copies of unsaved work in a folder: one JSON file for each piece of work, named by its id."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.latest: dict[str, int] = {}
        """By a work's id, the number of the latest request about it."""

    def listed(self) -> list[Mapping[str, Any]]:
        """Every copy, the newest first. A file that is no such copy is left alone."""
        copies = []
        with suppress(OSError):
            for path in self.folder.glob("*.json"):
                with suppress(OSError, ValueError, ProblemError):
                    copies.append(_checked(json.loads(path.read_bytes())))
        return sorted(copies, key=lambda work: work["time"], reverse=True)

    def keep(self, request: Mapping[str, Any]) -> None:
        """Write the copy of a piece of work; or remove it, if the request says `forget`."""
        work = _checked(request)
        if isinstance(sent := request.get("sent"), int):
            if sent < self.latest.get(work["id"], 0):
                return  # Requests can arrive out of order.
            self.latest[work["id"]] = sent
        path = self.folder / f"{work['id']}.json"
        try:
            if request.get("forget"):
                with suppress(FileNotFoundError, NotADirectoryError):
                    path.unlink()
            else:
                self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                write_whole({path: json.dumps(work).encode()})
        except OSError as error:
            raise ProblemError(f"{self.folder}: cannot be written: {reason_for(error)}.") from None

    def keep_overwritten(self, name: str, home: str, stamp: str, text: str) -> None:
        """Keep what a file holds, as work that no tab has, before Save writes over it."""
        work = {"id": str(uuid.uuid4()), "name": name, "text": text, "stamp": stamp, "home": home}
        self.keep({**work, "downloaded": False, "overwritten": True, "time": round(time.time() * 1000)})


def _checked(work: object) -> Mapping[str, Any]:
    """A piece of work with only the fields that are kept. Its id becomes a file's name, so it must be a UUID."""
    if (
        not isinstance(work, Mapping)
        or not all(isinstance(work.get(name), kind) for name, kind in _FIELDS.items())
        or not _ID.fullmatch(work["id"])
    ):
        raise ProblemError("this is not a piece of the studio's work.")
    mark = {"overwritten": True} if work.get("overwritten") else {}
    return {name: work[name] for name in _FIELDS} | mark
