"""The error of a solver's current, point by point."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..formats.quantities import format_quantity
from ..formats.samples import Samples
from ..numerics.antenna import Antenna
from ..numerics.checks import Complexes, Floats, InputError
from ..numerics.constants import KA_MAX
from ..numerics.endless.current import current
from .ends import MARGIN, Ends, least_squares, rms, table_ends
from .hints import hints, percent

LEFT_OUT = {
    "feed": f"within kz = {MARGIN:g} of the feed",
    "end": f"within kz = {MARGIN:g} of an end or a load",
    "loaded": "on or beyond a load",
    "singular": "at the delta gap, where the exact current is infinite",
    "vanishing": "where the exact current is too small to divide by",
}
"""The reasons for leaving a point out."""

_FEWEST_POINTS = 8
_ABSORBED = 0.05  # The most that a load may reflect and still count as an absorber.


class TooShortError(InputError):
    """The wire leaves too few points to compare. A deck for `antenna` would give a longer one."""

    def __init__(self, message: str, antenna: Antenna) -> None:
        super().__init__(message)
        self.antenna = antenna

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.antenna)


@dataclass(frozen=True, eq=False)
class Comparison:
    """A solver's current beside the exact one. Currents are in amperes, with exp(+jωt).

    The arrays have an entry for each point of the file, in order of kz. Errors are fractions of
    the exact magnitude: |current − model| / |exact|, or ||current| − |model|| / |exact| if the
    file gives only magnitudes.
    """

    name: str
    program: str | None
    """The NEC that wrote the printout, or None for a table."""
    columns: tuple[str, ...]
    """The names of a table's columns that were used."""
    antenna: Antenna
    voltage: complex
    """The source's phasor in volts. `antenna.voltage` is its magnitude."""
    kz: Floats = field(repr=False)
    """The signed distance from the feed."""
    current: NDArray[Any] = field(repr=False)
    """The solver's: complex, or real if the file gives only magnitudes."""
    exact: Complexes = field(repr=False)
    """The infinite antenna's."""
    model: Complexes = field(repr=False)
    """The exact current plus any fitted reflections. NaN where a point is left out."""
    error: Floats = field(repr=False)
    """NaN where a point is left out."""
    left_out: dict[str, NDArray[np.bool_]] = field(repr=False)
    """For each reason in `LEFT_OUT` that applies, the points that it accounts for."""
    ends: tuple[float, ...]
    """The kz of the two ends if their reflections were fitted, or else empty."""
    reflections: tuple[complex, ...]
    """For each end, the voltage that would launch its wave, as a fraction of the source's."""
    points: int
    """How many were compared."""
    rms_error: float
    max_error: float
    warnings: tuple[str, ...]
    hints: tuple[str, ...]

    @property
    def magnitude_only(self) -> bool:
        return not np.iscomplexobj(self.current)

    @property
    def max_error_kz(self) -> float:
        """Where the error is largest."""
        return float(self.kz[(self.error == self.max_error).argmax()])

    @property
    def summary(self) -> str:
        """The result in a sentence."""
        what = "magnitude" if self.magnitude_only else "current"
        fitted = ", with the ends' reflections fitted" * bool(self.ends)
        return (
            f"The solver's {what} is within {percent(self.rms_error)} rms of the exact one, and "
            f"{percent(self.max_error)} at worst (at kz = {self.max_error_kz:.3g}), over "
            f"{self.points:,} point{'s' * (self.points != 1)}{fitted}."
        )

    def model_curve(self, limit: int = 20_000) -> tuple[Floats, Complexes]:
        """kz and the model across the compared points, at 24 samples a wavelength or more.

        The model is NaN where it does not apply, which breaks a plotted line there. If `limit`
        samples would not follow the wave, the compared points themselves are given.
        """
        used = ~np.isnan(self.error)
        low, high = float(self.kz[used][0]), float(self.kz[used][-1])
        count = max(math.ceil((high - low) * 24 / (2 * math.pi)), min(600, limit))
        if count > limit or low == high:
            step = math.ceil(self.points / limit)
            return self.kz[used][::step], self.model[used][::step]
        kz = np.linspace(low, high, count)
        inner = MARGIN if "feed" in self.left_out else 0.0
        valid = (np.abs(kz) >= inner) & ((kz != 0) | (self.antenna.kg > 0))
        per_volt = _exact(self.antenna, kz[valid])
        for end, reflection in zip(self.ends, self.reflections, strict=True):
            per_volt += reflection * current(self.antenna.ka, kz[valid] - end)
        return kz, _spread(self.voltage * per_volt, valid)


def compare_samples(samples: Samples, fit: bool, *, name: str, program: str | None) -> Comparison:
    """Compare, after fitting the reflections by least squares of the relative error if `fit`."""
    antenna, voltage, kz = samples.antenna, samples.voltage, samples.kz
    if fit and not np.iscomplexobj(samples.current):
        raise InputError("fitting the ends needs the phase, and the table gives only magnitudes")
    if fit and antenna.surface == "inner":
        raise InputError("the ends can be fitted only for the outer or the total current")
    if abs(voltage) < 1e-30:
        raise InputError(f"voltage must be at least 1e-30 V in size; got {abs(voltage):g}")
    ends = Ends(samples.ends) if samples.ends else None
    if fit and not ends:
        ends = table_ends(kz, samples.current) if len(kz) > 1 else Ends((0.0, 0.0))
    per_volt = _exact(antenna, kz)
    left_out, used = _left_out(samples, ends, per_volt)
    if ends and used.sum() < _FEWEST_POINTS:
        raise _too_short(samples, ends, int(used.sum()))
    if not used.any():
        raise InputError(f"every point of the table is {LEFT_OUT[next(iter(left_out))]}")

    # Everything is now in units of the exact magnitude, so least squares minimises the rms error.
    size = np.abs(per_volt[used])
    warnings = list(samples.warnings)
    waves = np.empty((len(size), 0), complex)
    if np.iscomplexobj(samples.current):
        solver, outgoing = samples.current[used] / voltage / size, per_volt[used] / size
    else:
        solver, outgoing = samples.current[used] / abs(voltage) / size, np.ones(len(size), complex)
    if fit and ends:
        waves = ends.waves(antenna.ka, kz[used]) / size[:, None]
        warnings += _blind_spot(waves, outgoing)
    multiples, residual = least_squares(waves, solver - outgoing)
    error = np.abs(residual)
    reflections = tuple(np.broadcast_to(multiples, 2).tolist()) if fit else ()
    if "loaded" in left_out and np.abs(multiples).max(initial=0) > _ABSORBED:
        warnings.append(
            "The loads reflect the wave rather than absorb it. The fit allows for that only "
            "roughly, so part of the error may not be the solver's."
        )
    exact = np.where(np.isfinite(per_volt), voltage * np.nan_to_num(per_volt, posinf=0), np.nan)
    return Comparison(
        name=name,
        program=program,
        columns=samples.columns,
        antenna=antenna,
        voltage=voltage,
        kz=kz,
        current=samples.current,
        exact=exact,
        model=_spread(voltage * (per_volt[used] + size * (waves @ multiples)), used),
        error=_spread(error, used),
        left_out=left_out,
        ends=ends.kz if fit and ends else (),
        reflections=reflections,
        points=len(error),
        rms_error=rms(error),
        max_error=float(error.max()),
        warnings=(*warnings, *_coarse_radius(samples, kz[used])),
        hints=hints(samples, used, solver, outgoing, waves, size),
    )


def _exact(antenna: Antenna, kz: Floats) -> Complexes:
    values: Complexes = current(antenna.ka, kz, kg=antenna.kg, surface=antenna.surface)
    return values


def _spread(values: NDArray[Any], where: NDArray[np.bool_]) -> NDArray[Any]:
    """`values` in their places among NaNs."""
    full = np.full(len(where), np.nan, values.dtype)
    full[where] = values
    return full


def _left_out(
    samples: Samples, ends: Ends | None, exact: Complexes
) -> tuple[dict[str, NDArray[np.bool_]], NDArray[np.bool_]]:
    """The points that are left out for each reason, and those that remain."""
    kz, reasons = samples.kz, {}
    if ends:
        reasons["loaded"] = (kz < ends.kz[0]) | (kz > ends.kz[1])
        reasons["feed"] = np.abs(kz) < MARGIN
        reasons["end"] = ~ends.clear(kz)
    reasons["singular"] = ~(np.isfinite(exact) & np.isfinite(samples.current))
    reasons["vanishing"] = np.abs(exact) < 1e-60
    left_out, used = {}, np.ones(len(kz), bool)
    for reason, points in reasons.items():
        if (points & used).any():
            left_out[reason] = points & used
            used &= ~points
    return left_out, used


def _too_short(samples: Samples, ends: Ends, count: int) -> TooShortError:
    antenna = samples.antenna
    loaded = samples.kz[0] < ends.kz[0] or samples.kz[-1] > ends.kz[1]
    read = f"{(ends.kz[1] - ends.kz[0]) / (2 * math.pi):.3g} wavelengths"
    read += " between its loads" if loaded else " long"
    if antenna.frequency and antenna.radius:
        read += f" at {format_quantity(antenna.frequency, 'frequency', 6)}"
        read += f", with a radius of {format_quantity(antenna.radius, 'length')}"
    return TooShortError(
        f"the wire is too short to compare: it is {read} (ka = {antenna.ka:.4g}), and {count} of "
        f"its {len(samples.kz)} points lie beyond kz = {MARGIN:g} from the feed and the ends, "
        f"where {_FEWEST_POINTS} are needed; use 1.5 wavelengths or more with 20 points to each, "
        "or run the deck for this antenna",
        antenna,
    )


def _blind_spot(waves: Complexes, outgoing: Complexes) -> list[str]:
    """Near an end, the feed's wave looks like that end's, and the fit can absorb a fault in it."""
    shown = rms(least_squares(waves, outgoing)[1])
    if shown < 0.25:
        raise InputError(
            f"the feed is too near an end to fit the reflections: the fit would hide "
            f"{1 - shown:.0%} of an error of scale; move the feed toward the middle, or turn the "
            "fit off"
        )
    return [
        f"The feed is far from the middle, so the fit hides {1 - shown:.0%} of any error of scale."
    ] * (shown < 0.5)


def _coarse_radius(samples: Samples, kz: Floats) -> list[str]:
    """A warning if the rounding of the printed radius can move the exact current by 0.1%."""
    antenna = samples.antenna
    if not (samples.radius_spread and antenna.radius):
        return []
    sizes = antenna.ka * np.array([1.0, 1 / (1 - samples.radius_spread)])
    printed, other = current(np.minimum(sizes, KA_MAX), np.abs(kz).min())
    change = abs(other / printed - 1)
    return [
        f"The radius is printed with too few digits: {format_quantity(antenna.radius, 'length')} "
        f"may be off by {percent(samples.radius_spread)}, which moves the exact current by up to "
        f"{percent(change)}. Give the radius to remove this doubt."
    ] * bool(change > 1e-3)
