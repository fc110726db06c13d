"""A port's records as a sweep of impedance, with how far it can be trusted."""

from functools import cached_property

import numpy as np

from ...numerics.checks import Floats, InputError
from ...quantities.formatting import format_quantity
from ..samples import Inputs
from ..solution import SolverResult
from .band import CELLS_IN_A_WAVELENGTH, LIMIT_DB, SWEEP_DB, driven_bands
from .drives import as_driven, steady_frequency, steady_part, without_a_step
from .missing import missing_parts
from .model import modelled
from .port import Port
from .ringing import ringing_warning

_SAME_SINE = 2e-3


class PortSweep:
    """A port that a pulse or a step drove has a band. One that a sine drove has one frequency."""

    def __init__(self, port: Port) -> None:
        port = as_driven(port)
        self._bands = None
        if (sine := steady_frequency(port)) is not None:
            self._port = steady_part(port)
            self.frequencies: tuple[float, ...] = (float(f"{sine:.5g}"),)
        else:
            self._port = without_a_step(port)
            self._bands = driven_bands(self._port)
            self.frequencies = tuple(self._bands.frequencies.tolist())

    def solutions(self, inputs: Inputs) -> list[SolverResult]:
        if inputs.voltage is not None:
            raise InputError("an impedance does not depend on the voltage; leave it out")
        if inputs.fit_ends is not None:
            raise InputError("a port's records give an impedance, which needs the real wire")
        port, chosen = self._port, inputs.frequency
        frequencies = self.frequencies if chosen is None else (self._checked(chosen),)
        model = modelled(port.stated, inputs, frequencies)
        impedances, warnings = self._whole if chosen is None else self._at(np.array([chosen]))
        notes = (*self._band_notes(chosen), *port.notes, *model.notes)
        warnings = (*port.warnings, *warnings, *model.warnings)
        return [
            SolverResult(
                model.wire,
                frequency,
                impedance=impedance,
                surface=model.surface,
                columns=port.columns,
                notes=notes,
                warnings=warnings,
                cell=model.cell,
                bare_edge=model.bare_edge,
            )
            for frequency, impedance in zip(frequencies, impedances, strict=True)
        ]

    @cached_property
    def _whole(self) -> tuple[list[complex], tuple[str, ...]]:
        return self._at(np.array(self.frequencies))

    def _at(self, frequencies: Floats) -> tuple[list[complex], tuple[str, ...]]:
        """The impedances, and warnings of what may spoil them."""
        impedances = self._port.impedance(frequencies)
        if not (sound := np.abs(impedances) < 1e50).all():
            raise InputError(f"no current flows at {_hertz(frequencies[sound.argmin()])}")
        warnings = []
        if self._bands:
            warnings += missing_parts(self._port)
            warnings += ringing_warning(self._port, frequencies, self._bands.frequencies)
            if not self._bands.sweep.has(frequencies[0]):
                warnings.append(
                    f"{_hertz(frequencies[0])} is outside the band of {self._bands.sweep}, so "
                    "the record's noise counts for more there."
                )
        return impedances.tolist(), tuple(warnings)

    def _checked(self, frequency: float) -> float:
        if self._bands is None:
            if abs(frequency / self.frequencies[0] - 1) > _SAME_SINE:
                raise InputError(
                    f"the drive is a sine of {_hertz(self.frequencies[0])}, and has no energy at "
                    f"{_hertz(frequency)}; leave the frequency out"
                )
        elif not self._bands.limits.has(frequency):
            raise InputError(
                f"the records give no impedance at {_hertz(frequency)}; choose a frequency from "
                f"{self._bands.limits}, where the drive is within {LIMIT_DB} dB of its peak and "
                "the run is long and fine enough"
            )
        return frequency

    def _band_notes(self, chosen: float | None) -> list[str]:
        if self._bands is None:
            return []
        why = f"the drive is within {SWEEP_DB} dB of its peak and the wire draws current"
        if self._bands.is_cut_by_the_mesh:
            why += f", up to {CELLS_IN_A_WAVELENGTH} cells in a wavelength"
        band = f"the band from {self._bands.sweep}, where {why}"
        if chosen is None:
            return [f"The impedance is found from the port's records over {band}."]
        return [f"The impedance is found from the port's records, which cover {band}."]


def _hertz(frequency: float) -> str:
    return format_quantity(frequency, "frequency", 5)
