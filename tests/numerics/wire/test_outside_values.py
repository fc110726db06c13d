"""`Wire` against values that were computed by other means."""

import math
import re
import shutil
import subprocess

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.wire.frequency.guided import guided_wave
from infinite_antenna.numerics.wire.skin import series_impedance
from oracles.hallen import LIGHT, Hallen
from oracles.wires import cases, errors, misses

needs_nec = pytest.mark.skipif(not shutil.which("nec2c"), reason="nec2c is not installed")


@pytest.mark.parametrize(
    "case",
    [case for table in ("wires", "rods", "reception", "pulses") for case in cases(table)],
    ids=lambda case: str(case["wire"]),
)
def test_the_reference_tables(case):
    assert not misses(case, errors(case))


@pytest.mark.parametrize(
    ("radius", "conductance", "admittance"),
    [(0.001, 8.80979, 8.80716 - 5.01401j), (0.007022, 8.30788, 8.30558 - 3.47853j)],
)
def test_a_half_wave_dipole_against_momwire(radius, conductance, admittance):
    """In mS, from momwire 0.84.3 with the exact kernel on a graded mesh, good to about 1e-5."""
    at_feed = ia.Wire(radius, 0.5).current(LIGHT, 0)
    assert (1e3 * at_feed.real, at_feed.imag) == (pytest.approx(conductance, abs=1e-5), math.inf)
    found = ia.Wire(radius, 0.5, gap=0.01).admittance(LIGHT)
    assert 1e3 * found == pytest.approx(admittance, abs=1.5e-5)


def test_the_surface_wave_against_orfanidis():
    """His sommer.m, for 1 mm of 5.8e7 S/m at 1 GHz, gives β = 20.9597000 − j0.0013838 rad/m."""
    wave = guided_wave(ia.Wire(1e-3, conductivity=5.8e7), 1e9).propagation_constant
    assert wave / 1j == pytest.approx(20.9597000 - 0.0013838j, abs=1e-7)


@pytest.mark.parametrize(
    "wire",
    [
        ia.Wire(0.002, 0.7, gap=0.02, feed=0.34),
        ia.Wire(1e-4, 1.1, gap=0.03, feed=-0.2, conductivity=1e4),
        ia.Wire(
            0.004, 0.6, gap=0.04, loads=[ia.Load(0.01, 30 - 80j, 0.05), ia.Load(0.29, 900j, 0.02)]
        ),
        ia.Wire(0.001, 0.5, gap=0.02, loads=[ia.Load(0, 50 + 20j, 0.02)]),
        ia.Wire(2.404825557695773 / (2 * math.pi), 0.8, gap=0.05, feed=0.1),
    ],
    ids=["fed at an end", "very lossy", "overlapping loads", "a load in the gap", "at a cut-off"],
)
def test_against_collocation_on_hallens_equation(wire):
    """The tolerances are the collocation's own errors against the reference table."""
    solved = Hallen(wire, LIGHT)
    z = np.linspace(*wire.span, 17)[1:-1]
    assert wire.admittance(LIGHT) == pytest.approx(solved.admittance, rel=2e-7)
    expected = solved.current(z)
    assert np.abs(wire.current(LIGHT, z) - expected).max() < 2e-6 * np.abs(expected).max()


@pytest.mark.parametrize("conductivity", [math.inf, 5.8e7])
def test_a_short_wire_keeps_its_conductance(conductivity):
    """At kL = 1e-3 it is 1e-11 of the susceptance. A short dipole's resistance is textbook."""
    wire = ia.Wire(1e-6, 1.6e-4, gap=4e-6, conductivity=conductivity)
    solved = Hallen(wire, LIGHT)
    nodes, weights = np.polynomial.legendre.leggauss(9)
    sizes = np.diff(solved.edges)[:, None] / (2 * solved.k)
    z = solved.edges[:-1, None] / solved.k + sizes * (nodes + 1)
    current, weights = solved.current(z.ravel()), (sizes * weights).ravel()
    radiated = ia.Z0 / (6 * math.pi) * abs(solved.k * weights @ current) ** 2
    heat = series_impedance(1e-6, conductivity, LIGHT).real * (weights @ np.abs(current) ** 2)
    assert wire.admittance(LIGHT).real == pytest.approx(radiated + heat, rel=1e-6, abs=0)
    assert wire.efficiency(LIGHT) == pytest.approx(radiated / (radiated + heat), rel=1e-6, abs=0)


def test_so_does_its_delta_gap():
    narrow = ia.Wire(1e-6, 1.6e-4, gap=1e-12).admittance(LIGHT).real
    assert ia.Wire(1e-6, 1.6e-4).current(LIGHT, 0).real == pytest.approx(narrow, rel=1e-9, abs=0)


def run_nec(folder, radius, length, segments, feed, *cards):
    deck = [
        "CE",
        f"GW 1 {segments} 0 0 {-length / 2} 0 0 {length / 2} {radius}",
        "GE 0",
        "EK 0",
        f"EX 0 1 {feed} 0 1 0",
        "FR 0 1 0 0 299.8 0",  # NEC takes this for a wavelength of 1 m.
        *cards,
        "XQ",
        "EN\n",
    ]
    (folder / "in").write_text("\n".join(deck))
    subprocess.run(["nec2c", "-i", "in", "-o", "out"], cwd=folder, check=True)
    return (folder / "out").read_text()


def numbers_after(title, text):
    """The first row of numbers below a title in a printout."""
    rows = text[text.index(title) :].splitlines()
    return [float(x) for x in next(r for r in rows if re.match(r" +-?\d", r)).split()]


@needs_nec
@pytest.mark.parametrize(
    ("radius", "length", "segments", "feed", "error"),
    [(0.001, 0.5, 51, 26, 0.001), (0.0001, 0.47, 101, 51, 0.005), (0.001, 1.5, 151, 76, 0.005)],
)
def test_dipoles_against_nec(tmp_path, radius, length, segments, feed, error):
    row = numbers_after("ANTENNA INPUT", run_nec(tmp_path, radius, length, segments, feed))
    wire = ia.Wire(radius, length, gap=length / segments)
    assert complex(*row[6:8]) == pytest.approx(1 / wire.current(LIGHT, 0), rel=error)


@needs_nec
@pytest.mark.parametrize(("rho", "z"), [(0.05, 0.1), (0.3, 0.4), (0.0, 0.5), (2.0, 0.0)])
def test_the_near_field_against_nec(tmp_path, rho, z):
    where = f"0 1 1 1 {rho} 0 {z} 0 0 0"
    text = run_nec(tmp_path, 0.001, 0.5, 51, 26, f"NE {where}", f"NH {where}")
    electric, magnetic = (
        np.array(row[3::2]) * np.exp(1j * np.radians(row[4::2]))
        for row in (numbers_after(f"NEAR {kind}", text) for kind in ("ELECTRIC", "MAGNETIC"))
    )
    e_rho, e_z, h_phi = ia.Wire(0.001, 0.5, gap=0.5 / 51).near_field(LIGHT, rho, z)
    difference = [electric[0] - e_rho, electric[2] - e_z, ia.Z0 * (magnetic[1] - h_phi)]
    assert np.abs(difference).max() < 0.005 * np.abs([e_rho, e_z, ia.Z0 * h_phi]).max()
