"""Impedance against frequency, and the wire that the user says it is for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...numerics.antenna import FREQUENCY_MAX, FREQUENCY_MIN
from ...numerics.checks import Complexes, Floats, InputError
from ...numerics.wire import Wire
from ..quantities import format_quantity
from ..samples import Inputs
from ..solution import Solution
from ..text import one_line
from .impedance_columns import EXAMPLE, needs_both_parts
from .on_a_wire import stated_wire
from .rows import Rows

_USUAL_REFERENCE = 50.0


@dataclass(frozen=True, eq=False)
class Impedances:
    """A solver's or an instrument's impedance at each frequency, with what its file says."""

    lines: NDArray[np.int64]
    frequency: Floats
    impedance: Complexes
    settings: Mapping[str, Any]
    columns: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        seen: dict[float, int] = {}
        for line, frequency in zip(self.lines.tolist(), self.frequency.tolist(), strict=True):
            if not 0 <= frequency <= FREQUENCY_MAX:
                raise InputError(
                    f"line {line}: the frequency must be from 0 to {FREQUENCY_MAX:g} Hz; "
                    f"got {frequency:g}"
                )
            if seen.setdefault(frequency, line) != line:
                raise InputError(
                    f"lines {seen[frequency]} and {line} are both for "
                    f"{format_quantity(frequency, 'frequency', 7)}, as if the file had several "
                    "sources or sweeps; the exact answer is for one wire with one source"
                )

    @property
    def frequencies(self) -> tuple[float, ...]:
        """Those at which an antenna has an impedance, which it has not at zero."""
        return tuple(sorted(self.frequency[self.frequency >= FREQUENCY_MIN].tolist()))

    def solutions(self, inputs: Inputs) -> list[Solution]:
        if not self.frequencies:
            raise InputError("the file has no frequency above 0")
        if inputs.voltage is not None:
            raise InputError("an impedance does not depend on the voltage; leave it out")
        frequencies = inputs.chosen(self.frequencies)
        radius = inputs.radius_at(frequencies)
        radius = self.settings.get("radius") if radius is None else radius
        arguments, surface = stated_wire(self.settings, inputs)
        # An export of the endless antenna names its surface, and has no length.
        has_length = "length" in arguments or "surface" in self.settings
        given = {"radius": radius is not None, "length": has_length, "gap": arguments.get("gap")}
        if radius is None or not all(given.values()):
            raise self._asks_for([name for name, known in given.items() if not known])

        wire = Wire(radius, **arguments)
        notes = [*self.notes, "The exact impedance is that of the mean current over the gap."]
        if len(self.frequencies) < len(self.frequency):
            notes.append("The row at zero frequency is left out.")
        rows = {frequency: row for row, frequency in enumerate(self.frequency.tolist())}
        solutions = []
        for frequency in frequencies:
            impedance = complex(self.impedance[rows[frequency]])
            if not abs(impedance.real) + abs(impedance.imag) < 1e50:
                line = self.lines[rows[frequency]]
                raise InputError(f"line {line}: the impedance must be finite; got {impedance:g}")
            solutions.append(
                Solution(
                    wire,
                    frequency,
                    impedance=impedance,
                    surface=surface,
                    columns=self.columns,
                    assumed=frozenset({"convention"}),
                    notes=tuple(notes),
                    warnings=self.warnings,
                )
            )
        return solutions

    def _asks_for(self, missing: list[str]) -> InputError:
        low, high = (format_quantity(self.frequencies[end], "frequency", 6) for end in (0, -1))
        read = f"at {low}"
        if low != high:
            read = f"at {len(self.frequencies):,} frequencies from {low} to {high}"
        names = " and ".join(filter(None, [", ".join(missing[:-1]), missing[-1]]))
        advice = (
            " (the gap is the port's width, or one segment's length)" if "gap" in missing else ""
        )
        return InputError(
            f"the file gives the impedance {read}, but not the wire; give its {names}{advice}"
        )


def from_parameter(quantity: str, values: Complexes, reference: Any) -> Complexes:
    """The impedance for values of "Z" in ohms, "Y" in siemens, or "S" on a `reference` in ohms."""
    with np.errstate(all="ignore"):
        if quantity == "S":
            return np.asarray(reference * (1 + values) / (1 - values))
        return 1 / values if quantity == "Y" else values


def table_impedances(rows: Rows, settings: Mapping[str, Any], warnings: list[str]) -> Impedances:
    warnings = warnings + rows.warnings
    frequency, *parts = (_scaled(rows, place, warnings) for place in range(len(rows.columns)))
    quantity, role = rows.columns[1].role.split()
    with np.errstate(all="ignore"):
        if role == "real":
            values = parts[0] + 1j * parts[1]
        elif role == "magnitude":
            rows.require(1, parts[0] >= 0, "a magnitude, so not negative")
            values = parts[0] * np.exp(1j * parts[1])
        elif np.iscomplexobj(parts[0]):
            values = parts[0]
        else:
            raise needs_both_parts()
    by_role = {column.role: part for column, part in zip(rows.columns[1:], parts, strict=True)}
    reference = by_role.get("reference real", _USUAL_REFERENCE)
    if "reference imag" in by_role:
        with np.errstate(all="ignore"):
            reference = reference + 1j * by_role["reference imag"]
    if quantity == "S" and "reference real" not in by_role:
        warnings.append(
            f"The table does not give the reference of its S11, so {_USUAL_REFERENCE:g} Ω is "
            "assumed. For any other, add a column named Z0, or save it as Touchstone."
        )
    impedance = from_parameter(quantity, values, reference)
    return Impedances(rows.lines, frequency, impedance, settings, rows.titles, (), tuple(warnings))


def _scaled(rows: Rows, place: int, warnings: list[str]) -> NDArray[Any]:
    """A column in its SI unit."""
    column, values = rows.columns[place], rows.values[place]
    title = one_line(column.title)
    if column.unit is None and (
        column.rank.unclear or column.role.endswith(("phase", "frequency"))
    ):
        allowed = {"frequency": "Hz, kHz, MHz or GHz", "phase": "deg or rad"}
        raise InputError(
            f"the column '{title}' needs a unit: "
            f"{allowed.get(column.role.split()[-1], 'ohm, S or mS')}; put it in the header, or "
            f"name the columns in order, as in {EXAMPLE}"
        )
    if column.unit is None:
        if column.role.startswith("Y"):
            warnings.append(f"The column '{title}' has no unit; siemens are assumed.")
        return values
    with np.errstate(all="ignore"):
        if column.unit.base == "dB":
            return np.asarray(10 ** (values / 20))
        return np.asarray(column.unit.size * values)
