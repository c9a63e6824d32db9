"""textual-serve's server, with a page that needs no other site, and a limit on who and how many may come."""

import asyncio
import os
import shlex
import signal
import socket
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

import aiohttp_jinja2
from aiohttp import web
from textual_serve.app_service import AppService
from textual_serve.server import Server

from machine.text import InputError

USUAL_FONT_SIZE = 15
LEAVING_SECONDS = 5


class Classroom(Server):
    def __init__(self, listener: socket.socket, visitor_arguments: Sequence[str], seats: int) -> None:
        # -P keeps the teacher's folder out of the visitor's import path.
        visitor = [sys.executable, "-P", "-m", "tui.serving.visitor", *visitor_arguments]
        command = subprocess.list2cmdline(visitor) if os.name == "nt" else f"exec {shlex.join(visitor)}"
        super().__init__(command, title="IBM 704", templates_path=Path(__file__).parent)
        self._listener = listener
        self._seats = seats
        self._visits: list[web.Request] = []
        self._ended_by = signal.SIGINT

    def run(self) -> signal.Signals:
        """Serve until a signal comes, and say which it was."""
        web.run_app(
            self._make_app(), sock=self._listener, print=None, handle_signals=False, shutdown_timeout=LEAVING_SECONDS
        )
        return self._ended_by

    async def on_startup(self, app: web.Application) -> None:
        with suppress(NotImplementedError):  # On Windows.
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, self._terminate)
        print(f"Serving on {_address_of(self._listener)} until Ctrl-C.", file=sys.stderr, flush=True)

    def _terminate(self) -> None:
        self._ended_by = signal.SIGTERM
        self.request_exit()

    async def on_shutdown(self, app: web.Application) -> None:
        for request in self._visits:
            if request.transport:
                request.transport.close()

    async def handle_index(self, request: web.Request) -> web.Response:
        size = request.query.get("fontsize", "")
        context = {
            "font_size": int(size) if size.isdecimal() and len(size) < 3 else USUAL_FONT_SIZE,
            "is_full": len(self._visits) >= self._seats,
        }
        return aiohttp_jinja2.render_template("page.html", request, context, status=503 if context["is_full"] else 200)

    async def handle_websocket(self, request: web.Request) -> web.WebSocketResponse:
        origin = request.headers.get("Origin")
        if origin and urlsplit(origin).netloc.lower() != request.host.lower():
            raise web.HTTPForbidden(text="Only this server's own page may start a machine.")
        if len(self._visits) >= self._seats:
            raise web.HTTPServiceUnavailable(text="Every machine is in use.")
        self._visits.append(request)
        try:
            return await super().handle_websocket(request)
        finally:
            self._visits[:] = [visit for visit in self._visits if visit is not request]

    async def _process_messages(self, websocket: web.WebSocketResponse, app_service: AppService) -> None:
        """A panel with no files has nothing to save, and may be too busy to leave when asked. So it is not asked."""
        try:
            await super()._process_messages(websocket, app_service)
        finally:
            if process := app_service._process:
                with suppress(ProcessLookupError, TimeoutError):
                    process.kill()
                    await asyncio.wait_for(process.wait(), LEAVING_SECONDS)


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number).lower() if number > 0 else "no such address"
        raise InputError(
            f"ial704: error: cannot listen on {host}, port {port}: {cause}; try --port or --host"
        ) from None


def _address_of(listener: socket.socket) -> str:
    """What a visitor types."""
    host, port = listener.getsockname()[:2]
    name = socket.gethostname() if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}/"
