"""A damaged file gives a result or our own error, never another exception or a warning."""

import json
import random
import re

import numpy as np
import pytest

from infinite_antenna.compare import compare_file, comparison_csv, comparison_json, report_lines
from infinite_antenna.model.antenna import Antenna
from infinite_antenna.numerics.checks import InputError
from printouts import dialects, imitations, printout
from support.tables import current_csv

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
SHORT = imitations.SHORT_DIPOLE
ROWS = "".join(f"{500 + 100 * n} 0.{n + 1} -0.{9 - n}\n" for n in range(2))
VERSION_2 = "[Version] 2.0\n# MHz Y MA\n[Number of Ports] 1\n[Reference] 75\n[Network Data]\n"
WIRE_FILES = {
    "dipole": (printout("dipole").encode(), {}),
    "gyrator": (imitations.fortran("gyrator"), {}),
    "loads": (printout("real_ground").replace("FINITE GROUND", "FREE SPACE").encode(), {}),
    "nec5": (imitations.nec5(imitations.NEC5_MONOPOLE, 10, [7], 1.1), {}),
    "mininec": (printout("mininec_pieces").encode(), {}),
    "mininec's loads": (printout("mininec_loaded").encode(), {}),
    "waves": (printout("plane_wave").encode(), {}),
    "a monopole in waves": (printout("waves_on_a_monopole").encode(), {"incidence": np.pi / 2}),
    "xnec2c": (imitations.xnec2c("thin_11", 0.5), {"radius": 0.001}),
    "table": (
        b"# frequency = 300 MHz\n# radius = 1 mm\n# length = 0.5 m\n# feed = 0 m\n"
        + imitations.table(*imitations.nec2c_currents("thin_11", 0.5)),
        {},
    ),
    "touchstone": (f"! One port\n# MHz S RI R 50\n{ROWS}".encode(), SHORT),
    "touchstone 2": (f"{VERSION_2}{ROWS}[End]\n".encode(), SHORT),
    "|S11|": (f"f (MHz) VSWR n\n{ROWS.replace(' 0.', ' 1.')}".encode(), SHORT),
    "impedances": (f"A title\nf (MHz) R X\n{ROWS}".encode(), SHORT),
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


def try_mangled(data, seed, count, options):
    """How many of the damaged files gave a result. The rest were refused."""
    rng = random.Random(seed)
    results = 0
    for _ in range(count):
        try:
            result = compare_file(mangled(data, rng), **rng.choice(options))
        except InputError:
            continue
        results += 1
        assert 0 <= result.worst_error < np.inf
        assert json.loads(comparison_json(result))["points"] == result.points
        assert comparison_csv(result).count("\n") > len(result.kz)
        words = [*report_lines(result), result.summary, *result.warnings, *result.hints]
        assert all(line.isprintable() for line in words)
        if result.points:
            assert 0 <= result.rms_error <= result.max_error * (1 + 1e-12)
            assert np.isfinite(result.model_curve(100)[1]).any()
    return results


@pytest.mark.parametrize("name", FILES)
def test_mangled_files_against_the_endless_antenna(name):
    results = try_mangled(FILES[name], name, 100, [{"fit_ends": True}, {"fit_ends": False}])
    assert 5 <= results <= 95


@pytest.mark.parametrize("name", WIRE_FILES)
def test_mangled_files_against_their_wires(name):
    data, options = WIRE_FILES[name]
    assert 3 <= try_mangled(data, name, 40, [options]) <= 37
