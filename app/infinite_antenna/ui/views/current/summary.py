"""The `current` view's answer in words."""

import math

from markupsafe import Markup

from ....model.incident_wave import ALONG_AXIS
from ....numerics.constants import KZ_MAX
from ....numerics.endless.current import current
from ....paper.errors import NEAREST, accurate_beyond
from ....quantities.formatting import format_quantity
from ...content import markup
from ...content.sampling import RESOLVED_KZ, carries_modes
from ...content.wording import metres, phasor, terms_of
from ...state.state import State


def summary(state: State) -> Markup:
    if state.wave and state.wave.is_along_axis:
        return markup.paragraph(ALONG_AXIS, "lead")
    if state.is_kunz_tube:
        findings = _of_kunz_tube(state)
    else:
        from .findings import findings_on_wire

        findings = findings_on_wire(state)
    return markup.join(
        [
            _value_at_position(state),
            markup.paragraph(Markup(" ").join(findings)),
            markup.paragraph(" ".join(_warnings(state)), "warning"),
        ]
    )


def _of_kunz_tube(state: State) -> list[str]:
    findings = [] if state["surface"] == "inner" else [_reach_of_series(state)]
    if state["kzmax"] < abs(state["kz"]) < KZ_MAX / 2:
        wider = f"kzmax={format_quantity(1.2 * abs(state['kz']), 'number', 2)}"
        findings.append(markup.offer("Plot out to the position", wider))
    return findings


def _warnings(state: State) -> list[str]:
    antenna, is_plain = state.antenna, state.is_kunz_tube
    warnings = []
    if is_plain and not antenna.is_ideal:
        warnings.append(
            "The series is for the outer surface of a delta gap, and this current is not."
        )
    if state.wave and state.wire.is_plain:
        if antenna.surface == "inner":
            warnings.append("A plane wave has no way into an endless tube whose gap is shorted.")
        return warnings
    if antenna.surface == "inner" and state["solid"]:
        warnings.append("A rod's inner current charges the faces of a cut, and is zero elsewhere.")
    elif antenna.surface == "inner" and not carries_modes(antenna):
        warnings.append("This tube is below cut-off, so its inner current dies within a few radii.")
    if carries_modes(antenna) and not is_plain:
        warnings.append("This tube is so wide that waveguide modes run inside it.")
    elif carries_modes(antenna) and state["kzmax"] > RESOLVED_KZ:
        warnings.append("Waveguide modes beat inside this tube, so plots stop at 60 wavelengths.")
    return warnings


def _reach_of_series(state: State) -> str:
    kz = accurate_beyond(state["ka"], **state.terms)
    series = f"The series with {terms_of(state)}"
    if not state.antenna.is_ideal:
        series = f"For the paper's antenna, t{series[1:]}"
    if kz is None:
        return f"{series} is not within 1% even at kz = 1e12."
    if kz == NEAREST:
        return f"{series} is within 1% all the way in to kz = {format_quantity(kz, 'number')}."
    distance = metres(kz * state["radius"] / state["ka"], 3)
    return f"{series} is within 1% beyond kz = {format_quantity(kz, 'number', 3)} ({distance})."


def _value_at_position(state: State) -> Markup:
    wire, surface = state.wire, state["surface"]
    low, high = wire.span
    if not low <= state["z"] <= high:
        runs = f"to {metres(high)}" if math.isfinite(high) else "upward"
        lead = (
            f"{metres(state['z'], 5)} is off the wire, which runs from z = {metres(low)} {runs}. "
        )
        return markup.paragraph(lead + markup.offer("Go back to the wire", "z="), "lead")
    if state.is_kunz_tube:
        per_volt = complex(current(state["ka"], state["kz"], kg=state["kg"], surface=surface))
    else:
        source = state.wave.source if state.wave else None
        frequency = state["frequency"]
        per_volt = complex(wire.current(frequency, state["z"], surface=surface, source=source))
    if math.isinf(per_volt.imag):
        real = format_quantity(per_volt.real * state["voltage"], "current", 6)
        lead = (
            f"At a delta gap the current has a real part of {real}, and an infinite imaginary part."
        )
        return markup.paragraph(lead, "lead")
    value = per_volt * state.strength
    if not value:
        return markup.paragraph("At this position there is no current.", "lead")
    where = metres(state["z"], 5) if state.is_kunz_tube else f"z = {metres(state['z'], 5)}"
    size = format_quantity(abs(value), "current", 6)
    angle = format_quantity(math.atan2(value.imag, value.real), "angle", 5).replace("-", "−")
    kind = "induced" if state.wave else "exact"
    return markup.paragraph(
        f"At {where} the {kind} current is {size}, at a phase of {angle}.", "lead"
    ) + markup.paragraph(f"I = {phasor(value, 'current')}{_in_radians(state)}.")


def _in_radians(state: State) -> str:
    return "" if state.is_real_wire else f", at kz = {state['kz']:.6g}"
