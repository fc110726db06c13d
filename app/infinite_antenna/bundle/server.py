"""Serves a built site on loopback."""

import contextlib
import functools
import sys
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


class SiteServer(ThreadingHTTPServer):
    """Never shares its port with another server, which might then answer in its place."""

    def server_bind(self) -> None:
        # Elsewhere SO_REUSEADDR only spares the wait after a restart. On Windows, where there is
        # no such wait, it lets a socket bind a port that is in use.
        self.allow_reuse_address = sys.platform not in ("win32", "cygwin")
        self.allow_reuse_port = False
        super().server_bind()


def open_server(folder: Path, port: int | None = None) -> SiteServer:
    """Bind a server for `folder`, by default to port 8000 or any free one. It is not started."""
    handler = functools.partial(SiteHandler, directory=str(folder))
    try:
        return SiteServer(("127.0.0.1", USUAL_PORT if port is None else port), handler)
    except OSError as error:
        if port is None:  # For any cause: Windows calls a port that is reserved forbidden.
            return open_server(folder, 0)
        raise BuildError(f"cannot serve on port {port}: {error.strerror}") from None
