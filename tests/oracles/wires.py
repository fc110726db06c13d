"""The cases of tests/reference/ for wires, and the library's errors against them.

The browser tests run this file in the shipped runtime too, so only `cases` may read anything.
"""

import json
from pathlib import Path

import numpy as np

import infinite_antenna as ia


def cases(table):
    return json.loads((Path(__file__).parents[1] / f"reference/{table}.json").read_text("utf-8"))


def wire_of(case):
    arguments = dict(case["wire"])
    loads = arguments.pop("loads", [])
    loads = [ia.Load(load["z"], complex(*load["impedance"]), load["width"]) for load in loads]
    for name, kind in (("insulation", ia.Insulation), ("medium", ia.Medium)):
        if name in arguments:
            arguments[name] = kind(**arguments[name])
    if "aperture" in arguments:
        sizes = dict(arguments["aperture"])
        arguments["aperture"] = getattr(ia, sizes.pop("kind"))(**sizes)
    return ia.Wire(**arguments, loads=loads)


def source_of(case):
    return None if case.get("theta") is None else ia.PlaneWave(case["theta"])


def errors(case):
    """For each quantity that the case has, the library's error, as its tolerance defines that."""
    found = errors_in_time(case) if "pulse" in case else errors_at_a_frequency(case)
    return {name: float(error) for name, error in found.items()}


def misses(case, found):
    """Those of the errors `found` that are past their tolerance."""
    assert found
    at_points = case.get("point_tolerance", case["tolerance"])
    return {
        name: error
        for name, error in found.items()
        if not error <= (at_points if name in ("current", "near_field") else case["tolerance"])
    }


def errors_at_a_frequency(case):
    wire, frequency = wire_of(case), case["frequency"]
    numbers = {
        "admittance": lambda: wire.admittance(frequency),
        "outer_admittance": lambda: wire.admittance(frequency, surface="outer"),
        "effective_length": lambda: wire.effective_length(frequency, case["theta"]),
    }
    found = {
        name: abs(number() / complex(*case[name]) - 1)
        for name, number in numbers.items()
        if name in case
    }
    for name in ("current", "far_field"):
        if case.get(name):
            where, real, imaginary = np.array([np.hstack(row) for row in case[name]]).T
            expected = real + 1j * imaginary
            difference = getattr(wire, name)(frequency, where, source=source_of(case)) - expected
            found[name] = np.abs(difference).max() / np.abs(expected).max()
    if case.get("near_field"):
        rho, z, *parts = np.array([np.hstack(row) for row in case["near_field"]]).T
        in_volts = np.array([[1], [1], [ia.Z0]])
        expected = (np.array(parts[::2]) + 1j * np.array(parts[1::2])) * in_volts
        difference = np.array(wire.near_field(frequency, rho, z)) * in_volts - expected
        found["near_field"] = (np.abs(difference).max(0) / np.abs(expected).max(0)).max()
    return found


def errors_in_time(case):
    wire, found = wire_of(case), {}
    pulse = (ia.Gaussian if "width" in case["pulse"] else ia.DoubleExponential)(**case["pulse"])
    for name, method in (("current", wire.pulse_response), ("radiated", wire.radiated_pulse)):
        if case[name]:
            where, expected = (np.array(column) for column in zip(*case[name], strict=True))
            difference = method(where[:, None], case["t"], pulse, source=source_of(case)) - expected
            found[name] = np.abs(difference).max() / np.abs(expected).max()
    return found
