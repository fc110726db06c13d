"""The numbers behind the `feed` view's plots against frequency."""

import functools
from collections.abc import Callable

from markupsafe import Markup
from numpy.typing import ArrayLike

from ....results.sweep import standing_wave_ratio
from ...content.numbers import number_table
from ...content.plots import Plot
from ...content.view import Outputs
from ...content.wording import ohms
from ...state.state import State
from . import receiving
from .curve import SweptCurve
from .plots import frequency_axis


def sweep_table(state: State, curve: SweptCurve, outputs: Outputs) -> Callable[[], Markup]:
    """What makes the table. It has a column for each plot of reception among the `outputs`."""

    def make() -> Markup:
        frequency, siemens = curve.asked_for
        axis, x = frequency_axis(state, frequency)
        columns: dict[str, ArrayLike] = {
            axis.label: x,
            "R (Ω)": (1 / siemens).real,
            "X (Ω)": (1 / siemens).imag,
            f"SWR on {ohms(state['reference'])}": standing_wave_ratio(siemens, state["reference"]),
            "G (mS)": 1e3 * siemens.real,
            "B (mS)": 1e3 * siemens.imag,
        }
        for name in receiving.PLOTS:
            if isinstance(plot := outputs.get(name), Plot):
                columns[plot.y.label] = plot.curves[0].y
        note = ""
        if x.size < state["points"]:
            note = (
                f"It has {x.size:,} points, as the plots do. The CSV has all {state['points']:,}."
            )
        return number_table("The sweep", columns, note)

    return functools.cache(make)
