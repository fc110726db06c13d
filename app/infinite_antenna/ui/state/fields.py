"""Every setting of the page: its name in the URL, its label, its default and how it is read.

Shared links leave out what has its default, so a released name or default never changes.
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...formats.quantities import format_quantity, parse_grid, parse_quantity
from ...formats.touchstone import REFERENCE_MAX, REFERENCE_MIN
from ...numerics.antenna import FREQUENCY_MAX, FREQUENCY_MIN, check_voltage
from ...numerics.checks import InputError, one_of
from ...numerics.constants import KA_MAX, KA_MIN, KG_MAX, KZ_MAX, MAX_ORDER

MAX_POINTS = 100_000
MAX_DISTANCES = 5

_SWITCH = {"off": "", "on": ""}

Reader = Callable[[str, str], Any]
"""Takes what was typed and the name to call it in a message, and gives the value."""


@dataclass(frozen=True)
class Slider:
    """The part of a field's range that its slider covers. Any other value can be typed."""

    low: float
    high: float
    log: bool = True
    kind: str = "number"

    def position(self, value: float) -> float:
        value = min(max(abs(value), self.low), self.high)
        return math.log10(value) if self.log else value

    def text(self, position: float) -> str:
        return format_quantity(10**position if self.log else round(position), self.kind, 3)


@dataclass(frozen=True)
class Field:
    """One setting. It is picked from `choices` if there are any, and otherwise typed."""

    label: str
    default: str
    reader: Reader | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    slider: Slider | None = None
    hint: str = ""
    unit: str = ""
    """The SI unit, which is written in after a bare number so that the visitor sees it."""

    @property
    def is_switch(self) -> bool:
        return self.choices is _SWITCH

    def tidy(self, text: str) -> str:
        text = text.strip()
        is_bare = self.unit and re.fullmatch(r"[-+]?[\d.,]*[1-9][\d.,]*(?:[eE][-+]?\d+)?", text)
        return f"{text} {self.unit}" if is_bare else text

    def read(self, text: str, name: str) -> Any:
        if self.reader:
            return self.reader(text, name)
        choice = one_of(name, text, tuple(self.choices))
        return choice == "on" if self.is_switch else choice


def _quantity(kind: str, low: float, high: float) -> Reader:
    def read(text: str, name: str) -> float:
        value = parse_quantity(text, kind, name=name)
        if not low <= value <= high:
            least, most, got = (format_quantity(x, kind, 6) for x in (low, high, value))
            raise InputError(f"{name} must be from {least} to {most}; got {got}")
        return value

    return read


def _count(low: int, high: int) -> Reader:
    def read(text: str, name: str) -> int:
        value = parse_quantity(text, "number", name=name)
        if not (value.is_integer() and low <= value <= high):
            raise InputError(f"{name} must be a whole number from {low} to {high:,}; got {value:g}")
        return int(value)

    return read


def _voltage(text: str, name: str) -> float:
    return check_voltage(parse_quantity(text, "voltage", name=name))


def _percent(text: str, name: str) -> Any:
    return _quantity("number", 1e-12, 1e3)(text.removesuffix("%"), name)


def _distances(text: str, name: str) -> tuple[float, ...]:
    return tuple(parse_grid(text, "length", name=name, limit=MAX_DISTANCES).tolist())


def _text(text: str, name: str) -> str:
    if len(text) > 200:
        raise InputError(f"{name} is too long: at most 200 characters")
    return text


_FREQUENCY = _quantity("frequency", FREQUENCY_MIN, FREQUENCY_MAX)
_TIME = _quantity("time", 1e-15, 1e3)
_SCALES = {"linear": "Linear", "log": "Logarithmic"}

TWINS = {"radius": "ka", "gap": "kg", "z": "kz", "zmax": "kzmax"}
"""Each length, and the same length times k. One of the two is given, and the other follows."""

OTHER_TWIN = TWINS | {number: length for length, number in TWINS.items()}

LIMITS = {
    "ka": (KA_MIN, KA_MAX),
    "kg": (0.0, KG_MAX),
    "kz": (-KZ_MAX, KZ_MAX),
    "kzmax": (1e-6, KZ_MAX),
}

FIELDS = {
    # The antenna
    "frequency": Field(
        "Frequency", "300 MHz", _FREQUENCY, slider=Slider(1e5, 1e11, kind="frequency"), unit="Hz"
    ),
    "radius": Field("Radius", "", unit="m", hint="Half the diameter."),
    "ka": Field(
        "ka",
        "0.08",
        _quantity("number", *LIMITS["ka"]),
        slider=Slider(1e-5, 10),
        hint="k = 2π/λ.",
    ),
    "gap": Field("Gap", "", unit="m", hint="0 is the paper's delta gap."),
    "kg": Field("kg", "0", _quantity("number", *LIMITS["kg"])),
    "voltage": Field("Peak voltage", "1 V", _voltage, unit="V"),
    "surface": Field(
        "Surface", "outer", choices={"outer": "Outer", "inner": "Inner", "total": "Total"}
    ),
    # The series
    "a_terms": Field("A terms", "5", _count(1, MAX_ORDER), slider=Slider(1, MAX_ORDER, False)),
    "b_terms": Field(
        "B terms", "0", _count(0, MAX_ORDER - 1), slider=Slider(0, MAX_ORDER - 1, False)
    ),
    "thickness": Field("Add the thickness term to B", "off", choices=_SWITCH),
    "measure": Field(
        "Error in",
        "complex",
        choices={"complex": "Complex value", "magnitude": "Magnitude", "phase": "Phase"},
    ),
    "order": Field("Table order", "12", _count(1, MAX_ORDER), slider=Slider(1, MAX_ORDER, False)),
    # Along the antenna
    "z": Field("Position", "", unit="m"),
    "kz": Field("kz", "5", _quantity("number", *LIMITS["kz"]), slider=Slider(0.01, 1e4)),
    "zmax": Field("Plot out to", "", unit="m"),
    "kzmax": Field(
        "Largest kz", "20", _quantity("number", *LIMITS["kzmax"]), slider=Slider(0.1, 1e6)
    ),
    "show": Field(
        "Show", "polar", choices={"polar": "Magnitude and phase", "parts": "Real and imaginary"}
    ),
    "scale": Field("Distance axis", "linear", choices=_SCALES),
    "unit": Field("Distance in", "kz", choices={"kz": "kz", "m": "Metres", "wl": "λ"}),
    "rows": Field("Rows in the CSV", "400", _count(2, MAX_POINTS)),
    # The sweep
    "fmin": Field("From", "30 MHz", _FREQUENCY, unit="Hz"),
    "fmax": Field("To", "3 GHz", _FREQUENCY, unit="Hz"),
    "points": Field("Frequencies", "200", _count(2, MAX_POINTS)),
    "spacing": Field("Spacing", "linear", choices=_SCALES),
    "quantity": Field(
        "Show",
        "admittance",
        choices={"admittance": "Admittance, G + jB", "impedance": "Impedance, R + jX"},
    ),
    "reference": Field(
        "Touchstone reference",
        "50 Ω",
        _quantity("resistance", REFERENCE_MIN, REFERENCE_MAX),
        unit="Ω",
    ),
    # The pulse
    "pulse": Field(
        "Shape",
        "gaussian",
        choices={"step": "Step", "gaussian": "Gaussian", "double": "Double exponential"},
    ),
    "width": Field(
        "Width at half height", "1 ns", _TIME, slider=Slider(1e-12, 1e-5, kind="time"), unit="s"
    ),
    "rise": Field("Rise constant", "405 ns", _TIME, unit="s"),
    "decay": Field("Decay constant", "68.2 µs", _TIME, unit="s"),
    "distances": Field(
        "Distances", "30 cm; 1 m; 3 m", _distances, hint=f"Up to {MAX_DISTANCES}, with semicolons."
    ),
    "clock": Field(
        "Time from", "feed", choices={"feed": "The start at the feed", "front": "Each front"}
    ),
    "timescale": Field("Time axis", "linear", choices=_SCALES),
    # A solver's file
    "own_radius": Field("Use this radius, not the file's", "off", choices=_SWITCH),
    "fit": Field(
        "Remove end reflections",
        "auto",
        choices={"auto": "For NEC printouts", "on": "Yes", "off": "No"},
    ),
    "columns": Field(
        "Columns of a table", "", _text, hint="If its header doesn't say: z mm, real mA, imag mA"
    ),
    "solution": Field("Frequency in the sweep", "", _text, choices={"": "Choose…"}),
    "tolerance": Field("Tolerance in %", "1", _percent),
}
