"""A loopback host for a built site, under a sub-path, that can be made to misbehave."""

import threading
import time
from http.server import ThreadingHTTPServer
from pathlib import Path

from infinite_antenna.bundle.server import SiteHandler

SUB_PATH = "/some/sub-path/"


class Host:
    """`faults` maps the start of a file's name to "missing", "short", "dropped" or "garbled",
    or to "held", which keeps the answer back until the fault is cleared. `spoilt` has those
    of its names that have been asked for.
    """

    def __init__(self, folder):
        self.folder, self.faults, self.requests = Path(folder), {}, []
        self.spoilt = set()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), self._handler())
        self.origin = f"http://127.0.0.1:{self._server.server_port}"
        self.url = self.origin + SUB_PATH
        threading.Thread(target=self._server.serve_forever, args=(0.05,), daemon=True).start()

    def stop(self):
        self.faults.clear()
        self._server.shutdown()
        self._server.server_close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    def _handler(host):
        class Handler(SiteHandler):
            def translate_path(self, path):
                inside = path.startswith(SUB_PATH)
                self.directory = str(host.folder)
                return super().translate_path(path[len(SUB_PATH) - 1 :] if inside else "/none")

            def do_GET(self):
                host.requests.append(self.path)
                path = Path(self.translate_path(self.path))
                fault = None
                for name, kind in list(host.faults.items()):
                    if path.name.startswith(name):
                        fault = kind
                        host.spoilt.add(name)
                while fault == "held" and host.faults:
                    time.sleep(0.05)
                if fault in (None, "held"):
                    return super().do_GET()
                if fault == "missing":
                    return self.send_error(404)
                whole = path.read_bytes()
                half = len(whole) // 2
                body = whole[:half]
                if fault == "garbled":
                    body += bytes(len(whole) - half)
                self.send_response(200)
                self.send_header("Content-Type", self.guess_type(path))
                self.send_header("Content-Length", len(whole if fault == "dropped" else body))
                self.send_header("Cache-Control", "max-age=600")
                self.end_headers()
                return self.wfile.write(body)

        return Handler
