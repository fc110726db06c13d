"""The settings of the `compare` view."""

from typing import Any

from ...numerics.checks import InputError
from ...parsing.quantities import parse_quantity
from .setting import SWITCH, Field, count, free_text, quantity


def _percent(text: str, name: str) -> Any:
    return quantity("number", 1e-12, 1e3)(text.removesuffix("%"), name)


def _segments(text: str, name: str) -> Any:
    return count(1, 99_999)(text, name) if text else None


def _cells(text: str, name: str) -> tuple[float, ...]:
    parts = filter(str.strip, free_text(text, name).split(";"))
    sizes = tuple(parse_quantity(part, "length", name=name) for part in parts)
    if min(sizes, default=1.0) <= 0:
        raise InputError(f"{name} must be above 0")
    return sizes


COMPARE_FIELDS = {
    "cell": Field(
        "FDTD cell",
        "",
        _cells,
        hint="Only if the wire is a bare edge of the mesh. For several files: 2 mm; 1 mm",
        unit="m",
    ),
    "own_radius": Field("Use this radius, not the file's", "off", choices=SWITCH),
    "fit": Field(
        "Compare with",
        "auto",
        choices={
            "auto": "The wire that was modelled",
            "on": "An endless wire, fitting the ends",
            "off": "An endless wire, with no fit",
        },
    ),
    "columns": Field(
        "Columns of a table",
        "",
        free_text,
        hint="If its header doesn't say: z mm, real mA, imag mA",
    ),
    "solution": Field("Frequency in the sweep", "", free_text, choices={"": "All of them"}),
    "tolerance": Field("Tolerance in %", "1", _percent),
    "segments": Field(
        "Segments in the NEC deck",
        "",
        _segments,
        hint="For a wire with a length. Blank for 20 a wavelength.",
    ),
}
