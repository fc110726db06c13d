"""The `pulse` view: the current after a step or a pulse."""

import numpy as np

from ...formats.exports import pulse_csv
from ...formats.quantities import format_quantity
from ...numerics.checks import Floats
from ...numerics.pulse import pulse_response
from ...numerics.pulse_times import pulse_times
from ...numerics.step import front_time
from ...numerics.waveforms import DoubleExponential, Gaussian, Pulse, Step
from .. import markup
from ..fields import FIELDS
from ..plots import LINES, Axis, Curve, Plot, scale_for
from ..state import State
from ..view import Outputs, View

_SHAPE_FIELDS = {"step": (), "gaussian": ("width",), "double": ("rise", "decay")}


def draw(state: State) -> Outputs:
    pulse, z, volts = _pulse(state), np.array(state["distances"]), state["voltage"]
    at_feed, *rows = pulse_times(state["radius"], np.append(0.0, z), pulse)
    times, fronts = np.array(rows), front_time(z)
    amperes = volts * pulse_response(state["radius"], z[:, None], times, pulse)

    starts = fronts if state["clock"] == "feed" else np.zeros_like(fronts)
    seconds, time_unit = scale_for(times, "time")
    size, unit = scale_for(amperes, "current")
    log = state["timescale"] == "log"
    since = "the front arrived" if state["clock"] == "front" else "the start at the feed"

    def from_rest(label: str, t: Floats, y: Floats, start: float, n: int) -> Curve:
        # Nothing comes before the front. A logarithmic axis has no room for that.
        rest = [] if log else [0.0, start]
        return Curve(label, np.append(rest, t) / seconds, np.append([0.0] * len(rest), y), LINES[n])

    labels = [f"At {format_quantity(metres, 'length')}" for metres in z]
    curves = [
        from_rest(labels[n], times[n] - fronts[n] + starts[n], amperes[n] / size, starts[n], n)
        for n in range(z.size)
    ]
    volt_size, volt_unit = scale_for(volts, "voltage")
    source = volts * pulse.voltage(at_feed) / volt_size
    singular = "At each front the current is infinite; each curve starts just after."
    return {
        "summary": markup.join(_summary(state, labels, times, amperes)),
        "pulse-current": Plot(
            "Current",
            Axis(f"Time since {since} ({time_unit})", log),
            Axis(f"Current ({unit})"),
            curves,
            singular * isinstance(pulse, Step),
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


def _pulse(state: State) -> Pulse:
    shape = {"step": Step, "gaussian": Gaussian, "double": DoubleExponential}[state["pulse"]]
    pulse: Pulse = shape(*(state[name] for name in _SHAPE_FIELDS[state["pulse"]]))
    return pulse


def _pulse_text(state: State) -> str:
    times = [f"{name} {state.text(name)}" for name in _SHAPE_FIELDS[state["pulse"]]]
    shape = FIELDS["pulse"].choices[state["pulse"]]
    return ", ".join([f"{shape} of {state.text('voltage')}", *times])


def _summary(state: State, labels: list[str], times: Floats, amperes: Floats) -> list[str]:
    # A step's current has no peak, so its value at the end of the plot is given.
    is_step = state["pulse"] == "step"
    picks = [-1 if is_step else int(np.abs(row).argmax()) for row in amperes]
    values = [
        f"{format_quantity(row[n], 'current')} at {format_quantity(t[n], 'time', 3)}"
        for row, t, n in zip(amperes, times, picks, strict=True)
    ]
    far = int(np.abs(state["distances"]).argmax())
    arrival = format_quantity(float(front_time(state["distances"][far])), "time", 3)
    does = "has fallen to" if is_step else "peaks at about"
    lead = f"{labels[far]} the front arrives after {arrival}, and the current {does} {values[far]}."
    ideal = state["kg"] == 0 and state["surface"] == "outer"
    note = "Pulses are for the outer surface of a delta gap, whatever the other views are set to."
    return [
        markup.paragraph(lead, "lead"),
        markup.readings(dict(zip(labels, values, strict=True))),
        markup.paragraph("" if ideal else note, "warning"),
    ]


VIEW = View(
    title="Pulse",
    question="What does a step or a pulse do?",
    introduction=(
        "The current on the outer surface, after a voltage pulse across a delta gap. Its front "
        "runs at the speed of light, and it fades only as the logarithm of the distance."
    ),
    controls={
        "Pulse": ("pulse", "width", "rise decay", "voltage"),
        "Wire": ("radius", "distances"),
        "Plots": ("clock", "timescale"),
    },
    plots=("pulse-current", "pulse-voltage"),
    texts=("summary",),
    draw=draw,
    downloads={"Download CSV": csv},
    describe=lambda state: f"Radius {state.text('radius')}, delta gap. {_pulse_text(state)}",
    unused=lambda state: sorted({"width", "rise"} - set(_SHAPE_FIELDS[state["pulse"]])),
)
