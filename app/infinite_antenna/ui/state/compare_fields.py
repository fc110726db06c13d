"""The settings of the `compare` view."""

from typing import Any

from .setting import SWITCH, Field, free_text, quantity


def _percent(text: str, name: str) -> Any:
    return quantity("number", 1e-12, 1e3)(text.removesuffix("%"), name)


COMPARE_FIELDS = {
    "own_radius": Field("Use this radius, not the file's", "off", choices=SWITCH),
    "fit": Field(
        "Remove end reflections",
        "auto",
        choices={"auto": "For NEC printouts", "on": "Yes", "off": "No"},
    ),
    "columns": Field(
        "Columns of a table",
        "",
        free_text,
        hint="If its header doesn't say: z mm, real mA, imag mA",
    ),
    "solution": Field("Frequency in the sweep", "", free_text, choices={"": "Choose…"}),
    "tolerance": Field("Tolerance in %", "1", _percent),
}
