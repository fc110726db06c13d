"""The settings of what the page's views plot and export."""

import math

from ..parsing import bare_numbers
from ..parsing.places import ParseContext
from ..parsing.quantities import parse_grid, parse_quantity
from ..quantities.number_format import in_full
from ..quantities.units import PI
from .analysis import MAX_POINTS
from .drive import ANGLE_FROM_AXIS, BROADSIDE
from .setting import Setting
from .sliders import AngleSlider, whole_numbers
from .syntax import SCALE, Syntax, choice, count, optional, quantity

# Current and Impedance

SHOW: Setting[str] = Setting(
    "show",
    choice({"polar": "Magnitude and phase", "parts": "Real and imaginary"}),
    "polar",
    label="Show",
)
DISTANCE_SCALE = Setting("scale", SCALE, "linear", label="Distance axis")
DISTANCE_UNIT: Setting[str] = Setting(
    "unit", choice({"kz": "kz", "m": "Metres", "wl": "Wavelengths"}), "kz", label="Distance in"
)
WAVES: Setting[str] = Setting(
    "waves",
    choice(
        {
            "all": "Each wave, and their sum",
            "feed": "The feed's or the forced wave alone",
            "sum": "The sum alone",
        }
    ),
    "all",
    label="Play shows",
)
CSV_ROWS = Setting("rows", count(2, MAX_POINTS), "400", label="Rows in the CSV")
QUANTITY: Setting[str] = Setting(
    "quantity",
    choice({"admittance": "Admittance, G + jB", "impedance": "Impedance, R + jX"}),
    "admittance",
    label="Show",
)

# Pulse

MAX_DISTANCES = 5
ANGLE_STEP = 5
"""In degrees, between the stops of the slider for the radiated pulse."""


def _read_distances(text: str, name: str, context: ParseContext) -> tuple[float, ...]:
    return tuple(parse_grid(text, "length", name=name, limit=MAX_DISTANCES).tolist())


DISTANCES: Setting[tuple[float, ...]] = Setting(
    "distances",
    Syntax(
        _read_distances,
        lambda each: "; ".join(f"{in_full(z)}m" for z in each),
        unit="m",
        shows_unit=False,
        likely_units=bare_numbers.for_position,
        is_list=True,
    ),
    "30 cm; 1 m; 3 m",
    label="Distances from the feed",
    hint=f"Up to {MAX_DISTANCES}, with semicolons.",
)
THETA = Setting(
    "theta",
    ANGLE_FROM_AXIS,
    BROADSIDE,
    label="Radiated toward",
    hint="From the +z axis.",
    slider=AngleSlider(step=ANGLE_STEP),
)
TMAX = Setting(
    "tmax", optional(quantity("time")), label="Plot up to", hint="Blank times suit the wire."
)
MOMENT = Setting("moment", TMAX.syntax, label="Time shown")
CLOCK: Setting[str] = Setting(
    "clock",
    choice({"feed": "The start at the feed", "front": "Each wavefront's arrival"}),
    "feed",
    label="Measure time from",
)
TIMESCALE = Setting("timescale", SCALE, "linear", label="Time axis")

# Field


def _read_degrees(text: str, name: str, context: ParseContext) -> float:
    if any(unit in text.lower() for unit in ("rad", *PI)):
        text = f"{math.degrees(parse_quantity(text, 'angle', name=name)):.12g}"
    degrees = text.removesuffix("°").removesuffix("deg")
    return quantity("number", 0, 360).read(degrees, name, context)


RHO = Setting(
    "rho", quantity("length"), "0.5 λ", help="distance from the axis", label="Distance from axis"
)
ALONG = Setting(
    "along",
    optional(quantity("length")),
    label="Position z",
    hint="A blank z is level with the feed.",
)
POWER = Setting(
    "power",
    optional(quantity("power", 1e-30, 1e30)),
    help="mean input power, such as 100W or 50dBm, in place of --voltage",
    label="Input power",
    hint="Such as 100 W or 50 dBm. Or leave it blank, and give the voltage.",
)
COLOURS: Setting[str] = Setting(
    "colours",
    choice(
        {
            "electric": "Electric field, |E|",
            "magnetic": "Magnetic field, |H|",
            "power": "Power flow",
        }
    ),
    "electric",
    label="Colours show",
)
MAP_HEIGHT = Setting(
    "height", ALONG.syntax, label="Height of the map", hint="Blank suits the antenna."
)
INSTANT: Setting[float] = Setting(
    "instant",
    Syntax(_read_degrees, in_full),
    "0",
    label="Instant ωt, in degrees",
    slider=whole_numbers(0, 360),
)
