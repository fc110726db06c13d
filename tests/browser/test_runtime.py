"""The reference values, computed by the NumPy and the cut SciPy that the site ships."""

import inspect
import json

import pytest

from oracles import wires
from oracles.tables import table

STEP = "ia.step_response(1.0, 0.0, r['tau'] / 299792458)"


@pytest.mark.parametrize(
    ("name", "call", "tolerance"),
    [
        ("current", "ia.current(r['ka'], r['kz'])", 1e-13),
        ("gap_current", "ia.current(r['ka'], r['kz'], kg=r['kg'], surface=r['surface'])", 1e-11),
        ("admittance", "ia.admittance(r['ka'], r['kg'], surface=r['surface'])", 1e-11),
        ("conductance", "ia.conductance(r['ka'])", 1e-13),
        ("step_response", STEP, 1e-11),
    ],
)
def test_the_reference_values_hold_in_the_bundle(visitor, name, call, tolerance):
    rows = table(name)
    expected = [row.pop("value") for row in rows]
    found = visitor.python(
        "import json, infinite_antenna as ia\n"
        f"json.dumps([repr(complex(ia.Z0 * {call})) for r in {rows!r}])"
    )
    assert [complex(x) for x in json.loads(found)] == pytest.approx(expected, rel=tolerance, abs=0)


def test_the_coefficients_hold_in_the_bundle(visitor):
    found = visitor.python(
        "import json, infinite_antenna as ia\n"
        "json.dumps({name: getattr(ia.coefficients(40), name).tolist() for name in 'CABD'})"
    )
    for name, values in json.loads(found).items():
        assert values == pytest.approx([row[name] for row in table("coefficients")], rel=1e-12)


@pytest.mark.parametrize("name", ["wires", "rods", "reception", "pulses", "layers", "apertures"])
def test_the_wires_hold_in_the_bundle(visitor, name):
    cases = wires.cases(name)
    found = visitor.python(
        f"{inspect.getsource(wires)}\njson.dumps([errors(case) for case in {cases!r}])"
    )
    for case, errors in zip(cases, json.loads(found), strict=True):
        assert not wires.misses(case, errors), case["wire"]
