"""What saves the suite time must not save it a check."""

import pytest

from oracles import recording


def test_a_folder_is_made_once_and_again_only_after_a_failure(made_once):
    def fail(folder):
        (folder / "half").mkdir(parents=True)
        raise OSError("no space")

    with pytest.raises(OSError, match="no space"):
        made_once("trial", fail)
    folder = made_once("trial", lambda folder: (folder / "whole").mkdir(parents=True))
    assert made_once("trial", fail) == folder
    assert [path.name for path in folder.iterdir()] == ["whole"]


def test_only_a_quick_run_replays_an_oracle(monkeypatch):
    @recording.recorded
    def double(x):
        return 2 * x

    monkeypatch.setattr(recording, "_values", lambda: {"double(1.5)": 7.0})
    monkeypatch.setenv("INFINITE_ANTENNA_ORACLES", "replay")
    assert (double(1.5), double(2.5)) == (7.0, 5.0)
    monkeypatch.delenv("INFINITE_ANTENNA_ORACLES")
    assert double(1.5) == 3.0
