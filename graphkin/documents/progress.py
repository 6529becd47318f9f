"""How long work shows how far it has got."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeVar

Job = TypeVar("Job")


class Progress(Protocol):
    """Gives back the jobs one by one, and may show a bar as they are taken. `unit` names one, such as "frame"."""

    def __call__(self, jobs: Sequence[Job], unit: str) -> Iterable[Job]: ...


def quietly(jobs: Sequence[Job], unit: str) -> Iterable[Job]:
    """The `Progress` that shows nothing: it gives the jobs back as they are."""
    return jobs
