"""What a file lacks. The page's defaults are Kunz's, and no solver is blamed for them.

Nor is it blamed for a setting that is only left from another view.
"""

from ....compare import Reading
from ....compare.reading import with_columns
from ...state.fields import RIVALS
from ...state.state import State
from .inputs import borrowed, has_thickness
from .results import known_verdict


def asks(state: State) -> list[str]:
    """The fields that must be filled in before the files can have a verdict."""
    readings = state.upload.readings if state.upload else ()
    return list(dict.fromkeys(name for reading in readings for name in asked_of(state, reading)))


def asked_of(state: State, reading: Reading) -> list[str]:
    """A file that agrees with the defaults was made for them, and so is asked for nothing."""
    result = known_verdict(state, reading)
    if result is None:
        return _still_needed(state, reading)
    passes = result.worst_error <= state["tolerance"] / 100
    return [] if passes else _defaults_used(state, reading) + _left_over(state, reading)


def _left_over(state: State, reading: Reading) -> list[str]:
    """The fields that stand in for what the file does not give, but were set in another view."""
    taken = borrowed(state, reading)
    if reading.kind == "printout" or state["own_radius"]:
        return []  # Whatever these take from the page was asked for in so many words.
    names = [each for name in taken for each in (name, *RIVALS.get(name, ()))]
    if not has_thickness(state):
        names = [name for name in names if name != "radius"]
    return [name for name in names if name in state.typed and name not in state.stated]


def _defaults_used(state: State, reading: Reading) -> list[str]:
    """The fields whose defaults stand in for what a file of currents does not give."""
    taken = borrowed(state, reading)
    is_in_wavelengths = with_columns(reading, state["columns"]).is_in_wavelengths()
    is_scaled = is_in_wavelengths and "radius" not in taken and not state.is_real_wire
    names = []
    if "frequency" in taken and "frequency" not in state.typed and not is_scaled:
        names.append("frequency")
    if {"radius", "ka"} & set(taken) and not has_thickness(state):
        names.append("ka" if is_scaled else "radius")
    return names


def _still_needed(state: State, reading: Reading) -> list[str]:
    """The fields without which a file cannot be compared at all."""
    named = with_columns(reading, state["columns"])
    is_record = named.kind == "record"
    if named.kind == "printout":
        return []
    known = {*named.given, *borrowed(state, reading)}
    if state["cell"]:
        known |= {"radius", "gap"}
    if known & {"cell", "ka"}:
        known.add("radius")
    if "surface" in named.given:  # Our own exports describe the whole of their wire.
        known |= {"radius", "length", "gap"}
    if is_record and "incidence" in known:
        known.add("gap")
    needed = ["radius", "length", "gap", *["pulse"] * is_record]
    if named.has_currents and not is_record:
        needed = ["radius"]
    return [name for name in needed if name not in known]
