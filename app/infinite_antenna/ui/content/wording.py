"""The words that the views share."""

import math

from ...model.incident_wave import describe_wave
from ...numerics.wire import Wire
from ...parsing.wire_text import describe_gap, describe_wire
from ...quantities.formatting import as_one_word, format_quantity, in_hertz, in_metres
from ...settings.sizes import FREQUENCY
from ..state.state import State


def describe_antenna(state: State) -> str:
    """Put the antenna and its drive in one line, for a saved plot."""
    antenna, wire = state.antenna, state.wire
    words = describe_wire(wire)
    if wire.is_plain:
        words = f"radius {in_metres(wire.radius, 5)} (ka = {antenna.ka:.5g})"
    gap = f"gap {in_metres(wire.gap, 5)}" if wire.gap else "delta gap"
    if wire.aperture:
        gap = describe_gap(wire)
    drive = f"{format_quantity(antenna.voltage, 'voltage', 6)} peak"
    if state.wave:
        drive = describe_wave(state.wave)
    return f"{in_hertz(state[FREQUENCY])}, {words}, {gap}, {antenna.surface} surface, {drive}"


def file_name(stem: str, wire: Wire, *frequencies: float, suffix: str = "csv") -> str:
    """Name a download for its antenna and frequencies, as in "feed_dipole-20m_7MHz-7.3MHz.s1p"."""
    antenna = f"endless-radius-{in_metres(wire.radius, 4)}"
    if math.isfinite(wire.length):
        antenna = f"{'monopole' if wire.ground else 'dipole'}-{in_metres(wire.length, 5)}"
    return as_one_word(f"{stem}_{antenna}_{'-'.join(map(in_hertz, frequencies))}.{suffix}")


def explained(opening: str, cause: Exception | str) -> str:
    """Make a sentence of an `opening` and an error's message, whose spelling is left as it is."""
    return f"{opening}: {str(cause).rstrip('.')}."
