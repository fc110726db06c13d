"""A user's program, for mypy. test_types.py also runs it, to see that the types are true.

A line that must be refused has a `type: ignore`, which strict mypy reports if it is not needed.
"""

from typing import assert_type

import numpy as np
from numpy.typing import NDArray

import infinite_antenna as ia

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]

ARRAY = np.linspace(0.1, 0.2, 3)
DIPOLE = ia.Wire(0.001, 0.5, gap=0.01)
COIL = ia.Load(0.1, lambda frequency: 1e-7j * frequency, 0.01)


def every_kind_of_number() -> None:
    assert_type(ia.current(0.08, 10.0), np.complex128)
    assert_type(ia.current(1, 10), np.complex128)
    assert_type(ia.current(np.float64(0.08), np.float32(10), kg=np.int64(1)), np.complex128)


def every_kind_of_array() -> None:
    assert_type(ia.current(0.08, ARRAY), Complexes)
    assert_type(ia.current(np.arange(1, 3), 10), Complexes)
    assert_type(ia.current([0.08], (1, 2)), Complexes)
    assert_type(ia.current([[0.08], [0.3]], range(3)), Complexes)
    assert_type(ia.current(0.08, 10, kg=[0.1], surface="inner"), Complexes)


def functions_of_scalars() -> None:
    assert_type(ia.admittance(0.08, 0.01, surface="total"), np.complex128)
    assert_type(ia.asymptotic_current(0.08, 10, a_terms=3), np.complex128)
    assert_type(ia.far_field(0.08, 1, kg=0.1), np.complex128)
    assert_type(ia.conductance(0.08), np.float64)
    assert_type(ia.wavenumber(300e6), np.float64)
    assert_type(ia.step_response(0.01, 1, 1e-8), np.float64)
    assert_type(ia.pulse_response(0.01, 1, 1e-8, ia.Step()), np.float64)
    assert_type(ia.pulse_response(0.01, 1, 1e-8, ia.Gaussian(1e-9)), np.float64)
    assert_type(ia.Step().voltage(1), np.float64)
    assert_type(ia.Gaussian(1).voltage(1), np.float64)
    assert_type(ia.DoubleExponential(1, 2).voltage(1), np.float64)


def functions_of_arrays() -> None:
    assert_type(ia.admittance(0.08, ARRAY), Complexes)
    assert_type(ia.asymptotic_current(ARRAY, 10), Complexes)
    assert_type(ia.far_field(0.08, ARRAY), Complexes)
    assert_type(ia.conductance(ARRAY), Floats)
    assert_type(ia.wavenumber([300e6]), Floats)
    assert_type(ia.step_response(0.01, 1, ARRAY), Floats)
    assert_type(ia.pulse_response(0.01, ARRAY, 1e-8, ia.Gaussian(1e-9)), Floats)
    assert_type(ia.Step().voltage(ARRAY), Floats)
    assert_type(ia.Gaussian(1).voltage(ARRAY), Floats)
    assert_type(ia.DoubleExponential(1, 2).voltage(ARRAY), Floats)
    assert_type(ia.coefficients(3).A, Floats)


def a_wire_at_scalars() -> None:
    assert_type(DIPOLE.current(3e8, 0, surface="outer"), np.complex128)
    assert_type(DIPOLE.admittance(300_000_000), np.complex128)
    assert_type(DIPOLE.impedance(np.float64(3e8)), np.complex128)
    assert_type(DIPOLE.far_field(3e8, 1), np.complex128)
    assert_type(DIPOLE.efficiency(3e8), np.float64)
    assert_type(DIPOLE.near_field(3e8, 0.1, 0).e_z, np.complex128)
    assert_type(ia.Wire(0.001, 0.5, gap=0.01, loads=[COIL]).impedance(3e8), np.complex128)


def a_wires_figures_of_merit() -> None:
    assert_type(DIPOLE.gain(3e8, 1.0), np.float64)
    assert_type(DIPOLE.reflection(3e8), np.complex128)
    assert_type(DIPOLE.swr([2e8, 3e8], 75), Floats)
    assert_type(DIPOLE.resonances(1e8, 1e9), Floats)
    assert_type(DIPOLE.resonant_length(3e8), np.float64)
    assert_type(DIPOLE.antenna_factor(3e8, 1.0, 50 - 20j), np.float64)
    assert_type(DIPOLE.cross_section(3e8, [0.5, 1.0]), Floats)
    assert_type(DIPOLE.replace(gap=0.02), ia.Wire)


def a_wire_at_arrays() -> None:
    assert_type(DIPOLE.current(3e8, ARRAY), Complexes)
    assert_type(DIPOLE.admittance([3e8]), Complexes)
    assert_type(DIPOLE.impedance([3e8]), Complexes)
    assert_type(DIPOLE.far_field(3e8, ARRAY), Complexes)
    assert_type(DIPOLE.efficiency([3e8]), Floats)
    _, _, h_phi = DIPOLE.near_field(3e8, ARRAY, 0)
    assert_type(h_phi, Complexes)


def mistakes() -> None:
    ia.current(0.08, 10, surface="both")  # type: ignore[call-overload]
    ia.admittance(0.08, ARRAY, surface="Total")  # type: ignore[call-overload]
    ia.current(0.08, None)  # type: ignore[call-overload]
    ia.pulse_response(0.01, 1, 1e-8, "gaussian")  # type: ignore[call-overload]
    DIPOLE.current(3e8, 0, surface="both")  # type: ignore[call-overload]
    DIPOLE.impedance(3e8, surface="both")  # type: ignore[call-overload]
    DIPOLE.radius = 0.002  # type: ignore[misc]
    len(ia.conductance(0.08))  # type: ignore[arg-type]
