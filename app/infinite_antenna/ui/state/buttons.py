"""What the page's buttons do. Most hold settings as a link does; two kinds depend on the state."""

import dataclasses
import math
from collections.abc import Collection
from urllib.parse import parse_qsl

from ...numerics.checks import InputError
from ...numerics.wire.limits import highest_frequency
from ...quantities.formatting import format_quantity
from ...quantities.number_format import at_most
from ...results.pulse_span import top_frequency
from .dependent_defaults import suited_gap, sweep_around
from .fields import PRESET_SIZE, THICKNESS
from .links import follow
from .presets import EXACT_EXAMPLE, EXAMPLES, PRESETS
from .state import State
from .wave_fields import BROADSIDE
from .waveform import excitation_of

_GAP, _MATERIAL = ("gap", "kg"), ("conductivity", "solid")
_GAPS_IN_A_LENGTH = 20


def press(state: State, query: str, views: Collection[str]) -> tuple[State, list[str]]:
    """The state after a button that holds `query`, and any notices."""
    match query.split("=", 1):
        case ["preset", name] if name in PRESETS or name in EXAMPLES:
            return _take(state, name)
        case ["instead", name] if name in THICKNESS:
            stated = state.stated | ({name} if state.stated.intersection(THICKNESS) else set())
            return dataclasses.replace(state.edited({name: state.text(name)}), stated=stated), []
    return follow(state, query, views)


def _take(state: State, name: str) -> tuple[State, list[str]]:
    """A preset, with the thickness and the material that the visitor gave if they can be kept."""
    settings = dict(parse_qsl((PRESETS | EXAMPLES)[name], keep_blank_values=True))
    if name == EXACT_EXAMPLE:
        has_own = state.chosen or state.typed.keys() & _MATERIAL
        notice = f"{name} is a published case, so it brings its own thickness, gap and material."
        return state.edited(settings, is_chosen=False), [notice] if has_own else []
    kept = (*_MATERIAL, *(THICKNESS if "radius" in state.chosen else ()))
    try:
        shaped = _shaped(state, {k: text for k, text in settings.items() if k not in kept})
        return _within_band(shaped) if name in EXAMPLES else shaped, []
    except InputError as error:
        return _shaped(state, settings), [f"The preset brings its own wire, since {error}."]


def _shaped(state: State, settings: dict[str, str]) -> State:
    shape = {name: text for name, text in settings.items() if name not in _GAP}
    shaped = state.edited({"kg": "0"} | shape, is_chosen=False)
    if "gap" in state.chosen and 0 < state["gap"] <= shaped["length"] / _GAPS_IN_A_LENGTH:
        shaped = shaped.edited({name: state.typed[name] for name in _GAP if name in state.typed})
    elif gap := settings.get("gap"):
        text = suited_gap(shaped.typed) if gap == PRESET_SIZE else gap
        shaped = shaped.edited({"gap": text}, is_chosen=False)
    if shaped["ground"] and shaped.wave and shaped.wave.theta > math.pi / 2:
        shaped = shaped.edited({"incidence": BROADSIDE})
    return _with_sweep(shaped)


def _within_band(state: State) -> State:
    """A pulse that is too fast for the visitor's own wire is seen through what that allows."""
    highest, _ = highest_frequency(state.wire)
    if state.is_kunz_tube or top_frequency(state.wire, excitation_of(state)) <= highest:
        return state
    return state.edited({"bandwidth": format_quantity(at_most(highest, 2), "frequency")})


def _with_sweep(state: State) -> State:
    """A real wire's sweep follows it, but that of Kunz's tube suits only the default frequency."""
    if state.is_real_wire or "frequency" not in state.typed:
        return state
    hertz = state["frequency"]
    return state.edited(sweep_around(state.wire, hertz, hertz / 10, hertz * 10))
