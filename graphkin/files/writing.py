"""Writing files whole or not at all, so that a failure leaves no half-written file and spoils no old one."""

from __future__ import annotations

import errno
import os
import re
import stat
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from graphkin.errors import ProblemError
from graphkin.text.words import listed

Files = Mapping[Path, bytes] | Iterable[tuple[Path, bytes]]
"""The files to write, each with its content. As pairs, many can be made one at a time."""
MOST_NAMED = 4
"""A message names up to this many files one by one. More would not fit on a line."""
_PAGE_OR_SLIDE = r"-(?:(?P<page>page[0-9]+)|[0-9]{2,})"
"""What a drawing of several files adds to their name: `-page2` for a sheet's later page, `-07` for a slide."""


def extension(path: Path, known: Collection[str]) -> str:
    """A file's extension, in lower case and without its dot. One that is not among those `known` is refused."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in known:
        choices = listed((f".{choice}" for choice in known), "or")
        raise ProblemError(f"{path}: the extension picks the format. Use {choices}.")
    return kind


def write_whole(files: Files, inputs: Iterable[Path] = (), folder: Path | None = None) -> list[Path]:
    """Write some files, and give their paths. Each is drafted beside its place, and moved in only once all are drafted.

    None may overwrite one of the `inputs`, the files that the command read. Folders are made as needed within
    `folder`, and nowhere else; on failure they are removed again. An error says which files were written, if any.
    """
    inputs = [path for path in inputs if os.path.exists(path)]
    drafts: dict[Path, Path] = {}
    new_folders: list[Path] = []
    written: list[Path] = []
    pairs = files.items() if isinstance(files, Mapping) else files
    path = Path()  # The file in hand, which an error names.
    try:
        for path, content in pairs:
            old = _existing(path, inputs)
            if folder and path.is_relative_to(folder):
                _make_folders(path, new_folders)
            if not path.parent.is_dir():
                raise ProblemError(f"{path}: there is no folder {path.parent}.")
            drafts[path] = _target(path).with_name(f".graphkin-{os.getpid()}-{len(drafts)}.part")
            _write_like(drafts[path], content, old)
        for path, draft in drafts.items():
            draft.replace(_target(path))
            written.append(path)
    except (OSError, UnicodeEncodeError) as error:
        outcome = f"Written before that: {named(written)}." if written else "Nothing was written."
        raise ProblemError(f"{path}: cannot be written: {reason_for(error)}. {outcome}") from None
    except ProblemError as error:
        if not drafts:
            raise
        raise ProblemError(f"{error} Nothing was written.") from None
    finally:
        _clear_away(drafts.values(), new_folders)
    return written


def _make_folders(path: Path, new_folders: list[Path]) -> None:
    """Make the missing folders above a file, outermost first. Each is added to `new_folders` as soon as it is made."""
    for parent in reversed(path.parents):
        if not parent.exists():
            parent.mkdir()
            new_folders.append(parent)


def _clear_away(drafts: Iterable[Path], new_folders: Sequence[Path]) -> None:
    """Remove the temporary files that were not moved into place, and then the empty new folders, innermost first."""
    for draft in drafts:
        with suppress(OSError):
            draft.unlink()
    for folder in reversed(new_folders):
        with suppress(OSError):  # One that holds its files stays.
            folder.rmdir()


def named(paths: Sequence[Path]) -> str:
    """Files for a message: a few by name, or many by their number with the first and the last."""
    if len(paths) <= MOST_NAMED:
        return ", ".join(map(str, paths))
    return f"{len(paths)} files, {paths[0]} to {paths[-1]}"


def reason_for(error: OSError | UnicodeEncodeError) -> str:
    """Why the system refused a file, in words."""
    if isinstance(error, UnicodeEncodeError):
        return "this system's locale cannot spell its name. Use a UTF-8 locale, or a name in plain letters"
    return error.strerror or str(error)


def left_over(path: Path, written: Collection[Path]) -> list[str]:
    """A list of one warning, if pages or slides of an earlier drawing stand beside a new one; else an empty list.

    `path` is the name that was asked for, and `written` has the new drawing's files. A sheet is a.svg, a-page2.svg and
    so on, while a deck is a-01.svg, a-02.svg and has no a.svg. Neither kind makes the other's files stale.
    """
    numbered = re.compile(re.escape(path.stem) + _PAGE_OR_SLIDE + re.escape(path.suffix))
    try:
        neighbours = list(path.parent.iterdir())
    except OSError:
        return []
    is_sheet = path in written
    stale = []
    for other in neighbours:
        match = numbered.fullmatch(other.name)
        if match and bool(match["page"]) == is_sheet and other not in written:
            stale.append(other)
    if not stale:
        return []
    return [f"Left from an earlier drawing, and no part of this one: {named(sorted(stale))}."]


def _target(path: Path) -> Path:
    """The file that a path leads to, through any symbolic links. To replace that file leaves the links as they are."""
    return Path(os.path.realpath(path))


def _existing(path: Path, inputs: Sequence[Path]) -> os.stat_result | None:
    """The status of the file that writing to `path` would replace; `None` if there is none.

    What must not be replaced is refused: a folder, a device, a read-only file, or one of the command's `inputs`.
    """
    if "\0" in str(path):
        raise ProblemError("a file's name cannot hold a null character.")
    try:
        old = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return None
    if not stat.S_ISREG(old.st_mode):
        raise ProblemError(f"{path} is a folder or a device. Name a file.")
    if any(path.samefile(source) for source in inputs):
        raise ProblemError(f"{path} is an input of this command, and is not overwritten. Name another file.")
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    return old


def _write_like(draft: Path, content: bytes, old: os.stat_result | None) -> None:
    """Write a `draft`, a temporary file, with the permissions and if possible the owner of the file that it replaces.

    `old` is the status of that file, or `None` if there is none. The draft gets them before it holds anything, so that
    students' marks are at no moment open to others.
    """
    draft.touch()
    if old:
        if hasattr(os, "chown"):
            with suppress(OSError):
                os.chown(draft, old.st_uid, old.st_gid)
        draft.chmod(stat.S_IMODE(old.st_mode) | stat.S_IWUSR)
    draft.write_bytes(content)
    if old:
        draft.chmod(stat.S_IMODE(old.st_mode))
