"""A wire's response to a pulse, from its solutions at complex frequencies."""

from collections.abc import Generator, Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...quantities.formatting import in_metres
from ...steps import Steps
from ..blocks import distinct
from ..checks import Complexes, Floats, InputError, one_of, real_array
from ..constants import SURFACES
from ..linear import product
from ..pulses.laplace import FULL, Accuracy
from ..pulses.sampled import AnyPulse, start_of
from .causality import check_causal
from .driven import Driven, is_at_rim
from .limits import check_angles, check_positions, check_source
from .plane_wave import PlaneWave
from .spec import WireSpec, loaded_ports
from .timing import line_for

_NODES = 32
_TERMS = 1 << 19
"""The most frequencies that are summed at a time, and the most of those times places or times."""

_Indices = NDArray[np.intp]


class Transient:
    """The currents at `z` and the fields r·E_θ at `theta`, at the times `t`, from one set of
    solutions. Making it checks the request, and solves nothing.

    The places are the positions, then the angles, and with `loads` then the `loaded_ports`, where
    the result is the voltage across the load. All three arrays are taken as flat. The pulse comes
    `delay` seconds late.
    """

    def __init__(
        self,
        wire: WireSpec,
        pulse: AnyPulse,
        t: ArrayLike,
        *,
        z: ArrayLike = (),
        theta: ArrayLike = (),
        loads: bool = False,
        surface: str = "total",
        source: PlaneWave | None = None,
        bandwidth: float | None = None,
        delay: float = 0.0,
        accuracy: Accuracy = FULL,
    ) -> None:
        check_source(wire, source)
        self._wire, self._source, self._surface = wire, source, one_of("surface", surface, SURFACES)
        times, self._z = real_array("t", t).ravel(), real_array("z", z).ravel()
        self._theta = check_angles(wire, theta).ravel()
        self._loaded = loaded_ports(wire) if loads else []
        if not (source or wire.gap) and (self._z == wire.feed).any():
            raise InputError(
                f"z must be away from the feed at {in_metres(wire.feed)}, where a pulse drives"
                " an infinite current into the capacitance of a delta gap: give the gap a width"
            )
        self._line = line = line_for(
            wire,
            pulse,
            source,
            z=self._z,
            radiates=bool(self._theta.size),
            end=float(times.max()) if times.size else start_of(pulse) + delay,
            delay=delay,
            bandwidth=bandwidth,
            accuracy=accuracy,
        )
        check_positions(wire, np.array(line.band.top), "z", self._z)
        for load in wire.loads:
            check_causal(load, line.frequencies)
        # So long before the start, exp(St) is 0.
        self._t = np.maximum(times - delay - start_of(pulse), -200 * line.period)

        self.bandwidth = line.band.bandwidth
        """In hertz, what the pulse is seen through. It is None for a whole Gaussian."""
        self.count = line.count
        """How many solutions it takes."""

    def grid(self) -> Generator[float, None, Floats]:
        """A row for each place and a column for each time. It yields the share that is done."""
        result = np.zeros((len(self._z) + len(self._theta) + len(self._loaded), len(self._t)))
        for nodes in self._blocks():
            responses = yield from self._responses(nodes)
            result += product(responses.T, self._in_time(nodes)).real
        return result

    def pairs(self, places: _Indices, times: _Indices) -> Generator[float, None, Floats]:
        """The same for some of its elements only."""
        result = np.zeros(len(places))
        for nodes in self._blocks():
            responses = yield from self._responses(nodes)
            for response, in_time in zip(responses, self._in_time(nodes), strict=True):
                result += (response[places] * in_time[times]).real
        return result

    def _blocks(self) -> Iterator[slice]:
        widest = max(len(self._z) + len(self._theta), len(self._t), 1)
        size = min(max(_TERMS // widest, 1), _NODES)
        return (slice(first, first + size) for first in range(0, self.count, size))

    def _responses(self, nodes: slice) -> Generator[float, None, Complexes]:
        z, theta, rows = self._z, self._theta, []
        at_rim = is_at_rim(self._wire, z)
        for n, frequency in enumerate(self._line.frequencies[nodes].tolist(), nodes.start):
            with np.errstate(under="ignore"):
                driven = Driven(self._wire, frequency, self._source, at_rim)
                currents = driven.current(z, self._surface) if z.size else z
                fields = driven.far_field(theta) if theta.size else theta
                drops = [
                    (port == 0 and not self._source) - driven.voltages[port, 0]
                    for port in self._loaded
                ]
                rows.append(np.concatenate([currents, fields, drops]))
            yield (n + 1) / self.count
        return np.array(rows, np.complex128)

    def _in_time(self, nodes: slice) -> Complexes:
        with np.errstate(under="ignore"):
            growth = np.exp(np.outer(self._line.s[nodes], self._t))
            return np.asarray(self._line.weights(nodes)[:, None] * growth)


def broadcast_response(
    wire: WireSpec,
    pulse: AnyPulse,
    places: Floats,
    t: Floats,
    *,
    surface: str | None,
    source: PlaneWave | None,
    bandwidth: float | None,
) -> Floats:
    """The current on a `surface` at the positions `places`, or else the field at those angles."""
    shape = np.broadcast_shapes(places.shape, t.shape)
    (where, place), (when, time) = distinct(places.ravel()), distinct(t.ravel())
    transient = Transient(
        wire,
        pulse,
        when,
        z=where if surface else (),
        theta=() if surface else where,
        surface=surface or "total",
        source=source,
        bandwidth=bandwidth,
    )
    if not np.prod(shape):
        return np.zeros(shape)
    place, time = place.reshape(places.shape), time.reshape(t.shape)
    if len(where) * len(when) <= 4 * np.prod(shape):
        return np.asarray(Steps(transient.grid()).finish()[place, time])
    place, time = (index.ravel() for index in np.broadcast_arrays(place, time))
    return Steps(transient.pairs(place, time)).finish().reshape(shape)
