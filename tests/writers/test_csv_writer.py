import csv
import math
import random

import numpy as np
import pytest

from infinite_antenna.version import __version__
from infinite_antenna.writers.csv import csv_text, without_heading


def test_layout():
    text = csv_text(
        "Title",
        {"ka": np.float64(0.1), "gap_m": None, "surface": "outer"},
        {"n": [1, 2], "x": [math.nan, -math.inf], "same": 0.5, "note": ["a, b", None]},
    )
    assert text == (
        "# Title\n# ka = 0.1\n# surface = outer\n# time_convention = exp(+j*omega*t)\n"
        f'# version = infinite-antenna {__version__}\nn,x,same,note\n1,,0.5,"a, b"\n2,-inf,0.5,\n'
    )
    assert without_heading(text) == '1,,0.5,"a, b"\n2,-inf,0.5,\n'


def test_numbers_round_trip():
    values = np.frombuffer(random.Random(7).randbytes(80_000))
    values = values[np.isfinite(values)]
    assert list(map(float, without_heading(csv_text("", {}, {"x": values})).split())) == list(
        values
    )


def test_no_rows():
    assert csv_text("Title", {}, {"x": [], "y": []}).endswith("\nx,y\n")


@pytest.mark.parametrize("delimiter", ",;\t")
def test_text_stays_on_its_line_and_is_never_a_formula(delimiter):
    rng = random.Random(8)
    for _ in range(1000):
        text = "".join(rng.choices('=+-@＝＋－＠\u3000,;"\t\r\n\u2028\0 a', k=rng.randint(1, 6)))
        lines = csv_text(text, {"file": text}, {text: [text], "n": [1]}).splitlines()
        assert len(lines) == 6
        for line in lines:
            cells = next(csv.reader([line], delimiter=delimiter))
            assert not any(cell.strip().startswith(tuple("=+-@＝＋－＠")) for cell in cells), line
        assert len(next(csv.reader(lines[-1:]))) == 2
