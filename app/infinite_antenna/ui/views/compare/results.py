"""The comparison of each uploaded file, kept for as long as its options stay the same."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ....compare import Comparison, Reading
from ....compare.causes import explaining
from ....compare.files import judging
from ....numerics.checks import InputError
from ....readers.solution import SolverResult
from ....steps import Steps
from ...content.stages import Progress, Stages
from ...content.view import Outputs
from ...state.state import State
from .inputs import options

Refusals = list[tuple[str, InputError]]


@dataclass(eq=False)
class Judged:
    """A file's verdict, which gains its hints once it is explained."""

    reading: Reading
    options: dict[str, Any]
    comparison: Comparison
    unexplained: Sequence[SolverResult]


def judge_all(state: State) -> Stages[tuple[list[Judged], Refusals]]:
    judged, refusals = [], list(state.upload.problems)
    for reading in state.upload.readings:
        try:
            judged.append((yield from _judge(state, reading)))
        except InputError as error:
            refusals.append((reading.name, error))
    return judged, refusals


def explain_all(judged: Sequence[Judged], meanwhile: Outputs) -> Stages[None]:
    """The page shows the outputs in `meanwhile` from the first step that takes any time."""
    for done, each in enumerate(judged):
        steps = Steps(explaining(each.comparison, each.unexplained))
        for count, _ in enumerate(steps, 1):
            # How many steps a fit will take is not known.
            share = (done + count / (count + 8)) / len(judged)
            yield Progress("Looking for the cause of the error", share, meanwhile)
        each.comparison, each.unexplained = steps.result, ()


def known_verdict(state: State, reading: Reading) -> Comparison | None:
    """The file's comparison under the present options, if it has been made."""
    known = _latest(state.upload).get(reading)
    try:
        return known.comparison if known and known.options == options(state, reading) else None
    except InputError:
        return None  # Judging the file will say what is wrong with the options.


def known_verdicts(state: State) -> list[Comparison]:
    known = (known_verdict(state, reading) for reading in state.upload.readings)
    return [result for result in known if result]


@functools.lru_cache(maxsize=1)
def _latest(upload: object) -> dict[Reading, Judged]:
    return {}


def _judge(state: State, reading: Reading) -> Stages[Judged]:
    latest = _latest(state.upload)
    if known_verdict(state, reading) is None:
        chosen = options(state, reading)
        steps = Steps(judging(reading, **chosen))
        for done in steps:
            yield Progress(f"Comparing {reading.name}", done)
        latest[reading] = Judged(reading, chosen, *steps.result)
    return latest[reading]
