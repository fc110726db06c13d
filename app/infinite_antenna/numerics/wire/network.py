"""The loads: each is a port whose voltage is −Z times its mean current."""

import numpy as np

from ..checks import Complexes, Floats
from ..constants import Z0
from .description import Description, ports_of
from .load import impedance_at


class Network:
    """The ports of a wire with 1 V from the generator. Every array has a row for each frequency.

    `admittance` holds the matrices of the wire without its loads. All is normalised.
    """

    def __init__(self, wire: Description, frequencies: Floats, admittance: Complexes) -> None:
        ports = ports_of(wire)
        impedance = np.zeros((len(frequencies), len(ports)), np.complex128)
        for load in wire.loads:
            ohms = np.array([impedance_at(load, f) for f in frequencies.tolist()])
            impedance[:, ports.index((load.z, load.width))] += ohms / Z0
        generator = np.eye(len(ports))[0]

        # V + Z·Y·V is the generator's voltage. A nearly open load must not swamp the other rows.
        size = np.maximum(np.abs(impedance), 1.0)[:, :, None]
        system = np.eye(len(ports)) / size + impedance[:, :, None] / size * admittance
        voltages = np.asarray(np.linalg.solve(system, generator[:, None] / size), np.complex128)
        self.voltages: Complexes = voltages[:, :, 0]
        """Across each port."""

        currents = (admittance @ voltages)[:, :, 0]
        # Such a load's small current cancels in that sum, and follows from its voltage instead.
        nearly_open = np.abs(impedance) * np.abs(admittance).max(axis=2) > 1
        np.divide(generator - self.voltages, impedance, out=currents, where=nearly_open)
        in_loads = (impedance.real * np.abs(currents) * np.abs(currents)).sum(axis=1)
        conductance = self.power(admittance.real) + in_loads
        self.admittance: Complexes = conductance + 1j * currents[:, 0].imag
        """What the generator sees."""

    def power(self, matrices: Complexes | Floats) -> Floats:
        """VᴴMV for the ports' voltages V, and a Hermitian matrix M at each frequency."""
        return np.asarray(
            np.vecdot(self.voltages, (matrices @ self.voltages[:, :, None])[..., 0]).real
        )
