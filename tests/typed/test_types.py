"""The public functions' types, as a user's type checker sees them and as they are when run."""

import inspect
import os
import runpy
import subprocess
import sys
import typing
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import infinite_antenna as ia

USER_CODE = Path(__file__).with_name("user_code.py")
ROOT = Path(__file__).parents[2]


def test_strict_mypy_finds_the_stated_types_and_every_mistake(tmp_path):
    """Away from the project's settings, with the package found on the path by its py.typed."""
    cache = ROOT / ".mypy_cache/user"
    result = subprocess.run(
        [
            sys.executable,
            "-m",
            "mypy",
            "--strict",
            "--config-file=",
            "--cache-dir",
            cache,
            USER_CODE,
        ],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(Path(ia.__file__).parents[1])},
        capture_output=True,
        text=True,
    )
    assert result.stdout.strip() == "Success: no issues found in 1 source file", result.stderr


def test_the_values_have_the_stated_types(monkeypatch):
    checked = []

    def assert_type(value, expected):
        if expected in (NDArray[np.float64], NDArray[np.complex128]):
            assert type(value) is np.ndarray
            assert NDArray[value.dtype.type] == expected
        else:
            assert type(value) is expected
        checked.append(value)

    monkeypatch.setattr(typing, "assert_type", assert_type)
    for name, function in runpy.run_path(str(USER_CODE)).items():
        if inspect.isfunction(function) and name not in ("assert_type", "mistakes"):
            function()
    assert len(checked) == USER_CODE.read_text("utf-8").count("assert_type(")
