"""The finite wire that a table seems to be for, when no length was given."""

import math
from dataclasses import replace

import numpy as np

from ...model.findings import Severity
from ...numerics.checks import Floats, InputError
from ...numerics.wavenumber import wavenumber
from ...readers.findings import with_findings
from ...readers.options import UserOptions
from ...readers.reading import Reading
from ...steps import Steps
from ..comparison import Comparison
from ..measure.wires import compare_solution
from .causes import explain
from .trial import SolvedWire, advice

_ANY_FREQUENCY = 1e9
_ERROR_OF_ECHOES = 0.1  # The ends of any wire cause more than this.


def with_length_hint(result: Comparison, reading: Reading, inputs: UserOptions) -> Comparison:
    """Add a hint to a comparison with the endless antenna, if the table's current has ends."""
    if not result.ends and result.max_error < _ERROR_OF_ECHOES:
        return result
    frequency = result.antenna.frequency or _ANY_FREQUENCY
    k = float(wavenumber(frequency))
    trials = []
    for kl, ground in _likely_wires(result):
        settings = {"length": f"{kl / k:.5g}m"}
        if result.antenna.frequency is None:
            settings = {"frequency": "1GHz", "length": f"{kl / (2 * math.pi):.5g}wl"}
        if ground:
            settings["ground"] = "on"
        try:
            guess = inputs._replace(frequency=frequency, fit_ends=None)
            answer = reading.answer(guess.with_wire(length=kl / k, ground=ground or None))
            if isinstance(answer, list):
                trials.append((compare_solution(answer[0]), answer[0], settings))
        except InputError:
            continue  # No such wire is within the model's limits, so it is not advised.
    if not trials:
        return result

    trial, solution, settings = min(trials, key=lambda entry: entry[0].max_error)
    on_that_wire = Steps(explain(SolvedWire(trial, [solution]))).finish()
    lead = (
        "The current dies away as at the end of a finite wire, but it was compared with the "
        "endless antenna's. Give the length that was modelled; by the rows"
    )
    hints = [advice("missing_length", lead, settings | dict(on_that_wire.suggested))]
    if result.ends:
        return with_findings(result, *hints)
    # The other hints were for the endless antenna, which this current is not of.
    hints += [
        replace(finding, message=f"With that length: {finding}")
        for finding in on_that_wire.findings
        if finding.code in ("current_convention", "normalised_current")
    ]
    kept = [finding for finding in result.findings if finding.severity != Severity.HINT]
    return replace(result, findings=(*kept, *hints))


def _likely_wires(result: Comparison) -> list[tuple[float, bool]]:
    """List kL of each wire that the rows may cover, and whether it has a ground."""
    kz, size = result.kz, np.nan_to_num(np.abs(result.current))
    if len(kz) < 5:
        return []
    low, high = _end(kz, size), _end(kz[::-1], size[::-1])
    if low is not None and high is not None:
        return [(high - low, False)]
    step = np.diff(kz).max()
    if high is not None and -1e-9 <= kz[0] <= step:
        return [(2 * high, False), (high, True)]
    if low is not None and -step <= kz[-1] <= 1e-9:
        return [(-2 * low, False)]
    return []


def _end(kz: Floats, size: Floats) -> float | None:
    """Locate the wire's end, if the current falls toward zero at the first row."""
    if not (size[0] < 0.75 * size[1] and size[0] < size[2] and size[0] < 0.6 * size.max()):
        return None
    # Rows at the middles of segments start half a step in, and rows at their junctions a whole one.
    steps = 0.5 if size[0] < 0.5 * size[1] else 1.0
    if size[0] <= 1e-6 * size.max():
        steps = 0.0
    return float(kz[0] - steps * (kz[1] - kz[0]))
