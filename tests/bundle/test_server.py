"""`serve` is on loopback, and on a port of its own."""

import socket
import sys
import urllib.request
from http.server import HTTPServer, SimpleHTTPRequestHandler
from threading import Thread

import pytest

from infinite_antenna.bundle import server
from infinite_antenna.bundle.errors import BuildError
from infinite_antenna.bundle.server import open_server


@pytest.fixture(params=["as here", "as on Windows"])
def busy_port(request, monkeypatch):
    """The port of another of Python's HTTP servers."""
    if request.param == "as on Windows" and sys.platform != "win32":
        # There SO_REUSEADDR lets two sockets bind one port, as SO_REUSEPORT does here.
        monkeypatch.setattr(socket, "SO_REUSEADDR", socket.SO_REUSEPORT)
        monkeypatch.setattr(sys, "platform", "win32")
    with HTTPServer(("127.0.0.1", 0), SimpleHTTPRequestHandler) as other:
        yield other.server_port


def test_it_serves_on_loopback(tmp_path):
    (tmp_path / "a.js").write_text("1")
    with open_server(tmp_path, 0) as ours:
        address, port = ours.server_address
        assert address == "127.0.0.1"
        Thread(target=ours.handle_request).start()
        with urllib.request.urlopen(f"http://{address}:{port}/a.js") as reply:
            assert (reply.read(), reply.headers["Content-Type"]) == (b"1", "text/javascript")


def test_a_chosen_port_that_is_busy_is_refused(tmp_path, busy_port):
    with pytest.raises(BuildError, match=f"port {busy_port}"):
        open_server(tmp_path, busy_port)


def test_a_free_port_is_taken_when_the_usual_one_is_busy(tmp_path, busy_port, monkeypatch):
    monkeypatch.setattr(server, "USUAL_PORT", busy_port)
    with open_server(tmp_path) as ours:
        assert ours.server_port != busy_port


def test_a_free_port_is_taken_when_the_usual_one_is_forbidden(tmp_path, monkeypatch):
    bind = socket.socket.bind

    def bind_as_windows_does_to_a_reserved_port(self, address):
        if address[1] == server.USUAL_PORT:
            raise PermissionError(13, "forbidden by its access permissions")
        bind(self, address)

    monkeypatch.setattr(socket.socket, "bind", bind_as_windows_does_to_a_reserved_port)
    with open_server(tmp_path) as ours:
        assert ours.server_port != server.USUAL_PORT
