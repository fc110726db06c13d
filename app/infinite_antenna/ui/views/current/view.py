"""The `current` view: the exact current along the antenna.

A bare, endless wire is drawn outward from its feed, and any other from end to end.
"""

import functools
import math

import numpy as np

from ....numerics.checks import Floats
from ....results.current import current_csv, induced_current_table
from ...content import snippets
from ...content.drive import check_wave
from ...content.sampling import extent
from ...content.snippets import call, number
from ...content.view import Code, Outputs, View
from ...content.wording import describe_antenna
from ...state.state import State
from . import outward
from .summary import summary

_PRINT = (
    'print(at_position, "A")\n'
    'print(abs(at_position), "A at", np.angle(at_position, deg=True), "degrees")'
)


def draw(state: State) -> Outputs:
    check_wave(state)
    outputs: Outputs = {"summary": functools.cache(lambda: summary(state))}
    if _is_drawn_outward(state):
        return outputs | outward.draw(state)
    from . import whole

    return outputs | whole.draw(state)


def animate(state: State) -> Outputs:
    if _is_drawn_outward(state):
        return outward.animate(state)
    from . import whole

    return whole.animate(state)


def csv(state: State) -> tuple[str, str]:
    if _is_drawn_outward(state):
        return "current.csv", current_csv(state.antenna, _rows(state), **state.terms)
    if state.wave:
        return "current.csv", induced_current_table(state.antenna, state.wave, z=_rows(state)).csv()
    return "current.csv", current_csv(state.antenna, z=_rows(state))


def code(state: State) -> Code:
    wire, rows = state.wire, _rows(state)
    is_log = _is_drawn_outward(state) and state["scale"] == "log"
    if _is_drawn_outward(state) and not wire.is_plain:
        rows = rows * state.wavelength / (2 * math.pi)
    name = "kz" if state.is_kunz_tube else "z"
    grid = number(rows[0]), number(rows[-1]), str(rows.size)
    lines = _plain_source(state) if state.is_kunz_tube else _wire_source(state)
    spread = call(f"{name} = np.geomspace" if is_log else f"{name} = np.linspace", *grid)

    options: snippets.Options = {"frequency": snippets.frequency_option(state["frequency"])}
    options |= snippets.wire_options(wire) | snippets.drive_options(state, wire)
    options |= {name: ":".join(grid), "log": is_log}
    if state.is_kunz_tube and state.antenna.is_ideal:
        options |= snippets.series_options(state)
    return Code(snippets.script(spread, *lines), snippets.command("current", options))


def _plain_source(state: State) -> list[str]:
    feed: dict[str, object] = {}
    if state["kg"]:
        feed["kg"] = number(state["kg"])
    if state["surface"] != "outer":
        feed["surface"] = f'"{state["surface"]}"'
    volts = snippets.times(state["voltage"])
    return [
        f"ka = {number(state['ka'])}",
        call(f"current = {volts}ia.current", "ka", "kz", **feed),
        call(f"series = {volts}ia.asymptotic_current", "ka", "kz", **state.terms),
        call(f"at_position = {volts}ia.current", "ka", number(state["kz"]), **feed),
        _PRINT,
    ]


def _wire_source(state: State) -> list[str]:
    times, keywords = snippets.times(state.strength), snippets.surface_keyword(state)
    if state.wave:
        keywords["source"] = "wave"
    return [
        snippets.wire_source(state.wire),
        snippets.wave_source(state.wave) if state.wave else "",
        f"frequency = {number(state['frequency'])}",
        call(f"current = {times}wire.current", "frequency", "z", **keywords),
        call(f"at_position = {times}wire.current", "frequency", number(state["z"]), **keywords),
        _PRINT,
    ]


def _is_drawn_outward(state: State) -> bool:
    """Whether the current is one wave that leaves z = 0, alike on either side."""
    is_bare = not (state["ground"] or state["load"] or state["feed"])
    return math.isinf(state["length"]) and is_bare and not state.wave


def _rows(state: State) -> Floats:
    """The positions in the CSV: kz if they are drawn outward, and otherwise z in metres."""
    end, rows = state["kzmax"], state["rows"]
    if not _is_drawn_outward(state):
        return np.linspace(*extent(state.wire, state["zmax"]), rows)
    if state["scale"] == "log":
        kz = np.geomspace(outward.samples(state)[0][0], end, rows)
    else:
        kz = np.arange(1, rows + 1) * end / rows
    return np.minimum(kz, float(end))


def _unused(state: State) -> list[str]:
    parts = ["waves"] if _is_drawn_outward(state) else ["scale-input"]
    if math.isfinite(state["length"]):
        parts.append("zmax")
    if not state.is_kunz_tube:
        parts += ["a_terms", "thickness"]
    return parts


VIEW = View(
    title="Current",
    question="What is the current along my antenna?",
    introduction=(
        "The exact current on an endless tube, beside Kunz's series of 1963, or on a dipole or a "
        "monopole of any size."
    ),
    controls={
        "Along the antenna": ("z kz",),
        "Series": ("a_terms b_terms", "thickness"),
        "Plots": ("zmax kzmax", "show", "waves", "surface scale", "unit rows"),
    },
    plots=("current-1", "current-2", "series-error", "loss-error", "wave", "waves-apart"),
    texts=("summary",),
    draw=draw,
    downloads={"Download CSV": csv},
    describe=describe_antenna,
    later=("Series", "Plots"),
    unused=_unused,
    animate=animate,
    code=code,
    manual="page.md#current",
)
