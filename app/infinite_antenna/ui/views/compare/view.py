"""The `compare` view: a solver's current and impedance against the exact ones."""

import math
from collections.abc import Callable

from ....compare import (
    Comparison,
    Refinement,
    comparison_csv,
    comparison_json,
    refinement,
    report_lines,
)
from ....model.incident_wave import IncidentWave
from ....numerics.checks import InputError
from ....numerics.wavenumber import wavelength_at
from ....parsing.typed_units import is_in_wavelengths
from ....writers.endless_deck import deck_text
from ....writers.wire_deck import wire_deck_text
from ...content import markup
from ...content.drive import check_wave
from ...content.sketch.subject import Subject, subject_of
from ...content.stages import InStages, Stages
from ...content.view import Outputs, View
from ...state.fields import THICKNESS
from ...state.state import State
from .asking import asked_of, asks
from .inputs import borrowed, code
from .plots import plots
from .record_inputs import PULSE_GROUP, RECORD_ROWS, unused_by_records
from .results import Judged, Refusals, explain_all, judge_all, known_verdicts
from .summary import DECK, refusal, request, study_summary, study_table, summary
from .sweep_plots import study_plots
from .table import sweep_table


@InStages
def draw(state: State) -> Stages[Outputs]:
    if state.upload is None:
        return {}
    # A file that is at fault, or that needs an option, is no fault of the settings themselves.
    judged, refusals = yield from judge_all(state)
    if any(each.unexplained for each in judged):
        yield from explain_all(judged, _outputs(state, judged, refusals))
    return _outputs(state, judged, refusals)


def _outputs(state: State, judged: list[Judged], refusals: Refusals) -> Outputs:
    several = len(judged) + len(refusals) > 1
    text = markup.paragraph(f"{'Files' if several else 'File'}: {state.upload.name}", "note")
    text += markup.join(refusal(error, name if several else "") for name, error in refusals)
    for each in judged:
        if names := asked_of(state, each.reading):
            return {"summary": text + request(state, each.reading, each.comparison, names)}
    if not judged:
        return {"summary": text}
    if len(judged) == 1:
        result = judged[0].comparison
        outputs: Outputs = {"summary": text + summary(state, result), **sweep_table(result)}
        return {**outputs, **plots(result, state["tolerance"])}
    try:
        study = refinement([each.comparison for each in judged])
    except InputError as error:
        return {"summary": text + refusal(error)}
    return {
        "summary": text + study_summary(state, study),
        "models": study_table(study),
        **study_plots(study, state["tolerance"]),
    }


def _result(state: State) -> Stages[Comparison | Refinement]:
    if state.upload is None:
        raise InputError("choose a file first, or try the example")
    judged, refusals = yield from judge_all(state)
    if not judged:
        raise refusals[0][1]
    yield from explain_all(judged, {})
    comparisons = [each.comparison for each in judged]
    return comparisons[0] if len(comparisons) == 1 else refinement(comparisons)


def _export(
    name: str, write: Callable[[Comparison | Refinement], str]
) -> InStages[tuple[str, str]]:
    def download(state: State) -> Stages[tuple[str, str]]:
        return name, write((yield from _result(state)))

    return InStages(download)


def _deck(state: State) -> tuple[str, str]:
    if math.isfinite(state.wire.length):
        check_wave(state)
        segments = state["segments"]
        name = f"antenna-{segments}.nec" if segments else "antenna.nec"
        return name, wire_deck_text(state.antenna, segments, state.wave)
    if state.is_real_wire or state.wave or state["segments"]:
        raise InputError("a deck for this wire needs its length")
    return "antenna.nec", deck_text(state.antenna)


def _describe(state: State) -> str:
    result = InStages(_result)(state)
    return f"{state.upload.name}. {report_lines(result)[0]}"


def _subject(state: State) -> Subject:
    """The wire that a file was compared with, or until there is one the page's."""
    verdicts = known_verdicts(state) if state.upload and not asks(state) else []
    if not verdicts:
        return subject_of(state)
    result, size = verdicts[0], abs(verdicts[0].voltage)
    wavelength = wavelength_at(result.frequency) if result.frequency else None
    wave = None if result.incidence is None else IncidentWave(result.incidence, size)
    has_size = bool(wavelength or result.in_time)
    return Subject(result.wire or result.antenna.wire, wavelength, size, wave, has_size=has_size)


def _idle(state: State) -> list[str]:
    """The sizes that the files, or a mesh's cell, give in the page's place."""
    verdicts = known_verdicts(state) if state.upload and not asks(state) else []
    if not (verdicts and all(result.wire for result in verdicts)):
        return []
    taken = {name for reading in state.upload.readings for name in borrowed(state, reading)}
    if state.typed.keys() & {"ka", "kg"} or any(map(is_in_wavelengths, state.typed.values())):
        taken.add("frequency")
    sizes = (("frequency",), ("length",), THICKNESS, ("gap", "kg"))
    return [name for size in sizes if taken.isdisjoint(size) for name in size]


def _unused(state: State) -> list[str]:
    if not (state.upload and state.upload.readings):
        return ["solution", "cell", "surface", "downloads", "code"]
    unused = ["guide", "downloads", "code"] if asks(state) else []
    if len(state.upload.frequencies) < 2:
        unused.append("solution")
    if not any(reading.table for reading in state.upload.readings):
        unused.append("columns")
    if all(reading.kind == "printout" for reading in state.upload.readings):
        unused += ["cell"] if state.wire.solid else ["cell", "surface"]
    if verdicts := known_verdicts(state):
        unused.append("guide")
        if state["fit"] == "auto" and not any(result.points for result in verdicts):
            unused.append("fit")
    return unused


VIEW = View(
    title="Compare",
    question="How far is my solver from the exact answer?",
    introduction=(
        "Give a solver's printout, currents or impedance sweep for a straight wire, or the port "
        "records of openEMS or gprMax. Several files are shown side by side."
    ),
    controls={
        "Comparison": (
            "solution",
            "tolerance",
            "fit",
            "columns",
            "own_radius",
            "cell",
            "surface",
            "segments",
        ),
        PULSE_GROUP: RECORD_ROWS,
    },
    plots=(
        "overlay-magnitude",
        "overlay-phase",
        "overlay-real",
        "solver-error",
        "sweep-error",
        "sweep-impedance",
        "sweep-resonance",
        "refinement",
        "record-current",
        "record-error",
    ),
    texts=("summary", "models", "numbers"),
    draw=draw,
    downloads={
        "Download CSV": _export("comparison.csv", comparison_csv),
        "Download JSON": _export("comparison.json", comparison_json),
        DECK: _deck,
    },
    describe=_describe,
    subject=_subject,
    idle=_idle,
    unused=lambda state: _unused(state) + unused_by_records(state),
    asks=asks,
    code=code,
    manual="checking-a-solver.md#on-the-page",
)
