"""A pulse on the endless tube, from the formula for its delta gap."""

import numpy as np

from ....numerics.checks import Floats, InputError
from ....numerics.pulses.response import pulse_response
from ....numerics.pulses.step import front_time
from ....numerics.pulses.times import pulse_times
from ....numerics.pulses.waveforms import Pulse, Step
from ....quantities.formatting import format_quantity
from ....results.pulse import pulse_csv
from ...content import markup, snippets
from ...content.drive import only_the_shape
from ...content.plots import LINES, UNSEEN, Axis, Curve, Plot, scale_for
from ...content.snippets import call, number
from ...content.view import Code, Outputs
from ...state.fields import FIELDS
from ...state.pulse_fields import SHAPE_FIELDS
from ...state.state import State
from ...state.waveform import excitation_of

_TIMES_IN_CODE = 2000


def draw(state: State) -> Outputs:
    pulse, z, volts = _pulse(state), np.array(state["distances"]), state["voltage"]
    at_feed, *rows = pulse_times(state["radius"], np.append(0.0, z), pulse)
    times, fronts = np.array(rows), front_time(z)
    amperes = volts * pulse_response(state["radius"], z[:, None], times, pulse)

    starts = fronts if state["clock"] == "feed" else np.zeros_like(fronts)
    seconds, time_unit = scale_for(times, "time")
    size, unit = scale_for(amperes, "current")
    log = state["timescale"] == "log"
    since = "the wavefront arrived" if state["clock"] == "front" else "the start at the feed"

    def from_rest(label: str, t: Floats, y: Floats, start: float, n: int) -> Curve:
        # Nothing comes before the front. A logarithmic axis has no room for that.
        rest = [] if log else [0.0, start]
        return Curve(label, np.append(rest, t) / seconds, np.append([0.0] * len(rest), y), LINES[n])

    labels = [f"At {format_quantity(metres, 'length')}" for metres in z]
    curves = [
        from_rest(labels[n], times[n] - fronts[n] + starts[n], amperes[n] / size, starts[n], n)
        for n in range(z.size)
    ]
    # Each curve has its own times, so one tooltip for them all rides on an unseen line.
    shared = np.sort((times + (starts - fronts)[:, None])[:, ::2].ravel())
    at_shared = shared + (fronts - starts)[:, None]
    values = volts * pulse_response(state["radius"], z[:, None], at_shared, pulse) / size
    curves.insert(0, Curve("", shared / seconds, np.zeros_like(shared), UNSEEN))
    readout = {f"Time ({time_unit})": shared / seconds}
    readout |= {f"{label} ({unit})": row for label, row in zip(labels, values, strict=True)}

    volt_size, volt_unit = scale_for(volts, "voltage")
    source = volts * pulse.voltage(at_feed) / volt_size
    note = ""
    if isinstance(pulse, Step):
        note = "At each wavefront the current is infinite, so each curve starts just after it."
    return {
        "summary": markup.join(_summary(state, labels, times, amperes, fronts - starts)),
        "pulse-current": Plot(
            "Current",
            Axis(f"Time since {since} ({time_unit})", log),
            Axis(f"Current ({unit})"),
            curves,
            note,
            readout,
        ),
        "pulse-voltage": Plot(
            "Voltage across the gap",
            Axis(f"Time ({time_unit})", log),
            Axis(f"Voltage ({volt_unit})"),
            [from_rest(_pulse_text(state), at_feed, source, 0.0, 0)],
        ),
    }


def csv(state: State) -> tuple[str, str]:
    pulse, radius, z = _pulse(state), state["radius"], np.array(state["distances"])
    times = pulse_times(radius, z, pulse)
    return "pulse.csv", pulse_csv(radius, z[:, None], times, pulse, voltage=state["voltage"])


def code(state: State) -> Code:
    pulse, radius, z = _pulse(state), state["radius"], np.array(state["distances"])
    constants = {name: number(seconds) for name, seconds in vars(pulse).items()}
    last = format_quantity(float(np.max(pulse_times(radius, z, pulse))), "number", 3)
    volts = snippets.times(state["voltage"])
    python = snippets.script(
        call(f"pulse = ia.{type(pulse).__name__}", *constants.values()),
        f"z = np.array([{', '.join(map(number, z))}])",
        f"t = np.linspace(0, {last}, {_TIMES_IN_CODE})",
        call(f"current = {volts}ia.pulse_response", number(radius), "z[:, None]", "t", "pulse"),
        *_headline_source(state, pulse, float(np.max(pulse_times(radius, z, pulse)))),
    )
    options = {"radius": number(radius) + "m", "z": ",".join(number(each) + "m" for each in z)}
    options |= {name: seconds + "s" for name, seconds in constants.items()}
    if state["voltage"] != 1:
        options["voltage"] = number(state["voltage"]) + "V"
    return Code(python, snippets.command("pulse", options))


def _headline_source(state: State, pulse: Pulse, end: float) -> list[str]:
    """A short pulse far away needs times of its own, from its wavefront to the `end`."""
    shortest = min(vars(pulse).values(), default=None)
    after = "np.array([end - front])"
    if shortest:
        after = f"np.geomspace({format_quantity(shortest / 100, 'number', 1)}, end - front, 20000)"
    response = f"{snippets.times(state['voltage'])}ia.pulse_response"
    when = "after[n]" if state["clock"] == "front" else "front + after[n]"
    return [
        f"\nend = {number(end)}",
        "for place in z:",
        "    front = abs(place) / 299792458",
        f"    after = {after}",
        f"    here = {response}({number(state['radius'])}, place, front + after, pulse)",
        "    n = abs(here).argmax()",
        f'    print(place, "m: front at", front, "s;", here[n], "A at", {when}, "s")',
    ]


def _pulse(state: State) -> Pulse:
    pulse = excitation_of(state).pulse
    if not isinstance(pulse, Pulse):
        raise InputError("the formula for the endless tube takes no sampled pulse")
    return pulse


def _pulse_text(state: State) -> str:
    times = [f"{name} {state.text(name)}" for name in SHAPE_FIELDS.get(state["pulse"], ())]
    shape = FIELDS["pulse"].choices[state["pulse"]]
    return ", ".join([f"{shape} of {state.text('voltage')}", *times])


def _peak(state: State, z: float, times: Floats, amperes: Floats) -> tuple[float, float]:
    """When the current peaks, and its value. A step's has no peak, and gives its last."""
    if state["pulse"] == "step":
        return times[-1], amperes[-1]
    n = int(np.abs(amperes).argmax())
    close = np.linspace(times[max(n - 1, 0)], times[min(n + 1, len(times) - 1)], 41)
    finer = state["voltage"] * pulse_response(state["radius"], z, close, _pulse(state))
    n = int(np.abs(finer).argmax())
    return close[n], finer[n]


def _summary(
    state: State, labels: list[str], times: Floats, amperes: Floats, origins: Floats
) -> list[str]:
    peaks = (_peak(state, *row) for row in zip(state["distances"], times, amperes, strict=True))
    behind = " behind the wavefront" if state["clock"] == "front" else ""
    values = [
        f"{format_quantity(value, 'current')} at {format_quantity(t - origin, 'time', 3)}{behind}"
        for (t, value), origin in zip(peaks, origins, strict=True)
    ]
    far = int(np.abs(state["distances"]).argmax())
    arrival = format_quantity(float(front_time(state["distances"][far])), "time", 3)
    does = "has fallen to" if state["pulse"] == "step" else "peaks at"
    lead = (
        f"{labels[far]} the wavefront arrives after {arrival}, and the current {does} "
        f"{values[far]}."
    )
    note = ""
    if state["kg"] or state["surface"] != "outer":
        note = "On the endless, perfect tube this view keeps to a delta gap and the outer surface."
    return [
        markup.paragraph(lead, "lead"),
        markup.readings(dict(zip(labels, values, strict=True))),
        only_the_shape(state),
        markup.paragraph(note, "warning"),
    ]


def describe(state: State) -> str:
    return f"Radius {state.text('radius')}, delta gap. {_pulse_text(state)}"
