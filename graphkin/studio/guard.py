"""Letting in only the studio's own page, so that no other site in the browser can read or write the user's file."""

from __future__ import annotations

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_BYTES = 2_500_000
"""Of one request: room for the largest problem file, once it is escaped as JSON or put in base 64."""
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none';"
    " base-uri 'none';"
    " style-src 'self' 'unsafe-inline'; form-action 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Guard:
    """A request needs the secret at the start of its path, our own Host, no other Origin, and a modest size."""

    def __init__(self, app: ASGIApp, host: str, secret: str) -> None:
        self.app = app
        self.host = host
        self.secret = secret

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        """Pass a request on to the studio, or refuse it. Either reply gets the headers that keep the page private."""

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        responder = self._refusal(scope) or self.app
        await responder(scope, receive, with_headers)

    def _refusal(self, scope: Scope) -> PlainTextResponse | None:
        """The reply that refuses a request which is not the page's own or is too large; `None` if it may come in."""
        headers = Headers(scope=scope)
        first_of_path = scope["path"].removeprefix("/").partition("/")[0]
        has_secret = secrets.compare_digest(first_of_path.encode(), self.secret.encode())
        is_to_us = headers.getlist("host") == [self.host]
        is_from_us = headers.getlist("origin") in ([], [f"http://{self.host}"])
        if not (has_secret and is_to_us and is_from_us):
            return PlainTextResponse("Open the whole address that graphkin studio printed.", 403)
        if "transfer-encoding" in headers:
            return PlainTextResponse("A request must state its length.", 411)
        if int(headers.get("content-length", 0)) > MOST_BYTES:
            return PlainTextResponse("The request is too large.", 413)
        return None
