"""The sentences of a verdict, each from the records that it tells of."""

from collections.abc import Sequence

import numpy as np

from ..quantities.formatting import format_quantity
from .records import Currents, InTime, Match, Resonance
from .wording import counted, decibels, hertz, ohms, percent, seconds

_NEARLY_ALL = 0.9


def resonance_parts(resonance: Resonance) -> tuple[str, str]:
    """Its frequency and its resistance."""
    return (
        format_quantity(resonance.frequency, "frequency", 5),
        format_quantity(resonance.resistance, "resistance", 4),
    )


def resonance_words(resonance: Resonance) -> str:
    return " with ".join(resonance_parts(resonance))


def on_resonances(solver: Resonance | None, exact: Resonance | None) -> str:
    if solver and exact:
        return (
            f"The solver resonates at {resonance_words(solver)}, and the exact wire at "
            f"{resonance_words(exact)}."
        )
    if solver:
        return (
            f"The solver resonates at {resonance_words(solver)}, but the exact wire's reactance "
            "does not rise through zero in this band."
        )
    if exact:
        return (
            f"The exact wire resonates at {resonance_words(exact)}, but the solver's reactance "
            "does not rise through zero in this band."
        )
    return "Neither the solver nor the exact wire has a series resonance in this band."


def on_impedance(solver: complex, exact: complex, frequency: float, median: float | None) -> str:
    """Of a sweep, which has a `median`, the two impedances are those of the worst frequency."""
    error = _how_far(abs(solver / exact - 1), frequency, median)
    return (
        f"The impedance is off by {error}: the solver has {ohms(solver)}, and the exact value is "
        f"{ohms(exact)}."
    )


def on_best_matches(sweep: Sequence[Match]) -> str:
    solver = min(sweep, key=lambda match: match.magnitude)
    exact = min(sweep, key=lambda match: match.exact_magnitude)
    return (
        f"Among these frequencies the solver's best match is {decibels(solver.magnitude)} at "
        f"{hertz(solver.frequency)}, and the exact wire's is {decibels(exact.exact_magnitude)} at "
        f"{hertz(exact.frequency)}."
    )


def on_match(worst: Match, median: float | None) -> str:
    reference = ohms(worst.reference) if worst.reference.imag else f"{worst.reference.real:g} Ω"
    return (
        f"As a share of the incident wave, |S11| on {reference} is off by "
        f"{_how_far(worst.error, worst.frequency, median)}: the solver has "
        f"{decibels(worst.magnitude)}, and the exact value is {decibels(worst.exact_magnitude)}. "
        "Only the magnitude of S11 was compared, so neither its phase nor the impedance is checked."
    )


def on_current(currents: Currents, where: str) -> str:
    """For a current on a wire, whose error is largest at `where`."""
    has_phase = np.iscomplexobj(currents.current)
    sentence = (
        f"The solver's {'current' if has_phase else 'magnitude'} is off by up to "
        f"{percent(currents.max_error, 3)} of the largest current (at {where}), and by "
        f"{percent(currents.rms_error, 3)} rms, over {counted(currents.points, 'point')}."
    )
    if not has_phase or currents.max_error < 1e-3:
        return sentence
    worst = np.nanargmax(currents.error)
    solver, exact = currents.current[worst], currents.exact[worst]
    by_size = abs(abs(solver) - abs(exact)) / abs(solver - exact)
    if 1 - by_size**2 < _NEARLY_ALL**2:
        return sentence
    degrees = float(np.angle(solver * exact.conjugate(), deg=True))
    return (
        f"{sentence} There the error is nearly all in the phase, which is {abs(degrees):.3g}° "
        f"{'ahead' if degrees > 0 else 'behind'}."
    )


def on_a_record(currents: Currents, in_time: InTime) -> str:
    peak = format_quantity(float(np.abs(currents.exact).max()), "current")
    return (
        f"The solver's current is off by up to {percent(currents.max_error, 3)} of the exact peak "
        f"of {peak} (at t = {seconds(in_time.t[currents.error.argmax()])}), and by "
        f"{percent(currents.rms_error, 3)} rms, over {counted(currents.points, 'sample')}."
    )


def _how_far(worst: float, frequency: float, median: float | None) -> str:
    if median is None:
        return percent(worst, 3)
    return (
        f"a median of {percent(median, 3)}, and by up to {percent(worst, 3)} "
        f"(at {hertz(frequency)})"
    )
