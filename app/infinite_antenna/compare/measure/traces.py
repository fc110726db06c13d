"""A solver's current against time, beside the exact one. The verdict fits nothing."""

import math
from collections.abc import Generator
from dataclasses import dataclass, replace

import numpy as np

from ...model.antenna import Antenna
from ...model.findings import Finding, Severity
from ...numerics.checks import Floats, InputError
from ...numerics.pulses.response import pulse_response
from ...numerics.pulses.sampled import Sampled
from ...numerics.wire.limits import highest_frequency, lowest_frequency
from ...numerics.wire.timing import bandwidth_for
from ...numerics.wire.transient import Transient
from ...quantities.formatting import in_metres, in_seconds
from ...readers.solution import Trace
from ..comparison import Comparison
from ..records import Currents, InTime
from .end_waves import rms

MOST_COMPARED = 20_000

_ALL_BUT_ZERO = 1e-9
"""Of the record's peak."""
_FEWEST_ON_THE_GRID, _MOST_ON_THE_GRID = 4000, 8000


@dataclass(frozen=True, eq=False)
class SolvedRecord:
    """The comparison of a record, and the exact current on an even `grid` of times."""

    result: Comparison
    trace: Trace
    grid: Floats
    on_grid: Floats


def compare_trace(trace: Trace) -> Generator[float, None, SolvedRecord]:
    """Compare a record with the exact response, yielding the fraction that is done."""
    low, high = trace.wire.span
    if not low < trace.z < high and not (trace.wire.ground and trace.z == low):
        raise InputError(
            f"z must be between the wire's ends, at {in_metres(low, 4)} and "
            f"{in_metres(high, 4)}; got {in_metres(trace.z, 4)}"
        )
    trace = _thinned(trace)
    excitation = trace.excitation
    if not _has_a_closed_form(trace):
        bandwidth = bandwidth_for(trace.wire, excitation.pulse, excitation.bandwidth)
        trace = replace(trace, excitation=replace(excitation, bandwidth=bandwidth))
    grid = _grid(trace)
    both = yield from exact_record(trace, np.append(trace.t, grid))
    exact, on_grid = np.split(both, [len(trace.t)])
    if not np.abs(exact).max() > _ALL_BUT_ZERO * np.abs(trace.current).max():
        raise InputError(
            f"the exact current is all but zero throughout the record, from "
            f"{in_seconds(trace.t[0], 4)} to {in_seconds(trace.t[-1], 4)}; check the position, the "
            "angle, the delay and the units"
        )
    return SolvedRecord(_comparison(trace, exact), trace, grid, on_grid)


def _thinned(trace: Trace) -> Trace:
    """Keep an evenly spaced selection of a long record's samples, with a note that says so."""
    step = math.ceil(len(trace.t) / MOST_COMPARED)
    if step == 1:
        return trace
    message = f"The record has {len(trace.t):,} samples, and one in {step} is compared."
    findings = (*trace.findings, Finding("record_thinned", Severity.NOTE, message, {"step": step}))
    return replace(trace, t=trace.t[::step], current=trace.current[::step], findings=findings)


def _grid(trace: Trace) -> Floats:
    """Choose even times from the drive's start to the record's end, on which to seek a delay."""
    start, stop = min(trace.t[0], trace.excitation.start), trace.t[-1]
    count = round((stop - start) / np.median(np.diff(trace.t))) + 1
    return np.linspace(start, stop, min(max(count, _FEWEST_ON_THE_GRID), _MOST_ON_THE_GRID))


def _has_a_closed_form(trace: Trace) -> bool:
    """Whether it is Kunz's own antenna, whose response needs no bandwidth."""
    wire, excitation = trace.wire, trace.excitation
    is_kunzs = wire.is_plain and not wire.gap and trace.surface == "outer" and not excitation.wave
    return is_kunzs and not (excitation.bandwidth or isinstance(excitation.pulse, Sampled))


def exact_record(trace: Trace, t: Floats) -> Generator[float, None, Floats]:
    """Compute the exact current at the times `t` of the record's clock, in amperes."""
    excitation, own_time = trace.excitation, t - trace.excitation.delay
    pulse = excitation.pulse
    if _has_a_closed_form(trace) and not isinstance(pulse, Sampled):
        return excitation.strength * pulse_response(trace.wire.radius, trace.z, own_time, pulse)
    transient = Transient(
        trace.wire,
        pulse,
        own_time,
        z=trace.z,
        surface=trace.surface,
        source=excitation.source,
        bandwidth=excitation.bandwidth,
    )
    return np.asarray(excitation.strength * (yield from transient.grid())[0])


def _comparison(trace: Trace, exact: Floats) -> Comparison:
    wire, wave = trace.wire, trace.excitation.wave
    error = np.abs(trace.current - exact) / np.abs(exact).max()
    within_limits = math.sqrt(lowest_frequency(wire)[0] * highest_frequency(wire)[0])
    return Comparison(
        columns=trace.columns,
        antenna=Antenna.of(wire, within_limits, surface=trace.surface),
        voltage=trace.excitation.strength,
        incidence=wave.theta if wave else None,
        reference="finite" if math.isfinite(wire.length) else "endless",
        wire=wire,
        cell=trace.cell,
        bare_edge=trace.bare_edge,
        currents=Currents(
            kz=np.full(len(error), np.nan),
            current=trace.current,
            exact=exact.astype(complex),
            model=exact.astype(complex),
            error=error,
            left_out={},
            points=len(error),
            rms_error=rms(error),
            max_error=float(error.max()),
        ),
        in_time=InTime(trace.t, trace.z, trace.excitation),
        findings=trace.findings,
    )
