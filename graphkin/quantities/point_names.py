"""Finding points from the letters that are written for them: `b`, `O2A`, `BAD`."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache


def point_like(text: str, points: Iterable[str]) -> str | None:
    """The point of this name or, failing that, the only one so named but for case and underscores."""
    alike = [name for name in points if _folded(name) == _folded(text)]
    return text if text in alike else alike[0] if len(alike) == 1 else None


@lru_cache(maxsize=1024)
def _folded(name: str) -> str:
    return name.replace("_", "").replace("′", "'").lower()


def points_in(text: str, count: int, points: Collection[str]) -> tuple[str, ...] | None:
    """The different points whose names, run together, make up a text, if there is just one way to read it."""
    readings = {names for names in _splits(text[:80], count, points) if len(set(names)) == count}
    return readings.pop() if len(readings) == 1 else None


def _splits(text: str, count: int, points: Collection[str]) -> Iterator[tuple[str, ...]]:
    for cut in range(1, len(text)) if count > 1 else [len(text)]:
        if first := point_like(text[:cut], points):
            yield from ((first, *rest) for rest in (_splits(text[cut:], count - 1, points) if count > 1 else [()]))
