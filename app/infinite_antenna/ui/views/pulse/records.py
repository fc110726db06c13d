"""The plots against time: the current at points, the radiated pulse, the loads and the drive."""

import numpy as np

from ....numerics.checks import Floats
from ....quantities.formatting import format_quantity
from ....results.pulse_span import arrivals
from ....results.transient import Response, load_names
from ...content.plots import LINES, Axis, Curve, Plot, scale_for
from ...content.view import Outputs
from ...content.wording import metres
from ...state.state import State
from .scene import MAP_COLUMNS, Scene


def point_names(scene: Scene) -> list[str]:
    feed = "At the gap" if scene.excitation.wave else "At the feed"
    return [f"At {metres(distance)}" if distance else feed for distance in scene.distances]


def record_plots(state: State, scene: Scene, response: Response) -> Outputs:
    t, excitation, log = response.request.t, scene.excitation, state["timescale"] == "log"
    wave = excitation.wave

    def plot(
        title: str,
        what: str,
        kind: str,
        rows: dict[str, Floats],
        time: str = "Time",
        note: str = "",
    ) -> Plot:
        seconds, time_unit = scale_for(scene.span, "time")
        size, unit = scale_for(np.array([*rows.values()]), kind)
        # A logarithmic axis has no room for the start.
        shown = t > (1e-9 * t[-1] if log and t[-1] > 0 else -np.inf)
        x = t[shown] / seconds
        curves = [
            Curve(label, x, row[shown] / size, style)
            for (label, row), style in zip(rows.items(), LINES, strict=False)
        ]
        across = Axis(f"{time} ({time_unit})", log and bool(x[0] > 0))
        return Plot(title, across, Axis(f"{what} ({unit})"), curves, note)

    currents, since = list(response.currents[MAP_COLUMNS:]), "Time"
    if state["clock"] == "front":
        since, fronts = (
            "Time since the wavefront arrived",
            arrivals(scene.wire, excitation, scene.points),
        )
        currents = [
            np.interp(t + front, t, row, left=0.0, right=np.nan)
            for front, row in zip(fronts, currents, strict=True)
        ]
    at_points = dict(zip(point_names(scene), currents, strict=True))
    outputs: Outputs = {
        "wire-current": plot("Current at your points", "Current", "current", at_points, since)
    }

    if scene.theta is not None:
        field = response.field_toward(scene.theta)
        rows = {f"Toward {format_quantity(scene.theta, 'angle')}": field}
        note = "At a distance r the field is r·E over r."
        if wave:
            note += " Only the part that is the same all round the wire is counted."
        title = "Scattered pulse" if wave else "Radiated pulse"
        outputs["radiated"] = plot(title, "r·E", "voltage", rows, "Time less r/c", note)
    if names := load_names(scene.wire):
        rows = dict(zip(names, response.load_voltages, strict=True))
        note = f"The download has all {len(names)} loads." if len(names) > len(LINES) else ""
        title = f"Voltage across {'each' if names[1:] else 'the'} load"
        outputs["load-voltage"] = plot(title, "Voltage", "voltage", rows, note=note)
    title, what = ("The wave's field", "Field") if wave else ("The generator's voltage", "Voltage")
    rows = {"At z = 0" if wave else "Open circuit": excitation.at(t)}
    outputs["wire-drive"] = plot(title, what, excitation.kind, rows)
    return outputs
