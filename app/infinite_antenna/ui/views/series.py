"""The `series` view: the coefficients, and how many terms to take."""

import dataclasses
from typing import Any

import numpy as np

from ...formats.exports import coefficients_csv
from ...formats.quantities import format_quantity
from ...numerics.checks import Floats
from ...paper import exports
from ...paper.error_map import KA_RANGE, KZ_RANGE, error_map
from ...paper.errors import TermErrors, error_by_terms, ladder
from ...paper.tables import coefficient_table
from .. import markup
from ..plots import LINES, MARK, Axis, Curve, Plot, Shading, Style, percent
from ..state import State
from ..view import ANTENNA, Outputs, View
from ..wording import percentage, terms_text

_DISTANCE = "Distance kz (rad)"
_CONTOURS = (
    Style("#14273f", (2, 3), width=1.5),
    Style("#14273f"),
    Style("#14273f", (8, 4), width=1.5),
)
_CHOSEN = dataclasses.replace(MARK, colour=LINES[1].colour, width=8)
_BEST = dataclasses.replace(MARK, colour=LINES[2].colour, width=13)


def draw(state: State) -> Outputs:
    errors = error_by_terms(state["ka"], state["kz"], **_options(state, "a_terms"))
    return {
        "summary": markup.join(_summary(state, errors)),
        "error-by-terms": _by_terms(state, errors),
        "error-map": _map(state),
        "ladder": _ladder(state),
        "coefficients": markup.table(coefficient_table(state["order"])),
    }


def _options(state: State, *without: str) -> dict[str, Any]:
    options = state.terms | {"measure": state["measure"]}
    return {name: value for name, value in options.items() if name not in without}


def _error_label(state: State) -> str:
    return (
        "Phase error (% of a radian)"
        if state["measure"] == "phase"
        else (f"{state['measure'].capitalize()} error (%)")
    )


def _summary(state: State, errors: TermErrors) -> list[str]:
    best, chosen = errors.best_terms, state["a_terms"]
    where = f"At kz = {format_quantity(state['kz'], 'number')}"
    lead = f"{where} the best place to stop is {best} A term{'s' * (best > 1)}"
    lead += f", with an error of {percentage(errors.best_error)}."
    if errors.diverges:
        why = "After that the coefficients outgrow the powers of the logarithm, and it diverges."
    else:
        why = "Here the error levels off: the divergence sets in only after 40 terms."
    shown = {
        f"Error with {n} A term{'s' * (n > 1)}": percentage(errors.error[n - 1])
        for n in sorted({1, chosen, best, errors.a_terms[-1]})
    }
    return [markup.paragraph(lead, "lead"), markup.paragraph(why), markup.readings(shown)]


def _by_terms(state: State, errors: TermErrors) -> Plot:
    error = np.asarray(percent(errors.error))
    best, chosen = errors.best_terms, state["a_terms"]
    return Plot(
        f"Error against the number of terms, at kz = {format_quantity(state['kz'], 'number')}",
        Axis("Number of A terms"),
        Axis(_error_label(state), log=True),
        [
            Curve("Error", errors.a_terms, error, LINES[0]),
            Curve(f"Best place to stop: {best}", [best], [error[best - 1]], _BEST),
            Curve(f"Your choice: {chosen}", [chosen], [error[chosen - 1]], _CHOSEN),
        ],
    )


def _map(state: State) -> Plot:
    result = error_map(**_options(state))
    curves = [
        Curve(line.label, line.kz, line.ka, style)
        for line, style in zip(result.contours, _CONTOURS, strict=True)
    ]
    claimed = result.claimed
    curves.append(Curve(claimed.label, claimed.kz, claimed.ka, LINES[3]))
    curves.append(Curve("Your antenna and position", [abs(state["kz"])], [state["ka"]], MARK))
    share = float(np.mean(result.error < 0.01))
    return Plot(
        f"Where {terms_text(state)} can be trusted",
        Axis(_DISTANCE, log=True, limits=KZ_RANGE),
        Axis("Radius ka (rad)", log=True, limits=KA_RANGE),
        curves,
        f"The error is under 1% on {share:.0%} of this map.",
        shading=Shading(_error_label(state), percent(result.error), least=0.001),
    )


def _ladder_kz() -> Floats:
    return np.geomspace(*KZ_RANGE, 101)


def _ladder(state: State) -> Plot:
    kz = _ladder_kz()
    rungs = ladder(state["ka"], np.append(kz, state["kz"]), **_options(state))
    here = ", ".join(percentage(rung.error[-1]) for rung in rungs)
    return Plot(
        "What each step of the paper costs",
        Axis(_DISTANCE, log=True),
        Axis(_error_label(state), log=True),
        [
            Curve(rung.label, kz, percent(rung.error[:-1]), style)
            for rung, style in zip(rungs, LINES, strict=False)
        ],
        f"At kz = {format_quantity(state['kz'], 'number')} the errors are, in this order, {here}.",
    )


VIEW = View(
    title="Series",
    question="What are the coefficients, and how many terms should I take?",
    introduction=(
        "Kunz's series is asymptotic: at any one place its terms first help and then harm. It is "
        "for the outer surface of a delta gap, and so is the exact current that judges it here."
    ),
    controls={
        "Antenna": (*ANTENNA, "z kz"),
        "Series": ("a_terms b_terms", "thickness", "measure", "order"),
    },
    plots=("error-by-terms", "error-map", "ladder"),
    texts=("summary", "coefficients"),
    draw=draw,
    downloads={
        "Download CSV": lambda state: ("coefficients.csv", coefficients_csv(state["order"])),
        "CSV of the error by terms": lambda state: (
            "error-by-terms.csv",
            exports.error_by_terms_csv(state["ka"], state["kz"], **_options(state, "a_terms")),
        ),
        "CSV of the map": lambda state: ("error-map.csv", exports.error_map_csv(**_options(state))),
        "CSV of the steps": lambda state: (
            "ladder.csv",
            exports.ladder_csv(state["ka"], _ladder_kz(), **_options(state)),
        ),
    },
    describe=lambda state: (
        f"ka = {state.text('ka')}, {terms_text(state)}, delta gap, outer surface"
    ),
)
