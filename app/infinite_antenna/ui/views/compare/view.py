"""The `compare` view: a solver's current and impedance against the exact ones."""

import functools
import math
from collections.abc import Callable
from typing import Any

from ....compare import (
    Comparison,
    Reading,
    Refinement,
    comparing,
    comparison_csv,
    comparison_json,
    refinement,
    report_lines,
)
from ....formats.nec.deck import deck_text, wire_deck_text
from ....numerics.checks import InputError
from ....steps import Steps
from ...content import markup
from ...content.stages import InStages, Progress, Stages
from ...content.view import ANTENNA, Folded, Outputs, View
from ...state.state import State
from ...state.wire_fields import WIRE_GROUP, WIRE_ROWS
from .inputs import code, options
from .plots import plots, refinement_plot
from .summary import DECK, refusal, study_summary, study_table, summary

Refusals = list[tuple[str, InputError]]


@InStages
def draw(state: State) -> Stages[Outputs]:
    if state.upload is None:
        return {}
    # A file that is at fault, or that needs an option, is no fault of the settings themselves.
    comparisons, refusals = yield from _compare_all(state)
    several = len(comparisons) + len(refusals) > 1
    text = markup.paragraph(f"{'Files' if several else 'File'}: {state.upload.name}", "note")
    text += markup.join(refusal(error, name if several else "") for name, error in refusals)
    if not comparisons:
        return {"summary": text}
    if len(comparisons) == 1:
        (result,) = comparisons
        return {"summary": text + summary(state, result), **plots(result, state["tolerance"])}
    try:
        study = refinement(comparisons)
    except InputError as error:
        return {"summary": text + refusal(error)}
    return {
        "summary": text + study_summary(state, study),
        "refinement": refinement_plot(study, state["tolerance"]),
        "models": study_table(study),
    }


def _compare_all(state: State) -> Stages[tuple[list[Comparison], Refusals]]:
    comparisons, refusals = [], list(state.upload.problems)
    for reading in state.upload.readings:
        try:
            comparisons.append((yield from _compare(state, reading)))
        except InputError as error:
            refusals.append((reading.name, error))
    return comparisons, refusals


@functools.lru_cache(maxsize=1)
def _latest(upload: object) -> dict[Reading, tuple[dict[str, Any], Comparison]]:
    """The last comparison of each file of the upload, with the options that gave it."""
    return {}


def _compare(state: State, reading: Reading) -> Stages[Comparison]:
    chosen, latest = options(state, reading), _latest(state.upload)
    if reading in latest and latest[reading][0] == chosen:
        return latest[reading][1]
    steps = Steps(comparing(reading, **chosen))
    for done in steps:
        yield Progress(f"Comparing {reading.name}", done)
    latest[reading] = chosen, steps.result
    return steps.result


def _result(state: State) -> Stages[Comparison | Refinement]:
    if state.upload is None:
        raise InputError("choose a file first, or try the example")
    comparisons, refusals = yield from _compare_all(state)
    if not comparisons:
        raise refusals[0][1]
    return comparisons[0] if len(comparisons) == 1 else refinement(comparisons)


def _export(
    name: str, write: Callable[[Comparison | Refinement], str]
) -> InStages[tuple[str, str]]:
    def download(state: State) -> Stages[tuple[str, str]]:
        return name, write((yield from _result(state)))

    return InStages(download)


def _deck(state: State) -> tuple[str, str]:
    if math.isfinite(state.wire.length):
        segments = state["segments"]
        name = f"antenna-{segments}.nec" if segments else "antenna.nec"
        return name, wire_deck_text(state.antenna, segments)
    if state.is_real_wire or state["segments"]:
        raise InputError(f"a deck for this wire needs its length; give it under “{WIRE_GROUP}”")
    return "antenna.nec", deck_text(state.antenna)


def _describe(state: State) -> str:
    result = InStages(_result)(state)
    return f"{state.upload.name}. {report_lines(result)[0]}"


def _unused(state: State) -> list[str]:
    if not (state.upload and state.upload.readings):
        return ["solution", "cell", "surface", "downloads", "code"]
    unused = []
    if len(state.upload.frequencies) < 2:
        unused.append("solution")
    if not any(reading.table for reading in state.upload.readings):
        unused.append("columns")
    if all(reading.kind == "printout" for reading in state.upload.readings):
        unused += ["cell", "surface"]
    return unused


VIEW = View(
    title="Compare",
    question="How far is my solver from the exact answer?",
    introduction=(
        "Give a solver's printout of a dipole or a monopole, a table of currents, or impedance "
        "against frequency. Several printouts of one wire show whether more segments help."
    ),
    controls={
        "Comparison": ("solution", "tolerance", "fit", "columns"),
        "Antenna": (*ANTENNA, "own_radius", "voltage"),
        WIRE_GROUP: Folded((*WIRE_ROWS, "gap kg", "cell", "surface", "segments")),
    },
    plots=(
        "overlay-magnitude",
        "overlay-real",
        "solver-error",
        "sweep-error",
        "sweep-impedance",
        "refinement",
    ),
    texts=("summary", "models"),
    draw=draw,
    downloads={
        "Download CSV": _export("comparison.csv", comparison_csv),
        "Download JSON": _export("comparison.json", comparison_json),
        DECK: _deck,
    },
    describe=_describe,
    later=("Comparison", "Antenna", WIRE_GROUP),
    unused=_unused,
    code=code,
    manual="checking-a-solver.md#on-the-page",
)
