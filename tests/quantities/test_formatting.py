"""Limits and refused values in messages."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.parsing.quantities import parse_quantity
from infinite_antenna.quantities.formatting import allowed_range, outside


def test_a_limit_can_be_typed_back():
    random = np.random.default_rng(5)
    for low, ratio in 10 ** random.uniform([-11, 1e-3], [5, 6], (200, 2)):
        words = allowed_range(low, low * ratio, "m")
        first, last, unit = re.fullmatch(r"from (.+) to (\S+) (\S+)", words).groups()
        first = first if " " in first else f"{first} {unit}"
        least, most = (parse_quantity(x, "length", name="") for x in (first, f"{last} {unit}"))
        assert low <= least < most <= low * ratio
        assert not re.search(r"\d{7}|e\+|e-0", words)


def test_a_refused_value_has_more_digits_only_if_it_would_seem_allowed():
    assert outside(14_212_345.678, 0, 1e7, "Hz") == "14.212 MHz"
    assert outside(1000.0000004, 0, 1000) == "1000.0000004"


def test_a_size_past_its_limit_names_the_frequencies_that_would_do():
    wire = ia.Wire(1e-3, 10.0, gap=0.02, conductivity=5.8e7)
    # ka = 0.3 is at 0.3 c / (2π · 1 mm) = 14.31 GHz, and ka = 1e-9 at 47.71 Hz.
    with pytest.raises(ia.InputError, match=r"at 142 GHz.*solved up to 14.3 GHz$"):
        wire.impedance(142e9)
    with pytest.raises(ia.InputError, match=r"at 10 Hz.*solved down to 47.8 Hz$"):
        wire.impedance(10)


def test_no_message_spells_out_a_float_or_leaves_hertz_or_seconds_to_python():
    careless = re.compile(r"\.1\dg\}|g\} (Hz|s|m)\b")
    found = [
        f"{path.name}:{node.lineno}"
        for path in Path(ia.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Raise) and careless.search(ast.unparse(node))
    ]
    assert found == []
