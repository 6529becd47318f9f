"""How many cores this process may use, which in a container can be far fewer than the machine has."""

from __future__ import annotations

import math
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

MOUNT = re.compile(r"\S+ \S+ \S+ (?P<top>\S+) /(?P<folder>\S*) .* - (?P<kind>\S+) \S* (?P<options>\S+)")
"""A line of mountinfo, such as "35 25 0:30 /top /sys/fs/cgroup/cpu rw shared:9 - cgroup cgroup rw,cpu,cpuacct"."""


def usable_cores(root: Path = Path("/")) -> int:
    """The cores that this process may run on, or its quota rounded up if that is less. `root` holds /proc and /sys."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return math.ceil(min([cores, *quotas(root)]))


def quotas(root: Path) -> list[float]:
    """In cores, each limit that Linux's control groups put on this process: its own group's, and those above it."""
    limits = (_quota_in(folder) for folder in _group_folders(root))
    return [limit for limit in limits if limit]


def _group_folders(root: Path) -> Iterator[Path]:
    """The folders of this process's control groups, and of the groups that hold them."""
    groups = _own_groups(root)
    for line in _text_of(root / "proc/self/mountinfo").splitlines():
        mount = MOUNT.fullmatch(line)
        if not mount or mount["kind"] not in groups:
            continue
        if mount["kind"] == "cgroup" and "cpu" not in mount["options"].split(","):
            continue
        # A container's mount may start part of the way down the tree, at the container's own group.
        group = groups[mount["kind"]]
        top = _unescaped(mount["top"])
        below = group.relative_to(top) if group.is_relative_to(top) else PurePosixPath()
        for level in (below, *below.parents):
            yield root / _unescaped(mount["folder"]) / level


def _own_groups(root: Path) -> dict[str, PurePosixPath]:
    """The groups that ration this process's time, by their kind: "cgroup" is version 1, and "cgroup2" version 2."""
    groups = {}
    for line in _text_of(root / "proc/self/cgroup").splitlines():
        _, _, after_number = line.partition(":")  # A line is "4:cpu,cpuacct:/jobs/1", or "0::/jobs/1" in version 2.
        controllers, _, path = after_number.partition(":")
        if not controllers:
            groups["cgroup2"] = PurePosixPath(path)
        elif "cpu" in controllers.split(","):
            groups["cgroup"] = PurePosixPath(path)
    return groups


def _quota_in(folder: Path) -> float | None:
    """The limit, in cores, that a control group's folder states; or `None` if it states none.

    A group may run for so many microseconds in each period, and the ratio of the two is a number of cores. With no
    limit, it has "max" or −1 for the first. Version 2 has both in one file, and version 1 has a file for each.
    """
    words = _text_of(folder / "cpu.max").split()
    if not words:
        words = _text_of(folder / "cpu.cfs_quota_us").split() + _text_of(folder / "cpu.cfs_period_us").split()
    if len(words) != 2 or not all(word.isdecimal() and int(word) > 0 for word in words):
        return None
    allowed, period = map(int, words)
    return allowed / period


def _unescaped(path: str) -> str:
    """The true path for one in the table of mounts, which writes a space or a backslash by its octal code."""
    return re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), path)


def _text_of(path: Path) -> str:
    """The text of a system file; or nothing if it cannot be read, as on any system but Linux."""
    try:
        return os.fsdecode(path.read_bytes())
    except OSError:
        return ""
