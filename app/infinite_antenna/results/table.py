"""A result as a table, before it is written for a program or for a person."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..model.antenna import Antenna
from ..numerics.checks import Complexes, Floats
from ..settings.wire import wire_inputs
from ..writers.csv import csv_text


class Table(NamedTuple):
    """The `columns` broadcast together. Each name ends with its unit."""

    title: str
    inputs: dict[str, Any]
    columns: dict[str, Floats]

    def csv(self) -> str:
        return csv_text(self.title, self.inputs, self.columns)


def joined(parts: Sequence[Table]) -> Table:
    """Join the rows of all the `parts`, with every column at its full length."""
    arrays = [np.broadcast_arrays(*map(np.atleast_1d, part.columns.values())) for part in parts]
    columns = map(np.concatenate, zip(*arrays, strict=True))
    return parts[0]._replace(columns=dict(zip(parts[0].columns, columns, strict=True)))


def antenna_inputs(antenna: Antenna) -> dict[str, object]:
    """Return the `# name = value` lines that record the whole antenna."""
    return antenna.inputs() | wire_inputs(antenna.wire)


def subject(plain: bool) -> str:
    """Name the antenna for a title. It is `plain` if it is Kunz's tube."""
    return "an infinite cylindrical antenna" if plain else "a straight wire antenna"


def angle_columns(theta: Floats) -> dict[str, Floats]:
    """Give angles in radians and in degrees, with 30° as 30.0 and not 29.999999999999996."""
    degrees = np.array([float(f"{x:.15g}") for x in np.degrees(theta).tolist()])
    return {"theta_rad": theta, "theta_deg": degrees}


def phasor_columns(name: str, unit: str, per_volt: Complexes, voltage: float) -> dict[str, Floats]:
    """Give a phasor at `voltage` as its real and imaginary parts, magnitude and phase."""
    # Part by part, since a complex product would turn the feed's G + j∞ into NaN.
    real, imag = per_volt.real * voltage, per_volt.imag * voltage
    return {
        f"{name}_real_{unit}": real,
        f"{name}_imag_{unit}": imag,
        f"{name}_magnitude_{unit}": np.hypot(real, imag),
        f"{name}_phase_deg": np.degrees(np.arctan2(imag, real)),
    }
