import urllib.request
from threading import Thread

import pytest

from infinite_antenna.bundle.errors import BuildError
from infinite_antenna.bundle.publish import LISTING, publish_folder
from infinite_antenna.bundle.server import open_server


def test_a_build_replaces_the_one_before(tmp_path):
    publish_folder({"index.html": b"1", "assets/old.js": b""}, tmp_path / "site")
    publish_folder({"index.html": b"2"}, tmp_path / "site")
    assert {path.name for path in tmp_path.rglob("*")} == {"site", "index.html", LISTING}
    assert (tmp_path / "site/index.html").read_bytes() == b"2"


@pytest.mark.parametrize("built_before", [False, True])
def test_a_users_files_are_never_removed(tmp_path, built_before):
    if built_before:
        publish_folder({"index.html": b"1"}, tmp_path)
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(BuildError, match=r"thesis\.tex"):
        publish_folder({"index.html": b"2"}, tmp_path)
    assert (tmp_path / "thesis.tex").read_text() == "mine"


def test_the_server_is_on_loopback_and_says_when_its_port_is_taken(tmp_path):
    (tmp_path / "a.js").write_text("1")
    with open_server(tmp_path, 0) as server:
        address, port = server.server_address
        assert address == "127.0.0.1"
        Thread(target=server.handle_request).start()
        with urllib.request.urlopen(f"http://{address}:{port}/a.js") as reply:
            assert (reply.read(), reply.headers["Content-Type"]) == (b"1", "text/javascript")
        with pytest.raises(BuildError, match=f"port {port}"):
            open_server(tmp_path, port)
