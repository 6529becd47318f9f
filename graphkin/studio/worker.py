"""A process that does the solving, so that a slow problem can be given up."""

from __future__ import annotations

import asyncio
import multiprocessing
import signal
import threading
from collections.abc import Mapping
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from graphkin.documents.cores import end_with_the_parent

PATIENCE = 0.8
"""Seconds for which a job may go on once a later one is waiting. A new process takes about as long to start."""

STALE = {"stale": True}
STOPPED = {"error": "the solver was stopped.", "stopped": True}


def _work(pipe: Connection, folder: Path | None) -> None:
    """The worker process's whole life: take a job from the pipe and send its answer back, until the pipe closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then stops this.
    threading.Thread(target=end_with_the_parent, daemon=True).start()
    from graphkin.studio.jobs import answer

    with suppress(EOFError, OSError):
        while True:
            job, request = pipe.recv()
            pipe.send(answer(job, request, folder))


class Worker:
    """A process that does one job at a time. If the `latest_wins`, a job that a later one overtakes is dropped."""

    def __init__(self, folder: Path | None, latest_wins: bool) -> None:
        self.folder = folder
        self.latest_wins = latest_wins
        self.asked = 0
        """The number of the latest job."""
        self.running = 0
        """The number of the job in hand if it may be given up, and else 0."""
        self.waiting: asyncio.Task[bool] | None = None
        """The latest job's wait for its turn, if that job may be dropped."""
        self.latest_of_tab: dict[str, int] = {}
        """The highest number that each tab has put on a request."""
        self.is_closed = False
        self.lock = asyncio.Lock()
        self.process: multiprocessing.process.BaseProcess | None = None

    def start(self) -> None:
        """Start the process, unless it is running already."""
        if self.process is None or not self.process.is_alive():
            context = multiprocessing.get_context("spawn")
            self.pipe, theirs = context.Pipe()
            self.process = context.Process(target=_work, args=(theirs, self.folder), daemon=True)
            self.process.start()
            theirs.close()

    def stop(self) -> None:
        """End the process, whatever it is doing."""
        if self.process is not None:
            self.process.kill()
            self.process.join()

    def close(self) -> None:
        """End the process, and start no other for the jobs that are waiting."""
        self.is_closed = True
        self.stop()

    async def run(self, job: str, request: Mapping[str, Any], is_firm: bool) -> Mapping[str, Any]:
        """A job's answer, or `STALE`. A firm job, such as a gesture, overtakes others but is never dropped.

        A job that is overtaken while it waits is answered at once. A browser opens only six connections to a server,
        and if waiting jobs held them all, the copy of unsaved work could not be sent.
        """
        may_be_dropped = self.latest_wins and not is_firm
        if self._came_late(request) and may_be_dropped:
            return STALE
        self.asked += 1
        number = self.asked
        if self.running:
            asyncio.get_running_loop().call_later(PATIENCE, self._give_up, self.running)
        if self.waiting:
            self.waiting.cancel()
        turn: asyncio.Task[bool] = asyncio.create_task(self.lock.acquire())
        self.waiting = turn if may_be_dropped else None
        await asyncio.wait([turn])
        if turn.cancelled():
            return STALE
        try:
            if self.is_closed:
                return STOPPED
            if may_be_dropped and number != self.asked:
                return STALE
            self.start()
            self.running = number if may_be_dropped else 0
            return await asyncio.to_thread(self._exchange, job, request)
        except (EOFError, OSError):
            return STALE if may_be_dropped and number != self.asked else STOPPED
        finally:
            self.running = 0
            self.lock.release()

    def _came_late(self, request: Mapping[str, Any]) -> bool:
        """Note a request's arrival, and say whether one that its tab sent after it is here already."""
        tab = request.get("tab")
        number = request.get("number")
        if not isinstance(tab, str) or not isinstance(number, int):
            return False
        self.latest_of_tab[tab] = max(number, self.latest_of_tab.get(tab, 0))
        return number < self.latest_of_tab[tab]

    def _exchange(self, job: str, request: Mapping[str, Any]) -> Mapping[str, Any]:
        """Send a job to the process, and wait for its answer."""
        self.pipe.send((job, request))
        reply: Mapping[str, Any] = self.pipe.recv()
        return reply

    def _give_up(self, number: int) -> None:
        """End the process if it is still on the job of this number, for which a later job has waited long enough."""
        if self.running == number:
            self.stop()
