"""Serving the page to this computer alone, and not to other sites that the same browser has open."""

import contextlib
import errno
import re
import socket
import threading
import webbrowser

import uvicorn
from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from jointcheck.errors import InputError, Problem

_LOOPBACK = "127.0.0.1"
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def listen(port: int) -> socket.socket:
    """A socket that only this computer can reach. Raises InputError if the port cannot be used."""
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = f"Port {port} is not allowed on this computer, so"
        if error.errno == errno.EADDRINUSE:
            cause = (
                f"Port {port} is in use. If jointcheck runs already, open http://{_LOOPBACK}:{port}/. If not,"
            )
        raise InputError(Problem(f"{cause} choose another with --port N, or any with --port 0.")) from None


def run(app: ASGIApp, listener: socket.socket, browser: bool) -> None:
    """Serve the application until Ctrl+C. With `browser`, also open it in the default browser."""
    address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
    print(f"jointcheck is at {address}\nLeave this window open. Ctrl+C stops it.", flush=True)
    if browser:  # some browsers do not return until they are closed
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
    config = uvicorn.Config(app, log_level="warning", proxy_headers=False, ws="none", lifespan="off")
    with contextlib.suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])


class Guard:
    """Wraps an application: refuses requests from other sites, and adds the security headers."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = _refusal(Headers(scope=scope), scope["path"])
        answer = PlainTextResponse(refusal, 403) if refusal else self._app
        await answer(scope, receive, send_with_policy)


def _refusal(headers: Headers, path: str) -> str | None:
    host = headers.get("host", "")
    # A site can point its own name at this computer, and then only Host gives it away.
    if not _OWN_HOST.fullmatch(host):
        return "This page answers only to 127.0.0.1 and localhost. Open the address that jointcheck printed."
    is_foreign = headers.get("sec-fetch-site", "none") not in ("same-origin", "none")
    if headers.get("origin", f"http://{host}") != f"http://{host}" or (is_foreign and path != "/"):
        return "This request comes from another site. Use the page itself."
    return None
