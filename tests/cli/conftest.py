"""Running a command line in a folder of its own."""

import shlex
import sys

import pytest

from infinite_antenna.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Gives the standard output of a line that must succeed in silence."""
    monkeypatch.chdir(tmp_path)

    def output(line, *, terminal=False):
        monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
        status = main(shlex.split(line))
        out, err = capsys.readouterr()
        assert (status, err) == (0, "")
        return out

    return output


@pytest.fixture
def refusal(capsys, tmp_path, monkeypatch):
    """Gives the message for a line that must exit 2, say one line, and write nothing."""
    monkeypatch.chdir(tmp_path)

    def message(line):
        assert main(shlex.split(line)) == 2
        out, err = capsys.readouterr()
        assert err.startswith("infinite-antenna: error: ")
        assert err.count("\n") == 1
        assert len(err) < 400
        assert not out
        assert not list(tmp_path.iterdir())
        return err

    return message
