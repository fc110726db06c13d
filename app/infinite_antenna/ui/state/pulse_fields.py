"""The settings of a pulse, and of the plots that show it."""

import math

from ...model.excitation import parse_bandwidth, parse_delay
from ...model.incident_wave import parse_incidence
from ...parsing.quantities import parse_grid, parse_quantity
from .setting import SCALES, Field, Slider, quantity
from .wave_fields import BROADSIDE, AngleField, AngleSlider

MAX_DISTANCES = 5

ANGLE_STEP = 5
"""In degrees, between the stops of the slider for the radiated pulse."""

SHAPE_FIELDS = {"gaussian": ("width",), "double": ("rise", "decay")}
"""The times that each choice of pulse takes, if it takes any."""

PULSE_ROWS = ("pulse", "width", "rise decay")
"""The rows of controls that give the pulse its shape."""

_TIME = quantity("time", 1e-15, 1e3)


class _CoarseAngleSlider(AngleSlider):
    @property
    def step(self) -> float:
        return ANGLE_STEP


def _distances(text: str, name: str) -> tuple[float, ...]:
    return tuple(parse_grid(text, "length", name=name, limit=MAX_DISTANCES).tolist())


def _bandwidth(text: str, name: str) -> float | None:
    return parse_bandwidth(text, name) if text else None


def _any_time(text: str, name: str) -> float | None:
    return parse_quantity(text, "time", name=name) if text else None


PULSE_FIELDS = {
    "pulse": Field(
        "Shape",
        "gaussian",
        choices={
            "step": "Step",
            "gaussian": "Gaussian",
            "double": "Double exponential",
            "hemp": "HEMP (IEC 61000-2-9)",
            "sampled": "From a file",
        },
    ),
    "width": Field(
        "Full width at half maximum",
        "1 ns",
        _TIME,
        slider=Slider(1e-12, 1e-5, kind="time"),
        unit="s",
    ),
    "rise": Field("Rise time constant", "405 ns", _TIME, unit="s"),
    "decay": Field("Decay time constant", "68.2 µs", _TIME, unit="s"),
    "delay": Field("Delay", "0", lambda text, name: parse_delay(text or "0", name), unit="s"),
    "bandwidth": Field(
        "Bandwidth", "", _bandwidth, hint="A blank bandwidth suits the pulse.", unit="Hz"
    ),
    "distances": Field(
        "Distances from the feed",
        "30 cm; 1 m; 3 m",
        _distances,
        hint=f"Up to {MAX_DISTANCES}, with semicolons.",
    ),
    "theta": AngleField(
        "Radiated toward",
        BROADSIDE,
        parse_incidence,
        slider=_CoarseAngleSlider(0, math.pi, log=False),
        hint="From the +z axis.",
        unit="rad",
    ),
    "tmax": Field("Plot up to", "", _any_time, hint="Blank times suit the wire.", unit="s"),
    "moment": Field("Time shown", "", _any_time, unit="s"),
    "clock": Field(
        "Measure time from",
        "feed",
        choices={"feed": "The start at the feed", "front": "Each wavefront's arrival"},
    ),
    "timescale": Field("Time axis", "linear", choices=SCALES),
}
