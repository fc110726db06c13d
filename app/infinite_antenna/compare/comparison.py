"""The result of checking a solver."""

import math
import statistics
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..model.antenna import Antenna
from ..numerics.checks import Complexes, Floats, InputError
from ..numerics.endless.current import current
from ..numerics.wavenumber import wavenumber
from ..numerics.wire import PlaneWave, Wire
from ..quantities.formatting import format_quantity, in_unit
from . import sentences
from .ends import MARGIN
from .flat import FromRecord, takes_flat_fields
from .records import BestFit, Currents, EndFit, Impedances, InTime, Match, Resonance, spread
from .waves import which_of_a_sweep
from .wording import counted, percent


@takes_flat_fields
@dataclass(frozen=True, eq=False, kw_only=True)
class Comparison:
    """A solver's answer beside the exact one. Currents are in amperes, with exp(+jωt).

    The arrays have an entry for each point of the file, in order of kz. On a `wire`, the error at
    a point is |current − exact| over the largest |exact| among the points. Against Kunz's endless
    antenna it is |current − model| / |exact|. If the file gives only magnitudes, they are
    subtracted. Of a sweep, each figure is the worst, and the arrays are those of `max_error`.

    Each kind of result is a record, whose fields are attributes of the comparison too.
    """

    name: str = ""
    program: str | None = None
    """The solver that wrote the file, if that shows."""
    kind: str = ""
    """Of the file, such as "printout", "table", "touchstone" or "port"."""
    columns: tuple[str, ...] = ()
    """The names of a table's columns that were used."""

    antenna: Antenna
    voltage: complex
    """The source's phasor in volts. `antenna.voltage` is its magnitude.

    With an `incidence` it is the wave's field at z = 0, in V/m.
    """
    incidence: float | None = None
    """The `theta` of the `PlaneWave` that drives the wire, or None if its generator does."""
    reference: Literal["finite", "endless"] = "endless"
    wire: Wire | None = None
    """The wire that was modelled, or None if the comparison is with Kunz's antenna."""
    segments: int | None = None
    """The solver's number of segments, if the file says."""
    cell: float | None = None
    """The size of an FDTD mesh's cells along the wire in metres, if it is known."""
    bare_edge: bool = False
    """Whether the wire is a bare edge of that mesh."""

    currents: Currents
    end_fit: EndFit = field(default_factory=EndFit)
    impedances: Impedances = field(default_factory=Impedances)
    match: Match | None = None
    """|S11|, if that is all that the file gives."""
    in_time: InTime | None = None
    """For a record of current against time. The arrays then have an entry for each of its times.

    Such a record has no `frequency` and no `kz`, and that of its `antenna` means nothing.
    """
    sweep: tuple["Comparison", ...] = field(default=(), repr=False)
    """The comparison at each frequency in rising order, and at each wave, if there are several."""
    resonance: Resonance | None = None
    """The solver's first in the sweep."""
    exact_resonance: Resonance | None = None
    best_fit: BestFit | None = None
    """The wire of another length and radius, if there is one, that removes most of the error."""

    notes: tuple[str, ...] = ()
    """Sentences on what was assumed."""
    warnings: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    suggested: Mapping[str, str] = field(default_factory=dict, repr=False)
    """The options that a hint advises, as they would be typed."""
    length_doubt: float = field(default=0.0, repr=False)
    """By how much the rounding of a printed length may have moved the exact answer."""

    kz = FromRecord[Floats]()
    current = FromRecord[NDArray[Any]]()
    exact = FromRecord[Complexes]()
    model = FromRecord[Complexes]()
    error = FromRecord[Floats]()
    left_out = FromRecord[dict[str, NDArray[np.bool_]]]()
    points = FromRecord[int]()
    rms_error = FromRecord[float]()
    max_error = FromRecord[float]()
    ends = FromRecord[tuple[float, ...]]()
    reflections = FromRecord[tuple[complex, ...]]()
    impedance = FromRecord[complex | None]()
    exact_impedance = FromRecord[complex | None]()
    impedance_frequency = FromRecord[float | None]()

    @property
    def frequency(self) -> float | None:
        """That of the arrays, in hertz."""
        return None if self.in_time else self.antenna.frequency

    @property
    def magnitude_only(self) -> bool:
        return not (self.in_time or np.iscomplexobj(self.current))

    @property
    def impedance_error(self) -> float | None:
        """|Z_solver/Z_exact − 1|, or None if no impedance was compared."""
        if self.impedance is None or self.exact_impedance is None:
            return None
        return abs(self.impedance / self.exact_impedance - 1)

    @property
    def median_impedance_error(self) -> float | None:
        """Over a sweep. None if there is no sweep, or no impedance."""
        errors = [each.impedance_error for each in self.sweep]
        known = [error for error in errors if error is not None]
        return statistics.median(known) if known else None

    @property
    def worst_error(self) -> float:
        """The largest error of current, impedance or |S11|, to which a tolerance applies."""
        at_feed = self.match.error if self.match else self.impedance_error
        return max(self.max_error if self.points else 0.0, at_feed or 0.0)

    @property
    def max_error_kz(self) -> float:
        """Where the error is largest."""
        return float(self.kz[(self.error == self.max_error).argmax()]) if self.points else math.nan

    @property
    def summary(self) -> str:
        """The result in a few sentences. That of a sweep starts with its resonances."""
        if self.wire is None:
            return self._endless_summary()
        if self.in_time:
            return sentences.on_a_record(self.currents, self.in_time)
        along, at_feed = self._along_the_wire(self.wire), self._at_the_feed()
        return " ".join(at_feed + along if self.sweep else along + at_feed)

    def model_curve(self, limit: int = 20_000) -> tuple[Floats, Complexes]:
        """kz and the model along the wire, at 24 samples a wavelength or more.

        The model is NaN where it does not apply, which breaks a plotted line there. If `limit`
        samples would not follow the wave, the compared points themselves are given.
        """
        if self.in_time or not self.points:
            return self.kz, self.model
        used = ~np.isnan(self.error)
        low, high = float(self.kz[used][0]), float(self.kz[used][-1])
        if self.wire and self.reference == "finite":
            low, high = (self._wavenumber * (end - self.wire.feed) for end in self.wire.span)
        count = max(math.ceil((high - low) * 24 / (2 * math.pi)), min(600, limit))
        if count > limit or low == high:
            step = math.ceil(self.points / limit)
            return self.kz[used][::step], self.model[used][::step]
        kz = np.linspace(low, high, count)
        inner = MARGIN if "feed" in self.left_out else 0.0
        has_no_pole = self.antenna.kg > 0 or self.incidence is not None
        valid = (np.abs(kz) >= inner) & ((kz != 0) | has_no_pole)
        return kz, spread(self.voltage * self._model_per_volt(kz[valid]), valid)

    @property
    def _wavenumber(self) -> float:
        return float(wavenumber(self.antenna.frequency or 0.0))

    def _model_per_volt(self, kz: Floats) -> Complexes:
        antenna = self.antenna
        if self.wire:
            z = self.wire.feed + kz / self._wavenumber
            source = None if self.incidence is None else PlaneWave(self.incidence)
            frequency, surface = self.frequency or 0.0, antenna.surface
            return np.asarray(self.wire.current(frequency, z, surface=surface, source=source))
        per_volt: Complexes = current(antenna.ka, kz, kg=antenna.kg, surface=antenna.surface)
        for end, reflection in zip(self.ends, self.reflections, strict=True):
            per_volt += reflection * current(antenna.ka, kz - end)
        return per_volt

    def _along_the_wire(self, wire: Wire) -> list[str]:
        if not self.points:
            return []
        z = wire.feed + self.max_error_kz / self._wavenumber
        where = f"z = {format_quantity(round(z, 12), 'length', 3)}"
        if self.sweep:
            where += f" and {which_of_a_sweep(self)}"
        return [sentences.on_current(self.currents, where)]

    def _at_the_feed(self) -> list[str]:
        if self.match and not self.sweep:
            return [sentences.on_match(self.match, None)]
        if self.match:
            matches = [each.match for each in self.sweep if each.match]
            median = statistics.median(match.error for match in matches)
            return [sentences.on_best_matches(matches), sentences.on_match(self.match, median)]
        if self.impedance is None or self.exact_impedance is None:
            return []
        error = sentences.on_impedance(
            self.impedance,
            self.exact_impedance,
            self.impedance_frequency or 0.0,
            self.median_impedance_error,
        )
        if not self.sweep:
            return [error]
        return [sentences.on_resonances(self.resonance, self.exact_resonance), error]

    def _endless_summary(self) -> str:
        what = "magnitude" if self.magnitude_only else "current"
        summary = (
            f"The solver's {what} is off by {percent(self.rms_error)} rms, and by "
            f"{percent(self.max_error)} at worst (at kz = {self.max_error_kz:.3g}), over "
            f"{counted(self.points, 'point')}"
        )
        if self.ends:
            summary += ", with the ends' reflections fitted"
            summary += ". The fit checks neither the ends nor the impedance"
        return summary + "."


def check_source(voltage: complex) -> None:
    if abs(voltage) < 1e-30:
        raise InputError(
            f"voltage must be at least 1e-30 V in size; got {in_unit(abs(voltage), 'V')}"
        )
