"""Downloads are pinned, checked and cached, and a bad one leaves the last good site."""

import hashlib
import json
import shutil
import tarfile

import pytest

from infinite_antenna.bundle.errors import BuildError
from infinite_antenna.bundle.fetch import fetch, fetch_runtime
from infinite_antenna.bundle.pins import RUNTIME
from infinite_antenna.bundle.publish import publish_folder
from infinite_antenna.cli import main
from support.hosting import Host

NUMPY = RUNTIME["numpy"]


@pytest.fixture(scope="module")
def downloads():
    return fetch_runtime()


@pytest.fixture
def cache(downloads, tmp_path, monkeypatch):
    """A cache that lacks only NumPy."""
    folder = tmp_path / "cache"
    folder.mkdir()
    for path in downloads.values():
        if path.name != NUMPY.file:
            (folder / path.name).symlink_to(path)
    monkeypatch.setenv("INFINITE_ANTENNA_CACHE", str(folder))
    return folder


@pytest.fixture
def distribution(downloads, tmp_path):
    (tmp_path / "dist").mkdir()
    shutil.copy(downloads["numpy"], tmp_path / "dist")
    return tmp_path / "dist"


def test_the_pins_are_pyodides_own_hashes(downloads):
    with tarfile.open(downloads["pyodide"]) as archive:
        lock = json.load(archive.extractfile("package/pyodide-lock.json"))["packages"]
    for name in ("numpy", "scipy"):
        assert (RUNTIME[name].file, RUNTIME[name].sha256) == (
            lock[name]["file_name"],
            lock[name]["sha256"],
        )


def test_a_folder_serves_as_the_distribution(cache, distribution):
    path = fetch(NUMPY, str(distribution))
    assert path.parent == cache
    assert hashlib.sha256(path.read_bytes()).hexdigest() == NUMPY.sha256


def test_a_url_serves_as_the_distribution_and_is_asked_once(cache, distribution):
    with Host(distribution) as host:
        assert fetch(NUMPY, host.url) == fetch(NUMPY, host.url) == cache / NUMPY.file
        assert len(host.requests) == 1


def test_a_damaged_cache_is_mended(cache, distribution):
    (cache / NUMPY.file).write_bytes(b"damaged")
    assert fetch(NUMPY, str(distribution)).read_bytes() == (distribution / NUMPY.file).read_bytes()


@pytest.mark.parametrize(
    ("fault", "message"),
    [("missing", "404"), ("short", "SHA-256"), ("garbled", "SHA-256"), ("dropped", NUMPY.file)],
)
def test_a_broken_download_is_refused_and_not_cached(cache, distribution, fault, message):
    with Host(distribution) as host:
        host.faults["numpy"] = fault
        with pytest.raises(BuildError, match=message):
            fetch(NUMPY, host.url)
    assert not list(cache.glob("numpy*"))


def test_a_wrong_hash_leaves_the_last_good_site(cache, distribution, tmp_path, capsys):
    publish_folder({"index.html": b"good"}, tmp_path / "site")
    (distribution / NUMPY.file).write_bytes(b"another file")
    status = main(["build", "--out", str(tmp_path / "site"), "--pyodide-dist", str(distribution)])
    assert status == 2
    assert NUMPY.sha256 in capsys.readouterr().err
    assert (tmp_path / "site/index.html").read_bytes() == b"good"
