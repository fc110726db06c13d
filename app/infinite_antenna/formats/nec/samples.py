"""From a NEC printout to the current along its wire."""

import math

import numpy as np
from numpy.typing import NDArray

from ...numerics.antenna import Antenna, check_frequency
from ...numerics.checks import Floats, InputError
from ..quantities import format_quantity
from ..samples import Inputs, Samples
from ..sizes import electrical_size
from .geometry import Radius, Wire, straight_wire
from .printout import Printout, Run, numbers, unreadable

# NEC's own speed of light, 25 parts in a million too high. Positions are taken as printed, in its
# wavelengths, so that this difference does not grow into an error of phase along the wire.
_SPEED_OF_LIGHT = 299.8e6
_ONE_SOURCE = "the exact current is for one voltage source"


def frequencies(printout: Printout) -> tuple[float, ...]:
    """The different frequencies of the printout's solutions, in hertz and in its order."""
    return tuple(dict.fromkeys(run.frequency for run in printout.runs if run.frequency > 0))


def nec_samples(printout: Printout, inputs: Inputs) -> Samples:
    """The solution at the chosen frequency. A radius or ka in `inputs` replaces the printed one."""
    runs = _runs_at(printout, inputs.frequency)
    run, warnings = runs[0], []
    if len(runs) > 1:
        warnings.append(
            f"The printout has {len(runs)} solutions at this frequency; the first is compared."
        )
    table = np.array(list(run.currents.table("currents", 10, 10))).reshape(-1, 10)
    if not len(table):
        raise InputError("the printout's table of currents is empty; it may be cut short")
    wavelength = _SPEED_OF_LIGHT / check_frequency(run.frequency)
    wire = straight_wire(run, table[:, 2:5], table[:, 5], wavelength)
    _check_surroundings(run)
    fed, feed, voltage = _source(run, wire, warnings)

    # z runs the way that the source's segment points, so the voltage keeps its sign.
    kz = 2 * math.pi * wire.sense[fed] * (wire.centre - feed)
    current = wire.sense[fed] * wire.sense * (table[:, 6] + 1j * table[:, 7])
    loads = _loads(run, table[:, 1], warnings)
    if loads[fed]:
        raise InputError(
            f"the source's segment, {fed + 1}, carries a load; the exact current is for a bare wire"
        )
    low, high = kz - math.pi * wire.length, kz + math.pi * wire.length
    ends = (
        float(high[loads & (kz < 0)].max(initial=low.min())),
        float(low[loads & (kz > 0)].min(initial=high.max())),
    )
    ka, spread = _ka(wire.radius, run.frequency, inputs, warnings)
    order = np.argsort(kz)
    kz, current = kz[order], current[order]
    antenna = Antenna(ka, run.frequency, abs(voltage))
    return Samples(antenna, voltage, kz, current, tuple(warnings), ends, spread)


def _runs_at(printout: Printout, frequency: float | None) -> list[Run]:
    choices = frequencies(printout)
    if not choices:
        raise InputError("the printout does not give its frequency; give the whole of NEC's output")
    shown = [format_quantity(choice, "frequency", 7) for choice in choices[:5] + choices[5:][-2:]]
    listed = ", ".join(shown[:5] + ["…"] * (len(choices) > 7) + shown[5:])
    if frequency is None and len(choices) > 1:
        raise InputError(
            f"the printout is a sweep of {len(choices)} frequencies; choose a frequency: {listed}"
        )
    wanted = choices[0] if frequency is None else frequency
    nearest = min(choices, key=lambda choice: abs(choice - wanted))
    if abs(nearest - wanted) > 1e-4 * wanted:
        raise InputError(
            f"the printout has no solution at {format_quantity(wanted, 'frequency', 7)}"
            f"; it has {listed}"
        )
    return [run for run in printout.runs if run.frequency == nearest]


def _check_surroundings(run: Run) -> None:
    if "GROUND" in run.environment.text.upper():
        raise InputError("the model has a ground; the exact current is for a wire in free space")
    if "FREE SPACE" not in run.environment.text.upper():
        raise InputError("the printout does not say that the wire is in free space")
    if run.networks.text:
        raise InputError(f"the model has a network or a transmission line; {_ONE_SOURCE} alone")
    if run.excitation.text:
        drive = "a plane wave" if "PLANE WAVE" in run.excitation.text else "a current source"
        raise InputError(f"the model is driven by {drive}; {_ONE_SOURCE}")


def _source(run: Run, wire: Wire, warnings: list[str]) -> tuple[int, float, complex]:
    """The source's segment, its place along the wire in wavelengths, and its voltage."""
    rows = list(run.sources.table("sources", 11, 12))
    if len(rows) != 1:
        raise InputError(f"the model has {len(rows) or 'no'} sources; {_ONE_SOURCE}")
    _, segment, *end, real, imaginary = rows[0][:-7]
    if not 1 <= segment <= len(wire.centre) or end not in ([], [1], [2]):
        raise unreadable(next(run.sources.rows()), "sources")
    if not (real or imaginary):
        raise InputError("the source's voltage is zero")
    fed = int(segment) - 1
    shift = 0.0
    if end:  # NEC-5 feeds at a segment's end, and prints 1 for its far end and 2 for its start.
        shift = 1.5 - end[0]
        if run.source_type == 4:
            warnings.append("The source sets the current; the voltage printed across it is used.")
    elif run.source_type == 5:  # NEC-2 puts a slope-discontinuity source at the segment's start.
        shift = -0.5
        warnings.append(
            "The source is a slope discontinuity (EX 5), whose true voltage can differ much from "
            "the stated one; EX 0 is the closer match to a gap."
        )
    place = wire.centre[fed] + shift * wire.sense[fed] * wire.length[fed]
    return fed, float(place), complex(real, imaginary)


def _loads(run: Run, tags: Floats, warnings: list[str]) -> NDArray[np.bool_]:
    """Which segments carry a load. A row gives a tag, a range, both or ALL, and then values."""
    loaded = np.zeros(len(tags), bool)
    tagged: dict[float, list[int]] = {}
    for index, tag in enumerate(tags.tolist()):
        tagged.setdefault(tag, []).append(index)
    members = {tag: np.array(indices) for tag, indices in tagged.items()}
    lossy = None
    for row in run.loads.rows():
        words = row[0].split()
        place = [int(word) for word in words[:3] if word.isdecimal() and len(word) < 10]
        values = numbers(row[0])[len(place) :]
        if words[-1] == "WIRE" and values:
            lossy = format_quantity(values[-1], "number")
        elif any(values):
            span = (
                slice(max(place[-2] - 1, 0), max(place[-2:]) or None) if place[1:] else slice(None)
            )
            if len(place) % 2 == 0 or place[0] == 0:
                loaded[span] = True
            elif place[0] in members:
                loaded[members[place[0]][span]] = True
    if lossy:
        warnings.append(
            f"The wire has a conductivity of {lossy} S/m and the exact current is for a perfect "
            "conductor, so the loss counts as error."
        )
    return loaded


def _ka(
    printed: Radius, frequency: float, inputs: Inputs, warnings: list[str]
) -> tuple[float, float]:
    """ka, and the fraction by which rounding in the printout may have changed it."""
    ka = inputs.size(frequency)
    if ka is None:
        if printed.value <= 0:
            raise InputError("the wire is so thin that its radius is printed as 0; give the radius")
        spread = min(printed.rounding / printed.value, 0.5)
        return electrical_size("radius", printed.value, frequency), spread
    radius = Antenna(ka, frequency).radius or 0.0
    if not printed.admits(Radius(radius, 1e-3 * radius)):
        given, read = (format_quantity(value, "length") for value in (radius, printed.value))
        warnings.append(f"The radius given, {given}, is used, but the printout says {read}.")
    return ka, 0.0
