"""The plots of an endless wire's current, outward from its feed.

Beside the perfect tube's stands Kunz's series, beside a lossy wire's the perfect conductor's, and
beside a perfect rod's the tube's.
"""

import cmath
import dataclasses
import functools
import math
from typing import NamedTuple

import numpy as np

from ....model.antenna import Antenna
from ....numerics.checks import Complexes, Floats
from ....numerics.endless.current import current
from ....numerics.series.asymptotic import asymptotic_current
from ....numerics.wavenumber import wavenumber
from ....paper.errors import series_error
from ...content.distance import distance_axis
from ...content.phases import unwrapped_degrees
from ...content.plots import BAND, LINES, MARK, Axis, Curve, Plot, level, percent, scale_for
from ...content.sampling import RESOLVED_KZ, carries_modes, positions
from ...content.view import Outputs
from ...content.wording import terms_of
from ...state.state import State

_EXACT = LINES[0]
# Near the feed the series runs off to any size, and must not flatten the exact curve.
_BESIDE = dataclasses.replace(LINES[1], sets_range=False)
_WAVE_KZ = 8 * 2 * math.pi


class _Currents(NamedTuple):
    """The exact current in amperes at `kz`, and the one that is drawn beside it."""

    kz: Floats
    exact: Complexes
    beside: Complexes


def draw(state: State) -> Outputs:
    kz, exact = samples(state)
    beside = _beside(state, kz)
    show = _polar if state["show"] == "polar" else _parts
    upper, lower = show(state, _Currents(kz, exact * state["voltage"], beside * state["voltage"]))
    outputs: Outputs = {"current-1": upper, "current-2": lower}
    if state["surface"] != "inner":
        if state.wire.is_plain:
            outputs["series-error"] = _series_error(state, kz, exact, beside)
        elif math.isfinite(state["conductivity"]):
            outputs["loss-error"] = _loss_error(state, kz, exact, beside)
    return outputs | animate(state)


def animate(state: State) -> Outputs:
    kz, exact = samples(state)
    if kz[-1] > _WAVE_KZ:
        kz, exact = _sampled(state.antenna, _WAVE_KZ, False)
    exact = exact * state["voltage"]
    kz, exact = np.concatenate([-kz[::-1], kz]), np.concatenate([exact[::-1], exact])
    axis, x = distance_axis(state, kz)
    size, unit = scale_for(exact, "current")
    now = (exact * cmath.exp(1j * state.phase)).real / size
    curves = [Curve("At one instant", x, now, _EXACT), envelope(x, np.abs(exact) / size)]
    return {"wave": Plot("The travelling wave", axis, Axis(f"Current ({unit})"), curves)}


def samples(state: State) -> tuple[Floats, Complexes]:
    """The kz that are drawn, and the current per volt there."""
    antenna = state.antenna
    end = min(state["kzmax"], RESOLVED_KZ if carries_modes(antenna) else math.inf)
    return _sampled(antenna, end, state["scale"] == "log")


def envelope(x: Floats, size: Floats) -> Curve:
    return Curve("Envelope", np.append(x, x[::-1]), np.append(size, -size[::-1]), BAND)


@functools.lru_cache(maxsize=2)
def _sampled(antenna: Antenna, end: float, log: bool) -> tuple[Floats, Complexes]:
    kz = positions(antenna, end, log)
    if antenna.wire.is_plain or antenna.frequency is None:
        return kz, current(antenna.ka, kz, kg=antenna.kg, surface=antenna.surface)
    z = kz / wavenumber(antenna.frequency)
    return kz, antenna.wire.current(antenna.frequency, z, surface=antenna.surface)


def _distance(state: State, kz: Floats) -> tuple[Axis, Floats]:
    return distance_axis(state, kz, log=state["scale"] == "log")


def _series_error(state: State, kz: Floats, exact: Complexes, series: Complexes) -> Plot:
    is_ideal = state.antenna.is_ideal
    error = series_error(series, exact if is_ideal else current(state["ka"], kz))
    note = "" if is_ideal else "Against the outer current of a delta gap."
    return _error_plot(state, "Error of the series", kz, error, note)


def _loss_error(state: State, kz: Floats, lossy: Complexes, perfect: Complexes) -> Plot:
    note = "The difference between the two currents, over the perfect conductor's."
    return _error_plot(state, "The effect of loss", kz, series_error(lossy, perfect), note)


def _error_plot(state: State, title: str, kz: Floats, error: Floats, note: str) -> Plot:
    axis, x = _distance(state, kz)
    curves = [Curve(_beside_label(state), x, percent(error), LINES[1]), level("1%", x, 1)]
    return Plot(title, axis, Axis("Complex error (%)", log=True), curves, note)


def _beside(state: State, kz: Floats) -> Complexes:
    wire, frequency, surface = state.wire, state["frequency"], state["surface"]
    if wire.is_plain:
        return asymptotic_current(state["ka"], kz, **state.terms)
    if wire.solid and math.isfinite(wire.conductivity):
        perfect = dataclasses.replace(wire, conductivity=math.inf)
        return np.asarray(perfect.current(frequency, kz / wavenumber(frequency), surface=surface))
    return current(state["ka"], kz, kg=state["kg"], surface=surface)


def _beside_label(state: State) -> str:
    if state.wire.is_plain:
        return f"Series, {terms_of(state)}"
    return "Perfect conductor" if math.isfinite(state["conductivity"]) else "Hollow tube"


def _polar(state: State, currents: _Currents) -> tuple[Plot, Plot]:
    kz, exact, beside = currents
    size, unit = scale_for(exact, "current")
    magnitude = _pair(state, kz, np.abs(exact) / size, np.abs(beside) / size)
    # The phase less that of a wave at the speed of light is smooth. The inner current is no wave.
    is_wave = state["surface"] != "inner"
    delay = np.exp(1j * kz) if is_wave else 1
    here = abs(state["kz"])
    is_marked = kz[0] <= here <= kz[-1]
    flows = exact != 0
    phase = np.full(kz.shape, np.nan)
    phase[flows] = unwrapped_degrees(kz[flows], (exact * delay)[flows], here if is_marked else 0)
    other = np.angle(beside * np.exp(1j * kz), deg=True)
    other += 360 * np.round(np.nan_to_num(phase - other) / 360)
    phases = _pair(state, kz, phase, other)
    note = _less_the_delay(here, float(np.interp(here, kz, phase))) if is_marked else ""
    axis, _ = _distance(state, kz)
    return (
        Plot("Magnitude of the current", axis, Axis(f"|I| ({unit})"), magnitude),
        Plot("Phase, relative to a free-space wave", axis, Axis("arg I + kz (°)"), phases, note)
        if is_wave
        else Plot("Phase of the current", axis, Axis("arg I (°)"), phases),
    )


def _less_the_delay(kz: float, drawn: float) -> str:
    """How the phase that is `drawn` at the mark leads to that of the current there."""
    if math.isnan(drawn):
        return ""
    phase = math.remainder(drawn - math.degrees(kz), 360)
    words = f"The mark is at {round(drawn)}°. The delay kz makes that a phase of {round(phase)}°."
    return words.replace("-", "−")


def _parts(state: State, currents: _Currents) -> tuple[Plot, Plot]:
    kz, exact, beside = currents
    size, unit = scale_for(exact, "current")
    axis, x = _distance(state, kz)
    # Waves that are crowded into a few pixels would show as a blot or a moiré.
    crowded = kz[-1] > (_WAVE_KZ if axis.log else RESOLVED_KZ)
    drawn = kz <= (_WAVE_KZ if crowded else math.inf)

    def plot(title: str, symbol: str, exact_part: Floats, beside_part: Floats) -> Plot:
        curves = _pair(state, kz[drawn], exact_part[drawn] / size, beside_part[drawn] / size)
        note = ""
        if crowded:
            beyond = kz >= kz[drawn][-1]
            curves.append(envelope(x[beyond], np.abs(exact[beyond]) / size))
            note = (
                "Past eight wavelengths the waves are too fine to draw, so this is their envelope."
            )
        return Plot(title, axis, Axis(f"{symbol} I ({unit})"), curves, note)

    return (
        plot("Real part", "Re", exact.real, beside.real),
        plot("Imaginary part", "Im", exact.imag, beside.imag),
    )


def _pair(state: State, kz: Floats, exact: Floats, beside: Floats) -> list[Curve]:
    """The two curves, and a mark at the chosen position if it is in range."""
    _, x = _distance(state, kz)
    curves = [Curve("Exact", x, exact, _EXACT)]
    if state["surface"] != "inner":
        reach = 20 * float(np.nanmax(np.abs(exact), initial=0))
        curves.append(Curve(_beside_label(state), x, np.clip(beside, -reach, reach), _BESIDE))
    if kz[0] <= abs(state["kz"]) <= kz[-1]:
        label, here = f"kz = {state['kz']:.4g}", np.array([abs(state["kz"])])
    else:
        label, here = "", np.array([])
    return [*curves, Curve(label, _distance(state, here)[1], np.interp(here, kz, exact), MARK)]
