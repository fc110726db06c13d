"""The `compare` view: a solver's current against the exact one."""

import dataclasses
import functools
from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

import numpy as np
from markupsafe import Markup

from ...compare import (
    Comparison,
    Reading,
    TooShortError,
    compare_reading,
    comparison_csv,
    comparison_json,
    report_lines,
)
from ...formats.nec.deck import deck_text
from ...numerics.checks import InputError
from ..content import markup
from ..content.plots import GREY, LINES, MARK, Axis, Curve, Plot, level, percent, scale_for
from ..content.view import ANTENNA, Outputs, View
from ..content.wording import sentence
from ..state.state import State

_MOST_DRAWN = 4000
_SOLVER = dataclasses.replace(MARK, colour=LINES[1].colour, width=5)
_LEFT_OUT = dataclasses.replace(MARK, colour=GREY, width=3)
_DISTANCE = Axis("Distance from the feed, kz (rad)")


def draw(state: State) -> Outputs:
    if state.upload is None:
        return {}
    heading = markup.paragraph(f"File: {state.upload.name}", "note")
    try:
        result = _comparison(state)
    except InputError as error:
        # The file is at fault, or an option is still to be set: the settings themselves stand.
        refusal = markup.join([sentence(error), " ", _deck_offer(error)])
        return {"summary": heading + markup.paragraph(refusal, "warning")}
    return {
        "summary": heading + _summary(state, result),
        "overlay-magnitude": _overlay(result, "Magnitude", "|I|", np.abs),
        **({} if result.magnitude_only else {"overlay-real": _real_part(result)}),
        "solver-error": _error(state, result),
    }


def _comparison(state: State) -> Comparison:
    if state.upload is None:
        raise InputError("choose a file first, or try the example")
    if state.upload.problems:
        raise state.upload.problems[0][1]
    return _compared(state.upload.readings[0], **_options(state, state.upload.readings[0]))


_compared = functools.lru_cache(maxsize=1)(compare_reading)


def _options(state: State, reading: Reading) -> dict[str, Any]:
    options: dict[str, Any] = {"fit_ends": {"auto": None, "on": True, "off": False}[state["fit"]]}
    options |= {name: state[name] for name in _borrowed(state, reading)}
    if reading.kind == "table":
        options["columns"] = state["columns"]
    if len(reading.frequencies) > 1:
        if state["solution"] not in state.menu("solution") or not state["solution"]:
            count = len(reading.frequencies)
            raise InputError(f"this file has {count} frequencies; choose one under “Comparison”")
        options["frequency"] = float(state["solution"])
    return options


def _borrowed(state: State, reading: Reading) -> list[str]:
    """The settings of the page that stand in for what the file does not give."""
    names = [name for name in ("frequency", "voltage") if name not in reading.given]
    if state["own_radius"] or not reading.given & {"radius", "ka"}:
        names.append("radius" if "radius" in state.typed else "ka")
    return names


def _deck_offer(error: InputError) -> Markup:
    if not isinstance(error, TooShortError) or not error.antenna.frequency:
        return Markup()
    settings = {"frequency": repr(error.antenna.frequency), "radius": repr(error.antenna.radius)}
    return Markup(
        '<button type="button" class="chip" data-set="{}" data-action="download" '
        'data-name="Download NEC deck">Download a deck for this wire</button>'
    ).format(urlencode(settings))


def _summary(state: State, result: Comparison) -> Markup:
    passes = result.max_error <= state["tolerance"] / 100
    verdict = f"This model is {'' if passes else 'not '}good to {state['tolerance']:g}%."
    borrowed = [f"{n} {state.text(n)}" for n in _borrowed(state, state.upload.readings[0])]
    notes = [*result.hints, *result.warnings]
    if borrowed:
        notes.append(f"Taken from the settings here, not from the file: {', '.join(borrowed)}.")
    lines = report_lines(result)
    if not borrowed:
        lines[0] += " The antenna set on this page plays no part."
    return markup.join(
        [
            markup.paragraph(verdict, "lead"),
            markup.paragraph(result.summary),
            *(markup.paragraph(note, "warning") for note in notes),
            *(markup.paragraph(line, "note") for line in lines),
        ]
    )


def _real_part(result: Comparison) -> Plot:
    return _overlay(result, "Real part", "Re I", np.real)


def _overlay(result: Comparison, title: str, symbol: str, part: Callable[[Any], Any]) -> Plot:
    kz, model = result.model_curve(_MOST_DRAWN)
    size, unit = scale_for(result.current, "current")
    used = ~np.isnan(result.error)
    step = -(-len(result.kz) // _MOST_DRAWN)
    # Where the model is known only at sparse points, a line through them would be aliased.
    sparse = len(kz) > 1 and np.diff(kz).max() > 0.5
    style = dataclasses.replace(MARK, colour=LINES[0].colour, width=8) if sparse else LINES[0]
    label = "Exact, with the fitted reflections" if result.ends else "Exact"
    curves = []
    left_out = ~(used | result.left_out.get("loaded", False))
    for name, chosen, dots in (("Solver", used, _SOLVER), ("Left out", left_out, _LEFT_OUT)):
        values = part(result.current[chosen][::step]) / size
        curves.append(Curve(name * bool(chosen.any()), result.kz[chosen][::step], values, dots))
    curves.append(Curve(label, kz, part(model) / size, style))
    readout = {"kz": curves[0].x, f"Solver ({unit})": curves[0].y}
    readout[f"{label} ({unit})"] = part(result.model[used][::step]) / size
    note = f"One point in {step} is drawn." * (step > 1)
    return Plot(title, _DISTANCE, Axis(f"{symbol} ({unit})"), curves, note, readout)


def _error(state: State, result: Comparison) -> Plot:
    used = ~np.isnan(result.error)
    kz, error = result.kz[used], result.error[used]
    # Of a long file, the worst of each run of points is drawn.
    starts = np.arange(0, len(kz), -(-len(kz) // _MOST_DRAWN))
    kz, error = kz[starts], np.maximum.reduceat(error, starts)
    curves = [
        Curve("Error", kz, percent(error), _SOLVER),
        level(f"{state['tolerance']:g}%", kz, state["tolerance"]),
    ]
    return Plot("Error along the wire", _DISTANCE, Axis("Error (%)"), curves)


def _unused(state: State) -> list[str]:
    reading = state.upload and state.upload.readings and state.upload.readings[0]
    if not reading:
        return ["solution", "downloads"]
    return ["solution"] * (len(reading.frequencies) < 2) + ["columns"] * (reading.kind != "table")


VIEW = View(
    title="Compare",
    question="How far is my solver from the exact answer?",
    introduction=(
        "Give a NEC printout of one straight wire, or a table of position and current from any "
        "solver. With no model yet, download a NEC deck for your antenna, run it, and come back."
    ),
    controls={
        "Comparison": ("solution", "tolerance", "fit", "columns"),
        "Antenna": (*ANTENNA, "own_radius", "voltage"),
    },
    plots=("overlay-magnitude", "overlay-real", "solver-error"),
    texts=("summary",),
    draw=draw,
    downloads={
        "Download CSV": lambda state: ("comparison.csv", comparison_csv(_comparison(state))),
        "Download JSON": lambda state: ("comparison.json", comparison_json(_comparison(state))),
        "Download NEC deck": lambda state: ("antenna.nec", deck_text(state.antenna)),
    },
    describe=lambda state: f"{state.upload.name}. {report_lines(_comparison(state))[0]}",
    later=("Comparison", "Antenna"),
    unused=_unused,
)
