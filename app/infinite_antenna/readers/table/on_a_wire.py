"""A table of currents laid on a wire: where its positions start, and how wide the gap is."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import Floats, InputError, SurfaceName
from ...numerics.wavenumber import wavenumber
from ...numerics.wire import Wire
from ...quantities.formatting import format_quantity
from ..samples import WIRE_OPTIONS, Inputs
from ..solution import SolverResult, shorted_gap
from .currents import amperes, positions, rising_order
from .drive import in_a_wave, read_drive
from .rows import Rows
from .stated import Settings

_SLACK = 1e-3  # Of the length: by how much rounding may put a row beyond an end.


def stated_wire(settings: Settings, inputs: Inputs) -> tuple[dict[str, Any], SurfaceName, set[str]]:
    """`Wire`'s keywords from the file and then from the user, the surface, and what may be used."""
    names = {"radius", "surface", *WIRE_OPTIONS}
    if "length" not in settings and inputs.length not in (None, math.inf):
        # These were written for the endless antenna, with its delta gap and its outer surface.
        names -= {"surface"} if settings.get("gap") else {"surface", "gap"}
    stated = {name: settings[name] for name in WIRE_OPTIONS if name in names & set(settings)}
    surface: SurfaceName = settings["surface"] if "surface" in names & set(settings) else "total"
    return {**stated, **inputs.wire}, surface, names


def table_solution(
    rows: Rows, settings: Settings, inputs: Inputs, warnings: list[str]
) -> SolverResult:
    frequency = inputs.frequency or settings.get("frequency")
    if frequency is None:
        raise InputError("the table does not give the frequency, which a real wire needs; give it")
    k = float(wavenumber(frequency))
    radius = inputs.radius_at([frequency])
    if radius is None:
        radius = settings.get("radius", settings["ka"] / k if "ka" in settings else None)
    if radius is None:
        raise InputError("the table does not say how thick the wire is; give the radius")
    arguments, surface, names = stated_wire(settings, inputs)
    if settings.get("kg"):
        arguments.setdefault("gap", settings["kg"] / k)
        names.add("kg")
    voltage, incidence = drive = read_drive(settings, inputs)
    names |= {"ka", "frequency", "origin", *drive.settings}
    notes, contradictions = settings.remarks(inputs, names)
    warnings = warnings + contradictions
    if incidence is not None:
        if "gap" not in arguments:
            arguments = shorted_gap(arguments.get("loads", ())) | arguments
        if "voltage" in settings and "incidence" not in settings:
            said = settings.comments["voltage"]
            warnings.append(f"The wave that was given is used, but the file says {said}.")

    z = positions(rows, k, "m")
    order = rising_order(rows, z, warnings)
    # The exact current is infinite at a delta gap, and an export of it says so.
    singular = np.full(len(z), arguments.get("gap") == 0 and incidence is None)
    singular &= np.abs(z - (0.0 if "origin" in settings else arguments.get("feed", 0.0))) < 1e-9 / k
    z, current = z[order], amperes(rows, voltage, singular, warnings)[order]
    bare, origin = Wire(radius, **arguments), 0.0
    if "origin" in settings:
        z = z + bare.feed
    elif math.isfinite(bare.length) and not ("length" in settings and "surface" in settings):
        origin, where = _origin(z, np.nan_to_num(np.abs(current)), bare)
        z = np.clip(z - origin, *bare.span)
        notes.append(f"Positions are taken to run from {where}.")
    if "gap" not in arguments:
        arguments["gap"] = _spacing(z, bare, "feed" in arguments)
        width = format_quantity(arguments["gap"], "length")
        notes.append(f"The gap is taken as {width}, from the spacing of the rows at the feed.")
    wire = Wire(radius, **arguments)
    probe, impedance = impedance_at_feed(wire, z, current, voltage)
    assumed = {"convention"} | {"feed", "ground"} - set(arguments)
    solution = SolverResult(
        wire,
        frequency,
        voltage,
        z,
        current,
        impedance,
        probe,
        surface,
        columns=rows.titles,
        assumed=frozenset(assumed),
        notes=tuple(notes),
        warnings=tuple(warnings),
    )
    return solution if incidence is None else in_a_wave(solution, incidence, origin)


def impedance_at_feed(
    wire: Wire, z: Floats, current: NDArray[Any], voltage: complex
) -> tuple[float | None, complex | None]:
    """The z of a row at the middle of the gap or at its ground, and V/I there, if there is one."""
    if wire.gap == 0 or not np.iscomplexobj(current):
        return None, None
    middles = [wire.feed, 0.0] if wire.ground and wire.feed <= wire.gap / 2 else [wire.feed]
    for middle in middles:
        row = np.abs(z - middle).argmin()
        if abs(z[row] - middle) <= 0.02 * wire.gap and 1e-100 < abs(current[row]) < math.inf:
            return float(z[row]), voltage / complex(current[row])
    return None, None


def _origin(z: Floats, size: Floats, wire: Wire) -> tuple[float, str]:
    """The position in the table at which the wire's z is 0, and in words where the table's is."""
    low, high, length = float(z[0]), float(z[-1]), wire.length
    slack = _SLACK * length

    def fits(origin: float) -> bool:
        return wire.span[0] - slack <= low - origin and high - origin <= wire.span[1] + slack

    middle = (0.0, "the ground" if wire.ground else "the middle of the wire")
    feed = (-wire.feed, "the feed")
    ends = [(side * length / 2, "one end of the wire") for side in (1, -1)]
    # Rows may fit in several ways, but only at an end does the current start from nothing.
    first, last = (size[0], size[-1]) if low >= 0 else (size[-1], size[0])
    if wire.ground:
        choices = [middle, feed]
    elif wire.feed and (size[z == 0] > 1e-6 * size.max()).any():
        choices = [middle, feed, *ends]
    elif first < 0.5 * last:
        choices = [*ends, middle, feed]
    else:
        choices = [middle, *ends, feed]
    for origin, where in choices:
        if fits(origin):
            return origin, where
    covered = format_quantity(high - low, "length")
    if high - low > length + slack:
        raise InputError(
            f"the table's positions cover {covered}, which is more than the wire's length of "
            f"{format_quantity(length, 'length')}; check the length, and the unit of the positions"
        )
    if len(z) > 2 and high - low + 2.1 * np.diff(z).max() >= length:
        origin = (low + high) / 2 - sum(wire.span) / 2
        centre = format_quantity((low + high) / 2, "length")
        return origin, f"a point off the wire, whose middle is at {centre}"
    raise InputError(
        f"the table's positions cover {covered}, and lie off the wire whether they run from its "
        "middle, its end or its feed; measure them from one of these"
    )


def _spacing(z: Floats, wire: Wire, feed_given: bool) -> float:
    """The gap that the rows imply: their spacing at the feed, less what is off the wire."""
    z = z[np.diff(z, prepend=-np.inf) > 0]
    if len(z) < 2:
        raise InputError("one row does not show how wide the gap is; give the gap")
    row = int(np.abs(z - wire.feed).argmin())
    steps = np.diff(z[max(row - 1, 0) : row + 2])
    on_a_row = abs(z[row] - wire.feed) <= 0.02 * steps.min()
    if on_a_row:
        spacing = float(steps.mean())
    else:
        spacing = float(steps[-1] if wire.feed > z[row] else steps[0])
    if wire.ground and not feed_given:
        return spacing / 2 if on_a_row else spacing
    low, high = wire.span
    return min(spacing, 2 * (wire.feed - low), 2 * (high - wire.feed))
