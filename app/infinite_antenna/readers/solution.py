"""What a solver found for a wire: the form in which every reader gives back its file."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ..model.antenna import Antenna
from ..model.findings import Finding
from ..numerics.checks import Floats, InputError, SurfaceName
from ..numerics.constants import SPEED_OF_LIGHT
from ..numerics.wavenumber import wavenumber
from ..numerics.wire import Load, PlaneWave, Wire
from ..numerics.wire.limits import MAX_LOADS
from .findings import note, warning
from .samples import CurrentSamples

Method = Literal["NEC-2", "NEC-2 with EK", "NEC-2, kernel unknown", "NEC-4", "NEC-5", "MININEC"]

ROUND_SPEED_OF_LIGHT = 299.8e6
"""That of NEC, xnec2c and MININEC, 25 parts in a million too high."""

ALONG_ITS_LENGTH = (
    "the wire is loaded along its length, as an insulated one is; the exact answer is for bare "
    f"metal with up to {MAX_LOADS} lumped loads"
)
INSULATED = "the wire is insulated; the exact answer is for bare metal"
WITHOUT_FIT = "leave the fit at its default to compare with the wire that was modelled"
NO_FIT_OF_A_WAVE = f"the fit of the ends is for a generator, not a plane wave; {WITHOUT_FIT}"


@dataclass(frozen=True, eq=False)
class Mesh:
    """How a solver cut the wire up. Lengths are in metres."""

    method: Method
    segments: int
    shortest: float
    longest: float
    at_source: tuple[float, float] | None = None
    """The length of a segment that a source fills, and of the neighbour that is least like it."""


@dataclass(frozen=True, eq=False)
class SolverResult:
    """A solver's answer at one frequency, with the wire that it modelled."""

    wire: Wire
    frequency: float
    voltage: complex = 1.0
    """The source's phasor in volts, or with an `incidence` the wave's at z = 0, in V/m."""
    z: Floats = field(default_factory=lambda: np.empty(0))
    """Where the current is given, in rising order. Empty if the file has only the impedance."""
    current: NDArray[Any] = field(default_factory=lambda: np.empty(0, complex))
    """In amperes: complex, or real if the file gives only magnitudes."""
    impedance: complex | None = None
    probe: float | None = None
    """The z at which the solver takes the current for its impedance. None is the gap's mean."""
    surface: SurfaceName = "total"
    mesh: Mesh | None = None
    speed_of_light: float = SPEED_OF_LIGHT
    """The solver's own. The wire is compared at the length in wavelengths that this gives it."""
    radius_spread: float = 0.0
    """The fraction by which rounding in the file may have changed the radius."""
    length_spread: float = 0.0
    """The same for the length."""
    resistance_per_metre: float | None = None
    """What the solver gave the wire, if its power budget shows that."""
    columns: tuple[str, ...] = ()
    """The names of a table's columns that were used."""
    assumed: frozenset[str] = frozenset()
    """Which of "feed", "ground" and "convention" the file leaves open, so that a hint may doubt."""
    notes: tuple[str, ...] = ()
    """Sentences on what was assumed."""
    warnings: tuple[str, ...] = ()
    s11_magnitude: float | None = None
    """|S11| as a plain ratio, if the file gives that and no impedance."""
    reference_impedance: complex = 50.0
    """That of the file's S11, in ohms. A feed line is taken to have it too."""
    cell: float | None = None
    """The side of an FDTD mesh's cell along the wire, in metres, if it is known."""
    bare_edge: bool = False
    """Whether the wire is a bare edge of that mesh, so that its radius follows from the cell."""

    incidence: float | None = None
    """The `theta` of a `PlaneWave` that drives the wire in place of its generator."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        notes = (note("assumed", text) for text in self.notes)
        return (*notes, *(warning("doubtful_file", text) for text in self.warnings))

    @property
    def segments(self) -> int | None:
        """The solver's number of segments, as stated or as the positions of the currents imply.

        Currents may be given at the centres of the segments, at all their ends, or at the inner
        ends alone. The distance from each end of the wire to its nearest row tells which.
        """
        if self.mesh:
            return self.mesh.segments
        z = np.unique(self.z)
        if len(z) < 2:
            return len(z) or None
        low, high = self.wire.span
        margins = np.array([z[0] - low, high - z[-1]]) / np.diff(z)[[0, -1]]
        if margins.max() > 1.25:  # The rows cover only a part of the wire.
            return len(z)
        return len(z) - 1 + math.ceil(np.round(2 * margins).sum() / 2)

    @property
    def source(self) -> PlaneWave | None:
        return None if self.incidence is None else PlaneWave(self.incidence)

    def samples(self) -> CurrentSamples:
        """The same current, to be compared with the endless antenna's."""
        wire = self.wire
        if self.incidence is not None:
            raise InputError(NO_FIT_OF_A_WAVE)
        if wire.ground or wire.loads or math.isfinite(wire.conductivity) or not len(self.z):
            raise InputError(
                "the endless antenna stands in only for the current on a bare, perfect wire in "
                f"free space; {WITHOUT_FIT}"
            )
        k = float(wavenumber(self.frequency))
        low, high = (k * (end - wire.feed) for end in wire.span)
        return CurrentSamples(
            Antenna(k * wire.radius, self.frequency, abs(self.voltage)),
            self.voltage,
            k * (self.z - wire.feed),
            self.current,
            self.warnings,
            (low, high),
            radius_is_printed=not self.assumed,
            columns=self.columns,
            notes=self.notes,
        )


def with_gap(wire: Wire, gap: float) -> Wire:
    """The wire with a gap of another width. One that touches a ground still does."""
    at_base = wire.ground and wire.feed <= wire.gap / 2
    return replace(wire, gap=gap, feed=gap / 2 if at_base else wire.feed)


def shorted_gap(loads: Sequence[Load], feed: float = 0.0) -> dict[str, float]:
    """`Wire`'s keywords for a gap that a plane wave finds shorted, so that its size plays no part.

    On a solid rod it cannot cut into a load, so it takes the place of any at the `feed`.
    """
    for load in loads:
        if abs(load.z - feed) <= load.width / 2:
            return {"gap": load.width, "feed": load.z}
    return {"gap": 0.0}


def with_length(solution: SolverResult, length: float) -> SolverResult:
    """The solution stretched evenly to this length. The radius stays as it is."""
    wire = solution.wire
    scale = length / wire.length
    loads = tuple(replace(x, z=scale * x.z, width=scale * x.width) for x in wire.loads)
    wire = replace(wire, length=length, gap=scale * wire.gap, feed=scale * wire.feed, loads=loads)
    probe = solution.probe and float(np.clip(scale * solution.probe, *wire.span))
    z = np.clip(scale * solution.z, *wire.span)
    return replace(solution, wire=wire, z=z, probe=probe, length_spread=0.0)


class GroundError(InputError):
    """A straight wire whose ground has no exact answer.

    `solution` has the nearest wire that has one: upright on a perfect ground if this one rises from
    its ground, and otherwise in free space.
    """

    def __init__(self, message: str, solution: SolverResult) -> None:
        super().__init__(message)
        self.solution = solution

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.solution)
