"""Why a record of current against time may be off."""

import math
from dataclasses import replace

import numpy as np

from ..quantities.formatting import as_one_word, format_quantity
from ..readers.text import listed_in_words
from .alignment import Aligner
from .comparison import Comparison
from .ends import rms
from .records import InTime
from .wording import as_options, hertz, percent, seconds

_WORTH_SAYING = 0.05
_TOO_SMALL_TO_TELL = 2e-3
"""What a change leaves is found by interpolation, which errs a little itself."""


def with_hints(result: Comparison, in_time: InTime, aligner: Aligner) -> Comparison:
    change = aligner.best()
    if change is None:
        return replace(result, hints=_other_hints(result, in_time))
    excitation, findings, suggested = in_time.excitation, [], {}
    if change.delay:
        way = "late" if change.delay > 0 else "early"
        findings.append(f"is {seconds(abs(change.delay), 8)} {way}")
        suggested["delay"] = _typed(excitation.delay + change.delay, "time")
    if change.factor < 0:
        findings.append("has the other sign")
    if abs(change.factor) != 1:
        findings.append(f"is {abs(change.factor):g} times as large")
    if change.factor != 1:
        name = "amplitude" if excitation.wave else "voltage"
        suggested[name] = _typed(excitation.strength * change.factor, excitation.kind)
    errors = aligner.errors(change)
    left = f"about {percent(errors.max())} of the peak at worst, and {percent(rms(errors))} rms"
    if errors.max() < _TOO_SMALL_TO_TELL:
        left = f"under {percent(_TOO_SMALL_TO_TELL, 1)} of the peak"
    hint = (
        f"Beside the exact current, the record {listed_in_words(findings)}. If that is how the "
        f"solver drove the wire, add {as_options(suggested)}. The error is then {left}."
    )
    return replace(result, hints=(hint,), suggested=suggested)


def _other_hints(result: Comparison, in_time: InTime) -> tuple[str, ...]:
    """For an error that no delay, sign or factor removes."""
    difference, bandwidth = result.current - result.exact.real, in_time.excitation.bandwidth
    slope = np.linalg.norm(np.diff(difference) / np.diff(in_time.t))
    rms_frequency = slope / np.linalg.norm(difference) / (2 * math.pi)
    if bandwidth and rms_frequency > bandwidth / 2:
        return (
            f"Much of the difference lies near or above {hertz(bandwidth)}, the bandwidth through "
            "which the exact current is seen, so it may not be the solver's error. Give a higher "
            "--bandwidth.",
        )
    if result.max_error < _WORTH_SAYING:
        return ()
    return ("No further delay, change of sign or factor removes most of this error.",)


def _typed(value: float, kind: str) -> str:
    return as_one_word(format_quantity(value, kind, 9))
