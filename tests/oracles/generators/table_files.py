"""The tables that can be rebuilt: how each is stored, computed, and compared with new values."""

import csv
import importlib
import json
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from oracles.generators.wire_values import (
    COORDINATES,
    endless_wire_values,
    layered_rod_values,
    rod_values,
)
from oracles.hallen import Z0


class CsvTable(NamedTuple):
    """A table whose `columns` are the arguments of a `function` in endless_tube.py."""

    function: str
    columns: tuple[str, ...]

    suffix = ".csv"

    def read(self, text):
        return [
            {name: cell if name == "surface" else float(cell) for name, cell in row.items()}
            for row in csv.DictReader(text.splitlines())
        ]

    def text_of(self, cases):
        rows = [cases[0].keys(), *(case.values() for case in cases)]
        return "".join(",".join(map(str, row)) + "\n" for row in rows)

    def can_compute(self, case):
        return True

    def computed(self, case, resolution):
        """Give the case with its value computed afresh."""
        # Imported only now, since the tables of rods can be made without python-flint.
        module = importlib.import_module("oracles.generators.endless_tube")
        value = getattr(module, self.function)(**{name: case[name] for name in self.columns})
        is_complex = isinstance(value, complex)
        return case | ({"re": value.real, "im": value.imag} if is_complex else {"value": value})

    def new_case(self, inputs, resolution):
        if set(inputs) != set(self.columns):
            raise ValueError(f"a case of this table has {', '.join(self.columns)}")
        case = {x: inputs[x] if x == "surface" else float(inputs[x]) for x in self.columns}
        return self.computed(case, resolution)

    def differences(self, old, new):
        """Give the relative difference of the two cases' values, and what is allowed."""
        a, b = (x["value"] if "value" in x else complex(x["re"], x["im"]) for x in (old, new))
        return {"value": (abs(b / a - 1), 1e-15)}


class JsonTable(NamedTuple):
    """A table of wires in SI units. A new case has the `tolerances` unless it gives its own."""

    values_of: Callable
    tolerances: dict[str, float]

    suffix = ".json"

    @property
    def uses_elements(self):
        return self.values_of is not endless_wire_values

    def read(self, text):
        return json.loads(text)

    def text_of(self, cases):
        return "[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n"

    def can_compute(self, case):
        """The finite tubes in wires.json came from another program."""
        return self.uses_elements or "length" not in case["wire"]

    def computed(self, case, resolution):
        """Give the case with its values computed afresh, at the places that it has."""
        if self.uses_elements:
            return case | self.values_of(case, resolution)
        return case | self.values_of(case)

    def new_case(self, inputs, resolution):
        """Compute a case. One by elements must agree, to its tolerances, with a finer mesh."""
        allowed = ("name", "frequency", "wire", "tolerance", "point_tolerance", *COORDINATES)
        if not {"frequency", "wire"} <= set(inputs) <= set(allowed):
            raise ValueError(f"a case has a frequency and a wire, and only {', '.join(allowed)}")
        case = {name: value for name, value in inputs.items() if name not in COORDINATES}
        case |= {name: case.get(name, usual) for name, usual in self.tolerances.items()}
        for name in COORDINATES:
            case[name] = [np.atleast_1d(place).tolist() for place in inputs.get(name, ())]
        first = self.computed(case, resolution)
        if not self.uses_elements:
            return first
        finer = self.computed(case, resolution.refined())
        for name, (difference, tolerance) in self.differences(finer, first).items():
            if not difference <= tolerance:
                raise ValueError(
                    f"a finer mesh moves the {name} by {difference:.0e}, which is over the"
                    f" tolerance of {tolerance:.0e}; raise --order, or give a wider tolerance"
                )
        return finer

    def differences(self, old, new):
        """Give each quantity's relative difference between the two cases, and what is allowed."""
        found = {}
        for name in ("admittance", "outer_admittance", *COORDINATES):
            if not old.get(name):
                continue
            a, b = (_complex_values(case[name], COORDINATES.get(name, 0)) for case in (old, new))
            if name == "near_field":  # Each point is judged by the largest of E_ρ, E_z and Z0·H_φ.
                a, b = a * [1, 1, Z0], b * [1, 1, Z0]
                difference = (np.abs(b - a).max(axis=1) / np.abs(a).max(axis=1)).max()
            else:
                difference = np.abs(b - a).max() / np.abs(a).max()
            is_at_points = name in ("current", "near_field") and "point_tolerance" in old
            found[name] = difference, old["point_tolerance" if is_at_points else "tolerance"]
        return found


def _complex_values(rows, coordinates):
    """Give an array of shape (rows, values), from rows of coordinates and pairs of floats."""
    parts = np.atleast_2d(rows)[:, coordinates:]
    return parts[:, ::2] + 1j * parts[:, 1::2]


TABLES = {
    "current": CsvTable("delta_gap_current", ("ka", "kz")),
    "gap_current": CsvTable("current", ("ka", "kz", "kg", "surface")),
    "admittance": CsvTable("admittance", ("ka", "kg", "surface")),
    "conductance": CsvTable("conductance", ("ka",)),
    "step_response": CsvTable("step_response", ("tau",)),
    "wires": JsonTable(endless_wire_values, {"tolerance": 1e-11}),
    "rods": JsonTable(rod_values, {"tolerance": 1e-9, "point_tolerance": 1e-5}),
    "layers": JsonTable(layered_rod_values, {"tolerance": 1e-8, "point_tolerance": 3e-5}),
    "apertures": JsonTable(layered_rod_values, {"tolerance": 1e-7, "point_tolerance": 3e-5}),
    "benchmarks": JsonTable(layered_rod_values, {"tolerance": 1e-7, "point_tolerance": 1e-6}),
}
