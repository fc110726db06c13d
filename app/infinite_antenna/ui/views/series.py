"""The `series` view: the coefficients, and how many terms to take."""

import dataclasses
from typing import Any
from urllib.parse import urlencode

import numpy as np

from ...numerics.checks import Floats
from ...numerics.constants import MAX_ORDER
from ...numerics.wire import Wire
from ...paper import exports
from ...paper.error_map import KA_RANGE, KZ_RANGE, error_map
from ...paper.errors import TermErrors, accurate_beyond, error_by_terms, ladder, terms_text
from ...paper.tables import TextTable, coefficient_table
from ...quantities.formatting import format_quantity
from ...results.coefficients import coefficients_csv
from ..content import markup, snippets
from ..content.drive import generator_only
from ..content.plots import LINES, MARK, Axis, Curve, Plot, Shading, Style, percent
from ..content.sketch.subject import Subject
from ..content.snippets import call, number
from ..content.view import Code, Outputs, View
from ..content.wording import endless_only, percentage, terms_of
from ..state.state import State

_DISTANCE = "Distance kz (rad)"
_SLATE = "#66748a"
_CONTOURS = (
    Style(_SLATE, (2, 3), width=1.5),
    Style(_SLATE),
    Style(_SLATE, (8, 4), width=1.5),
)
_CHOSEN = dataclasses.replace(MARK, colour=LINES[1].colour, width=8)
_DIVERGENT: dict[str, Any] = {"ka": 0.6, "kz": 5}
"""A place at which the series visibly diverges within 40 terms."""

_ERROR_SOURCE = {
    "complex": "abs(ratio - 1)",
    "magnitude": "abs(abs(ratio) - 1)",
    "phase": "abs(np.angle(ratio))",
}
_BEST = dataclasses.replace(MARK, colour=LINES[2].colour, width=13)


def draw(state: State) -> Outputs:
    errors = error_by_terms(state["ka"], state["kz"], **_options(state, "a_terms"))
    return {
        "summary": markup.join(_summary(state, errors)),
        "error-by-terms": _by_terms(state, errors),
        "error-map": _map(state),
        "ladder": _ladder(state),
        "coefficients": markup.table(_coefficients(state["order"])),
    }


def _coefficients(order: int) -> TextTable:
    """From a thousand up they take an exponent, so that the aligned columns stay narrow."""
    table = coefficient_table(order)
    rows = tuple(
        tuple(cell if abs(float(cell)) < 1000 else f"{float(cell):.11e}" for cell in row)
        for row in table.rows
    )
    return dataclasses.replace(table, rows=rows)


def _options(state: State, *without: str) -> dict[str, Any]:
    options = state.terms | {"measure": state["measure"]}
    return {name: value for name, value in options.items() if name not in without}


def _map_options(state: State) -> dict[str, Any]:
    return state.terms | {"measure": state["map_measure"]}


def _place(ka: float, kz: float) -> str:
    return f"ka = {ka:.4g}, kz = {kz:.4g}"


def _error_label(measure: str) -> str:
    if measure == "phase":
        return "Phase error (% of a radian)"
    return f"{measure.capitalize()} error (%)"


def _summary(state: State, errors: TermErrors) -> list[str]:
    best = errors.best_terms
    lead = (
        f"At kz = {format_quantity(state['kz'], 'number')} the best place to stop is at "
        f"{terms_text(best)}, with an error of {percentage(errors.best_error)}."
    )
    if errors.diverges:
        why = ["Past that the coefficients outgrow the powers of the logarithm, and it diverges."]
    else:
        why = [
            "More A terms stop helping: the error that is left is the B series' part, which no A "
            "term can supply. Here the divergence comes only after 40 terms. "
            if not state["b_terms"]
            else "More A terms stop helping, and the divergence comes only after 40 terms. ",
            markup.offer("See it diverge", urlencode(_DIVERGENT | {"b_terms": 0})),
        ]
    shown = {
        f"With {terms_text(n)}": percentage(errors.error[n - 1])
        for n in sorted({1, state["a_terms"], best, errors.a_terms[-1]})
    }
    lines = markup.paragraph(lead, "lead"), markup.paragraph(markup.join(why))
    scope = markup.paragraph(endless_only(state), "warning") + generator_only(state)
    return [*lines, markup.readings(shown), scope]


def _by_terms(state: State, errors: TermErrors) -> Plot:
    error = np.asarray(percent(errors.error))
    best, chosen = errors.best_terms, state["a_terms"]
    curves = [
        Curve(_place(state["ka"], state["kz"]), errors.a_terms, error, LINES[0]),
        Curve(f"Best place to stop: {best}", [best], [error[best - 1]], _BEST),
        Curve(f"Chosen: {chosen}", [chosen], [error[chosen - 1]], _CHOSEN),
    ]
    if not errors.diverges:
        contrast = percent(error_by_terms(**_DIVERGENT, measure=state["measure"]).error)
        curves.append(
            Curve(f"For contrast, {_place(**_DIVERGENT)}", errors.a_terms, contrast, LINES[3])
        )
    y = Axis(_error_label(state["measure"]), log=True)
    return Plot("Error against the number of terms", Axis("Number of A terms"), y, curves)


def _map(state: State) -> Plot:
    result = error_map(**_map_options(state))
    curves = [
        Curve(line.label, line.kz, line.ka, style)
        for line, style in zip(result.contours, _CONTOURS, strict=True)
    ]
    claimed = result.claimed
    curves.append(Curve(claimed.label, claimed.kz, claimed.ka, LINES[3]))
    curves.append(Curve(_place(state["ka"], state["kz"]), [abs(state["kz"])], [state["ka"]], MARK))
    beyond = accurate_beyond(state["ka"], **_map_options(state))
    reach = "nowhere" if beyond is None else f"beyond kz = {format_quantity(beyond, 'number', 3)}"
    return Plot(
        f"{state['map_measure'].capitalize()} error of {terms_of(state)}, by radius and distance",
        Axis(_DISTANCE, log=True, limits=KZ_RANGE),
        Axis("Radius ka (rad)", log=True, limits=KA_RANGE),
        curves,
        f"To the right of each line the error stays within it. This antenna is within 1% {reach}.",
        shading=Shading(_error_label(state["map_measure"]), percent(result.error), least=0.001),
    )


def _ladder_kz() -> Floats:
    return np.geomspace(*KZ_RANGE, 101)


def _ladder(state: State) -> Plot:
    kz = _ladder_kz()
    rungs = ladder(state["ka"], np.append(kz, state["kz"]), **_options(state))
    here = "; ".join(f"{rung.label}: {percentage(rung.error[-1])}" for rung in rungs)
    return Plot(
        "Error after each of the paper's approximations",
        Axis(_DISTANCE, log=True),
        Axis(_error_label(state["measure"]), log=True),
        [
            Curve(rung.label, kz, percent(rung.error[:-1]), style)
            for rung, style in zip(rungs, LINES, strict=False)
        ],
        f"Errors at kz = {format_quantity(state['kz'], 'number')}. {here}.",
    )


def code(state: State) -> Code:
    place = number(state["ka"]), number(state["kz"])
    terms = {name: state[name] for name in ("b_terms", "thickness") if state[name]}
    python = snippets.script(
        f"ka, kz = {', '.join(place)}",
        f"a_terms = range(1, {MAX_ORDER + 1})",
        "series = [",
        f"    {call('ia.asymptotic_current', 'ka', 'kz', a_terms='n', **terms)}",
        "    for n in a_terms",
        "]",
        "ratio = np.array(series) / ia.current(ka, kz)",
        f"error = {_ERROR_SOURCE[state['measure']]}",
        'print(error.min(), "with", a_terms[error.argmin()], "A terms")',
        f"for n in {sorted({1, state['a_terms'], MAX_ORDER})}:",
        '    print(error[n - 1], "with", n)',
        f"print(ia.coefficients({state['order']}))",
    )
    return Code(python, f"infinite-antenna coefficients {state['order']}")


VIEW = View(
    title="Series",
    question="What are the coefficients, and how many terms should I take?",
    introduction=(
        "Kunz's series is asymptotic: at any one place its terms first help and then harm. It is "
        "for the outer surface of the endless, perfect tube with a delta gap, and so is the exact "
        "current that judges it here."
    ),
    controls={
        "Along the antenna": ("z kz",),
        "Series": ("a_terms b_terms", "thickness", "measure", "map_measure", "order"),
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
        "CSV of the map": lambda state: (
            "error-map.csv",
            exports.error_map_csv(**state.terms, measures=(state["measure"], state["map_measure"])),
        ),
        "CSV of the steps": lambda state: (
            "ladder.csv",
            exports.ladder_csv(state["ka"], _ladder_kz(), **_options(state)),
        ),
    },
    describe=lambda state: f"ka = {state.text('ka')}, {terms_of(state)}, delta gap, outer surface",
    subject=lambda state: Subject(Wire(state["radius"]), state.wavelength, state["voltage"]),
    later=("Series",),
    code=code,
    manual="page.md#series",
)
