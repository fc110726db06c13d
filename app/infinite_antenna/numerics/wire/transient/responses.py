"""The unloaded wire's responses at some probes, solved or interpolated, and kept for reuse."""

import math
from collections.abc import Generator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...checks import Complexes
from ...pulses.signals import Indices
from ...solver.along import current_along
from ...solver.far import far_field
from ...solver.sources import Sources
from ..frequency.loaded import incident_on, is_at_rim, short_circuit_currents
from ..frequency.solving import solve
from ..spec import has_far_field, loaded_ports, ports_of
from .panels import Panel
from .probes import Probes

_TOLERANCE = 1e-9
"""For the last terms of a series. Its error is far smaller, since the terms fall quickly."""


class _Fit(NamedTuple):
    panel: Panel
    numerators: Complexes
    """The series of D times each response, with shape (terms, rows, columns)."""
    determinant: Complexes
    """The series of D, with shape (terms, 1)."""


class ShortCircuitResponses:
    """A matrix at each frequency, for the wire with its loads shorted.

    Its rows are Z0 times the current at each z, the field at each angle, and with loads Z0 times
    each port's current. Its columns are for 1 V at each port that may have a voltage, and then for
    any wave.
    """

    def __init__(self, probes: Probes) -> None:
        self.probes, wire = probes, probes.wire
        self.solutions = 0
        """How many times the wire has been solved."""
        self.ports = len(ports_of(wire)) if wire.loads else 0
        self._at_rim = is_at_rim(wire, probes.z)
        self._solved: dict[complex, Complexes] = {}
        self._fits: dict[Panel, _Fit | None] = {}
        self._largest = 0.0
        """In a conductor, the largest response so far. Far higher bands may have all but none."""

        self.spread = probes.transit
        """Half the range of delays in the interpolated functions, in seconds."""
        # A series needs half as many terms once the middle of its range of delays is taken out.
        self._common_delay = probes.transit if math.isfinite(wire.length) else 0.0
        self._own_delays = np.zeros(len(probes.z) + len(probes.theta) + self.ports)
        if probes.source:  # An oblique wave meets one end early, and that end is seen early too.
            obliquity = abs(math.cos(probes.source.theta))
            self.spread *= 1.1 + 0.5 * obliquity if len(probes.theta) else 1 + 0.25 * obliquity
        if math.isinf(wire.length) and probes.source:
            self.spread += 2 * np.abs(probes.z).max(initial=0.0) / probes.wave_speed
        elif math.isinf(wire.length):
            fronts = probes.arrivals(probes.z)
            lags = (np.abs(probes.z - wire.feed) / probes.wave_speed - fronts) / 2
            self.spread = 2 * self.spread + lags.max(initial=0.0)
            self._own_delays[: len(probes.z)] = fronts + lags

    def solve_at(self, frequency: complex) -> Complexes:
        """Return the matrix at one frequency."""
        if frequency not in self._solved:
            self._solved[frequency] = self._solve(frequency, with_determinant=False)[0]
        return self._solved[frequency]

    def fit(self, panel: Panel) -> Generator[None, None, bool]:
        """Fit the series on a panel, yielding after each solution. Return whether they converge."""
        for count in (panel.count, 2 * panel.count):
            if panel in self._fits:
                break
            tried, rows = replace(panel, count=count), []
            for frequency in tried.nodes().tolist():
                matrix, determinant = self._solve(frequency, with_determinant=True)
                matrix *= np.exp(2j * math.pi * frequency * self._own_delays)[:, None]
                centred = determinant * np.exp(2j * math.pi * frequency * self._common_delay)
                rows.append(np.append(matrix, 1) * centred)
                yield
            series, sizes = tried.fit(np.array(rows)), np.abs(rows).max(axis=0)
            largest = max(sizes[:-1].max(), self._largest)
            if not has_far_field(self.probes.wire):
                self._largest = largest
            allowed = _TOLERANCE * np.maximum(sizes, 1e-4 * largest)
            if (np.abs(series[-3:]) <= allowed).all():
                numerators = series[:, :-1].reshape(count, *matrix.shape)
                self._fits[panel] = _Fit(tried, numerators, series[:, -1:])
        return self._fits.setdefault(panel, None) is not None

    def interpolate(self, panel: Panel, frequencies: Complexes, rows: Indices) -> Complexes:
        """Return some `rows` of the matrices, with shape (frequencies, rows, columns)."""
        fit = self._fits[panel]
        assert fit
        series = np.hstack([fit.numerators[:, rows].reshape(fit.panel.count, -1), fit.determinant])
        values = fit.panel.evaluate(series, frequencies)
        matrices = (values[:, :-1] / values[:, -1:]).reshape(len(frequencies), len(rows), -1)
        if (delays := self._own_delays[rows]).any():
            matrices *= np.exp(-2j * math.pi * np.outer(frequencies, delays))[:, :, None]
        return np.asarray(matrices)

    def _solve(self, frequency: complex, *, with_determinant: bool) -> tuple[Complexes, complex]:
        probes = self.probes
        wire, source = probes.wire, probes.source
        self.solutions += 1

        def at_probes(sources: Sources, port_currents: list[Complexes]) -> Complexes:
            surface, rows = "outer" if wire.solid else probes.surface, []
            if len(probes.z):
                rows.append(current_along(sources, surface, probes.z))
            if len(probes.theta):
                rows.append(far_field(sources, probes.theta))
            return np.vstack([*rows, *port_currents])

        with np.errstate(under="ignore"):
            [(_, solution)] = solve(wire, frequency, self._at_rim)
            columns = []
            if wire.loads or not source:
                driven = [solution.summed_admittance] if wire.loads else []
                columns.append(at_probes(solution.sources(), driven))
            if source:
                shorted = np.zeros((len(ports_of(wire)), 1), np.complex128)
                lit = solution.sources(shorted, incident_on(solution, source))
                induced = [short_circuit_currents(solution, source).T] if wire.loads else []
                columns.append(at_probes(lit, induced))
            matrix = np.hstack(columns)
            if wire.loads and 0 not in loaded_ports(wire):
                # These play no part, and at a delta gap they are infinite.
                matrix[-self.ports] = 0
                if source:
                    matrix[:, 0] = 0
            return matrix, solution.determinant(bool(source)) if with_determinant else 1.0
