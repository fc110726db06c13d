"""NumPy and SciPy come from Pyodide's own release, or else from the carrier. Both are stand-ins
on loopback here, with pins of their own.
"""

import hashlib
import logging
import os
import tarfile
import zipfile

import pytest

from infinite_antenna.bundle import fetch as fetching
from infinite_antenna.bundle.errors import BuildError
from infinite_antenna.bundle.fetch import fetch
from infinite_antenna.bundle.pins import PYODIDE_RELEASE, RUNTIME, Pin
from support.hosting import Host

WHEELS = {"numpy.whl": b"the bytes of NumPy", "scipy.whl": b"the bytes of SciPy"}


def pin_for(name, source, file, content):
    return Pin(name, "1.0", source, file, hashlib.sha256(content).hexdigest())


PINS = [pin_for(file[:-4], "pyodide", file, content) for file, content in WHEELS.items()]


def fetch_both():
    return {pin.file: fetch(pin).read_bytes() for pin in PINS}


@pytest.fixture
def release(tmp_path, monkeypatch):
    (tmp_path / "release").mkdir()
    for file, content in WHEELS.items():
        (tmp_path / "release" / file).write_bytes(content)
    with Host(tmp_path / "release") as host:
        monkeypatch.setenv("INFINITE_ANTENNA_PYODIDE_RELEASE", host.url)
        monkeypatch.setenv("INFINITE_ANTENNA_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield host


@pytest.fixture
def index(tmp_path, monkeypatch):
    """The only package index that pip knows. It holds the carrier."""
    path = tmp_path / "index/carrier/carrier-1.0-py3-none-any.whl"
    path.parent.mkdir(parents=True)
    with zipfile.ZipFile(path, "w") as wheel:
        wheel.writestr("carrier-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\n")
        metadata = "Metadata-Version: 2.1\nName: carrier\nVersion: 1.0\n"
        wheel.writestr("carrier-1.0.dist-info/METADATA", metadata)
        for file, content in WHEELS.items():
            wheel.writestr(f"open_webui/frontend/pyodide/{file}", content)
    carrier = pin_for("carrier", "pip", path.name, path.read_bytes())
    monkeypatch.setattr(fetching, "CARRIER", carrier)
    for name in [name for name in os.environ if name.startswith("PIP_")]:
        monkeypatch.delenv(name)
    with Host(tmp_path / "index") as host:
        monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
        monkeypatch.setenv("PIP_DISABLE_PIP_VERSION_CHECK", "1")
        monkeypatch.setenv("PIP_NO_CACHE_DIR", "1")
        monkeypatch.setenv("PIP_INDEX_URL", host.url)
        yield host


@pytest.mark.needs_site
def test_the_address_is_the_one_that_pyodides_loader_uses():
    with tarfile.open(fetch(RUNTIME["pyodide"])) as archive:
        loader = archive.extractfile("package/pyodide.mjs").read().decode()
    before, after = PYODIDE_RELEASE.split(RUNTIME["pyodide"].version)
    assert loader.partition(f"`{before}${{")[2].partition("}")[2].startswith(f"{after}`")


def test_the_carrier_is_not_fetched_if_the_release_answers(release, index):
    assert fetch_both() == WHEELS
    assert index.requests == []


@pytest.mark.parametrize("fault", ["stopped", "held", "missing", "garbled"])
def test_the_carrier_quietly_takes_the_place_of_the_release(
    release, index, fault, monkeypatch, caplog, capfd
):
    if fault == "stopped":
        release.stop()
    if fault == "held":
        monkeypatch.setattr(fetching, "PATIENCE", 0.2)
    release.faults["numpy"] = fault
    with caplog.at_level(logging.WARNING):
        assert fetch_both() == WHEELS
    assert (caplog.text, *capfd.readouterr()) == ("", "", "")
    assert len([path for path in index.requests if path.endswith(".whl")]) == 1
    assert not [path for path in release.requests if "scipy" in path]


def test_a_distribution_that_was_asked_for_has_no_fallback(release, index):
    with pytest.raises(BuildError, match="404"):
        fetch(PINS[0], f"{release.url}elsewhere/")
    assert index.requests == []
