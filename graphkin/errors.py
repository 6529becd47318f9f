"""The errors that graphkin raises on purpose. Each message is fit to show to a user as it is."""

from collections.abc import Iterable
from difflib import get_close_matches

LONGEST_COMPARED = 60
"""In letters. Only so much of a word is compared with the known ones, since the work grows faster than its length."""


class GraphkinError(Exception):
    """The base of every error that graphkin raises on purpose."""


class ProblemError(GraphkinError, ValueError):
    """A problem, a name or an option cannot be used as written."""


class NoQuantityError(ProblemError):
    """A name is nothing like that of any quantity, so it is no misspelling of one."""


class AssemblyError(GraphkinError):
    """The mechanism cannot be put together at the given position.

    `ranges` maps the name of each scalar input to the intervals, (low, high), in which it can be.
    """

    def __init__(self, message: str, ranges: dict[str, list[tuple[float, float]]] | None = None) -> None:
        super().__init__(message)
        self.ranges = ranges or {}


class DisagreementError(GraphkinError):
    """The construction and the formulas differ by more than rounding explains: a bug in graphkin."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A "Did you mean" sentence to append to a message, or nothing if no known word is close. Case does not count.

    >>> suggestion("Velocty", ["position", "velocity"])
    ' Did you mean velocity?'
    """
    by_lower_case = {name.lower(): name for name in known}
    close = get_close_matches(word[:LONGEST_COMPARED].lower(), by_lower_case, n=1)
    return f" Did you mean {by_lower_case[close[0]]}?" if close else ""
