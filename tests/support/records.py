"""Checks that a page compares the records of real runs as the library does."""

import json

import pytest

import infinite_antenna as ia
from fdtd import GPRMAX, OPENEMS

DIPOLE = "?view=compare&length=205mm"


def compared(visitor):
    return json.loads(visitor.download("Download JSON"))


def assert_ports_are_compared(visitor):
    for files in ([GPRMAX], OPENEMS[::-1]):
        native = ia.compare_file(files, length=0.205)
        found = compared(visitor.remove_files().go(DIPOLE).drop(*files))
        assert found["program"] == native.program
        assert found["impedance_error"] == pytest.approx(native.impedance_error, rel=1e-9)
