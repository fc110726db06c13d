"""A wire at one frequency, with a source at each port in place of its loads."""

from functools import cached_property, lru_cache

import numpy as np

from ..checks import Complexes
from ..linear import product
from .ends import Ends
from .gaps import endless_admittance, gap_resolution, launch_factors
from .incident import Incident
from .layout import Layout
from .power import PowerIntegrals
from .sources import Sources
from .tube import Tube, TubeWaves

_CANCELLED = 1e-3
"""A power below this share of the waves that it is summed from is integrated directly instead."""

_LONG = 300.0
"""Past this kL the far field is slow to integrate, so more cancellation is tolerated first."""

_RIM = 1e-8
_FINE_RIM = 1e-19
"""In radii, how near to its rim a rod's end is resolved. The error falls as the power 4/3 of this
elsewhere, but only as the power 2/3 at the rim itself, which therefore needs the finer rule.
"""


class Solution:
    """The solved wire, seen from its ports. Its matrices have the shape (ports, ports).

    A rod's matrices are for its side, without the faces of its cuts. `at_rim` asks for the finer
    rule that points within a radius or two of a rod's end need.
    """

    def __init__(self, tube: Tube, layout: Layout, at_rim: bool = False) -> None:
        self.tube, self.layout = tube, layout
        self.ends = None
        if layout.has_ends:
            faces = self._face_waves(at_rim) if tube.solid else None
            self.ends = Ends(tube, layout, self._driven_waves, faces)

    @property
    def scale(self) -> float:
        """The size of the waves that make up the admittance, which sets its rounding error."""
        return float(np.abs(self._endless).max())

    def sources(
        self, voltages: Complexes | None = None, incident: Incident | None = None
    ) -> Sources:
        """Find the sources of the waves for the ports' `voltages`, of shape (ports, cases).

        By default each case has 1 V at one port. A single case may have an `incident` wave too.
        """
        if voltages is None:
            voltages = np.eye(len(self.layout.ports), dtype=np.complex128)
        arrivals = np.empty((2, 0, 0), np.complex128)
        if self.ends:
            arrivals = product(self.ends.arrivals, voltages)
            if incident:
                arrivals += self.ends.arrivals_from_wave(incident)
        volts = self.layout.gap_voltages @ voltages
        return Sources(self.tube, self.layout, volts, self.ends, arrivals, incident)

    @cached_property
    def admittance(self) -> Complexes:
        """The short-circuit admittance matrix: each port's mean current for 1 V at each port."""
        if not (self.ends and self.tube.has_real_frequency and self._has_lost_digits(self._summed)):
            return self._summed
        # The conductance of a short wire is lost beside its susceptance. The power still has it.
        spent = self._power.radiated
        if self.tube.loss:
            spent = spent + self._power.dissipated
        return spent.real + 1j * self._summed.imag

    @cached_property
    def radiation(self) -> Complexes:
        """The Hermitian matrix M for which the ports' voltages V radiate the power VᴴMV/2Z0."""
        if not self.tube.loss:
            # Guided modes carry power away for good only inside an endless tube.
            lossless = self.admittance if self.ends else self.surface_admittance("outer")
            return lossless.real.astype(np.complex128)
        if self.ends and self.layout.extent > _LONG:
            remainder: Complexes = self._summed.real - self._power.dissipated
            if not self._has_lost_digits(remainder):
                return remainder
        return self._power.radiated

    def surface_admittance(self, surface: str) -> Complexes:
        """Compute the admittance matrix for the current on the "outer" or the "inner" surface."""
        layout, waves = self.layout, self._waves(surface)
        result = endless_admittance(waves, layout)
        if self.ends:
            received = launch_factors(waves, layout, layout.end_distances)[
                :, :, : len(layout.ports)
            ]
            echoes = self.sources().echoes(waves, layout.nearest_end)
            result += product(received.transpose(0, 2, 1), echoes).sum(axis=0)
        return result

    @cached_property
    def _driven_waves(self) -> TubeWaves:
        return self._waves(self.tube.driven_surface)

    @cached_property
    def _endless(self) -> Complexes:
        return endless_admittance(self._driven_waves, self.layout)

    @cached_property
    def _summed(self) -> Complexes:
        return self._endless + self.ends.admittance if self.ends else self._endless

    @cached_property
    def _power(self) -> PowerIntegrals:
        return PowerIntegrals(self.sources())

    def _has_lost_digits(self, matrix: Complexes) -> bool:
        """Tell whether a power on the diagonal is too small beside the waves that sum to it."""
        patience = min(max(self.layout.extent / _LONG, 1.0) ** 2, 1e6)
        return bool(matrix.real.diagonal().min() < _CANCELLED / patience * self.scale)

    def _face_waves(self, at_rim: bool) -> TubeWaves:
        alpha = self.tube.alpha
        nearest = _RIM * min(alpha, self.layout.nearest_end)
        return self.tube.face_waves(max(0.0 if at_rim else nearest, _FINE_RIM * alpha))

    def _waves(self, surface: str) -> TubeWaves:
        nearest = gap_resolution(self.layout, self.tube.alpha)
        if self.layout.has_ends:  # A delta gap may lie even nearer to an end.
            clearance = self.layout.k * (self.layout.half - abs(self.layout.ports[0][0]))
            nearest = min(nearest, clearance)
        return self.tube.waves(surface, nearest, max(self.layout.extent, 1.0))


solved = lru_cache(maxsize=32)(Solution)
"""`Solution`, cached: the current, the fields and the loads all ask for the same one."""
