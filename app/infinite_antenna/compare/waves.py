"""Results for a plane wave, whose sweep may run over angles as well as frequencies."""

import cmath
import math
from collections.abc import Sequence
from typing import Protocol

from ..model.incident_wave import AMPLITUDE_LINE, INCIDENCE_LINE, IncidentWave, describe_wave
from ..quantities.formatting import format_quantity
from .wording import hertz


class Driven(Protocol):
    """What is needed here of a `Comparison`."""

    @property
    def frequency(self) -> float | None: ...
    @property
    def incidence(self) -> float | None: ...
    @property
    def voltage(self) -> complex: ...
    @property
    def sweep(self) -> Sequence["Driven"]: ...


def angles_of(result: Driven) -> list[float]:
    """The different incidences in rising order. There are none for a generator."""
    return sorted({x.incidence for x in result.sweep or (result,) if x.incidence is not None})


def is_over_angles(result: Driven) -> bool:
    """Whether it has several angles, or several waves at one frequency."""
    frequencies = {each.frequency for each in result.sweep}
    return len(angles_of(result)) > 1 or len(frequencies) < len(result.sweep)


def degrees(angle: float) -> str:
    return format_quantity(angle, "angle", 5)


def which_of_a_sweep(result: Driven) -> str:
    """The frequency of the worst result of a sweep, and its angle if there are several."""
    frequency = hertz(result.frequency or 0.0)
    if result.incidence is None or not is_over_angles(result):
        return frequency
    is_one_frequency = all(each.frequency == result.frequency for each in result.sweep)
    angle = f"{degrees(result.incidence)} off the axis"
    return angle if is_one_frequency else f"{frequency}, {angle}"


def waves_in_words(result: Driven) -> str:
    """Such as "in 7 plane waves from 30° to 90° off the axis"."""
    angles = angles_of(result)
    if not is_over_angles(result):
        is_real = not result.voltage.imag
        amplitude = result.voltage.real if is_real else abs(result.voltage)
        return f"in {describe_wave(IncidentWave(result.incidence or 0.0, amplitude))}"
    count = max(len(angles), sum(each.frequency == result.frequency for each in result.sweep))
    span = " to ".join(dict.fromkeys(map(degrees, (angles[0], angles[-1]))))
    return f"in {count:,} plane waves from {span} off the axis"


def wave_figures(result: Driven, *, as_phasor: bool = False) -> dict[str, object]:
    """A wave's members of an export, which take the place of the generator's."""
    if result.incidence is None:
        return {}
    field = result.voltage
    figures: dict[str, object] = {INCIDENCE_LINE: IncidentWave(result.incidence).degrees}
    if as_phasor:
        return figures | {AMPLITUDE_LINE: field if field.imag else field.real}
    phase = math.degrees(cmath.phase(field))
    return figures | {AMPLITUDE_LINE: abs(field), "amplitude_phase_deg": phase}
