"""The `current` view: the exact current along the antenna.

A bare, endless wire is drawn outward from its feed, and any other from end to end.
"""

import functools
import math

import numpy as np

from ....numerics.checks import Floats
from ....results.current import current_csv
from ...content import snippets
from ...content.sampling import extent
from ...content.snippets import call, number
from ...content.view import ANTENNA, Code, Folded, Outputs, View
from ...content.wording import describe_antenna
from ...state.state import State
from ...state.wire_fields import WIRE_GROUP, WIRE_ROWS
from . import outward
from .summary import summary


def draw(state: State) -> Outputs:
    outputs: Outputs = {"summary": functools.cache(lambda: summary(state))}
    if state.is_real_wire:
        from ...content.sketch import sketch

        outputs["drawing"] = functools.cache(lambda: sketch(state))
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
    return "current.csv", current_csv(state.antenna, z=_rows(state))


def code(state: State) -> Code:
    wire, rows = state.wire, _rows(state)
    is_log = _is_drawn_outward(state) and state["scale"] == "log"
    if _is_drawn_outward(state) and not wire.is_plain:
        rows = rows * state.wavelength / (2 * math.pi)
    name = "kz" if wire.is_plain else "z"
    grid = number(rows[0]), number(rows[-1]), str(rows.size)
    lines = _plain_source(state) if wire.is_plain else _wire_source(state)
    spread = call(f"{name} = np.geomspace" if is_log else f"{name} = np.linspace", *grid)

    options: snippets.Options = {"frequency": snippets.frequency_option(state["frequency"])}
    options |= snippets.wire_options(wire) | snippets.drive_options(state, wire)
    options |= {name: ":".join(grid), "log": is_log}
    if wire.is_plain and state.antenna.is_ideal:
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
        'print(at_position, "A")',
    ]


def _wire_source(state: State) -> list[str]:
    volts, surface = snippets.times(state["voltage"]), snippets.surface_keyword(state)
    return [
        snippets.wire_source(state.wire),
        f"frequency = {number(state['frequency'])}",
        call(f"current = {volts}wire.current", "frequency", "z", **surface),
        call(f"at_position = {volts}wire.current", "frequency", number(state["z"]), **surface),
        'print(at_position, "A")',
    ]


def _is_drawn_outward(state: State) -> bool:
    """Whether the current is one wave that leaves z = 0, alike on either side."""
    return math.isinf(state["length"]) and not (state["ground"] or state["load"] or state["feed"])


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
    parts = ["waves"] if _is_drawn_outward(state) else ["scale"]
    if math.isfinite(state["length"]):
        parts.append("zmax")
    if state.is_real_wire:
        parts.append("endless-drawing")
    if not state.wire.is_plain:
        parts += ["a_terms", "thickness"]
    return parts


VIEW = View(
    title="Current",
    question="What is the current along my antenna?",
    introduction=(
        "A voltage across a gap drives a wave along a wire, which is endless until you give it a "
        "length. Here is its exact current, and where Kunz's series of 1963 is good enough."
    ),
    controls={
        "Antenna": (*ANTENNA, "z kz"),
        WIRE_GROUP: Folded(WIRE_ROWS),
        "Series": ("a_terms b_terms", "thickness"),
        "Feed": ("gap kg", "voltage surface"),
        "Plots": ("zmax kzmax", "show", "waves", "scale", "unit rows"),
    },
    plots=("current-1", "current-2", "series-error", "loss-error", "wave", "waves-apart"),
    texts=("summary", "drawing"),
    draw=draw,
    downloads={"Download CSV": csv},
    describe=describe_antenna,
    later=("Series", "Feed", "Plots"),
    unused=_unused,
    animate=animate,
    code=code,
    manual="page.md#current",
)
