"""A table of currents: its positions along the wire, and the current there in amperes."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import Floats, InputError
from ...numerics.constants import KZ_MAX
from ...quantities.formatting import in_unit
from ..line import ONE_WIRE
from ..text import one_line
from .columns import EXAMPLE, Column, Unit, rivalry
from .rows import Rows


def along_the_wire(rows: Rows) -> Rows:
    """The rows with one position and one current, out of any x, y and z and their components."""
    count = sum(column.role == "position" for column in rows.columns)
    # Of x, y and z, the one that varies is the position. Several may be one position in two units.
    varying = [i for i in range(count) if (rows.values[i] != rows.values[i][0]).any()] or [0]
    first = varying[0]
    position, direction = rows.values[first], {rows.columns[first].axis: 1.0}
    if len({rows.columns[i].unit for i in varying}) < len(varying):
        coordinates = rows.columns[:count]
        if sorted(c.axis for c in coordinates) != ["x", "y", "z"]:
            raise rivalry([rows.columns[i] for i in varying], "position")
        position, direction = _projected(rows)

    columns, values = [rows.columns[first]], [position]
    for role in dict.fromkeys(column.role for column in rows.columns[count:]):
        places = [i for i, column in enumerate(rows.columns) if column.role == role]
        main = max(places, key=lambda i: abs(direction.get(rows.columns[i].axis, 0)))
        if len(places) > 1 and rows.columns[main].axis not in direction:
            raise rivalry([rows.columns[i] for i in places], "current")
        # On a slanting wire, a component is the current times the cosine of the slant.
        cosine = direction.get(rows.columns[main].axis, 1.0)
        if cosine < 0.1:
            raise rivalry([rows.columns[i] for i in varying], "position")
        columns.append(rows.columns[main])
        is_whole = role == "phase" or cosine == 1
        with np.errstate(all="ignore"):
            values.append(rows.values[main] if is_whole else rows.values[main] / cosine)
    return Rows(rows.lines, columns, values, rows.warnings)


def _projected(rows: Rows) -> tuple[Floats, dict[str, float]]:
    """The distance along the line through the points (x, y, z), and that line's direction."""
    if len({column.unit for column in rows.columns[:3]}) > 1:
        raise InputError("x, y and z are in different units; give them in one")
    for place in range(3):
        rows.require(place, np.abs(rows.values[place]) < 1e50, "finite")
    points = np.column_stack(rows.values[:3])
    offsets = points - points.mean(axis=0)
    axis = np.linalg.eigh(offsets.T @ offsets)[1][:, -1]
    axis = axis * math.copysign(1, axis[np.abs(axis).argmax()])
    along = offsets @ axis
    aside = np.linalg.norm(offsets - np.outer(along, axis), axis=1)
    if aside.max() > 1e-3 * np.ptp(along):
        raise InputError(
            f"line {rows.lines[aside.argmax()]}: this point is off the line through the rest; "
            + ONE_WIRE
        )
    axes = (column.axis for column in rows.columns[:3])
    return points @ axis, dict(zip(axes, axis.tolist(), strict=True))


def positions(rows: Rows, wavenumber: float | None, base: str) -> Floats:
    """The first column in "m" or as "kz"."""
    column, values = rows.columns[0], rows.values[0]
    if column.unit is None:
        raise no_unit(column, "m, cm, mm, wavelengths or kz")
    size = to_kz = column.unit.size
    if wavenumber is not None:
        to_kz = size * wavenumber if column.unit.base == "m" else size
        if column.unit.base != base:
            size = to_kz if base == "kz" else size / wavenumber
    elif column.unit.base == "m":
        raise InputError("the table's positions are lengths, so it needs the frequency; give it")
    rows.require(
        0, np.abs(values) <= KZ_MAX / to_kz, f"finite, with |kz| at most {in_unit(KZ_MAX)}"
    )
    return np.asarray(size * values)


def rising_order(rows: Rows, z: Floats, warnings: list[str]) -> NDArray[np.int64]:
    order = np.argsort(z, kind="stable")
    if (repeats := np.flatnonzero(np.diff(z[order]) == 0)).size:
        first, second = rows.lines[order[repeats[0] : repeats[0] + 2]]
        warnings.append(f"Lines {first} and {second} have one position; every row is compared.")
    return order


def amperes(
    rows: Rows, voltage: complex, singular: NDArray[np.bool_], warnings: list[str]
) -> NDArray[Any]:
    """In amperes. A current that is not finite is allowed only at a delta gap, and gives NaN."""
    parts, per_volt, defined = [], set(), np.ones(len(singular), bool)
    for place, column in enumerate(rows.columns[1:], 1):
        values = rows.values[place]
        finite = (np.abs(values.real) < 1e50) & (np.abs(values.imag) < 1e50)
        rows.require(place, finite | singular, "finite")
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
        rows.require(1, current >= 0, "a magnitude, so not negative")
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
            raise no_unit(column, "deg or rad")
        warnings.append(f"The column '{title}' has no unit; from its range, degrees are assumed.")
        return Unit(math.pi / 180, "rad")
    if column.rank.unclear:
        raise no_unit(column, "A, mA, µA or A/V")
    warnings.append(f"The column '{title}' has no unit; amperes are assumed.")
    return Unit(1, "A")


def no_unit(column: Column, allowed: str) -> InputError:
    return InputError(
        f"the column '{one_line(column.title)}' needs a unit: {allowed}; put it in the header, or "
        f"name the columns in order, as in {EXAMPLE}"
    )
