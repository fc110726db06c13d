"""A solver's current against time, beside the exact one. The verdict fits nothing."""

import math
from collections.abc import Generator
from dataclasses import replace

import numpy as np

from ..model.antenna import Antenna
from ..numerics.checks import Floats, InputError
from ..numerics.pulses.response import pulse_response
from ..numerics.pulses.sampled import Sampled
from ..numerics.wire.limits import highest_frequency, lowest_frequency
from ..numerics.wire.timing import bandwidth_for
from ..numerics.wire.transient import Transient
from ..readers.findings import note
from ..readers.trace import Trace
from .alignment import Aligner
from .comparison import Comparison
from .ends import rms
from .records import Currents, InTime
from .trace_hints import with_hints
from .trace_rods import better_rod, has_faces
from .wording import metres, seconds

MOST_COMPARED = 20_000

_NEGLIGIBLE = 1e-3
_ALL_BUT_ZERO = 1e-9
"""Of the record's peak."""
_FEWEST_ON_THE_GRID, _MOST_ON_THE_GRID = 4000, 8000


def compare_trace(trace: Trace) -> Generator[float, None, Comparison]:
    """It yields the share that is done."""
    low, high = trace.wire.span
    if not low < trace.z < high and not (trace.wire.ground and trace.z == low):
        raise InputError(
            f"z must be between the wire's ends, at {metres(low)} and {metres(high)}; got "
            f"{metres(trace.z)}"
        )
    trace = _thinned(trace)
    excitation = trace.excitation
    if not _has_a_closed_form(trace):
        bandwidth = bandwidth_for(trace.wire, excitation.pulse, excitation.bandwidth)
        trace = replace(trace, excitation=replace(excitation, bandwidth=bandwidth))
    grid = _grid(trace)
    both = yield from _exact(trace, np.append(trace.t, grid))
    exact, on_grid = np.split(both, [len(trace.t)])
    if not np.abs(exact).max() > _ALL_BUT_ZERO * np.abs(trace.current).max():
        raise InputError(
            f"the exact current is all but zero throughout the record, from {seconds(trace.t[0])} "
            f"to {seconds(trace.t[-1])}; check the position, the angle, the delay and the units"
        )
    result, in_time = _comparison(trace, exact), InTime(trace.t, trace.z, trace.excitation)
    if result.max_error < _NEGLIGIBLE:
        return result
    result = with_hints(result, in_time, Aligner(grid, on_grid, trace.t, trace.current))
    # Faces can pass for a delay or a factor. Flat ends alone are tried only if those fail.
    if has_faces(trace.wire) or not result.suggested:
        rod = yield from better_rod(trace, result.max_error, lambda each: _exact(each, each.t))
        if rod:
            others = result.hints if result.suggested else ()
            return replace(result, hints=(rod.sentence, *others), suggested=rod.settings)
    return result


def _thinned(trace: Trace) -> Trace:
    every = math.ceil(len(trace.t) / MOST_COMPARED)
    if every == 1:
        return trace
    text = f"The record has {len(trace.t):,} samples, and one in {every} is compared."
    t, current = trace.t[::every], trace.current[::every]
    return replace(trace, t=t, current=current, findings=(*trace.findings, note("thinned", text)))


def _grid(trace: Trace) -> Floats:
    """Even times from the drive's start to the record's end, on which a delay is sought."""
    start, stop = min(trace.t[0], trace.excitation.start), trace.t[-1]
    count = round((stop - start) / np.median(np.diff(trace.t))) + 1
    return np.linspace(start, stop, min(max(count, _FEWEST_ON_THE_GRID), _MOST_ON_THE_GRID))


def _has_a_closed_form(trace: Trace) -> bool:
    """Whether it is Kunz's own antenna, whose response needs no bandwidth."""
    wire, excitation = trace.wire, trace.excitation
    is_kunzs = wire.is_plain and not wire.gap and trace.surface == "outer" and not excitation.wave
    return is_kunzs and not (excitation.bandwidth or isinstance(excitation.pulse, Sampled))


def _exact(trace: Trace, t: Floats) -> Generator[float, None, Floats]:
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
        notes=trace.notes,
        warnings=trace.warnings,
    )
