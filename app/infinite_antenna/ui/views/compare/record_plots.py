"""The plots of a record of current against time."""

import dataclasses

from ....compare import Comparison
from ....compare.records import InTime
from ....quantities.formatting import in_metres, scale_for
from ...content.plots import LINES, Axis, Curve, Plot
from .marks import MOST_DRAWN, tolerance_line, worst_mark


def record_plots(result: Comparison, in_time: InTime, tolerance: float) -> dict[str, Plot]:
    """Plot a record's current and its error against time. `tolerance` is in percent."""
    second, time_unit = scale_for(in_time.t, "time")
    exact = result.exact.real
    ampere, unit = scale_for([result.current, exact], "current")
    t, axis = in_time.t / second, Axis(f"Time ({time_unit})")
    drawn = slice(None, None, -(-len(t) // MOST_DRAWN))
    note = f"One sample in {drawn.step} is drawn." if drawn.step > 1 else ""
    currents = [
        Curve("Exact", t[drawn], exact[drawn] / ampere, LINES[0]),
        Curve("Solver", t[drawn], result.current[drawn] / ampere, LINES[1]),
    ]
    errors = [
        Curve(
            "Error",
            t[drawn],
            100 * result.error[drawn],
            dataclasses.replace(LINES[0], colour=LINES[1].colour),
        ),
        tolerance_line(t, tolerance),
        worst_mark(t, result.error),
    ]
    title = f"Current at z = {in_metres(in_time.z, 4)}"
    share = f"As a share of the exact peak. {note}".strip()
    return {
        "record-current": Plot(title, axis, Axis(f"I ({unit})"), currents, note),
        "record-error": Plot("Error against time", axis, Axis("Error (%)"), errors, share),
    }
