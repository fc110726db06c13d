"""The settings of what is computed: the surface, Kunz's series, a sweep, and a comparison."""

from typing import Literal

from ..numerics.checks import InputError, SurfaceName
from ..numerics.constants import MAX_ORDER
from ..numerics.wire.limits import REFERENCE_MAX, REFERENCE_MIN
from ..numerics.wire.load import Impedance
from ..parsing import bare_numbers
from ..parsing.feed_line import parse_feed_line
from ..parsing.load_text import impedance_text
from ..parsing.load_value import parse_load_value
from ..parsing.places import ParseContext
from ..parsing.quantities import quoted
from ..quantities.number_format import in_full
from .setting import Setting
from .sizes import FREQUENCY
from .sliders import whole_numbers
from .syntax import SCALE, Syntax, choice, count, optional, quantity, read_free_text, switch

MAX_POINTS = 100_000
"""The most frequencies in the page's sweep, or rows in its CSV."""

SURFACE: Setting[SurfaceName] = Setting(
    "surface",
    choice({"outer": "Outer", "inner": "Inner", "total": "Total"}),
    "outer",
    help=(
        "which surface's current; a rod's inner current only charges the faces of its cuts"
        " (default: outer, or total with any wire option)"
    ),
    label="Surface",
)

# Kunz's series

A_TERMS = Setting(
    "a_terms",
    count(1, MAX_ORDER),
    "5",
    help=f"number of A terms, from 1 to {MAX_ORDER} (default: 5)",
    label="A terms",
    slider=whole_numbers(1, MAX_ORDER),
)
B_TERMS = Setting(
    "b_terms",
    count(0, MAX_ORDER - 1),
    "0",
    help=f"number of B terms, from 0 to {MAX_ORDER - 1} (default: 0)",
    label="B terms",
    slider=whole_numbers(0, MAX_ORDER - 1),
)
THICKNESS_TERM = Setting(
    "thickness",
    switch(),
    "off",
    help="add the (ka)^2 term to each B term",
    label="Add the thickness term to B",
)
_MEASURE: Syntax[str] = choice(
    {"complex": "Complex value", "magnitude": "Magnitude", "phase": "Phase"}
)
MEASURE = Setting("measure", _MEASURE, "complex", label="Error in")
MAP_MEASURE = Setting("map_measure", _MEASURE, "magnitude", label="Error on the map")
ORDER = Setting(
    "order", count(1, MAX_ORDER), "12", label="Table order", slider=whole_numbers(1, MAX_ORDER)
)

# A sweep of frequency

FMIN = Setting("fmin", FREQUENCY.syntax, "30 MHz", label="From")
FMAX = Setting("fmax", FREQUENCY.syntax, "3 GHz", label="To")
POINTS = Setting("points", count(2, MAX_POINTS), "200", label="Points")
SPAN: Setting[str] = Setting(
    "span",
    choice({"": "A few resonances", "near": "Near the frequency", "band": "The amateur band"}),
    label="Sweep",  # Only links and buttons set it. It chooses the defaults of the sweep's ends.
)
SPACING = Setting("spacing", SCALE, "linear", label="Spacing")
REFERENCE = Setting(
    "reference",
    quantity("resistance", REFERENCE_MIN, REFERENCE_MAX),
    "50 Ω",
    help="reference resistance for the SWR, S11 and Touchstone (default: the --coax's, or 50ohm)",
    label="Reference impedance",
    hint="For the SWR, the Smith chart and Touchstone.",
)


def _read_receiver(text: str, name: str, context: ParseContext) -> Impedance:
    if not any(character.isdigit() for character in text):
        raise InputError(
            f"{name} must be such as 75, 50-30j or 1Mohm//10pF, or 1e12 for an open circuit;"
            f" got {quoted(text)}"
        )
    receiver = parse_load_value(text, name)
    if not callable(receiver) and (receiver == 0 or receiver.real < 0):
        raise InputError(f"{name} must be passive, and not a short circuit; got {quoted(text)}")
    return receiver


RECEIVER: Setting[Impedance | None] = Setting(
    "receiver",
    optional(Syntax(_read_receiver, impedance_text, metavar="Z")),
    help="the receiver's impedance, such as 75, 50-30j or 1Mohm//10pF (default: --reference)",
    label="Receiver's impedance",
    hint="Such as 75 ohm, 50 - j30 or 1 Mohm // 10 pF.",
    placeholder="the reference impedance",
)

# A comparison with a solver


def _read_cells(text: str, name: str, context: ParseContext) -> tuple[float, ...]:
    parts = filter(str.strip, read_free_text(text, name, context).split(";"))
    sizes = tuple(quantity("length").read(part, name, context) for part in parts)
    if min(sizes, default=1.0) <= 0:
        raise InputError(f"{name} must be above 0")
    return sizes


def _read_line(text: str, name: str, context: ParseContext) -> str:
    """Check the text, which `compare_file` takes as it is."""
    if text:
        parse_feed_line(text, name)
    return text


def _read_percent(text: str, name: str, context: ParseContext) -> float:
    return quantity("number", 1e-12, 1e3).read(text.removesuffix("%"), name, context)


CELL: Setting[tuple[float, ...]] = Setting(
    "cell",
    Syntax(
        _read_cells,
        lambda sizes: "; ".join(f"{in_full(size)}m" for size in sizes),
        unit="m",
        likely_units=bare_numbers.for_small_size,
        metavar="SIZE",
        is_list=True,
    ),
    help=(
        "cell size of an FDTD mesh of which the wire is a bare edge; it sets the radius and the"
        " gap. Give it once for all the files, or once for each"
    ),
    label="FDTD cell",
    hint="Only if the wire is a bare edge of the mesh. For several files: 2 mm; 1 mm",
)
LINE = Setting(
    "line",
    Syntax(_read_line, str, metavar="LINE"),
    help=(
        "line between the solver's port and the feed: its one-way delay, as in 0.5ns, or its length"
        " and velocity factor, as in 30cm:0.66; add :75ohm for an impedance of its own"
    ),
    label="Line to the feed",
    hint="From the port, one way: 0.5 ns, or 30 cm : 0.66 with its velocity factor.",
    placeholder="none",
)
OWN_RADIUS = Setting("own_radius", switch(), "off", label="Use this radius, not the file's")
FIT: Setting[Literal["auto", "on", "off"]] = Setting(
    "fit",
    choice(
        {
            "auto": "The wire that was modelled",
            "on": "An endless wire, fitting the ends",
            "off": "An endless wire, with no fit",
        }
    ),
    "auto",
    label="Compare with",
)
COLUMNS = Setting(
    "columns",
    Syntax(read_free_text, str, metavar="LIST"),
    help="a table's columns, in order, such as 'z mm, real mA, imag mA'",
    label="Columns of a table",
    hint="If its header doesn't say: z mm, real mA, imag mA",
)
SOLUTION = Setting(
    "solution",
    Syntax(read_free_text, str, choices={"": "All of them"}),  # The file gives the other choices.
    label="Frequency in the sweep",
)
TOLERANCE: Setting[float] = Setting(
    "tolerance",
    Syntax(_read_percent, lambda percent: f"{in_full(percent)}%", metavar="E"),
    "1",
    # In a link a bare number is a percentage, but after the option it is a fraction.
    help="exit 1 if the error of the current or the impedance is above this: 0.01 or 1%",
    label="Tolerance in %",
)
SEGMENTS = Setting(
    "segments",
    optional(count(1, 99_999)),
    help="number of segments, with --length (default: odd, 20 a wavelength and at least 21)",
    label="Segments in the NEC deck",
    hint="For a wire with a length. Blank for 20 a wavelength.",
)

COMPARE_SETTINGS = (CELL, LINE, OWN_RADIUS, FIT, COLUMNS, SOLUTION, TOLERANCE, SEGMENTS)
