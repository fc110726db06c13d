"""Writes docs/benchmarks.md's values, its downloads and its plots again from the library.

    PYTHONPATH=tests python -m benchmarks.publish

In the page, what stands between `<!-- NAME -->` and `<!-- end -->` is that one of `SECTIONS`.
"""

import json
import re
from pathlib import Path

import numpy as np
from PIL import Image

from benchmarks import classical
from benchmarks.pictures import PICTURES
from benchmarks.sections import SECTIONS
from infinite_antenna.benchmarks.cases import BENCHMARKS
from infinite_antenna.benchmarks.exports import benchmark_csv, benchmark_json
from infinite_antenna.writers.csv import csv_text

PAGE = Path(__file__).parents[2] / "docs/benchmarks.md"
FOLDER = PAGE.with_suffix("")
SECTION = re.compile(r"^<!-- (\w+) -->\n.*?^<!-- end -->$", re.DOTALL | re.MULTILINE)


def refreshed(page):
    return SECTION.sub(
        lambda old: f"<!-- {old[1]} -->\n\n{SECTIONS[old[1]]()}\n\n<!-- end -->", page
    )


def downloads():
    """The text of each, by its name."""
    files = {f"{name}.csv": benchmark_csv(case) for name, case in BENCHMARKS.items()}
    lines = (json.dumps(json.loads(benchmark_json(case))) for case in BENCHMARKS.values())
    return files | {"all.json": "[\n" + ",\n".join(lines) + "\n]\n", "grid.csv": _grid()}


def _grid():
    wires = classical.grid()
    impedance = np.array([wire.impedance(classical.LIGHT) for wire in wires])
    columns = {
        "omega": [round(classical.omega_of(wire), 9) for wire in wires],
        **{f"{size}_m": [getattr(x, size) for x in wires] for size in ("length", "radius", "gap")},
        "resistance_ohm": impedance.real,
        "reactance_ohm": impedance.imag,
    }
    return csv_text("Centre-fed open tubes", {"frequency_Hz": classical.LIGHT}, columns)


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text("utf-8")), "utf-8")
    for name, text in downloads().items():
        (FOLDER / name).write_text(text, "utf-8")
    for name, draw in PICTURES.items():
        draw().savefig(FOLDER / name, dpi=150)
        picture = Image.open(FOLDER / name).convert("RGB")
        picture.quantize(256, dither=Image.Dither.NONE).save(FOLDER / name, optimize=True)
