"""The page's antenna as Python source and as a command, to every digit."""

import dataclasses
import inspect
import math
import shlex
from collections.abc import Mapping

from ...model.incident_wave import IncidentWave
from ...numerics.wire import Load, Wire
from ...numerics.wire.circuits import Circuit
from ...quantities.formatting import format_quantity
from ...settings.wire_settings import typed_texts, unusual_keywords
from ..state.state import State

_IMPORTS = "import numpy as np\nimport infinite_antenna as ia\n"
_WIDEST = 72

Options = dict[str, str | bool]
"""A command's options, without their dashes. True stands for a flag, and False for none."""


def number(value: float) -> str:
    """Write a value with all its digits, unless it is within rounding of a short one."""
    if len(f"{value:.15g}") > 13:
        return repr(float(value))
    return format_quantity(value, "number", 15)


def script(*lines: str) -> str:
    """Join these lines, after the imports. Empty ones are left out."""
    return "\n".join([_IMPORTS, *filter(None, lines)])


def call(function: str, *arguments: str, **keywords: object) -> str:
    """Write a call on one line if it fits, and otherwise with a line for each argument."""
    parts = [*arguments, *(f"{name}={value}" for name, value in keywords.items())]
    line = f"{function}({', '.join(parts)})"
    if len(line) <= _WIDEST:
        return line
    return f"{function}(\n" + "".join(f"    {part},\n" for part in parts) + ")"


def times(strength: float) -> str:
    """Write the factor that scales an expression per volt, or per V/m, to this strength."""
    return "" if strength == 1 else f"{number(strength)} * "


def surface_keyword(state: State) -> dict[str, str]:
    """Give the keyword for a method of `Wire`, unless the surface is its default."""
    return {} if state["surface"] == "total" else {"surface": f'"{state["surface"]}"'}


def wire_source(wire: Wire) -> str:
    """Write the statement `wire = ia.Wire(...)`."""
    arguments = {"radius": wire.radius} | unusual_keywords(wire)
    if wire.gap:
        arguments["gap"] = wire.gap
    in_order = (name for name in inspect.signature(Wire).parameters if name in arguments)
    return call("wire = ia.Wire", **{name: _source(arguments[name]) for name in in_order})


def wire_options(wire: Wire) -> Options:
    """Give the options that describe the wire. A plain one has only a radius and a gap."""
    options: Options = {"radius": number(wire.radius) + "m"}
    if wire.gap:
        options["gap"] = number(wire.gap) + "m"
    return options | {name: text == "on" or text for name, text in typed_texts(wire).items()}


def drive_options(state: State, wire: Wire) -> Options:
    """Give the options for the wave or the voltage, and the surface, unless they are defaults."""
    options: Options = {}
    if state.wave:
        options = wave_options(state.wave)
    elif state["voltage"] != 1:
        options["voltage"] = number(state["voltage"]) + "V"
    if state["surface"] != ("outer" if wire.is_plain and not state.wave else "total"):
        options["surface"] = state["surface"]
    return options


def wave_options(wave: IncidentWave) -> Options:
    options: Options = {"incidence": number(wave.degrees) + "deg"}
    if wave.amplitude != 1:
        options["amplitude"] = number(wave.amplitude) + "V/m"
    return options


def wave_source(wave: IncidentWave) -> str:
    """Write the statement `wave = ia.PlaneWave(...)`."""
    return f"wave = ia.PlaneWave(np.radians({number(wave.degrees)}))"


def series_options(state: State) -> Options:
    """Give the options for the series. A command takes the thickness term only with B terms."""
    options: Options = {"a-terms": str(state["a_terms"])}
    if state["b_terms"]:
        options |= {"b-terms": str(state["b_terms"]), "thickness": state["thickness"]}
    return options


def frequency_option(frequency: float) -> str:
    return format_quantity(frequency, "frequency", 15).replace(" ", "")


def command(name: str, options: Mapping[str, str | bool]) -> str:
    """Write the command line, quoted for a POSIX shell."""
    words = ["infinite-antenna", name]
    for option, value in options.items():
        if isinstance(value, str):
            # After a space, a value that starts with a minus sign could be taken for an option.
            joint = "=" if value.startswith("-") else " "
            words.append(f"--{option}{joint}{shlex.quote(value)}")
        elif value:
            words.append(f"--{option}")
    return " ".join(words)


def _source(value: object) -> str:
    """Write any argument of `Wire` as Python. A record becomes a call of its public class."""
    if isinstance(value, tuple):
        return "[" + ",\n           ".join(map(_source, value)) + "]"
    if isinstance(value, Load):
        return _load_source(value)
    if dataclasses.is_dataclass(value):
        names = (field.name for field in dataclasses.fields(value))
        arguments = ", ".join(f"{name}={_source(getattr(value, name))}" for name in names)
        return f"ia.{type(value).__name__}({arguments})"
    if isinstance(value, float):
        return number(value) if math.isfinite(value) else "np.inf"
    return repr(value)


def _load_source(load: Load) -> str:
    if isinstance(load.impedance, Circuit):
        impedance = f"lambda f: {_circuit_source(load.impedance)}"
    else:
        impedance = repr(load.impedance).strip("()").removesuffix("+0j")
    return f"ia.Load({number(load.z)}, {impedance}, {number(load.width)})"


def _circuit_source(circuit: Circuit) -> str:
    """Write a circuit's impedance at the frequency `f`."""
    resistor = number(circuit.resistance)
    inductor = f"2j * np.pi * f * {number(circuit.inductance)}"
    capacitor = f"2j * np.pi * f * {number(circuit.capacitance)}"
    if circuit.parallel:
        terms = [f"1 / {resistor}", f"1 / ({inductor})", capacitor]
    else:
        terms = [resistor, inductor, f"1 / ({capacitor})"]
    present = (circuit.resistance, circuit.inductance, circuit.capacitance)
    total = " + ".join(term for term, value in zip(terms, present, strict=True) if value) or "0"
    return f"1 / ({total})" if circuit.parallel else total
