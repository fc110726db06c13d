"""The cases of tests/reference/wires.json."""

import json
from pathlib import Path

import numpy as np

import infinite_antenna as ia

CASES = json.loads((Path(__file__).parents[1] / "reference/wires.json").read_text("utf-8"))


def wire_of(case):
    arguments = dict(case["wire"])
    loads = arguments.pop("loads", [])
    loads = [ia.Load(load["z"], complex(*load["impedance"]), load["width"]) for load in loads]
    return ia.Wire(**arguments, loads=loads)


def errors(case):
    """For each quantity that the case has, the library's error, as its tolerance defines that."""
    wire, frequency = wire_of(case), case["frequency"]
    found = {"admittance": abs(wire.admittance(frequency) / complex(*case["admittance"]) - 1)}
    for name in ("current", "far_field"):
        if case[name]:
            where, real, imaginary = np.array([np.hstack(row) for row in case[name]]).T
            expected = real + 1j * imaginary
            difference = getattr(wire, name)(frequency, where) - expected
            found[name] = np.abs(difference).max() / np.abs(expected).max()
    if case["near_field"]:
        rho, z, *parts = np.array([np.hstack(row) for row in case["near_field"]]).T
        in_volts = np.array([[1], [1], [ia.Z0]])
        expected = (np.array(parts[::2]) + 1j * np.array(parts[1::2])) * in_volts
        difference = np.array(wire.near_field(frequency, rho, z)) * in_volts - expected
        found["near_field"] = (np.abs(difference).max(0) / np.abs(expected).max(0)).max()
    return {name: float(error) for name, error in found.items()}
