"""How the susceptance of Kunz's tube grows as its gap narrows."""

import math

import numpy as np

from ....numerics.constants import KG_MAX
from ....numerics.endless.admittance import admittance
from ....quantities.formatting import format_quantity
from ...content.plots import LINES, MARK, Axis, Curve, Plot, scale_for
from ...content.wording import hertz
from ...state.state import State
from .sweep import gap_of

_POINTS = 60


def gap_plot(state: State) -> Plot:
    ka, k = state["ka"], state["ka"] / state["radius"]
    kg = state["kg"] or k * gap_of(state)
    here = [kg] if kg > 1e-15 else []
    span = [min(ka / 1000, 1e-3), min(10 * ka, 2.0), *here]
    gaps = np.minimum(np.geomspace(min(span), max(span), _POINTS), KG_MAX)
    susceptance = admittance(ka, np.append(gaps, here), surface=state["surface"]).imag
    size, unit = scale_for(susceptance, "admittance")
    x, y = np.append(gaps, here) / k * 1e3, susceptance / size
    curves = [
        Curve("Susceptance B", x[:_POINTS], y[:_POINTS], LINES[1]),
        Curve("This gap" if here else "", x[_POINTS:], y[_POINTS:], MARK),
    ]
    step = susceptance[0] - np.interp(math.log(10 * gaps[0]), np.log(gaps), susceptance[:_POINTS])
    return Plot(
        f"Susceptance against gap, at {hertz(state['frequency'], 6)}",
        Axis("Gap (mm)", log=True),
        Axis(f"Susceptance ({unit})"),
        curves,
        f"Each tenfold narrowing of a small gap adds {format_quantity(step, 'admittance', 3)}.",
    )
