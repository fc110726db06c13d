"""The `feed` view's far field: the endless tube's pattern, and a wire's gain or scattering."""

import dataclasses
import functools
import math
from typing import NamedTuple

import numpy as np

from ....model.antenna import Antenna
from ....model.incident_wave import IncidentWave
from ....numerics.checks import Floats
from ....numerics.wire import Wire
from ....numerics.wire.frequency.figures_of_merit import cross_section
from ....quantities.formatting import in_hertz
from ....results.power import decibels, gain_dbi
from ....results.scattering import dbsm
from ....settings.drive import VOLTAGE
from ....settings.sizes import FREQUENCY
from ...content.plots import Plot
from ...content.polar import polar_plot
from ...content.sampling import reach
from ...state.state import State
from .sweep import fed_wire

_STEP_DEGREES = 0.5
_PER_LOBE = 8
_MOST_ANGLES = 3600


class Peak(NamedTuple):
    """The highest gain in dBi, and its angle from the axis in degrees."""

    gain: float
    degrees: float


def radiating(state: State) -> Antenna:
    """Return the antenna whose far field is shown. Kunz's tube keeps its delta gap."""
    if state.wire.is_plain:
        return state.antenna
    return Antenna.of(fed_wire(state), state[FREQUENCY], state[VOLTAGE])


def angles(state: State) -> Floats:
    """Choose angles from the axis, several to a lobe. An endless wire has no field on its axis."""
    steps = min(_steps_wanted(state), _MOST_ANGLES)
    degrees = np.arange(steps + 1) * (180 / steps)
    if math.isinf(state.wire.length):
        degrees = degrees[1:-1]
    if state.wire.ground:
        degrees = degrees[degrees < 90 + 90 / steps]
    return np.minimum(degrees * (math.pi / 180), math.pi / 2 if state.wire.ground else math.pi)


def scattered_wave(state: State) -> IncidentWave | None:
    """Return the plane wave, if its scattering takes the place of the gain pattern."""
    wave = state.wave
    return wave if wave and math.isfinite(state.wire.length) and not wave.is_along_axis else None


def pattern_plot(state: State) -> Plot:
    theta, at = angles(state), in_hertz(state[FREQUENCY])
    if state.wire.is_plain:
        field = state.wire.far_field(state[FREQUENCY], np.append(theta, math.pi / 2))
        levels = decibels(field[:-1] / field[-1])
        plot = polar_plot(f"Far field at {at}", theta, levels, "Field, in dB above broadside")
        note = (
            "The antenna is upright. The field has no limit toward its axis, though the power is "
            f"finite; the curve stops {_STEP_DEGREES:g}° short of it, at {levels[0]:+.1f} dB."
        )
        return dataclasses.replace(plot, note=note)
    wire, note = fed_wire(state), "The wire is upright."
    if wave := scattered_wave(state):
        title, label = f"Cross-section by direction at {at}", "Cross-section (dBsm)"
        levels = dbsm(cross_section(wire.far_field(state[FREQUENCY], theta, source=wave.source)))
        note += " The receiver is shorted."
    else:
        title, label = f"Gain pattern at {at}", "Gain (dBi)"
        levels = _gain(wire, state[FREQUENCY], theta.tobytes())
    plot = polar_plot(title, theta, levels, label, rings=4, ground=state.wire.ground)
    if math.isinf(state.wire.length):
        note += f" The curve stops {math.degrees(theta[0]):.2g}° short of the axis."
    if _steps_wanted(state) > _MOST_ANGLES:
        note += " Its lobes are too fine to draw each one, so the curve only samples them."
    return dataclasses.replace(plot, note=note)


def peak(state: State) -> Peak | None:
    """Find the peak gain, if the wire is finite and all its lobes are drawn."""
    if math.isinf(state.wire.length) or _steps_wanted(state) > _MOST_ANGLES:
        return None
    theta = angles(state)
    gain = _gain(fed_wire(state), state[FREQUENCY], theta.tobytes())
    n = int(np.argmax(gain > gain.max() - 1e-9))  # Of two lobes that are alike, the upper.
    close = np.linspace(theta[max(n - 1, 0)], theta[min(n + 1, theta.size - 1)], 21)
    finer = gain_dbi(radiating(state), close)
    return Peak(float(finer.max()), math.degrees(close[finer.argmax()]))


def _steps_wanted(state: State) -> int:
    """Count the steps from 0° to 180°. The count is even, so that broadside is sampled."""
    lobes = math.pi * reach(state.wire) / state.wavelength
    return max(round(180 / _STEP_DEGREES), 2 * math.ceil(_PER_LOBE * lobes / 2))


@functools.lru_cache(maxsize=2)
def _gain(wire: Wire, frequency: float, theta: bytes) -> Floats:
    return gain_dbi(Antenna.of(wire, frequency), np.frombuffer(theta))
