"""What a record of current against time takes from the page's settings, and the same as code."""

import dataclasses
from typing import Any

from ....compare import Reading
from ....compare.reading import with_columns
from ....numerics.pulses.sampled import Sampled
from ....readers.samples import GivenPulse
from ...content import snippets
from ...state.pulse_fields import PULSE_ROWS
from ...state.state import State
from ...state.waveform import excitation_of, unused_by_shape

PULSE_GROUP = "The pulse and the probe"
RECORD_ROWS = (*PULSE_ROWS, "delay bandwidth", "z")


def has_a_record(state: State) -> bool:
    readings = state.upload.readings if state.upload else ()
    return any(with_columns(reading, state["columns"]).kind == "record" for reading in readings)


def drive_borrowed(state: State, reading: Reading) -> list[str]:
    """Only what the visitor has set counts, since no solver is blamed for the page's defaults."""
    names = ["pulse"] if state.typed.keys() & {"pulse", "width"} else []
    names += ["incidence", "amplitude"] if state.wave else ["voltage"] * ("voltage" in state.typed)
    names += [name for name in ("delay", "bandwidth", "z") if name in state.typed]
    return [name for name in names if name != "pulse" or name not in reading.given]


def given_pulse(state: State) -> GivenPulse:
    excitation = excitation_of(state)
    is_sampled = isinstance(excitation.pulse, Sampled)
    warnings = state.waveform.waveform.warnings if is_sampled else ()
    return GivenPulse(excitation.pulse, excitation.name, warnings)


def unused_by_records(state: State) -> list[str]:
    if not has_a_record(state):
        return [*(row.split()[0] for row in RECORD_ROWS), "waveform"]
    return [*unused_by_shape(state), "fit", "segments"]


def pulse_source(pulse: GivenPulse) -> str:
    return repr(pulse.name) if isinstance(pulse.shape, Sampled) else f"ia.{pulse.shape!r}"


def pulse_flags(pulse: GivenPulse) -> dict[str, Any]:
    if isinstance(pulse.shape, Sampled):
        return {"waveform": pulse.name}
    times = dataclasses.asdict(pulse.shape)
    return {name: f"{snippets.number(time)}s" for name, time in times.items()} or {"step": True}
