"""Each benchmark's values by a route that is not the library's, under the library's names."""

import json
import math
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from numpy.polynomial import legendre
from scipy import special

from oracles import spectrum
from oracles.hallen import LIGHT, Z0, Hallen


def oracle_values(case):
    """Its figures, and its currents as one array."""
    if case.excitation and case.wire.aperture:
        return {}, of_a_matched_line(case)[0]
    if case.excitation:
        return {}, _of_a_pulse(case)
    if case.wire.solid:
        return _of_a_rod(case)
    if case.wire.aperture:
        return _of_a_frill(case)
    return _of_the_endless_tube(case) if case.wire.is_plain else _by_collocation(case)


def _of_the_endless_tube(case):
    k = 2 * math.pi * case.frequency / LIGHT
    ka = float(case.settings["ka"])
    currents = [spectrum.distant_outer_current(ka, k * z) / Z0 for z in case.places]
    # The real part is smooth at the gap, and differs there only as (kz)².
    conductance = spectrum.distant_outer_current(ka, 1e-9).real / Z0
    return {"conductance_S": conductance}, np.array(currents)


def _by_collocation(case):
    wire, frequency, z = case.wire, case.frequency, np.array(case.places)
    fed = Hallen(_in_free_space(wire, frequency, wire.gap), frequency, fine=True)
    if case.wave:
        lit = Hallen(wire, frequency, theta=case.wave.theta, fine=True)
        length = lit.admittance / fed.admittance
        figures = {"effective_length_real_m": length.real, "effective_length_imag_m": length.imag}
        return figures, lit.current(z)

    # A volt at the ground is two across the wire and its image. It radiates into half of space.
    volts = 2 if wire.ground else 1
    admittance = volts * fed.admittance
    cosines, weights = legendre.leggauss(100)
    intensity = abs(volts * _far_field(fed, wire.radius, np.append(cosines, 0))) ** 2 / (2 * Z0)
    radiated, taken = 2 * math.pi * intensity[:-1] @ weights / volts, admittance.real / 2
    figures = _impedance("", admittance) | {
        "conductance_S": admittance.real,
        "susceptance_S": admittance.imag,
        "gain_dBi": 10 * math.log10(4 * math.pi * intensity[-1] / taken),
    }
    if wire.loads or math.isfinite(wire.conductivity):
        figures["efficiency"] = radiated / taken
    else:
        narrow = Hallen(_in_free_space(wire, frequency, 1e-6 * wire.length), frequency)
        figures["delta_gap_conductance_S"] = volts * narrow.admittance.real
    return figures, volts * fed.current(z)


def _of_a_frill(case):
    fed = Hallen(case.wire, case.frequency, fine=True)
    figures = _impedance("", fed.admittance) | _impedance("centre_", fed.current(np.zeros(1))[0])
    figures |= {"conductance_S": fed.admittance.real, "susceptance_S": fed.admittance.imag}
    return figures, fed.current(np.array(case.places))


def _in_free_space(wire, frequency, gap):
    """The wire with this gap, and with any image."""
    sides = (1, -1) if wire.ground else (1,)
    loads = [
        SimpleNamespace(z=side * load.z, width=load.width, impedance=load.impedance(frequency))
        for load in wire.loads
        for side in sides
    ]
    sizes = {"length": len(sides) * wire.length, "gap": len(sides) * gap, "feed": 0.0}
    return SimpleNamespace(radius=wire.radius, conductivity=wire.conductivity, loads=loads, **sizes)


def _far_field(solution, radius, cosines):
    """r·E_θ, from the radiation integral over the panels."""
    points = solution.coefficients.shape[1]
    nodes, weights = legendre.leggauss(points)
    halves = np.diff(solution.edges)[:, None] / 2
    kz = solution.edges[:-1, None] + halves * (nodes + 1)
    elements = solution.coefficients @ legendre.legvander(nodes, points - 1).T * halves * weights
    sines = np.sqrt(1 - cosines**2)
    integral = np.exp(1j * np.outer(cosines, kz)) @ elements.ravel()
    return 1j * Z0 / (4 * math.pi) * sines * special.j0(solution.k * radius * sines) * integral


def _of_a_rod(case):
    wire = case.wire
    if wire.insulation or wire.medium or wire.aperture:
        table = _layered_reference(case)
    else:
        table = _reference("rods", case)
    assert table["frequency"] == case.frequency
    admittance = complex(*table["admittance"])
    figures = _impedance("", admittance)
    if "outer_admittance" in table:
        figures |= _impedance("outer_", complex(*table["outer_admittance"]))
    figures |= {"conductance_S": admittance.real, "susceptance_S": admittance.imag}
    currents = {round(z, 9): complex(*parts) for z, *parts in table["current"]}
    return figures, np.array([currents[z] for z in case.places])


def _of_a_pulse(case):
    table = _reference("pulses", case)
    np.testing.assert_allclose(table["t"], case.times, rtol=1e-12)
    currents = dict(table["current"])
    peak = 1.0
    if case.wave:  # The table is for a field that peaks at 1 V/m, and Holland's is not scaled.
        when = math.log(4.6 / 2.38) / (4.6 - 2.38)
        peak = math.exp(-2.38 * when) - math.exp(-4.6 * when)
    return peak * np.concatenate([currents[z] for z in case.places])


@cache
def of_a_matched_line(case):
    """The current and the reflected voltage, as Fourier sums of the unloaded wire's responses."""
    wire, width = case.wire.replace(loads=()), case.excitation.pulse.width
    line = Z0 * math.log(wire.aperture.radius / wire.radius) / (2 * math.pi)
    generator = case.wire.loads[0].impedance
    step = 100e6  # The sum repeats, with its sign changed, after 10 ns.
    f = step * (np.arange(round(2.3 / width / step)) + 0.5)
    spread = width / math.sqrt(4 * math.log(2))
    pulse = (
        math.sqrt(math.pi)
        * spread
        * np.exp(-((math.pi * f * spread) ** 2) - 8j * math.pi * f * width)
    )
    admittance = wire.admittance(f)
    at_plane = pulse / (1 + generator * admittance)
    spectra = [wire.current(f, case.places[0]) * at_plane, (1 - line * admittance) * at_plane / 2]
    return 2 * step * (spectra @ np.exp(2j * math.pi * np.outer(f, case.times))).real


def _layered_reference(case):
    """The case's entry in benchmarks.json, after a check that it has the same wire."""
    entry = next(each for each in _entries("benchmarks") if each["name"] == case.name)
    for key, value in entry["wire"].items():
        own = getattr(case.wire, key)
        if isinstance(value, dict):
            own = {name: getattr(own, name, type(own).__name__) for name in value}
        assert own == value
    return entry


def _entries(name):
    return json.loads((Path(__file__).parents[1] / f"reference/{name}.json").read_text("utf-8"))


def _reference(name, case):
    """The entry of a table in tests/reference that has the case's wire."""
    (entry,) = (
        each
        for each in _entries(name)
        if all(getattr(case.wire, key) == x for key, x in each["wire"].items())
    )
    return entry


def _impedance(prefix, admittance):
    impedance = 1 / admittance
    return {f"{prefix}resistance_ohm": impedance.real, f"{prefix}reactance_ohm": impedance.imag}
