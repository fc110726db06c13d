"""A wire at one frequency, with a source at each port in place of its loads."""

from functools import cached_property, lru_cache

import numpy as np

from ..checks import Complexes
from ..linear import product
from .ends import Ends
from .gaps import endless_admittance, launched, nearest_for_means
from .incident import Incident
from .layout import Layout
from .power import Power
from .sources import Sources
from .tube import Tube, TubeWaves

_CANCELLED = 1e-3
"""A power below this share of the waves that it is summed from is integrated directly instead."""

_LONG = 300.0
"""Past this kL the far field has so many lobes that more cancellation is put up with first."""

_RIM = 1e-8
_FINE_RIM = 1e-19
"""In radii, how near to its rim a rod's end is resolved. The error falls as the power 4/3 of this
elsewhere, but only as the power 2/3 at the rim itself, which therefore needs the finer rule.
"""


class Solution:
    """Its matrices are normalised, with a row and a column for each port.

    A rod's are for its side, without the faces of its cuts. `at_rim` asks for what is needed
    within a radius of a rod's end.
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
        """For these voltages at the ports, a column for each case; by default 1 V at each.

        A single case may have an `incident` wave too.
        """
        if voltages is None:
            voltages = np.eye(len(self.layout.ports), dtype=np.complex128)
        arrivals = np.empty((2, 0, 0), np.complex128)
        if self.ends:
            arrivals = product(self.ends.arrivals, voltages)
            if incident:
                arrivals += self.ends.arrivals_of(incident)
        volts = self.layout.drive @ voltages
        return Sources(self.tube, self.layout, volts, self.ends, arrivals, incident)

    @cached_property
    def admittance(self) -> Complexes:
        """The mean current over each port, for 1 V at each with the others shorted."""
        if not (self.ends and self.tube.is_steady and self._has_cancelled(self._summed)):
            return self._summed
        # The conductance of a short wire is lost beside its susceptance. The power still has it.
        spent = self._power.radiated
        if self.tube.loss:
            spent = spent + self._power.dissipated
        return spent.real + 1j * self._summed.imag

    @cached_property
    def radiation(self) -> Complexes:
        """The Hermitian matrix of the radiated power, as in `power`."""
        if not self.tube.loss:
            # Guided modes carry power away for good only inside an endless tube.
            lossless = self.admittance if self.ends else self.surface_admittance("outer")
            return lossless.real.astype(np.complex128)
        if self.ends and self.layout.extent > _LONG:
            remainder: Complexes = self._summed.real - self._power.dissipated
            if not self._has_cancelled(remainder):
                return remainder
        return self._power.radiated

    def surface_admittance(self, surface: str) -> Complexes:
        """`admittance` for the current on one surface."""
        layout, waves = self.layout, self._waves(surface)
        result = endless_admittance(waves, layout)
        if self.ends:
            received = launched(waves, layout, layout.to_ends)[:, :, : len(layout.ports)]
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
    def _power(self) -> Power:
        return Power(self.sources())

    def _has_cancelled(self, matrix: Complexes) -> bool:
        patience = min(max(self.layout.extent / _LONG, 1.0) ** 2, 1e6)
        return bool(matrix.real.diagonal().min() < _CANCELLED / patience * self.scale)

    def _face_waves(self, at_rim: bool) -> TubeWaves:
        alpha = self.tube.alpha
        nearest = _RIM * min(alpha, self.layout.nearest_end)
        return self.tube.face_waves(max(0.0 if at_rim else nearest, _FINE_RIM * alpha))

    def _waves(self, surface: str) -> TubeWaves:
        nearest = nearest_for_means(self.layout, self.tube.alpha)
        if self.layout.has_ends:  # A delta gap may lie even nearer to an end.
            clearance = self.layout.k * (self.layout.half - abs(self.layout.ports[0][0]))
            nearest = min(nearest, clearance)
        return self.tube.waves(surface, nearest, max(self.layout.extent, 1.0))


solved = lru_cache(maxsize=32)(Solution)
"""`Solution`, remembered: the current, the fields and the loads all ask for the same one."""
