"""The studio's server: its routes, and its life from the printed address to Ctrl-C."""

from __future__ import annotations

import errno
import json
import os
import secrets
import socket
import threading
import webbrowser
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from types import FrameType

import uvicorn
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route

from graphkin.errors import GraphkinError, ProblemError
from graphkin.studio.desk import Desk
from graphkin.studio.guard import Guard
from graphkin.studio.worker import Worker

LOOPBACK = "127.0.0.1"
LANES = {"view": "quick", "check": "side", "study": "side", "download": "queue", "thumbnail": "queue"}
"""The worker of each job. The queue drops none; the others drop any that is overtaken, unless it is `firm`."""
_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript"}


class Studio:
    """One run of the studio: the desk for the opened file, the workers that solve, and the page's own files."""

    def __init__(self, path: Path | None) -> None:
        folder = path.resolve().parent if path else None
        self.desk = Desk(path)
        self.workers = {lane: Worker(folder, latest_wins=lane != "queue") for lane in LANES.values()}
        self.files = {one.name: one for one in (files(__package__) / "web").iterdir()}
        self.files["viewer.js"] = files("graphkin.documents.page") / "viewer.js"

    def app(self, host: str, secret: str) -> Guard:
        """The web application for this `host`. Every route is under the `secret`, and behind the guard."""
        routes = [Route("/", self.file), Route("/api/{job}", self.job, methods=["POST"]), Route("/{name}", self.file)]
        return Guard(Starlette(routes=[Mount(f"/{secret}", routes=routes)]), host, secret)

    async def file(self, request: Request) -> Response:
        """Send one of the page's own files: its HTML, its style or a script."""
        name = request.path_params.get("name", "index.html")
        if name not in self.files:
            return PlainTextResponse("There is no such page.", 404)
        return Response(self.files[name].read_bytes(), media_type=_TYPES[name.rpartition(".")[2]])

    async def job(self, request: Request) -> Response:
        """A job's answer as JSON. A fault in the problem is an answer too, under `error`."""
        name = request.path_params["job"]
        try:
            content = await request.json()
        except (ValueError, RecursionError):
            content = None
        if (
            not isinstance(content, dict)
            or not isinstance(content.get("text", ""), str)
            or name not in (*LANES, *self.desk.jobs)
        ):
            return JSONResponse({"error": "the request is not one of the studio's."}, 400)
        try:
            if name in LANES:
                reply = await self.workers[LANES[name]].run(name, content, bool(content.get("firm")))
            else:
                reply = self.desk.jobs[name](content)
        except GraphkinError as error:
            reply = {"error": str(error)}
        # In ASCII, since a file's name or a pasted text can hold half a character, which UTF-8 cannot.
        return Response(json.dumps(reply, allow_nan=False), media_type="application/json")

    def stop(self) -> None:
        """End the workers."""
        for worker in self.workers.values():
            worker.close()


class _Server(uvicorn.Server):
    """Uvicorn's server, but that Ctrl-C stops the workers first; or it would wait for their jobs to finish."""

    studio: Studio

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        self.studio.stop()
        super().handle_exit(sig, frame)


def serve(path: Path | None, port: int | None, opens_browser: bool) -> None:
    """Run the studio until Ctrl-C. With no `port`, it takes any that is free."""
    studio = Studio(path)
    if studio.desk.file:
        studio.desk.file.read()
    with _listening(port or 0) as listener:
        host = f"{LOOPBACK}:{listener.getsockname()[1]}"
        secret = secrets.token_urlsafe(24)
        server = _Server(
            uvicorn.Config(
                studio.app(host, secret),
                log_level="error",
                lifespan="off",
                ws="none",
                proxy_headers=False,
                timeout_graceful_shutdown=2,
            )
        )
        server.studio = studio
        try:
            with suppress(KeyboardInterrupt):
                studio.workers["quick"].start()
                print(f"The studio is at http://{host}/{secret}/\nPress Ctrl-C to end it.", flush=True)
                if opens_browser:
                    threading.Thread(target=webbrowser.open, args=[f"http://{host}/{secret}/"], daemon=True).start()
                server.run([listener])
        finally:
            studio.stop()


def _listening(port: int) -> socket.socket:
    """A socket that listens on this machine alone, at a port or, for 0, at any that is free."""
    if not 0 <= port <= 65535:
        raise ProblemError("a port is a number from 0 to 65535.")
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = "is taken" if error.errno == errno.EADDRINUSE else f"cannot be used ({os.strerror(error.errno or 0)})"
        raise ProblemError(
            f"port {port} {reason}. Give another with --port, or --port 0 for any that is free."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Or each small reply would wait some 40 ms.
    return listener
