"""Every setting of the page: its name in the URL, its label, its default and how it is read.

Shared links leave out what has its default, so a released name or default never changes.
`suited.py` has the defaults that take the place of these on a real wire.
"""

from ...model.antenna import check_voltage
from ...numerics.constants import KA_MAX, KA_MIN, KG_MAX, KZ_MAX, MAX_ORDER
from ...numerics.wavenumber import FREQUENCY_MAX, FREQUENCY_MIN
from ...parsing.quantities import parse_quantity
from ...writers.touchstone import REFERENCE_MAX, REFERENCE_MIN
from .compare_fields import COMPARE_FIELDS
from .map_fields import MAP_FIELDS
from .pulse_fields import PULSE_FIELDS
from .setting import SCALES, SWITCH, Field, Slider, count, quantity
from .wave_fields import WAVE_FIELDS
from .wire_fields import WIRE_FIELDS

MAX_POINTS = 100_000
MEASURES = {"complex": "Complex value", "magnitude": "Magnitude", "phase": "Phase"}


def _voltage(text: str, name: str) -> float:
    return check_voltage(parse_quantity(text, "voltage", name=name))


_FREQUENCY = quantity("frequency", FREQUENCY_MIN, FREQUENCY_MAX)

TWINS = {"radius": "ka", "gap": "kg", "z": "kz", "zmax": "kzmax"}
"""Each length, and the same length times k. One of the two is given, and the other follows."""

THICKNESS = ("radius", "diameter", "ka")

SIZES = (THICKNESS, ("gap", "kg"), ("z", "kz"), ("zmax", "kzmax"))
"""The ways to give each size. Of several in one link, the first is used."""

RIVALS = {name: tuple(other for other in size if other != name) for size in SIZES for name in size}
"""For each of those fields, the ones that it replaces."""

PRESET_SIZE = "0.002 λ"
"""The diameter and the gap that a preset brings. Even in a link, it is not the visitor's choice."""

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
    "radius": Field("Radius", "", unit="m", instead="diameter"),
    "diameter": Field(
        "Diameter or gauge", "", unit="m", hint="Such as 2 mm, 1 in or 14 AWG.", instead="radius"
    ),
    "ka": Field(
        "ka",
        "0.08",
        quantity("number", *LIMITS["ka"]),
        slider=Slider(1e-5, 10),
        hint="k = 2π/λ. Kunz took ka = 0.08 and 0.6.",
    ),
    "gap": Field("Gap", "", unit="m"),
    "kg": Field("kg", "0", quantity("number", *LIMITS["kg"]), hint="0 is the paper's delta gap."),
    **WIRE_FIELDS,
    **WAVE_FIELDS,
    "voltage": Field("Peak voltage", "1 V", _voltage, unit="V"),
    "surface": Field(
        "Surface", "outer", choices={"outer": "Outer", "inner": "Inner", "total": "Total"}
    ),
    # The series
    "a_terms": Field("A terms", "5", count(1, MAX_ORDER), slider=Slider(1, MAX_ORDER, False)),
    "b_terms": Field(
        "B terms", "0", count(0, MAX_ORDER - 1), slider=Slider(0, MAX_ORDER - 1, False)
    ),
    "thickness": Field("Add the thickness term to B", "off", choices=SWITCH),
    "measure": Field("Error in", "complex", choices=MEASURES),
    "map_measure": Field("Error on the map", "magnitude", choices=MEASURES),
    "order": Field("Table order", "12", count(1, MAX_ORDER), slider=Slider(1, MAX_ORDER, False)),
    # Along the antenna
    "z": Field("Position", "", unit="m"),
    "kz": Field("kz", "5", quantity("number", *LIMITS["kz"]), slider=Slider(0.01, 1e4)),
    "zmax": Field("Plot out to z", "", unit="m"),
    "kzmax": Field(
        "Plot out to kz", "20", quantity("number", *LIMITS["kzmax"]), slider=Slider(0.1, 1e6)
    ),
    "show": Field(
        "Show", "polar", choices={"polar": "Magnitude and phase", "parts": "Real and imaginary"}
    ),
    "scale": Field("Distance axis", "linear", choices=SCALES),
    "unit": Field("Distance in", "kz", choices={"kz": "kz", "m": "Metres", "wl": "Wavelengths"}),
    "waves": Field(
        "Play shows",
        "all",
        choices={
            "all": "Each wave, and their sum",
            "feed": "The feed's or the forced wave alone",
            "sum": "The sum alone",
        },
    ),
    "rows": Field("Rows in the CSV", "400", count(2, MAX_POINTS)),
    # The sweep
    "fmin": Field("From", "30 MHz", _FREQUENCY, unit="Hz"),
    "fmax": Field("To", "3 GHz", _FREQUENCY, unit="Hz"),
    "points": Field("Points", "200", count(2, MAX_POINTS)),
    "spacing": Field("Spacing", "linear", choices=SCALES),
    "quantity": Field(
        "Show",
        "admittance",
        choices={"admittance": "Admittance, G + jB", "impedance": "Impedance, R + jX"},
    ),
    "reference": Field(
        "Reference impedance",
        "50 Ω",
        quantity("resistance", REFERENCE_MIN, REFERENCE_MAX),
        hint="For the SWR, the Smith chart, Touchstone and a receiver.",
        unit="Ω",
    ),
    **PULSE_FIELDS,
    **MAP_FIELDS,
    **COMPARE_FIELDS,
}
