"""How the problem that a solver solved differs from the benchmark that it was meant to be."""

import math
from collections.abc import Sequence

from ..model.excitation import are_alike
from ..numerics.pulses.sampled import AnyPulse, Sampled
from ..numerics.wire import Wire
from ..numerics.wire.load import impedance_at
from ..quantities.formatting import format_quantity
from ..readers.text import listed_in_words
from .benchmark import Benchmark

_ROUNDING = 1e-3
"""A printout's figures agree with those that were typed to better than this."""


def unlike(
    case: Benchmark,
    wire: Wire | None,
    incidence: float | None,
    frequency: float,
    pulse: AnyPulse | None = None,
) -> list[str]:
    """A warning if the wire that was compared, or its drive, is not the benchmark's at all.

    No `wire` stands for the endless tube. Loads are judged at the `frequency`.
    """
    own, wave = case.wire, case.wave
    if wire is None:
        alike = {"length": own.is_plain}
    else:
        alike = {
            "length": math.isclose(wire.length, own.length, rel_tol=_ROUNDING),
            "ground": wire.ground == own.ground,
            "metal": math.isclose(wire.conductivity, own.conductivity, rel_tol=0.01),
            "loads": _has_the_loads(wire, own, frequency),
            "feed": bool(wave)
            or abs(wire.feed - own.feed) <= abs(wire.gap - own.gap) / 2 + _ROUNDING * own.gap,
        }
    if wave is None or incidence is None:
        alike["drive"] = wave is None and incidence is None
    else:
        alike["drive"] = math.isclose(incidence, wave.theta, rel_tol=_ROUNDING)
    if pulse is not None and not (case.excitation and isinstance(pulse, Sampled)):
        alike["pulse"] = case.excitation is not None and are_alike(pulse, case.excitation.pulse)
    if names := [name for name, agrees in alike.items() if not agrees]:
        return [
            f"This is not the benchmark {case.name}, from which it differs in its"
            f" {listed_in_words(names)}. The error is for the problem described above."
        ]
    return []


def variations(
    case: Benchmark, wire: Wire | None, frequencies: Sequence[float], pulse: AnyPulse | None = None
) -> list[str]:
    """Notes on why the exact values are not the published ones, though the wire is the same."""
    notes, parts = [], _own_parts(wire, case) if wire else []
    if isinstance(pulse, Sampled):
        parts.append("waveform")
    if parts:
        notes.append(
            f"The exact values are not the benchmark's own, but for this model's"
            f" {listed_in_words(parts)}."
        )
    wanted = case.frequency
    if pulse is None and case.excitation:
        notes.append("The benchmark is of current against time, so only its wire is used.")
    elif (
        pulse is None
        and wanted
        and not (1 - 1e-4) * min(frequencies) <= wanted <= (1 + 1e-4) * max(frequencies)
    ):
        published = format_quantity(wanted, "frequency", 9)
        notes.append(f"The benchmark's own frequency is {published}, which this does not reach.")
    return notes


def _own_parts(wire: Wire, case: Benchmark) -> list[str]:
    own = case.wire
    widths = [] if case.wave else [("gap", wire.gap, own.gap)]
    widths += [
        ("load's width", a.width, b.width) for a, b in zip(wire.loads, own.loads, strict=False)
    ]
    parts = [
        f"{name} of {format_quantity(used, 'length')}"
        for name, used, published in widths
        if not math.isclose(used, published, rel_tol=_ROUNDING)
    ]
    return parts if wire.solid == own.solid else [*parts, "solid wire"]


def _has_the_loads(wire: Wire, own: Wire, frequency: float) -> bool:
    """A load's width follows the solver's segments, and so is not judged."""
    return len(wire.loads) == len(own.loads) and all(
        abs(load.z - wanted.z) <= _ROUNDING * own.length
        and abs(impedance_at(load, frequency) / impedance_at(wanted, frequency) - 1) <= _ROUNDING
        for load, wanted in zip(wire.loads, own.loads, strict=True)
    )
