"""The near field against Maxwell's equations, the surface, the power and the far field."""

import math

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.wire.frequency.near_field import field_map
from oracles import wire_identities as laws
from oracles.hallen import skin_impedance
from oracles.wire_identities import FREQUENCY

COIL = ia.Load(0.9, 20 + 400j, 0.2)
WIRES = {
    "endless": ia.Wire(0.08),
    "endless, wide": ia.Wire(7.0, gap=0.5),
    "endless, lossy": ia.Wire(0.002, gap=0.1, conductivity=1e5, loads=[COIL]),
    "endless, grounded": ia.Wire(0.02, gap=0.1, ground=True),
    "dipole": ia.Wire(0.006, math.pi, gap=0.06),
    "thin, end-fed": ia.Wire(1e-6, 6.0, gap=0.2, feed=-2.9),
    "thick": ia.Wire(3.0, 5.0, gap=0.3, feed=1.0),
    "at a cut-off": ia.Wire(2.404825557695773, 3.0, gap=0.3),
    "monopole": ia.Wire(0.01, 1.5, gap=0.1, ground=True, conductivity=1e4, loads=[COIL]),
    "endless rod": ia.Wire(7.0, gap=0.5, solid=True),
    "endless, lossy rod": ia.Wire(0.002, gap=0.1, conductivity=1e5, loads=[COIL], solid=True),
    "rod": ia.Wire(0.05, math.pi, gap=0.06, solid=True),
    "thick rod": ia.Wire(3.0, 5.0, gap=0.3, feed=1.0, solid=True),
    "rod at a cut-off": ia.Wire(2.404825557695773, 3.0, gap=0.3, solid=True),
    "lossy rod": ia.Wire(
        0.2, 1.5, gap=0.1, ground=True, conductivity=1e4, loads=[COIL], solid=True
    ),
    "long": ia.Wire(0.01, 1500, gap=0.1, conductivity=5.8e7),
}
FINITE = [name for name, wire in WIRES.items() if math.isfinite(wire.length)]


def in_volts(wire, rho, z):
    e_rho, e_z, h_phi = wire.near_field(FREQUENCY, rho, z)
    return np.array([e_rho, e_z, ia.Z0 * h_phi])


@pytest.mark.parametrize("name", WIRES)
def test_maxwells_equations(name):
    """By sixth-order differences. With k = 1: curl E = −j·Z0·H and curl Z0·H = j·E."""
    wire, step = WIRES[name], 0.01
    points = [(wire.radius + 0.5, 0.7), (wire.radius + 30, 11), (900, 2500)]
    if math.isfinite(wire.length):
        points.append((0.4, wire.span[1] + 0.6))
    rho, z = np.array(points).T[:, :, None]
    offsets = step * np.arange(-3, 4)
    weights = np.array([-1, 9, -45, 0, 45, -9, 1]) / (60 * step)
    across, along = in_volts(wire, rho + offsets, z), in_volts(wire, rho, z + offsets)
    e_rho, e_z, h = along[:, :, 3]
    residuals = [
        along[0] @ weights - across[1] @ weights + 1j * h,
        along[2] @ weights + 1j * e_rho,
        across[2] @ weights + h / rho[:, 0] - 1j * e_z,
    ]
    assert (np.abs(residuals) < 1e-7 * np.abs([e_rho, e_z, h]).max(axis=0)).all()


@pytest.mark.parametrize("name", WIRES)
def test_on_the_surface_it_is_the_applied_field_and_the_outer_current(name):
    wire = WIRES[name]
    z = np.array([wire.feed + 0.3 * (wire.gap or 1), 0.5, 0.95, 1.3])
    _, e_z, h_phi = wire.near_field(FREQUENCY, wire.radius, z)
    outer = wire.current(FREQUENCY, z, surface="outer")
    assert laws.difference(2 * math.pi * wire.radius * h_phi, outer) < 1e-11

    applied = skin_impedance(wire, FREQUENCY) * (
        outer if wire.solid else wire.current(FREQUENCY, z)
    )
    if wire.gap:
        applied -= (np.abs(z - wire.feed) < wire.gap / 2) / wire.gap
    for load in wire.loads:
        volts = load.impedance * laws.mean_current(wire, load.z, load.width)
        applied += (np.abs(z - load.z) < load.width / 2) * volts / load.width
    assert np.abs(e_z - applied).max() < 1e-10 / (wire.gap or 1)


@pytest.mark.parametrize("name", [name for name in FINITE if name not in ("long", "lossy rod")])
def test_the_power_through_a_sphere_is_the_radiated_power(name):
    """A lossy rod has a little of its loss outside any sphere, which `power_balance` counts."""
    wire = WIRES[name]
    r = 1.4 * math.hypot(wire.radius, wire.span[1])
    top = math.pi / 2 if wire.ground else math.pi
    theta, weights = laws.graded_rule([0, top], depth=0.9, longest=0.3)
    e_rho, e_z, h_phi = wire.near_field(FREQUENCY, r * np.sin(theta), r * np.cos(theta))
    flow = ((e_rho * np.cos(theta) - e_z * np.sin(theta)) * h_phi.conj()).real
    power = 2 * math.pi * r**2 * (weights * np.sin(theta)) @ flow
    expected = wire.efficiency(FREQUENCY) * wire.admittance(FREQUENCY).real
    assert power == pytest.approx(expected, rel=1e-10, abs=0)


@pytest.mark.parametrize("name", WIRES)
def test_far_away_it_becomes_the_far_field(name):
    """The difference goes as 1/r, and two distances cancel that term."""
    wire, theta = WIRES[name], np.array([0.5, 1.0, 1.5])
    values = []
    for r in np.array([1, 2]) * (4e9 if name == "long" else 2e6):
        e_rho, e_z, _ = wire.near_field(FREQUENCY, r * np.sin(theta), r * np.cos(theta))
        values.append(r * np.exp(1j * r) * (e_rho * np.cos(theta) - e_z * np.sin(theta)))
    error = laws.difference(2 * values[1] - values[0], wire.far_field(FREQUENCY, theta))
    assert error < (1e-5 if name == "long" else 1e-8)  # The rounding of r, as a phase.


@pytest.mark.parametrize("name", ["dipole", "thick", "rod", "thick rod", "rod at a cut-off"])
def test_beyond_an_end_it_is_smooth_across_the_tubes_radius_and_axial_on_the_axis(name):
    wire = WIRES[name]
    z = wire.span[1] + 0.3
    inside, outside = in_volts(wire, wire.radius * np.array([1 - 1e-12, 1 + 1e-12]), z).T
    assert laws.difference(inside, outside) < 1e-10
    e_rho, e_z, h_phi = wire.near_field(FREQUENCY, 0, z)
    assert (e_rho, h_phi) == (0, 0)
    assert e_z == pytest.approx(wire.near_field(FREQUENCY, 1e-7, z).e_z, rel=1e-11)


def test_the_ground_has_no_field_along_it():
    wire = WIRES["monopole"]
    e_rho, e_z, _ = wire.near_field(FREQUENCY, [wire.radius, 0.5, 700], 0)
    assert (np.abs(e_rho) < 1e-10 * np.abs(e_z)).all()


@pytest.mark.parametrize("name", ["endless", "dipole", "monopole"])
def test_a_grid_and_a_map_give_what_single_points_do(name):
    wire = WIRES[name]
    rho, z = np.linspace(0, 9, 31), np.linspace(-8, 8, 40)
    picture = np.array(field_map(wire, FREQUENCY, rho, z))
    below = z < 0 if wire.ground else np.zeros(40, bool)
    assert (np.isnan(picture[:, 0]) == (below | (np.abs(z) < wire.span[1]))).all()
    grid = np.array(wire.near_field(FREQUENCY, rho[1:, None], z[~below]))
    error = np.abs(picture[:2, 1:, ~below] - grid[:2]).max(axis=0) / np.abs(grid[:2]).max(axis=0)
    assert error.max() < 1e-4
    assert grid[:, 4, -3] == pytest.approx(wire.near_field(FREQUENCY, rho[5], z[-3]), rel=1e-11)


def test_the_map_of_a_very_short_wire_keeps_its_digits():
    wire, rho, z = ia.Wire(6e-6, 1.2e-3, gap=2e-5), np.linspace(0.1, 12, 9), np.linspace(-6, 6, 9)
    picture = np.array(field_map(wire, FREQUENCY, rho, z)[:2])
    exact = np.array(wire.near_field(FREQUENCY, rho[:, None], z)[:2])
    assert (np.abs(picture - exact).max(axis=0) < 1e-4 * np.abs(exact).max(axis=0)).all()


@pytest.mark.parametrize(
    ("name", "rho", "z", "words"),
    [
        ("dipole", 0.001, 1.0, "inside the tube.*at least 6 mm"),
        ("rod", 0.01, 1.0, "inside the rod.*at least 50 mm"),
        ("endless", 0.0, 1e5, "inside the tube"),
        ("monopole", 0.0, 0.0, "inside the tube"),
        ("monopole", 1.0, -0.1, "ground is at z = 0; got -100 mm"),
        ("dipole", 0.006, -math.pi / 2, "rim of an end.*infinite"),
        ("dipole", 0.006, 0.03, "edge of a gap.*infinite"),
        ("monopole", 0.01, 0.8, "edge of a gap or a load"),
        ("endless", 0.08, 0.0, "edge of a gap"),
        ("dipole", -1.0, 0.0, "rho must be.*from 0"),
    ],
)
def test_a_point_with_no_field_is_named(name, rho, z, words):
    with pytest.raises(ia.InputError, match=words):
        WIRES[name].near_field(FREQUENCY, [5.0, rho], [5.0, z])
