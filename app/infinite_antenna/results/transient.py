"""Any wire's response to a pulse: its currents, its radiated fields and its loads' voltages."""

from collections.abc import Generator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..model.excitation import Excitation
from ..numerics.checks import Floats, InputError
from ..numerics.constants import SPEED_OF_LIGHT
from ..numerics.pulses.laplace import FULL, Accuracy
from ..numerics.wire import Wire
from ..numerics.wire.spec import loaded_ports, places_of
from ..numerics.wire.transient import Transient
from ..parsing.load_text import describe_impedance
from ..quantities.formatting import format_quantity
from ..settings.wire_settings import wire_inputs
from .columns import angle_columns
from .scattering import NO_CROSS_SECTION, WHICH_PART_LINE
from .table import Table, subject


@dataclass(frozen=True, eq=False)
class Request:
    """What is wanted of a wire, at the times `t`. All is in SI units."""

    wire: Wire
    excitation: Excitation
    t: Floats
    z: ArrayLike = ()
    theta: ArrayLike = ()
    surface: str = "total"

    def checked(self, accuracy: Accuracy = FULL) -> Transient:
        """The work that it takes, or an InputError. Nothing is solved yet."""
        excitation = self.excitation
        if excitation.wave and np.size(self.theta) and np.isinf(self.wire.length):
            raise InputError(f"{NO_CROSS_SECTION}. Give it a length")
        return Transient(
            self.wire,
            excitation.pulse,
            self.t,
            z=self.z,
            theta=self.theta,
            loads=True,
            surface=self.surface,
            source=excitation.source,
            bandwidth=excitation.bandwidth,
            delay=excitation.delay,
            accuracy=accuracy,
        )

    def answer(self, work: Transient) -> Generator[float, None, "Response"]:
        """Does the `work` that `checked` gave, and yields the share of it that is done."""
        rows = (yield from work.grid()) * self.excitation.strength
        seen = replace(self, excitation=replace(self.excitation, bandwidth=work.bandwidth))
        currents, fields, loads = np.split(rows, np.cumsum([np.size(self.z), np.size(self.theta)]))
        return Response(seen, currents, fields, loads)


@dataclass(frozen=True, eq=False)
class Response:
    """Each array has a column for each time. The `request` has the bandwidth that was used."""

    request: Request
    currents: Floats
    """In amperes, a row for each z."""
    fields: Floats
    """r·E_θ in volts at t + r/c, a row for each angle."""
    load_voltages: Floats
    """Z times the mean current, a row for each of `load_names`."""

    def field_toward(self, theta: float) -> Floats:
        """The row of `fields` for one of the request's angles."""
        return np.asarray(self.fields[np.equal(self.request.theta, theta).argmax()])

    def current_table(self, rows: slice = slice(None)) -> Table:
        """Some or all of the rows, of which there is one for each position and time."""
        request, excitation = self.request, self.request.excitation
        place, time = self._indices(self.currents, rows)
        z, t = np.asarray(request.z, float)[place], request.t[time]
        columns = {"z_m": z, "t_s": t, "current_A": self.currents[place, time]}
        columns |= self._drive_column(t)
        if not excitation.wave:
            on_the_way = np.abs(z - request.wire.feed) / SPEED_OF_LIGHT
            columns["delayed_voltage_V"] = excitation.at(t - on_the_way)
        columns |= dict(zip(load_columns(request.wire), self.load_voltages[:, time], strict=True))
        return Table(f"Pulse on {subject(request.wire.is_plain)}", self._inputs(), columns)

    def field_table(self, rows: slice = slice(None)) -> Table:
        """The same for each angle and time."""
        request = self.request
        place, time = self._indices(self.fields, rows)
        columns = {
            "theta_deg": angle_columns(np.asarray(request.theta, float)[place])["theta_deg"],
            "t_s": request.t[time],
            "field_V": self.fields[place, time],
            **self._drive_column(request.t[time]),
        }
        inputs = self._inputs() | {"surface": None, "field": "r*E_theta at the time t + r/c"}
        if request.excitation.wave:
            inputs |= WHICH_PART_LINE
        return Table(f"Pulse radiated by {subject(request.wire.is_plain)}", inputs, columns)

    def _indices(self, values: Floats, rows: slice) -> tuple[np.ndarray, np.ndarray]:
        return np.divmod(np.arange(*rows.indices(values.size)), len(self.request.t))

    def _drive_column(self, t: Floats) -> dict[str, Floats]:
        excitation = self.request.excitation
        return {"incident_field_V_per_m" if excitation.wave else "feed_voltage_V": excitation.at(t)}

    def _inputs(self) -> dict[str, object]:
        wire = self.request.wire
        sizes = {"radius_m": wire.radius, "gap_m": wire.gap, "surface": self.request.surface}
        return sizes | self.request.excitation.inputs() | wire_inputs(wire)


def load_names(wire: Wire) -> list[str]:
    """Such as "50 Ω in the gap", for each place that has a load. Loads in one place are one."""
    places, names = places_of(wire)[1:], []
    for z, width in dict.fromkeys(places):
        there = (load for load, at in zip(wire.loads, places, strict=True) if at == (z, width))
        is_in_gap = abs(z - wire.feed) <= width / 2
        where = "in the gap" if is_in_gap else f"at z = {format_quantity(z, 'length')}"
        names.append(f"{' and '.join(map(describe_impedance, there))} {where}")
    return names


def load_columns(wire: Wire) -> list[str]:
    """The names of the columns of those loads' voltages."""
    count = len(loaded_ports(wire))
    return ["load_voltage_V"] if count == 1 else [f"load_{n + 1}_voltage_V" for n in range(count)]
