"""De-embedding: an impedance is moved along a lossless line, from the solver's port to the feed."""

import math
from dataclasses import replace

import numpy as np

from ..model.findings import Finding, Mention
from ..numerics.checks import Complexes, Floats, InputError
from ..numerics.constants import SPEED_OF_LIGHT
from ..numerics.wire.apertures import Coax, line_impedance
from ..parsing.feed_line import FeedLine
from ..quantities.formatting import in_metres, in_seconds
from .findings import note, refusal, warning, with_findings
from .solution import SolverResult

_SAME_LINE = 0.03  # Two lines whose impedances differ by less than this share are taken as one.


def through_line(impedance: Complexes, line: float | Floats, phase: Floats) -> Complexes:
    """Transform an impedance along a `line` of so many ohms. A negative `phase` undoes that."""
    cos, sin = np.cos(phase), 1j * np.sin(phase)
    return np.asarray(line * (impedance * cos + line * sin) / (line * cos + impedance * sin))


def assumed_impedance(solution: SolverResult) -> float:
    """Choose the ohms of a feed line: the file's own, the coaxial feed's, or the reference."""
    wire = solution.wire
    if solution.line and solution.line.impedance:
        return solution.line.impedance
    if isinstance(wire.aperture, Coax):
        return line_impedance(wire.radius, wire.aperture)
    return solution.reference_impedance.real


def at_the_feed(solutions: list[SolverResult], given: FeedLine | None) -> list[SolverResult]:
    """Move each impedance to the feed, along the `given` line or else one that the file shows."""
    first = solutions[0]
    if given is None and first.line is None:
        return solutions
    if first.s11_magnitude is not None:
        raise InputError("the file gives only |S11|, which a matched line does not change")
    line, stated = given or first.line or FeedLine(), first.line or FeedLine()
    ohms, findings = line.impedance or assumed_impedance(first), _differences(first)
    delay, extent = line.delay, ""
    if delay is None:
        if line.length is None:
            lead = "the probes are in a line; give their distance from the ground plane as "
            raise refusal("missing_line", (lead, Mention("line")))
        factor = line.velocity_factor or stated.velocity_factor or _velocity_in_the_feed(first)
        delay = line.length / (factor * SPEED_OF_LIGHT)
        extent = f" ({in_metres(line.length, 4)} at a velocity factor of {factor:.3g})"
    message = (
        f"The impedance is moved from the port to the feed, along {in_seconds(delay, 4)} of "
        f"{ohms:.4g} Ω line{extent}."
    )
    findings.append(note("line_removed", message, delay=delay, impedance=ohms))
    if given is None:
        lead = "The ground plane is taken to be at 0 on the solver's axis. If it is not, give "
        findings.append(note("line_assumed", (lead, Mention("line"), "."), length=line.length))
    removed = FeedLine(delay=delay, impedance=ohms)
    phases = -2 * math.pi * delay * np.array([each.frequency for each in solutions])
    moved = through_line(np.array([each.impedance for each in solutions]), ohms, phases)
    return [
        with_findings(replace(each, impedance=impedance, line=removed), *findings)
        for each, impedance in zip(solutions, moved.tolist(), strict=True)
    ]


def _velocity_in_the_feed(solution: SolverResult) -> float:
    if not isinstance(coax := solution.wire.aperture, Coax):
        raise InputError(
            "a length of line needs its velocity factor, as in 30cm:0.66, or 30cm:1 for air; or "
            "give its delay"
        )
    return 1 / math.sqrt(coax.permittivity)


def _differences(solution: SolverResult) -> list[Finding]:
    """Warn if the solver's probes show another line than that of the coaxial feed."""
    wire, measured = solution.wire, solution.line and solution.line.impedance
    if not (measured and isinstance(wire.aperture, Coax)):
        return []
    exact = line_impedance(wire.radius, wire.aperture)
    if abs(measured / exact - 1) < _SAME_LINE:
        return []
    message = (
        f"The probes show a line of {measured:.3g} Ω, but the exact one has {exact:.3g} Ω. Check "
        "its radius and its filling. A line that is not round has no exact answer here."
    )
    return [warning("line_differs", message, measured=measured, exact=exact)]
