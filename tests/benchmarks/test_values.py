"""Every published value against a route that is not the library's."""

import math

import numpy as np
import pytest

import infinite_antenna as ia
from benchmarks import classical
from benchmarks.oracle_values import of_a_matched_line, oracle_values
from benchmarks.sections import values_of
from infinite_antenna.benchmarks.cases import BENCHMARKS
from oracles.hallen import LIGHT, Hallen
from oracles.recording import recorded


@pytest.mark.parametrize("name", BENCHMARKS)
def test_a_case_is_within_its_stated_error_of_its_oracle(name):
    case = BENCHMARKS[name]
    _, figures, columns = values_of(name)
    expected_figures, expected = oracle_values(case)
    assert figures == pytest.approx(expected_figures, rel=case.error, abs=0)
    if case.times:
        current = columns["current_A"]
    else:
        current = columns["current_real_A"] + 1j * columns["current_imag_A"]
    assert np.abs(current - expected).max() <= case.error * np.abs(expected).max()


def test_the_reflected_pulse_is_within_its_stated_error_too():
    case = BENCHMARKS["coax-pulse"]
    expected, found = (
        of_a_matched_line(case)[1],
        values_of(case.name).columns["reflected_voltage_V"],
    )
    assert np.abs(found - expected).max() <= case.error * np.abs(expected).max()


@recorded
def admittance_by_collocation(radius, length, gap, fine):
    return complex(Hallen(ia.Wire(radius, length, gap=gap), LIGHT, fine=fine).admittance)


@pytest.mark.parametrize("omega", classical.OMEGAS)
def test_the_classical_grid(omega):
    wires = [wire for wire in classical.grid() if math.isclose(classical.omega_of(wire), omega)]
    assert len(wires) >= len(classical.LENGTHS)
    for wire in wires:
        expected = admittance_by_collocation(wire.radius, wire.length, wire.gap, False)
        assert wire.admittance(LIGHT) == pytest.approx(expected, rel=1e-6)


def test_a_thinning_dipole_approaches_the_sine_as_one_over_omega():
    wires = [classical.half_wave(radius) for radius in classical.RADII]
    found = np.array([wire.impedance(LIGHT) for wire in wires])
    expected = [1 / admittance_by_collocation(x.radius, 0.5, x.gap, True) for x in wires]
    assert found == pytest.approx(expected, rel=1e-6)
    # The distance from the sine's impedance, times Ω, settles from above to a constant.
    scaled = abs(found / classical.SINE - 1) * list(map(classical.omega_of, wires))
    assert (np.diff(scaled) < 0).all()
    assert scaled[-1] == pytest.approx(scaled[-2], rel=0.05)


def test_each_tenfold_narrowing_of_the_gap_adds_the_stated_susceptance():
    wide, narrow = (classical.tube(12.5, 0.5, gap) for gap in (0.2, 0.02))
    added = (narrow.admittance(LIGHT) - wide.admittance(LIGHT)).imag
    assert added == pytest.approx(4 * math.log(10) * 2 * math.pi / ia.Z0 * wide.radius, rel=0.01)


@pytest.mark.parametrize(
    "case", [x for x in BENCHMARKS.values() if x.segments], ids=lambda x: x.name
)
def test_equal_segments_make_the_gap_and_the_load_exactly(case):
    wire = case.wire
    middles = wire.span[0] + (np.arange(case.segments) + 0.5) * wire.length / case.segments
    for z, width in [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]:
        assert width == pytest.approx(wire.length / case.segments)
        assert np.abs(middles - z).min() < 1e-12
