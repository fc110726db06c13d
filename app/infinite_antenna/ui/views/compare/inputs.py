"""What the `compare` view takes from the page's settings, and the same as code."""

import math
import shlex
from typing import Any

from ....compare import Reading
from ....compare.cells import one_for_each
from ....compare.reading import with_columns
from ....numerics.checks import InputError
from ...content import snippets
from ...content.view import Code
from ...state.fields import FIELDS
from ...state.state import State
from ...state.wire_fields import WIRE_FIELDS
from .record_inputs import drive_borrowed, given_pulse, pulse_flags, pulse_source

_FITS = {"auto": None, "on": True, "off": False}
_PRINT_SHIFT = """if result.resonance and result.exact_resonance:
    shift = result.resonance.frequency / result.exact_resonance.frequency - 1
    print(f"The solver's resonance is off by {100 * shift:+.2g}%.")"""
_AS_THEY_STAND = (
    *("frequency", "voltage", "incidence", "amplitude", "radius", "ka", "surface"),
    *("delay", "bandwidth", "z"),
)


def options(state: State, reading: Reading) -> dict[str, Any]:
    """The keyword arguments of `compare_file` that the settings stand for."""
    place = state.upload.readings.index(reading)
    reading = with_columns(reading, state["columns"])
    chosen: dict[str, Any] = {}
    if state["fit"] != "auto" and reading.kind != "record":
        chosen["fit_ends"] = _FITS[state["fit"]]
    if reading.table and state["columns"]:
        chosen["columns"] = state["columns"]
    if state["solution"] and state["solution"] in state.menu("solution") and reading.frequencies:
        chosen["frequency"] = float(state["solution"])
    for name in borrowed(state, reading):
        if name in _AS_THEY_STAND:
            chosen[name] = state[name]
        elif name == "pulse":
            chosen[name] = given_pulse(state)
        elif name == "cell":
            chosen[name] = _cell(state, place)
        else:
            keyword = "loads" if name == "load" else name
            chosen[keyword] = getattr(state.wire, keyword)
    return chosen


def _cell(state: State, place: int) -> float | None:
    return one_for_each(state["cell"], len(state.upload.readings), FIELDS["cell"].label)[place]


def has_thickness(state: State) -> bool:
    """Whether the visitor gave one. A new frequency writes Kunz's own in as a radius."""
    is_typed = bool(state.typed.keys() & {"radius", "diameter", "ka"})
    return is_typed and state.typed.get("radius") != State().text("radius")


def borrowed(state: State, reading: Reading) -> list[str]:
    """The settings of the page that stand in for what the file does not give."""
    reading = with_columns(reading, state["columns"])
    is_record = reading.kind == "record"
    needs_its_wire = is_record or not reading.has_currents
    names = drive_borrowed(state, reading) if is_record else []
    if not needs_its_wire:
        names += [name for name in ("frequency", "voltage") if name not in reading.given]
    if state.wave and "voltage" in names:
        names[-1:] = ["incidence", "amplitude"]
    elif state.wave and reading.has_both_drives:
        names.append("incidence")
    if state["cell"] and reading.kind != "printout":
        names.append("cell")
    if state["own_radius"]:
        names.append("radius")
    elif "cell" not in names and not reading.given & {"radius", "ka"}:
        names += _thickness(state, reading)
    if reading.kind == "printout" and state["fit"] == "auto" and "length" in state.typed:
        names += ["length"] * reading.rounds_to_length(state.wire.length)
    if reading.kind == "printout" and state["fit"] == "auto" and state.wire.solid:
        names += ["solid", "surface"] if "surface" in state.typed else ["solid"]
    # Only our own exports name a surface, and they describe the whole of their wire.
    if reading.kind == "printout" or "surface" in reading.given:
        return names
    if "surface" in state.typed:
        names.append("surface")
    if needs_its_wire or state["fit"] == "auto":
        names += [name for name in WIRE_FIELDS if name in state.typed and name not in reading.given]
        has_a_gap = "gap" in reading.given or "cell" in names
        may_take = needs_its_wire or state.is_real_wire or "length" in reading.given
        if state["gap"] and may_take and (_is_the_solvers_gap(state) or not has_a_gap):
            names.append("gap")
    return names


def _is_the_solvers_gap(state: State) -> bool:
    """Only one that was typed for the comparison takes the place of a file's own."""
    return "gap" in state.chosen and not state.stated.isdisjoint(("gap", "kg"))


def _thickness(state: State, reading: Reading) -> list[str]:
    """Kunz's own ka is no guess at the thickness of a real wire, so only a plain table gets it."""
    if reading.has_currents and not reading.program and reading.kind != "record":
        return ["radius" if state.typed.keys() & {"radius", "diameter"} else "ka"]
    if "cell" in reading.given and "radius" not in state.chosen:
        return []  # A bare edge of the file's mesh is a better guess than a preset's thickness.
    return ["radius"] if has_thickness(state) else []


def code(state: State) -> Code:
    if state.upload is None or not state.upload.readings:
        raise InputError("choose a file first, or try the example")
    readings = state.upload.readings
    each = [options(state, reading) for reading in readings]
    lines = []
    if any("loads" in chosen for chosen in each):
        lines.append(snippets.wire_source(state.wire))
    for reading, chosen in zip(readings, each, strict=True):
        keywords = {name: _source(name, value) for name, value in chosen.items()}
        source = repr(list(reading.pair) or reading.name)
        lines.append(snippets.call("result = ia.compare_file", source, **keywords))
        lines.append("print(result.summary)")
        if len(reading.frequencies) > 1 and "frequency" not in chosen:
            lines.append(_PRINT_SHIFT)
    # One command gives every file the same options.
    is_shared = all(chosen == each[0] for chosen in each)
    return Code(snippets.script(*lines), _command(state, readings, each[0]) if is_shared else "")


def _source(name: str, value: Any) -> str:
    if name == "loads":
        return "wire.loads"
    if name == "pulse":
        return pulse_source(value)
    if isinstance(value, float):
        return "np.inf" if math.isinf(value) else snippets.number(value)
    return repr(value)


def _command(state: State, readings: tuple[Reading, ...], chosen: dict[str, Any]) -> str:
    flags: snippets.Options = {}
    for name, value in chosen.items():
        if name == "fit_ends":
            flags["fit-ends" if value else "no-fit-ends"] = True
        elif name == "pulse":
            flags |= pulse_flags(value)
        elif name == "loads":
            flags["load"] = snippets.wire_options(state.wire).get("load", False)
        elif isinstance(value, float):
            flags[name] = "inf" if math.isinf(value) else snippets.number(value) + FIELDS[name].unit
        else:
            flags[name] = value
    flags["tolerance"] = f"{state['tolerance']:g}%"
    names = (name for reading in readings for name in reading.pair or [reading.name])
    files = (shlex.quote(f"./{name}" if name.startswith("-") else name) for name in names)
    return snippets.command(" ".join(["compare", *files]), flags)
