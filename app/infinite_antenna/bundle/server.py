"""Serves a built site on loopback."""

import contextlib
import errno
import functools
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from .assets import MEDIA_TYPES
from .errors import BuildError

USUAL_PORT = 8000


class SiteHandler(SimpleHTTPRequestHandler):
    """Serves files quietly, with media types that do not depend on the system's tables."""

    def guess_type(self, path: Any) -> str:
        types = {**MEDIA_TYPES, ".webmanifest": "application/manifest+json"}
        return types.get(Path(path).suffix) or super().guess_type(path)

    def end_headers(self) -> None:
        if "/assets/" not in getattr(self, "path", ""):
            self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # The visitor left in mid-download.
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        pass


def open_server(folder: Path, port: int | None = None) -> ThreadingHTTPServer:
    """A server for `folder`, bound but not yet running. By default on 8000, or any free port."""
    handler = functools.partial(SiteHandler, directory=str(folder))
    try:
        return ThreadingHTTPServer(("127.0.0.1", USUAL_PORT if port is None else port), handler)
    except OSError as error:
        if port is None and error.errno == errno.EADDRINUSE:
            return open_server(folder, 0)
        raise BuildError(f"cannot serve on port {port or USUAL_PORT}: {error.strerror}") from None
