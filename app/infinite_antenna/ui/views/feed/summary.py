"""The `feed` view's answer in words, at the page's frequency."""

import math
from urllib.parse import urlencode

from markupsafe import Markup

from ....numerics.checks import InputError
from ....numerics.endless.admittance import admittance
from ....numerics.endless.current import current
from ....numerics.endless.radiation import mean_power, radiated_power
from ....quantities.formatting import format_quantity
from ....results.loading import is_resonant
from ....results.power import input_power
from ....results.sweep import standing_wave_ratio
from ...content import markup
from ...content.sampling import carries_modes
from ...content.wording import (
    hertz,
    metres,
    ohms,
    percentage,
    phasor,
    swr_text,
    with_impedances_unbroken,
)
from ...state.presets import TAKE_DIPOLE
from ...state.state import State
from . import receiving
from .loading import second_receiver
from .pattern import peak, radiating
from .sweep import MOST_LOSSY_WAVELENGTHS, fed_wire, gap_of, has_efficiency


def admittance_here(state: State) -> complex:
    """In siemens, at the page's frequency."""
    if state.wire.is_plain and state["kg"]:
        siemens = admittance(state["ka"], state["kg"], surface=state["surface"])
    else:
        siemens = fed_wire(state).admittance(state["frequency"], surface=state["surface"])
    if not siemens:
        raise InputError("the admittance of this surface is zero to rounding")
    return complex(siemens)


def summary(state: State, siemens: complex) -> Markup:
    swr = swr_text(float(standing_wave_ratio(siemens, state["reference"])))
    at, line = f"At {hertz(state['frequency'], 6)}", ohms(state["reference"])
    sees = f"{at} the generator sees {_impedance_in_brief(1 / siemens)}"
    values = {
        "Impedance": phasor(1 / siemens, "resistance"),
        "Admittance": phasor(siemens, "admittance"),
    }
    if state.wave:
        values[f"SWR on {line}"] = swr
        if not state.wire.is_plain:
            values |= _radiation_of_wire(state)
        answer = receiving.answer(state, state.wave) + markup.readings(values)
        return answer + second_receiver(state) + _advice(state)
    if not state.wire.is_plain:
        lead = f"{sees}, and the SWR on {line} is {swr}."
        values |= _radiation_of_wire(state)
        if "Efficiency" in values and (state["load"] or math.isfinite(state["conductivity"])):
            lead += f" The efficiency is {values['Efficiency']}."
    else:
        if not state["kg"]:
            conductance = current(state["ka"], 0.0, surface=state["surface"]).real
            sees = f"{at} the conductance is {format_quantity(conductance, 'admittance')}"
        lead = f"{sees}, and {_radiation_of_tube(state)}."
        values[f"SWR on {line}"] = swr
    return markup.join([markup.paragraph(lead, "lead"), markup.readings(values), _advice(state)])


def _impedance_in_brief(impedance: complex) -> str:
    if is_resonant(impedance):
        return f"{ohms(impedance.real)} with next to no reactance"
    return with_impedances_unbroken(phasor(impedance, "resistance", 4))


def _radiation_of_tube(state: State) -> str:
    ka, kg, voltage = state["ka"], state["kg"], state["voltage"]
    watts = radiated_power(ka, kg=kg, voltage=voltage)
    radiates = f"{state.text('voltage')} radiates {format_quantity(watts, 'power')}"
    if not carries_modes(state.antenna):
        return radiates
    inner = admittance(ka, kg, surface="inner") if kg else current(ka, 0.0, surface="inner")
    guided = format_quantity(float(mean_power(inner.real, voltage)), "power")
    return f"{radiates} and sends {guided} down the inside of the tube"


def _radiation_of_wire(state: State) -> dict[str, str]:
    values = {}
    if highest := peak(state):
        where = f"{highest.degrees:.1f}° from the axis"
        if math.isclose(highest.degrees, 90):
            where = "along the ground" if state["ground"] else "broadside"
        values["Peak gain"] = f"{highest.gain:.2f} dBi, {where}".replace("-", "−")
    if has_efficiency(state):
        antenna = radiating(state)
        efficiency = float(antenna.wire.efficiency(state["frequency"]))
        values["Efficiency"] = percentage(efficiency, 4)
        if not state.wave:
            watts = format_quantity(efficiency * input_power(antenna), "power")
            values[f"Radiated at {state.text('voltage')}"] = watts
    return values


def _advice(state: State) -> Markup:
    parts = [receiving.caveat(state)] if state.wave else []
    if not state["kg"]:
        gap = metres(gap_of(state))
        where = "these results" if state.wave else "the impedance and the sweep"
        parts.append(
            f"A delta gap's susceptance is infinite, so a gap of {gap} stands in for it in {where}."
        )
        if state["solid"]:
            parts.append("On a rod the gap's two faces are a capacitor, so give its true width.")
        parts.append(markup.offer(f"Use a gap of {gap}", urlencode({"gap": gap})))
    if not has_efficiency(state):
        parts.append(
            f"Past {MOST_LOSSY_WAVELENGTHS:,} wavelengths a lossy wire's efficiency is too slow "
            "to find here. The library and the commands give it."
        )
    if not state.is_real_wire:
        parts.append(markup.offer("Try a half-wave dipole", TAKE_DIPOLE))
    elif state["surface"] != "total" and not state.wire.is_plain:
        parts.append(f"This is the {state['surface']} current alone; a generator sees the total.")
    if state.is_real_wire and not state.wave:
        parts.append(markup.offer("Receive a plane wave", "drive=wave"))
    return markup.paragraph(Markup(" ").join(parts), "note")
