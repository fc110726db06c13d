"""Insulation, a medium and steel: the reference values, the limits of theory, and the refusals."""

import cmath
import math
import pickle
from unittest import mock

import numpy as np
import pytest
from scipy import optimize, special

import infinite_antenna as ia
from infinite_antenna.numerics.solver import hyperbola
from infinite_antenna.numerics.solver.bessel import modified_bessels, scaled_i, scaled_k
from infinite_antenna.numerics.solver.solution import solved
from infinite_antenna.numerics.wire.frequency.guided import guided_wave
from infinite_antenna.numerics.wire.frequency.parts import current_parts
from infinite_antenna.numerics.wire.frequency.shares import power_shares
from infinite_antenna.numerics.wire.limits import highest_frequency, lowest_frequency
from infinite_antenna.numerics.wire.materials import skin_depth
from infinite_antenna.numerics.wire.propagation import flush_shortening
from infinite_antenna.numerics.wire.skin import series_impedance
from oracles import layer_identities, wires
from oracles.wire_identities import FREQUENCY, difference, forget, graded_rule

LIGHT = 299_792_458
MU0 = ia.Z0 / LIGHT
PVC, SEA = ia.Insulation(0.0008, 3.5), ia.Medium(81, 4)
DIPOLE = ia.Wire(0.001, 0.5, gap=0.01)


def solutions_taken(work):
    forget()
    work()
    return solved.cache_info().misses


@pytest.mark.parametrize("case", wires.cases("layers"), ids=lambda case: case["name"])
def test_against_spectral_elements(case):
    assert not wires.misses(case, wires.errors(case))


@pytest.mark.parametrize("identity", layer_identities.IDENTITIES, ids=lambda f: f.__name__)
def test_an_identity_holds_on_seeded_wires(identity):
    seeds = range(150 if identity is layer_identities.nothing_is_missed else 2, 0, -1)
    assert max(identity(np.random.default_rng(100 + seed), "gap") for seed in seeds) < 1e-9


def test_the_four_bessel_functions_together_are_those_apart():
    x = np.outer(np.geomspace(1e-12, 1e9, 300), np.exp(1j * np.array([-1.2, 0, 0.8, 1.5, 2.3])))
    x = x[(x.real > 0) | (np.abs(x) < 10)]
    apart = [function(n, x) for function in (scaled_i, scaled_k) for n in (0, 1)]
    assert modified_bessels(x) == pytest.approx(np.array(apart), rel=2e-14, abs=0)


def test_the_heat_in_a_sleeve_is_that_of_its_field():
    """ωε″·∫|E|² over the sleeve. The wire is endless, so its wave dies away in that heat."""
    wire = ia.Wire(0.02, gap=0.3, insulation=ia.Insulation(0.08, 6, 0.9))
    z, along = graded_rule([0, 0.15, 1.0], depth=1e-4)
    far, weights = graded_rule([1.0, 350.0], depth=0.1, longest=30)
    z, along = np.append(z, far), np.append(along, weights)
    rho, across = graded_rule([0.02, 0.18], depth=1e-4)
    rho, across = rho[rho < 0.1], across[rho < 0.1]
    e_rho, e_z, _ = wire.near_field(FREQUENCY, rho[:, None], z)
    squares = 4 * math.pi * (rho * across) @ (np.abs(e_rho) ** 2 + np.abs(e_z) ** 2) @ along
    share = 6 * 0.9 * squares / ia.Z0 / wire.admittance(FREQUENCY).real
    assert power_shares(wire, FREQUENCY).sleeve == pytest.approx(share, rel=1e-5)


def test_goubaus_wave_solves_his_equation():
    a, b, permittivity, k = 0.001, 0.002, 2.3, 2 * math.pi * 3e9 / LIGHT

    def mismatch(beta):
        h, decay = math.sqrt(permittivity * k * k - beta**2), math.sqrt(beta**2 - k * k)
        electric = special.j0(h * b) * special.y0(h * a) - special.y0(h * b) * special.j0(h * a)
        magnetic = special.j1(h * b) * special.y0(h * a) - special.y1(h * b) * special.j0(h * a)
        outside = decay * special.k0(decay * b) / special.k1(decay * b)
        return h * electric / (permittivity * magnetic) + outside

    beta = optimize.brentq(mismatch, 1.0001 * k, 1.4 * k, xtol=1e-13)
    wire = ia.Wire(a, gap=0.002, insulation=ia.Insulation(b - a, permittivity))
    wave = guided_wave(wire, 3e9)
    assert (wave.velocity_factor, wave.attenuation) == (pytest.approx(k / beta, rel=1e-12), 0)

    # Far along the wire it is all that is left, in the current and in the field.
    z = np.array([1e5, 1e5 + 0.03])
    near, far = wire.current(3e9, z)
    assert far / near == pytest.approx(cmath.exp(-1j * beta * np.diff(z)[0]), abs=1e-8)
    decay, h_phi = math.sqrt(beta**2 - k * k), wire.near_field(3e9, [a, b, 0.05], z[0]).h_phi
    assert 2 * math.pi * a * h_phi[0] == pytest.approx(wire.current(3e9, z[0], surface="outer"))
    assert h_phi[2] / h_phi[1] == pytest.approx(special.k1(decay * 0.05) / special.k1(decay * b))
    shares = power_shares(wire, 3e9)
    assert shares.radiated == wire.efficiency(3e9)
    # Each of the two waves carries the power 2·|I|²/4c for its amplitude c, the current itself.
    assert shares.guided == pytest.approx(abs(near) / wire.admittance(3e9).real, rel=2e-3)


def test_in_the_sea_an_insulated_wire_is_kings_transmission_line():
    """His line is right but for the gap's and the ends' capacitances, of about a radius of line."""
    a, b, half, frequency = 0.002, 0.005, 100.0, 1e5
    k = 2 * math.pi * frequency / LIGHT
    in_sleeve, in_sea = k * math.sqrt(2.3), k * cmath.sqrt(81 - 4j * ia.Z0 / k)
    outside = special.hankel2(0, in_sea * b) / (in_sea * b * special.hankel2(1, in_sea * b))
    k_line = in_sleeve * cmath.sqrt(1 + outside / math.log(b / a))
    ohms = ia.Z0 * k * k_line / (2 * math.pi * in_sleeve**2) * math.log(b / a)
    wire = ia.Wire(a, 2 * half, gap=0.002, insulation=ia.Insulation(b - a, 2.3), medium=SEA)
    assert guided_wave(wire, frequency).propagation_constant == pytest.approx(1j * k_line, rel=1e-5)
    assert wire.impedance(frequency) == pytest.approx(-2j * ohms / cmath.tan(k_line * half), 2e-4)


def test_a_long_cable_in_the_sea_has_only_its_guided_wave():
    """It is 40,000 skin depths long, which no factor of the medium's own wave would survive."""
    wire = ia.Wire(0.002, 1e4, gap=0.01, insulation=ia.Insulation(0.003, 2.3), medium=SEA)
    gamma, z = guided_wave(wire, 1e6).propagation_constant, np.array([100.0, 700.0, 1500.0])
    current = wire.current(1e6, z)
    assert current / current[0] == pytest.approx(np.exp(-gamma * (z - z[0])), rel=1e-9)
    h_phi = wire.near_field(1e6, 0.002, z).h_phi
    assert 2 * math.pi * 0.002 * h_phi == pytest.approx(current, rel=1e-9)
    forced, endless = (
        each.current(1e6, 5.0, source=ia.PlaneWave(math.pi / 2))
        for each in (wire, wire.replace(length=math.inf))
    )
    assert forced == pytest.approx(endless, rel=1e-9)


def test_many_skin_depths_away_the_field_is_that_of_the_current():
    wire, frequency = ia.Wire(1e-5, 1.0, gap=0.02, medium=SEA), 1e6
    gamma = cmath.sqrt(
        2j * math.pi * frequency * MU0 * (4 + 81j * 2 * math.pi * frequency / ia.Z0 / LIGHT)
    )
    assert skin_depth(SEA, frequency) == pytest.approx(1 / gamma.real)
    source, weights = graded_rule([-0.5, -0.01, 0.01, 0.5], longest=0.1)
    rho, z = np.array([[0.3, 2.0, 20.0, 1.0, 30.0], [0.1, 1.0, 0.0, 25.0, 40.0]])
    r = np.hypot(rho[:, None], z[:, None] - source)
    kernel = rho[:, None] * (1 + gamma * r) * np.exp(-gamma * r) / (4 * math.pi * r**3)
    expected = kernel @ (weights * wire.current(frequency, source))
    assert wire.near_field(frequency, rho, z).h_phi == pytest.approx(expected, rel=1e-7, abs=0)


@pytest.mark.parametrize("solid", [False, True])
def test_far_away_the_near_field_is_the_far_field(solid):
    wire = DIPOLE.replace(insulation=ia.Insulation(0.01, 9, 0.1), medium=ia.Medium(4), solid=solid)
    theta, r, k = np.array([0.05, 0.8, 2.0]), 1e7, 2 * ia.wavenumber(3e8)
    e_rho, e_z, h_phi = wire.near_field(3e8, r * np.sin(theta), r * np.cos(theta))
    e_theta = e_rho * np.cos(theta) - e_z * np.sin(theta)
    assert difference(e_theta * r * np.exp(1j * k * r), wire.far_field(3e8, theta)) < 1e-6
    assert difference(h_phi * ia.Z0 / 2, e_theta) < 1e-6


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"solid": True},
        {"gap": 0, "feed": 0.247, "conductivity": 1e4, "aperture": ia.Frill(0.0015)},
        {"gap": 0, "solid": True, "aperture": ia.Frill(0.0015)},
    ],
    ids=["tube", "rod", "a lossy tube with a frill", "a rod with a frill"],
)
def test_the_field_meets_its_conditions_on_both_faces_of_the_sleeve(changes):
    wire = DIPOLE.replace(insulation=PVC, medium=ia.Medium(10, 0.1), **changes)
    medium = 10 - 0.1j * ia.Z0 / ia.wavenumber(1e8)
    for radius, z, inner, outer in (
        (0.0018, 0.1, 3.5, medium),
        (0.001, 0.253, 1, 3.5),
        (0.0015, wire.feed + 0.001, 1, 1),
    ):
        within, without = np.transpose(wire.near_field(1e8, [radius * (1 - 1e-9), radius], z))
        assert within * [inner, 1, 1] == pytest.approx(without * [outer, 1, 1], rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "power"),
    [
        ({"insulation": PVC}, 4),
        ({"insulation": ia.Insulation(0.0008, 3.5, 1e-4), "solid": True}, 1),
        ({"medium": ia.Medium(81)}, 4),
        ({"gap": 0, "ground": True, "aperture": ia.Coax(0.003, 2.1)}, 4),
    ],
    ids=["radiation through a sleeve", "heat in a sleeve", "radiation in water", "from a line"],
)
def test_a_very_short_wire_keeps_its_conductance(changes, power):
    high, low = DIPOLE.replace(**changes).admittance([1e3, 1e2])
    assert high.real / low.real == pytest.approx(10**power, rel=1e-7)
    assert high.imag / low.imag == pytest.approx(10, rel=1e-7)


def test_the_field_in_a_flooded_cut_carries_its_faces_current():
    rod = ia.Wire(0.05, 1.0, gap=0.01, solid=True, medium=SEA)
    h_phi = rod.near_field(1e7, 0.05 * (1 - 1e-9), 0.0).h_phi
    assert -0.1 * math.pi * h_phi == pytest.approx(rod.admittance(1e7, surface="inner"))
    assert rod.admittance(1.0, surface="inner") == pytest.approx(4 * math.pi * 0.05**2 / 0.01)


@pytest.mark.parametrize("changes", [{}, {"gap": 0, "aperture": ia.Frill(0.003)}])
def test_in_a_conductor_the_multipoles_join_the_waves(changes):
    wire, r = DIPOLE.replace(medium=SEA, **changes), 1000 * (1 + np.array([-1e-9, 1e-9]))
    near, far = np.transpose(wire.near_field(0.05, 0.6 * r, 0.8 * r))
    assert near == pytest.approx(far, rel=1e-5, abs=0)


def test_a_short_insulated_wire_in_the_sea_has_a_constant_resistance():
    """It is that of the sea between the two halves, which is 1e-10 of the reactance."""
    high, low = DIPOLE.replace(insulation=PVC, medium=SEA).impedance([40.0, 20.0])
    assert high.real == pytest.approx(low.real, rel=1e-4)
    assert 0.5 < high.real < 5


def test_a_pipe_has_its_resistance_at_low_frequencies_and_a_wires_at_high():
    area = math.pi * (0.1**2 - 0.09**2)
    assert series_impedance(0.1, 5e6, 1e-4, 100, 0.01).real == pytest.approx(1 / (5e6 * area))
    solid = series_impedance(0.1, 5e6, 1e4, 100)
    assert series_impedance(0.1, 5e6, 1e4, 100, 0.01) == pytest.approx(solid, rel=1e-12)
    surface = math.sqrt(math.pi * 1e4 * 100 * MU0 / 5e6) * (1 + 1j) / (2 * math.pi * 0.1)
    assert solid == pytest.approx(surface, rel=2e-3)


def test_an_insulated_dipole_against_momwire():
    """Version 0.84.3 gives 69.08 + j5.12 Ω at 101 segments. Its coat is thin-wire and flush."""
    wire = ia.Wire(0.000814, 20.0, gap=20 / 101, insulation=PVC)
    assert wire.impedance(7.1e6) == pytest.approx(69.08 + 5.12j, abs=0.6)
    assert flush_shortening(wire) == pytest.approx(0.00077, abs=1e-5)


@pytest.mark.parametrize("changes", [{"insulation": PVC}, {"insulation": PVC, "medium": SEA}])
def test_resonances_count_the_slow_wave(changes):
    wire = ia.Wire(0.001, 4.0, gap=0.02, **changes)
    found = wire.resonances(4e6, 4e7)
    reactance = wire.impedance(np.linspace(4e6, 4e7, 600)).imag
    assert len(found) == np.count_nonzero(np.diff(np.sign(reactance))) > 0
    assert wire.resonant_length(found[0]) == pytest.approx(4.0, rel=1e-8)


@pytest.mark.parametrize(
    "changes", [{"insulation": PVC}, {"medium": SEA}, {"insulation": PVC, "medium": SEA}]
)
def test_a_sweep_is_interpolated(changes):
    wire, hertz = DIPOLE.replace(**changes), np.linspace(5e7, 3e8, 1000)
    assert solutions_taken(lambda: wire.admittance(hertz)) < 200


def test_gain_and_cross_section_in_a_lossless_medium_are_those_in_air():
    wire = DIPOLE.replace(medium=ia.Medium(4))
    assert wire.gain(1.5e8, 1.0) == pytest.approx(DIPOLE.gain(3e8, 1.0))
    assert wire.cross_section(1.5e8, 1.0) == pytest.approx(DIPOLE.cross_section(3e8, 1.0))


def test_the_shares_of_the_power_add_up():
    wire = DIPOLE.replace(
        insulation=ia.Insulation(0.001, 3, 0.05), conductivity=1e5, loads=[ia.Load(0.1, 20, 0.01)]
    )
    in_air, in_soil = (power_shares(wire.replace(medium=m), 2e8) for m in (None, ia.Medium(9, 0.1)))
    assert (sum(in_air), sum(in_soil)) == pytest.approx((1, 1))
    assert [share > 0 for share in in_air] == [True, True, True, False, True, False]
    assert [share > 0 for share in in_soil] == [False, True, True, True, True, False]
    assert in_air.radiated == pytest.approx(wire.efficiency(2e8))


@pytest.mark.parametrize("source", [None, ia.PlaneWave(1.0)])
def test_the_parts_of_the_current_add_up(source):
    wire, z = DIPOLE.replace(insulation=PVC, medium=SEA, solid=True), np.array([0.0, 0.1, 0.24])
    parts = current_parts(wire, 3e7, z, source=source)
    assert sum(parts.values()) == pytest.approx(wire.current(3e7, z, source=source), rel=1e-8)


def test_a_missed_guided_wave_gives_no_number():
    forget()
    with (
        mock.patch.object(hyperbola, "guided_wave", return_value=None),
        pytest.raises(ia.InputError, match="guides a wave that was not found"),
    ):
        DIPOLE.replace(insulation=PVC).impedance(3e8)


def test_a_delta_gap_in_a_conductor_has_no_finite_conductance():
    assert ia.Wire(0.001, 0.5, medium=SEA).current(1e6, 0.0) == complex(math.inf, math.inf)
    insulated = ia.Wire(0.001, 0.5, insulation=PVC, medium=SEA)
    narrow = insulated.replace(gap=1e-7).admittance(1e7).real
    assert insulated.current(1e7, 0.0).real == pytest.approx(narrow, rel=1e-6)


@pytest.mark.parametrize("changes", [{"insulation": PVC, "medium": SEA}, {"medium": SEA}])
def test_a_wire_is_solved_at_the_ends_of_its_range_and_not_beyond(changes):
    wire = DIPOLE.replace(conductivity=5e6, permeability=100, **changes)
    for (frequency, _), beyond in ((lowest_frequency(wire), 0.99), (highest_frequency(wire), 1.01)):
        assert wire.admittance(frequency).real > 0
        with pytest.raises(ia.InputError, match="This wire can be solved"):
            wire.admittance(beyond * frequency)


def test_a_wire_pickles_with_its_surroundings():
    wire = DIPOLE.replace(insulation=PVC, medium=SEA, conductivity=5e6, permeability=9, wall=1e-4)
    assert pickle.loads(pickle.dumps(wire)) == wire
    assert not ia.Wire(0.001, insulation=PVC).is_plain


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ia.Insulation(0, 2), "thickness must be above 0"),
        (lambda: ia.Insulation(0.001, 0.5), "permittivity must be a real number from 1 to 100"),
        (lambda: ia.Insulation(0.001, 2, -0.1), "loss_tangent must be 0, or from"),
        (lambda: ia.Medium(81, 5.8e7), "medium's conductivity must be 0, or from"),
        (lambda: DIPOLE.replace(permeability=100), "permeability needs a conductivity"),
        (lambda: DIPOLE.replace(wall=1e-4), "wall needs a conductivity"),
        (lambda: DIPOLE.replace(wall=0.002, conductivity=5e6), "wall must be from"),
        (lambda: DIPOLE.replace(insulation=ia.Insulation(0.1, 2)), "30 times the wire's radius"),
        (lambda: DIPOLE.replace(medium=ia.Medium(1, 1e3), conductivity=1e4), "better conductor"),
        (lambda: DIPOLE.replace(insulation=PVC).impedance(2e10), "for an insulated wire"),
        (lambda: DIPOLE.replace(medium=SEA).far_field(1e6, 1.0), "no far field"),
        (lambda: DIPOLE.replace(medium=SEA).gain(1e6, 1.0), "0 for a gain"),
        (lambda: DIPOLE.replace(medium=SEA).efficiency(1e6), "0 for an efficiency"),
        (lambda: DIPOLE.replace(medium=SEA).cross_section(1e6, 1.0), "0 for a cross-section"),
        (lambda: DIPOLE.replace(medium=SEA).effective_length(1e9, 0.1), "10 skin depths"),
        (lambda: power_shares(ia.Wire(0.001, medium=SEA), 1e6), "infinite power"),
        (lambda: DIPOLE.replace(insulation=PVC).near_field(100.0, 1e6, 0), "rounding swamps"),
    ],
)
def test_a_refusal_names_its_cause(call, cause):
    with pytest.raises(ia.InputError, match=cause):
        call()


def test_the_narrowest_gap_has_the_near_field_of_a_delta_gap():
    narrow, delta = (ia.Wire(0.0127, gap=gap).near_field(3e8, 0.1, 0.1) for gap in (2e-321, 0))
    assert narrow == pytest.approx(delta)


def test_a_part_of_the_wrong_type_is_refused():
    with pytest.raises(TypeError, match=r"insulation must be Insulation\(thickness"):
        DIPOLE.replace(insulation=0.001)
