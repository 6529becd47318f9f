"""Finding points from the letters that are written for them: `b`, `O2A`, `BAD`."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

LONGEST_RUN = 80
"""In letters. Only so much of a run of names is read, since every way of cutting it is tried."""


def point_like(text: str, points: Iterable[str]) -> str | None:
    """The point of this name or, failing that, the only one so named but for case and underscores; else `None`.

    >>> point_like("o_2", ["O2", "A"]), point_like("b", ["B", "b"]), point_like("C", ["O2", "A"])
    ('O2', 'b', None)
    """
    wanted = _loosely(text)
    alike = []
    for name in points:
        if name == text:
            return name
        if _loosely(name) == wanted:
            alike.append(name)
    return alike[0] if len(alike) == 1 else None


def _loosely(name: str) -> str:
    """A point's name without what people vary in typing it: its case, its underscores and the form of its primes."""
    return name.replace("_", "").replace("′", "'").lower()


def points_in(text: str, count: int, points: Collection[str]) -> tuple[str, ...] | None:
    """The `count` different points whose names, run together, make up a text; `None` unless it reads in just one way.

    >>> points_in("O2A", 2, ["O2", "A", "B"]), points_in("AA", 2, ["O2", "A", "B"])
    (('O2', 'A'), None)
    """
    readings = {names for names in _splits(text[:LONGEST_RUN], count, points) if len(set(names)) == count}
    return readings.pop() if len(readings) == 1 else None


def _splits(text: str, count: int, points: Collection[str]) -> Iterator[tuple[str, ...]]:
    """Every way of cutting a text into `count` names of points. A point may come more than once."""
    if count <= 1:
        if point := point_like(text, points):
            yield (point,)
        return
    for cut in range(1, len(text)):
        if first := point_like(text[:cut], points):
            for rest in _splits(text[cut:], count - 1, points):
                yield (first, *rest)
