"""Writing files whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from graphkin.errors import ProblemError
from graphkin.notation import listed

Files = Mapping[Path, bytes] | Iterable[tuple[Path, bytes]]
"""Files to write; many can be made one at a time."""


def extension(path: Path, known: Collection[str]) -> str:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in known:
        raise ProblemError(f"{path}: the extension picks the format. Use {listed((f'.{k}' for k in known), 'or')}.")
    return kind


def write_whole(files: Files, inputs: Iterable[Path] = (), folder: Path | None = None) -> list[Path]:
    """Write every file beside its place first, and move them in only when all are written.

    Folders are made as needed within `folder`, and nowhere else; on failure they are removed again.
    """
    inputs = [path for path in inputs if path.exists()]
    drafts: dict[Path, Path] = {}
    made: list[Path] = []
    path = Path()
    try:
        for path, content in files.items() if isinstance(files, Mapping) else files:
            if path.exists() and not path.is_file():
                raise ProblemError(f"{path} is a folder or a device. Name a file.")
            if path.exists() and any(path.samefile(source) for source in inputs):
                raise ProblemError(f"{path} is an input of this command, and is not overwritten. Name another file.")
            for parent in reversed(path.parents) if folder and path.is_relative_to(folder) else ():
                if not parent.exists():
                    parent.mkdir()
                    made.append(parent)
            if not path.parent.is_dir():
                raise ProblemError(f"{path}: there is no folder {path.parent}.")
            drafts[path] = path.resolve().with_name(f".graphkin-{os.getpid()}-{len(drafts)}.part")
            drafts[path].write_bytes(content)
        for path, draft in drafts.items():
            draft.replace(path.resolve())
    except OSError as error:
        raise ProblemError(f"{path}: cannot be written: {error.strerror}.") from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
        for parent in reversed(made):
            with suppress(OSError):  # One that now holds its files stays.
                parent.rmdir()
    return list(drafts)
