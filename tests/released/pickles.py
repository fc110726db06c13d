"""The objects that each release pickled, and a record of their attributes.

`python -m released.pickles v4`, run in `tests/` with that release installed, writes `v4/pickles/`.
Of 0.1's pickles only the `InputError` is kept, since 0.3 could not open the others.
"""

import json
import math
import pickle
import sys
from collections.abc import Mapping
from pathlib import Path

import numpy as np

import infinite_antenna as ia

HERE = Path(__file__).parent

_SAMPLES = 4
_FIELDS_ONLY = ("Excitation", "IncidentWave")
"""A `Comparison` holds these classes, but their properties are not public."""
_OF_EACH_IN_A_SWEEP = ("frequency", "incidence", "max_error", "impedance", "exact_impedance")


def _refusal():
    try:
        ia.current(0, 1)
    except ia.InputError as error:
        return error


def _compare(file, **options):
    return ia.compare_file((HERE / file).read_bytes(), name=Path(file).name, **options)


def _objects_since_v1():
    return {
        "step": ia.Step(),
        "gaussian": ia.Gaussian(1e-9),
        "double-exponential": ia.DoubleExponential(1e-9, 9e-9),
        "coefficients": ia.coefficients(3),
        "input-error": _refusal(),
        "compare-endless": _compare("v1/table.txt", ka=0.08, columns="kz,real,imag"),
        "compare-fitted-ends": _compare("v1/printout.out", fit_ends=True),
    }


def _objects_since_v2():
    load = ia.Load(0.2, 50 - 30j, 0.01)
    whip = ia.Wire(0.01, 1.0, gap=0.05, ground=True, conductivity=3.5e7, loads=[load])
    loaded = _compare("../printouts/loaded.out")
    return {
        "load": load,
        "endless-wire": ia.Wire(0.001),
        "whip": whip,
        "wire-with-circuits": loaded.wire,
        "near-field": whip.near_field(1e8, [1.0, 2.0], 0.5),
        "compare-dipole": _compare("v2/dipole.out"),
        "compare-loaded": loaded,
        "compare-traps": _compare("../printouts/traps.out"),
        "compare-mininec": _compare("../printouts/mininec_loaded.out"),
        "compare-sweep": _compare("v2/sweep.out"),
        "compare-impedances": _compare("v2/impedances.txt", radius=1e-3, length=0.5, gap=5e-3),
        "compare-warned": _compare(
            "v2/impedances.txt", radius=1e-3, length=0.5, gap=5e-3, columns="f MHz, X ohm, R ohm"
        ),
    }


def _objects_since_v3():
    dipole, short = ia.Wire(0.005, 1.0, gap=0.02), ia.Wire(0.001, 0.156, gap=0.002)
    sampled = ia.Sampled([0, 2e-9, 4e-9, 8e-9], [0, 1, 0.6, 0])
    wave = {"incidence": math.pi / 3, "amplitude": 2.0, "delay": 1e-9, "bandwidth": 4e8}
    port = [HERE.parent / "fdtd/openems" / name for name in ("port_ut_1", "port_it_1")]
    return {
        "rod": ia.Wire(0.025, 1.0, gap=0.005, feed=0.1, solid=True),
        "plane-wave": ia.PlaneWave(1.0),
        "sampled": sampled,
        "compare-wave": _compare("v3/wave.out"),
        "compare-waves": _compare("v3/waves.out"),
        "compare-s11": _compare("v3/s11.csv", wire=short),
        "compare-best-fit": _compare("v3/long.s1p", wire=short),
        "compare-rod-advised": _compare("v3/rod.s1p", wire=ia.Wire(0.025, 1.0, gap=0.005)),
        "compare-port": ia.compare_file(port, name="openems", length=0.205, frequency=6.8e8),
        "compare-record": _compare("v3/record.csv", wire=dipole, z=0.25, pulse=ia.Gaussian(3e-9)),
        "compare-lit-record": _compare("v3/lit-record.csv", wire=dipole, pulse=sampled, **wave),
    }


def public_attributes(thing):
    """List the names of an object's public attributes, leaving out its methods."""
    if type(thing).__name__ in _FIELDS_ONLY:
        return list(thing.__match_args__)
    names = (name for name in dir(thing) if not name.startswith("_"))
    return [name for name in names if not hasattr(getattr(thing, name), "__name__")]


def sample_of(array):
    """Pick a few evenly spaced values of an array."""
    return array.ravel()[:: math.ceil(array.size / _SAMPLES) or 1].tolist()


def put_to_use(thing):
    """Compute something from an object, to show that it works. Gives None if it has no use."""
    match type(thing).__name__:
        case "Wire":
            return np.array([thing.current(3e7, thing.feed + 0.05)])
        case "Step" | "Gaussian" | "DoubleExponential" | "Sampled":
            return thing.voltage([1e-9, 3e-9])
        case "Comparison":
            return thing.model_curve(24)[1]
    return np.array([thing(1e8)]) if callable(thing) else None  # A load's circuit.


def recorded(value):
    """Turn a value into JSON's types, and an object into its public attributes."""
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, complex):
        return {"complex": [value.real, value.imag]}
    if isinstance(value, np.ndarray):
        return {"shape": value.shape, "sample": [recorded(each) for each in sample_of(value)]}
    if isinstance(value, Mapping):
        return {"items": {key: recorded(each) for key, each in value.items()}}
    if type(value) in (tuple, list):
        return [recorded(each) for each in value]
    attributes = {
        name: _recorded_sweep(value) if name == "sweep" else recorded(getattr(value, name))
        for name in public_attributes(value)
    }
    use = recorded(put_to_use(value))
    return {"class": type(value).__name__, "attributes": attributes, "use": use}


def _recorded_sweep(comparison):
    names = [name for name in _OF_EACH_IN_A_SWEEP if hasattr(comparison, name)]
    return [
        {"class": "Comparison", "attributes": {x: recorded(getattr(each, x)) for x in names}}
        for each in comparison.sweep
    ]


def write_pickles(release):
    """Store each object that the release has as NAME.pickle, beside its attributes in NAME.json."""
    folder = HERE / release / "pickles"
    folder.mkdir()
    makers = (_objects_since_v1, _objects_since_v2, _objects_since_v3)
    for make in makers[: int(release.removeprefix("v"))]:
        for name, thing in make().items():
            (folder / f"{name}.pickle").write_bytes(pickle.dumps(thing))
            text = json.dumps(recorded(thing), ensure_ascii=False)
            (folder / f"{name}.json").write_text(text + "\n", "utf-8")


if __name__ == "__main__":
    write_pickles(*sys.argv[1:])
