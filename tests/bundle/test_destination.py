"""Where `build` writes. The page is a stand-in here; test_installed.py builds the real one."""

import contextlib

import pytest

from infinite_antenna.bundle import build
from infinite_antenna.cli import main


class SmallPage:
    def single_file(self):
        return b"single"

    def hosted(self):
        return {"index.html": b"hosted"}


@pytest.fixture(autouse=True)
def _small_builds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(build, "_page", lambda _: contextlib.nullcontext(SmallPage()))


@pytest.mark.parametrize(
    ("arguments", "path", "content"),
    [
        ([], "_site/index.html", b"hosted"),
        (["--out", "v0.2"], "v0.2/index.html", b"hosted"),
        (["--single-file"], "_site/infinite-antenna.html", b"single"),
        (["--single-file", "--out", "new/One.HTML"], "new/One.HTML", b"single"),
    ],
)
def test_a_build_goes_where_it_is_told(tmp_path, arguments, path, content):
    assert main(["build", *arguments]) == 0
    assert (tmp_path / path).read_bytes() == content


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["build", "--out", "one.html"], "--single-file"),
        (["build", "--out", "site.zip"], "a compressed file"),
        (["build", "--single-file", "--out", "site.zip"], "a compressed file"),
        (["serve", "--port", "0", "--out", "site.zip"], "a compressed file"),
    ],
)
def test_a_folder_is_not_given_the_name_of_a_file(tmp_path, capsys, arguments, message):
    assert main(arguments) == 2
    assert message in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_a_folder_that_is_there_may_have_any_name(tmp_path):
    (tmp_path / "example.nc").mkdir()
    assert main(["build", "--out", "example.nc"]) == 0
    assert (tmp_path / "example.nc/index.html").exists()
