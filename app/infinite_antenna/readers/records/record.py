"""One quantity against time, and its spectrum."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import Complexes, Floats, InputError
from ...quantities.formatting import in_unit
from ..text import MAX_ROWS

_LARGEST = 1e30


@dataclass(frozen=True, eq=False)
class Record:
    """Values in an SI unit, at rising times in seconds that need not be evenly spaced."""

    t: Floats
    values: Floats

    @property
    def step(self) -> float:
        """The mean time between samples."""
        return float(self.t[-1] - self.t[0]) / (len(self.t) - 1)

    @property
    def usual_step(self) -> float:
        """The median time between samples, which missing rows do not change."""
        return float(np.median(np.diff(self.t)))

    @property
    def peak(self) -> float:
        return float(np.abs(self.values).max())

    @property
    def rms_frequency(self) -> float:
        """The root mean square of the frequencies in the spectrum, in hertz."""
        return float(
            np.linalg.norm(self.slope().values) / np.linalg.norm(self.values) / (2 * np.pi)
        )

    def between(self, start: float, stop: float) -> "Record":
        first, last = np.searchsorted(self.t, [start, stop], side="right")
        return Record(self.t[first:last], self.values[first:last])

    def slope(self) -> "Record":
        return Record((self.t[1:] + self.t[:-1]) / 2, np.diff(self.values) / np.diff(self.t))

    def spectrum(self, frequencies: Floats) -> Complexes:
        """Compute ∫ x(t)·exp(−j2πft) dt at evenly spaced frequencies."""
        terms = self.values * np.gradient(self.t) * np.exp(-2j * np.pi * frequencies[0] * self.t)
        spacing = (frequencies[-1] - frequencies[0]) / max(len(frequencies) - 1, 1)
        turn = np.exp(-2j * np.pi * spacing * self.t)
        spectrum = np.empty(len(frequencies), complex)
        for index in range(len(frequencies)):
            spectrum[index] = terms.sum()
            terms *= turn
        return spectrum


def checked_record(
    what: str,
    t: Floats,
    values: Floats,
    lines: NDArray[np.int64] | None = None,
    *,
    has_edges: bool = False,
) -> Record:
    """Make a record of `what`, or refuse it, naming the line or the sample at fault.

    If it `has_edges`, a time may appear twice, for a vertical edge.
    """

    def place(index: np.intp) -> str:
        return f"sample {index + 1:,}" if lines is None else f"line {lines[index]}"

    check_count(what, len(t))
    if not (sound := np.abs(t) < _LARGEST).all():
        raise InputError(f"{place(sound.argmin())}: the time is {in_unit(t[sound.argmin()])}")
    if not (sound := np.abs(values) < _LARGEST).all():
        raise InputError(
            f"{place(sound.argmin())}: the {what} is {in_unit(values[sound.argmin()])}; the run "
            "has become unstable, the instrument is over its range, or the file is damaged"
        )
    rising = np.diff(t) > 1 / _LARGEST
    if has_edges and t[-1] > t[0]:
        rising |= (t[1:] == t[:-1]) & np.append(True, rising[:-1])
    if not rising.all():
        raise InputError(
            f"{place(rising.argmin() + 1)}: the time does not rise; give one run, in order of "
            "time, with enough digits to tell the times apart"
        )
    return Record(np.asarray(t, float), np.asarray(values, float))


def check_count(what: str, count: int) -> None:
    if count < 2:
        raise InputError(f"the {what} needs at least two samples, and has {count}")
    if count > MAX_ROWS:
        raise InputError(f"the {what} has {count:,} samples, and the limit is {MAX_ROWS:,}")
