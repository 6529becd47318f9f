"""Jobs that are done in another way for each kind of stage, or of record."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Generic, TypeVar

Result = TypeVar("Result")
Wanted = TypeVar("Wanted")


class ByKind(Generic[Result]):
    """One job's table: for each kind in a `family` of classes, the function that does the job for that kind.

    If the job is `only` for some of the family, that function tells which. The tests find every table, and fail if one
    lacks a kind, so they list all that a new kind still needs. A table in a class holds that class's own
    functions, so a subclass that does a kind's job in another way needs a table of its own.

    >>> describe = ByKind(ArithmeticError, {OverflowError: lambda error: f"too large: {error}"})
    >>> error = OverflowError("1e999")
    >>> describe[error](error)
    'too large: 1e999'
    """

    def __init__(
        self,
        family: type,
        ways: Mapping[type, Callable[..., Result]],
        only: Callable[[Any], bool] = lambda kind: True,
    ) -> None:
        self.family = family
        self.ways = ways
        self.only = only

    def __getitem__(self, one: object) -> Callable[..., Result]:
        """The function for the kind that a stage or a record is of."""
        return self.ways[type(one)]


def of_kind(kind: type[Wanted], mixed: Iterable[object]) -> list[Wanted]:
    """Those of some stages, or of some records, that are of one kind."""
    return [one for one in mixed if isinstance(one, kind)]
