"""From a table of positions and currents to the current along the wire."""

import math
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...numerics.antenna import Antenna
from ...numerics.checks import Floats, InputError, one_of
from ...numerics.constants import KZ_MAX, SURFACES
from ..quantities import parse_quantity
from ..samples import Inputs, Samples
from ..sizes import electrical_size
from ..text import one_line
from .cells import number
from .columns import EXAMPLE, Column, Unit
from .rows import HEAD_LINES, Rows, read_rows, uncommented

_KINDS = {"frequency": "frequency", "radius": "length", "gap": "length", "voltage": "voltage"}
_SETTING = re.compile(
    r"\s*(ka|kg|surface|frequency|radius|gap|voltage)[ _]?[(\[]?([a-zµ]{1,3})?[)\]]? ?[=:](.*)",
    re.IGNORECASE,
)


class Table:
    """A table's lines, and what those above its rows say about the antenna."""

    def __init__(self, text: str) -> None:
        self._lines = text.split("\n")
        self._last: tuple[str | None, Rows] | None = None
        self._warnings: list[str] = []
        self.settings: dict[str, Any] = {}
        for index, line in enumerate(self._lines[:HEAD_LINES]):
            # A spreadsheet pads a line with separators, and may quote it.
            if match := _SETTING.fullmatch(uncommented(line[:200]).strip(' \t",;')):
                self._note(index + 1, match[1].lower(), match[2] or "", match[3].strip())

    def samples(self, inputs: Inputs, columns: str | None) -> Samples:
        """The table in amperes against kz. `inputs` and `columns` overrule the file."""
        if self._last is None or self._last[0] != columns:
            self._last = columns, read_rows(self._lines, columns)
        rows = self._last[1]
        warnings = self._warnings + rows.warnings
        voltage = complex(
            self.settings.get("voltage", 1) if inputs.voltage is None else inputs.voltage
        )
        antenna = self._antenna(inputs, abs(voltage))
        kz = _positions(rows, antenna)
        current = _currents(rows, voltage, (kz == 0) & (antenna.kg == 0), warnings)
        order = np.argsort(kz, kind="stable")
        if (repeats := np.flatnonzero(np.diff(kz[order]) == 0)).size:
            first, second = rows.lines[order[repeats[0] : repeats[0] + 2]]
            warnings.append(f"Lines {first} and {second} have one position; every row is compared.")
        titles = tuple(one_line(column.title) for column in rows.columns)
        return Samples(antenna, voltage, kz[order], current[order], tuple(warnings), columns=titles)

    def _note(self, line: int, name: str, unit: str, text: str) -> None:
        try:
            value = _setting(name, unit, text)
        except InputError as error:
            self._warnings.append(f"Line {line} is passed over: {error}.")
            return
        if self.settings.setdefault(name, value) != value:
            raise InputError(f"line {line} gives a second {name}; a table is for one antenna")

    def _antenna(self, inputs: Inputs, voltage: float) -> Antenna:
        settings = self.settings
        frequency = settings.get("frequency") if inputs.frequency is None else inputs.frequency

        def size(symbol: str, length: str) -> float | None:
            """The file's ka or kg. At another frequency it is the length that stays the same."""
            retuned = frequency != settings.get("frequency")
            if length in settings and frequency is not None and (retuned or symbol not in settings):
                return electrical_size(length, settings[length], frequency)
            return settings.get(symbol)

        if inputs.radius is not None and frequency is None:
            raise InputError("the table does not give the frequency, which a radius needs; give it")
        ka = inputs.size(frequency)
        ka = size("ka", "radius") if ka is None else ka
        if ka is None:
            missing = "the radius" if frequency else "the frequency and the radius"
            raise InputError(
                f"the table does not say which antenna it is for; give {missing}, or ka"
            )
        if settings.get("gap") and size("kg", "gap") is None:
            raise InputError("the table gives the gap as a length, so it needs the frequency")
        return Antenna(
            ka, frequency, voltage, size("kg", "gap") or 0.0, settings.get("surface", "outer")
        )


def _setting(name: str, unit: str, text: str) -> Any:
    if name == "surface":
        return one_of(name, text.lower(), SURFACES)
    value = number(text, ".")
    if name == "voltage" and isinstance(value, complex) and unit.lower() in ("", "v"):
        if not abs(value.real) + abs(value.imag) < 1e100:
            raise InputError(f"voltage must be finite; got {value}")
        return value
    if name in _KINDS and name != "voltage" and value and not unit:
        raise InputError(f"the {name} has no unit")
    return parse_quantity(f"{text} {unit}", _KINDS.get(name, "number"), name=name)


def _positions(rows: Rows, antenna: Antenna) -> Floats:
    column, values = rows.columns[0], rows.values[0]
    if column.unit is None:
        raise _no_unit(column, "m, cm, mm, wavelengths or kz")
    size = column.unit.size
    if column.unit.base == "m":
        if antenna.wavenumber is None:
            raise InputError(
                "the table's positions are lengths, so it needs the frequency; give it"
            )
        size *= antenna.wavenumber
    _require(rows, 0, np.abs(values) <= KZ_MAX / size, f"finite, with |kz| at most {KZ_MAX:g}")
    return size * values  # type: ignore[no-any-return]


def _currents(
    rows: Rows, voltage: complex, singular: NDArray[np.bool_], warnings: list[str]
) -> NDArray[Any]:
    """In amperes. A current that is not finite is allowed only at a delta gap, and gives NaN."""
    parts, per_volt, defined = [], set(), np.ones(len(singular), bool)
    for place, column in enumerate(rows.columns[1:], 1):
        values = rows.values[place]
        finite = (np.abs(values.real) < 1e50) & (np.abs(values.imag) < 1e50)
        _require(rows, place, finite | singular, "finite")
        values = np.where(finite, values, 0)
        unit = column.unit or _assumed_unit(column, values, warnings)
        parts.append(unit.size * values)
        defined &= finite
        if column.role != "phase":
            per_volt.add(unit.base == "A/V")
    if len(per_volt) > 1:
        raise InputError("one part of the current is in amperes and the other in amperes per volt")

    current, role = parts[0], rows.columns[1].role
    if role == "real":
        current = current + 1j * parts[1]
    elif not np.iscomplexobj(current):
        _require(rows, 1, current >= 0, "a magnitude, so not negative")
        if len(parts) > 1:
            current = current * np.exp(1j * parts[1])
        elif role == "current":
            title = one_line(rows.columns[1].title)
            warnings.append(f"The column '{title}' is real, so it is taken as the magnitude.")
    if True in per_volt:
        current = current * (voltage if np.iscomplexobj(current) else abs(voltage))
    return np.where(defined, current, np.nan)


def _assumed_unit(column: Column, values: NDArray[Any], warnings: list[str]) -> Unit:
    """Amperes for a plainly named current, or degrees for a phase too large to be in radians."""
    title = one_line(column.title)
    if column.role == "phase":
        if column.rank.unclear or not 90 < np.abs(values).max() <= 360:
            raise _no_unit(column, "deg or rad")
        warnings.append(f"The column '{title}' has no unit; from its range, degrees are assumed.")
        return Unit(math.pi / 180, "rad")
    if column.rank.unclear:
        raise _no_unit(column, "A, mA, µA or A/V")
    warnings.append(f"The column '{title}' has no unit; amperes are assumed.")
    return Unit(1, "A")


def _no_unit(column: Column, allowed: str) -> InputError:
    return InputError(
        f"the column '{one_line(column.title)}' needs a unit: {allowed}; put it in the header, or "
        f"name the columns in order, as in {EXAMPLE}"
    )


def _require(rows: Rows, place: int, good: NDArray[np.bool_], what: str) -> None:
    if not good.all():
        row = good.argmin()
        title = one_line(rows.columns[place].title)
        raise InputError(
            f"line {rows.lines[row]}: '{title}' must be {what}; got {rows.values[place][row]:g}"
        )
