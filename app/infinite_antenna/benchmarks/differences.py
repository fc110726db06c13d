"""How the problem that a solver solved differs from the benchmark that it was meant to be."""

import math
from collections.abc import Sequence

from ..model.excitation import are_alike
from ..model.findings import Finding, Severity
from ..model.wire_differences import differing_properties
from ..numerics.pulses.sampled import AnyPulse, Sampled
from ..numerics.wire import Wire
from ..quantities.formatting import format_quantity, in_hertz, listed_in_words
from .benchmark import Benchmark

_ROUNDING = 1e-3
"""A printout's figures agree with those that were typed to better than this."""


def unlike(
    case: Benchmark,
    wire: Wire,
    incidence: float | None,
    frequency: float,
    pulse: AnyPulse | None = None,
) -> list[Finding]:
    """Warn if the wire that was compared, or its drive, is not the benchmark's at all.

    Loads are judged at the `frequency`.
    """
    wave = case.wave
    # The benchmark sets the radius, a solver may model a rod, and a wave finds the gap shorted.
    excused = {"radius", "solid", "feed"} if wave else {"radius", "solid"}
    own = case.wire
    reach = abs(wire.gap - own.gap) / 2 + _ROUNDING * own.length
    names = [x for x in differing_properties(own, wire, frequency, reach) if x not in excused]
    if wave is None or incidence is None:
        has_the_drive = wave is None and incidence is None
    else:
        has_the_drive = math.isclose(incidence, wave.theta, rel_tol=_ROUNDING)
    if not has_the_drive:
        names.append("drive")
    own_pulse = case.excitation.pulse if case.excitation else None
    if pulse and not (own_pulse and (isinstance(pulse, Sampled) or are_alike(pulse, own_pulse))):
        names.append("pulse")
    if not names:
        return []
    message = (
        f"This is not the benchmark {case.name}, from which it differs in its"
        f" {listed_in_words(names)}. The error is for the problem described above."
    )
    return [Finding("not_the_benchmark", Severity.WARNING, message, {"differences": names})]


def variations(
    case: Benchmark, wire: Wire | None, frequencies: Sequence[float], pulse: AnyPulse | None = None
) -> list[Finding]:
    """Note why the exact values are not the published ones, though the wire is the same."""
    notes, parts = {}, _own_parts(wire, case) if wire else []
    if isinstance(pulse, Sampled):
        parts.append("waveform")
    if parts:
        notes["benchmark_variant"] = (
            f"The exact values are not the benchmark's own, but for this model's"
            f" {listed_in_words(parts)}."
        )
    low, high = (1 - 1e-4) * min(frequencies), (1 + 1e-4) * max(frequencies)
    if pulse is None and case.excitation:
        notes["benchmark_in_time"] = (
            "The benchmark is of current against time, so only its wire is used."
        )
    elif pulse is None and case.frequency and not low <= case.frequency <= high:
        notes["benchmark_frequency"] = (
            f"The benchmark's own frequency is {in_hertz(case.frequency, 9)}, which this does not "
            "reach."
        )
    return [Finding(code, Severity.NOTE, message) for code, message in notes.items()]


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
