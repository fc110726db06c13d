"""A wire at one frequency, with a source at each port in place of its loads."""

from functools import cached_property, lru_cache

import numpy as np

from ..checks import Complexes
from ..linear import product
from .ends import Ends
from .guided import guided_wave
from .incident import Incident
from .layout import Layout
from .ports import endless_admittance, launch_factors, port_resolution
from .power import PowerIntegrals
from .sources import Sources
from .tube import Tube, TubeWaves

_CANCELLED = 1e-3
"""A power below this share of the waves that it is summed from is integrated directly instead."""

_CANCELLED_IN_A_DIELECTRIC = 1e-4
"""That share where a sleeve or the medium has loss, whose integral is much the slower."""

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
        count = layout.feeds[0].modes
        self._higher_modes: slice | None = slice(1, count) if count > 1 else None
        self.ends = None
        if layout.has_ends:
            faces = self._face_waves(at_rim) if tube.solid else None
            self.ends = Ends(tube, layout, self._driven_waves, faces)

    @property
    def scale(self) -> float:
        """The size of the waves that make up the admittance, which sets its rounding error."""
        endless = self._endless[self._port_modes] if self._higher_modes else self._endless
        return float(np.abs(endless).max())

    def sources(
        self, voltages: Complexes | None = None, incident: Incident | None = None
    ) -> Sources:
        """Find the sources of the waves for the ports' `voltages`, of shape (ports, cases).

        By default each case has 1 V at one port. A single case may have an `incident` wave too.
        An aperture's higher modes take the voltages that its line gives them.
        """
        if voltages is None:
            voltages = np.eye(len(self.layout.ports), dtype=np.complex128)
        if higher := self._higher_modes:
            voltages = self._mode_voltages @ voltages
            if incident:
                closure, loop = self._line
                shorted = product(closure, self._line_currents(incident)[higher])
                voltages[higher, 0] -= np.linalg.solve(loop, shorted)
        return self._driven_by(voltages, incident)

    def determinant(self, has_incident_wave: bool) -> complex:
        """Compute the function of frequency whose zeros are the resonances. See `Ends`."""
        if not self.ends:
            return 1 + 0j
        determinant = self.ends.determinant(has_incident_wave)
        return determinant * complex(np.linalg.det(self._line[1]) if self._higher_modes else 1)

    @cached_property
    def admittance(self) -> Complexes:
        """The short-circuit admittance matrix: each port's mean current for 1 V at each port."""
        tube, summed = self.tube, self.summed_admittance
        if not (self.ends and tube.has_real_frequency and self._has_lost_digits(summed)):
            return summed
        # The conductance of a short wire is lost beside its susceptance. The power still has it.
        if tube.sleeve_has_loss:
            if tube.has_aperture:
                return summed
            spent = self.power.into_sleeve
        elif tube.medium_conducts:
            if not tube.sleeve:
                return summed
            spent = self.power.into_medium
        else:
            spent = self.power.radiated
        if tube.loss:
            spent = spent + self.power.dissipated
        return spent.real + 1j * summed.imag

    @cached_property
    def radiation(self) -> Complexes:
        """The Hermitian matrix M for which the ports' voltages V radiate the power VᴴMV/2Z0."""
        tube = self.tube
        if tube.is_lossless and (self.ends or not self.has_bound_wave):
            # Guided modes carry power away for good only inside an endless tube.
            is_total = self.ends or tube.has_aperture
            lossless = self.admittance if is_total else self.surface_admittance("outer")
            return lossless.real.astype(np.complex128)
        if self.ends and self.layout.extent > _LONG and not tube.sleeve_has_loss:
            remainder: Complexes = self.summed_admittance.real - self.power.dissipated
            if not self._has_lost_digits(remainder):
                return remainder
        return self.power.radiated

    @cached_property
    def power(self) -> PowerIntegrals:
        """The powers for 1 V at each port."""
        return PowerIntegrals(self.sources())

    @property
    def has_bound_wave(self) -> bool:
        """Whether the wire guides a wave whose field fades away from it."""
        pole = guided_wave(self.tube)
        return bool(pole and pole.kappa.real > 0)

    def surface_admittance(self, surface: str) -> Complexes:
        """Compute the admittance matrix for the current on the "outer" or the "inner" surface.

        The ports must all be gaps.
        """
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
    def summed_admittance(self) -> Complexes:
        """`admittance` as the waves give it. A tiny real part may be lost in its rounding."""
        matrix = self._of_all_modes()
        if not self._higher_modes:
            return matrix
        return np.asarray(matrix[self._port_modes] @ self._mode_voltages)

    def _of_all_modes(self) -> Complexes:
        return self._endless + self.ends.admittance if self.ends else self._endless

    @property
    def _port_modes(self) -> list[int]:
        return [rows.start for rows in self.layout.rows[: len(self.layout.ports)]]

    @cached_property
    def _line(self) -> tuple[Complexes, Complexes]:
        """The higher modes' closure G on the endless wire, and 1 + G·Y for the echoes' part Y."""
        higher = self._higher_modes
        closure = self.layout.feeds[0].closure(self.tube, self._endless[higher, higher])
        loop = np.eye(len(closure), dtype=np.complex128)
        if self.ends:
            loop += product(closure, self.ends.admittance[higher, higher])
        return closure, loop

    @cached_property
    def _mode_voltages(self) -> Complexes:
        """The voltage in each mode for 1 V at each port. The shape is (modes, ports)."""
        (closure, loop), higher = self._line, self._higher_modes
        voltages = np.eye(self.layout.modes, dtype=np.complex128)[:, self._port_modes]
        shorted = self._of_all_modes()[higher][:, self._port_modes]
        voltages[higher] = -np.linalg.solve(loop, product(closure, shorted))
        return voltages

    def _line_currents(self, incident: Incident) -> Complexes:
        """Compute the currents that a wave drives in a line's modes, with every mode shorted."""
        layout, line, waves = self.layout, self.layout.feeds[0], self._driven_waves
        currents = incident.port_currents(line)
        if not self.ends:
            return currents
        shorted = self._driven_by(np.zeros((layout.modes, 1), np.complex128), incident)
        echoes = shorted.echoes(waves, layout.nearest_end).sum(axis=0)[:, 0]
        arriving = incident.amplitudes_at_origin(waves)
        arriving += echoes * waves.propagation_factors(layout.extent / 2)
        return np.asarray(currents + product(line.launch_factors(waves).T, arriving))

    def _driven_by(self, voltages: Complexes, incident: Incident | None = None) -> Sources:
        """Find the sources for the voltages of all the modes, of shape (modes, cases)."""
        arrivals = np.empty((2, 0, 0), np.complex128)
        if self.ends:
            arrivals = product(self.ends.arrivals, voltages)
            if incident:
                arrivals += self.ends.arrivals_from_wave(incident)
        volts = np.vstack([voltages, voltages]) if self.layout.ground else voltages
        return Sources(self.tube, self.layout, volts, self.ends, arrivals, incident)

    def _has_lost_digits(self, matrix: Complexes) -> bool:
        """Tell whether a power on the diagonal is too small beside the waves that sum to it."""
        patience = min(max(self.layout.extent / _LONG, 1.0) ** 2, 1e6)
        is_slow = self.tube.sleeve_has_loss or self.tube.medium_conducts
        share = _CANCELLED_IN_A_DIELECTRIC if is_slow else _CANCELLED
        return bool(min(matrix.real.diagonal().tolist()) < share / patience * self.scale)

    def _face_waves(self, at_rim: bool) -> TubeWaves:
        alpha = self.tube.alpha
        nearest = _RIM * min(alpha, self.layout.nearest_end, self.tube.thickness or alpha)
        return self.tube.face_waves(max(0.0 if at_rim else nearest, _FINE_RIM * alpha))

    def _waves(self, surface: str) -> TubeWaves:
        nearest = port_resolution(self.layout, self.tube.alpha)
        if self.layout.has_ends:  # A delta gap may lie even nearer to an end.
            clearance = self.layout.k * (self.layout.half - abs(self.layout.ports[0][0]))
            nearest = min(nearest, clearance)
        return self.tube.waves(surface, nearest, max(self.layout.extent, 1.0))


solved = lru_cache(maxsize=32)(Solution)
"""`Solution`, cached: the current, the fields and the loads all ask for the same one."""
