"""A damaged file gives a result or our own error, never another exception or a warning."""

import json
import random
import re

import numpy as np
import pytest

from infinite_antenna.compare import compare_file, comparison_csv, comparison_json, report_lines
from infinite_antenna.numerics.antenna import Antenna
from infinite_antenna.numerics.checks import InputError
from infinite_antenna.results.current import current_csv
from printouts import dialects, printout

EXPORT = current_csv(Antenna(0.08, 3e8), np.linspace(-6, 6, 25))
POLAR = "# ka=0,1\nz/λ;|I| mA;phase °\n" + "".join(
    f"{n - 9},25;1,{n};{20 * n}\n" for n in range(18)
)
COMPLEX = "% ka: 0.1\nkz I[A]\n" + "".join(f"{n}.5 1D-3 - {n + 9}e-4i\n" for n in range(-9, 9))
FILES = {
    "nec2c": printout("pieces").encode(),
    "loaded": printout("loaded").encode(),
    "fortran": dialects.nec2().encode(),
    "nec5": dialects.nec5().encode(),
    "export": EXPORT.encode(),
    "utf-16": EXPORT.encode("utf-16"),
    "polar": POLAR.encode(),
    "complex": COMPLEX.encode(),
}
SCRAPS = (
    b'0 -1 2 0.0 1e999 1e308 -1e29 1e-320 1e-25 99999999 nan inf 1+2j **** , ; " ( # \xff'.split()
)


def mangled(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, kind = rng.randrange(len(data) + 1), rng.randrange(8)
        lines = data.split(b"\n")
        line = rng.randrange(len(lines))
        if kind == 0:
            data = data[:at] if rng.random() < 0.7 else data[at:]
        elif kind == 1:
            data = data[:at] + rng.randbytes(rng.randint(0, 3)) + data[at + rng.randint(0, 20) :]
        elif kind == 2:
            data = b"\n".join(lines[:line] + lines[line + rng.randint(1, 5) :])
        elif kind == 3:
            data = b"\n".join([*lines[:line], rng.choice(lines), *lines[line:]])
        elif numbers := list(re.finditer(rb"-?\d[\d.]*(?:[Ee][-+]?\d+)?", data)):
            number, scrap = rng.choice(numbers), rng.choice(SCRAPS)
            if kind == 4:
                data = data.replace(number[0], scrap)
            else:
                data = data[: number.start()] + scrap + data[number.end() :]
    return data


@pytest.mark.parametrize("name", FILES)
def test_mangled_files(name):
    rng = random.Random(name)
    results = refusals = 0
    for _ in range(200):
        try:
            result = compare_file(
                mangled(FILES[name], rng), fit_ends=rng.choice([None, True, False])
            )
        except InputError:
            refusals += 1
            continue
        results += 1
        assert 0 <= result.rms_error <= result.max_error * (1 + 1e-12) < np.inf
        assert json.loads(comparison_json(result))["points"] == result.points
        assert comparison_csv(result).count("\n") > len(result.kz)
        assert all(line.isprintable() for line in [*report_lines(result), *result.warnings])
        assert np.isfinite(result.model_curve(100)[1]).any()
    assert min(results, refusals) >= 10
