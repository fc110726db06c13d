"""Pulses on wires, against physics and against the endless tube's own route."""

import dataclasses
import math
import re
import tracemalloc

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.pulses.laplace import FULL, PICTURE
from infinite_antenna.numerics.solver import solution
from infinite_antenna.numerics.wire.circuits import Circuit
from infinite_antenna.numerics.wire.frequency.loaded import LoadedWire
from infinite_antenna.numerics.wire.transient.request import transient
from infinite_antenna.numerics.wire.transient.solved import SolvedTransient
from infinite_antenna.parsing.quantities import parse_quantity
from infinite_antenna.steps import Steps
from oracles import wire_identities as laws
from oracles.hallen import LIGHT

NS = 1e-9
BELL = ia.Gaussian(NS)
DIPOLE = ia.Wire(0.005, 1.0, gap=0.02)


def matched(**arguments):
    """A stout dipole, whose generator's resistance soon ends the ringing."""
    return ia.Wire(0.04, 0.6, gap=0.04, loads=[ia.Load(0, 100, 0.04)], **arguments)


def solved(wire, pulse, accuracy=FULL, bandwidth=None, **probes):
    """The route through the wire solver, even where the endless tube's formula would serve."""
    return SolvedTransient(transient(wire, pulse, **probes).probes, pulse, bandwidth, accuracy)


def values(request, t):
    return Steps(request.tabulate(t)).finish()[0]


def continuation_error(random, lossy, solid):
    """An analytic function is its own mean round a circle, whatever rules each point chose."""
    wire = laws.random_wire(random, lossy, solid, longest=10)
    wire = dataclasses.replace(
        wire, loads=[dataclasses.replace(x, impedance=90) for x in wire.loads]
    )
    source = random.choice([None, ia.PlaneWave(random.uniform(0.1, 1.5))])
    z, theta = laws.samples(wire)[:-1], np.array([0.7])
    middle = laws.FREQUENCY * np.exp(-1j * random.uniform(0.1, math.pi / 2 - 0.02))
    circle = middle * (1 + 0.004 * np.exp(2j * math.pi * np.arange(9) / 9))
    values = [LoadedWire(wire, complex(f), source, solid) for f in (middle, *circle)]
    currents = np.array([one.current(z, "total") for one in values])
    fields = np.array([one.far_field(theta) for one in values])
    return max(laws.difference(part[1:].mean(axis=0), part[0]) for part in (currents, fields))


@pytest.mark.parametrize("seed", range(8))
def test_the_solution_is_analytic_in_the_frequency(seed):
    assert continuation_error(np.random.default_rng([seed, 22]), seed % 2, seed > 3) < 1e-10


def test_nothing_arrives_before_light_could():
    wire = ia.Wire(0.002, 6.0, gap=0.02, feed=-2.0, conductivity=1e6, solid=True)
    t = np.linspace(-5, 20, 101) * NS
    current = wire.pulse_response(2.0, t, BELL)
    assert np.abs(current[t < 3.99 / LIGHT]).max() < 1e-9 * np.abs(current).max()


def test_a_wave_reaches_the_near_end_before_it_crosses_the_middle():
    wire, t = ia.Wire(0.01, 4.0), np.linspace(-10, 4, 141) * NS
    current = wire.pulse_response(1.8, t, BELL, source=ia.PlaneWave(0.5))
    front = -(1.8 * math.cos(0.5) + 0.01) / LIGHT
    assert np.abs(current[t < front]).max() < 1e-9 * np.abs(current).max()
    assert t[np.abs(current).argmax()] < 0


@pytest.mark.parametrize("solid", [False, True])
def test_until_the_first_echo_it_is_the_endless_tubes_pulse(solid):
    z, t = np.array([[0.05], [0.6]]), np.linspace(0, 14, 57) * NS
    found = ia.Wire(0.005, 4.0, solid=solid).pulse_response(z, t, BELL, surface="outer")
    expected = ia.pulse_response(0.005, z, t, BELL)
    difference = np.abs(found - expected) / expected.max()
    assert difference[t < (4.0 - z) / LIGHT].max() < 1e-9


def test_far_along_an_endless_wire_the_wait_for_the_front_costs_little():
    t = 900 / LIGHT + np.linspace(0, 12, 25) * NS
    request = solved(ia.Wire(0.005), BELL, z=900, surface="outer")
    assert request.cost_until(t[-1]) < 1000
    [found] = values(request, t)
    assert laws.difference(found, ia.pulse_response(0.005, 900, t, BELL)) < 1e-9


@pytest.mark.parametrize(
    ("pulse", "error"), [(ia.Step(), 1e-3), (ia.DoubleExponential(2 * NS, 9 * NS), 1e-5)]
)
def test_behind_its_corner_a_pulse_is_the_endless_tubes_at_the_default_bandwidth(pulse, error):
    t = np.linspace(25, 40, 16) * NS
    [found] = values(solved(ia.Wire(0.002), pulse, z=0.5, surface="outer"), t)
    peak = ia.pulse_response(0.002, 0.5, 5 * NS, pulse)
    assert np.abs(found - ia.pulse_response(0.002, 0.5, t, pulse)).max() < error * peak


@pytest.mark.parametrize("arguments", [{}, {"solid": True}])
def test_the_energy_in_is_the_energy_radiated_and_dissipated(arguments):
    wire, pulse = matched(**arguments), ia.Gaussian(2 * NS)
    t, step = np.linspace(-2 * NS, 78 * NS, 401, retstep=True)
    z, across = laws.graded_rule([0, 0.02], depth=1e-3)
    theta, around = laws.graded_rule([0, math.pi / 2], depth=0.9)
    grid = values(transient(wire, pulse, z=z, theta=theta), t)
    current, field = across @ grid[: len(z)] / 0.02, grid[len(z) :]
    radiated = 4 * math.pi / ia.Z0 * (around * np.sin(theta)) @ (field**2).sum(axis=1) * step
    in_the_resistor = 100 * (current @ current) * step
    given = pulse.voltage(t) @ current * step
    assert radiated == pytest.approx(given - in_the_resistor, rel=1e-7)


def test_a_step_leaves_the_charge_of_the_static_capacitance():
    wire = matched()
    t, step = np.linspace(-30 * NS, 70 * NS, 401, retstep=True)
    z, across = laws.graded_rule([0, 0.02], depth=1e-3)
    current = across @ wire.pulse_response(z[:, None], t, ia.Step(), bandwidth=1.5e9) / 0.02
    # At kL = 1e-3 the susceptance is within about 1e-6 of ωC.
    capacitance = wire.admittance(1e5).imag / (2 * math.pi * 1e5)
    assert current.sum() * step == pytest.approx(capacitance, rel=2e-6)


def test_with_loss_and_a_coil_it_is_the_sum_over_real_frequencies():
    """Here w is near 1, which ends the ringing and the skin effect's slow tail alike."""
    loads = [ia.Load(0.1, Circuit(300, 4e-8, 1e-12, parallel=True), 0.02)]
    wire = ia.Wire(3e-5, 0.3, gap=0.01, ground=True, conductivity=1e5, loads=loads)
    pulse, wave, period = ia.Gaussian(2 * NS), ia.PlaneWave(1.0), 60 * NS
    f, t = (np.arange(80) + 0.5) / period, np.linspace(0, 25, 26) * NS
    area = 2 * NS * math.sqrt(math.pi / math.log(16))
    spectrum = area * np.exp(-((math.pi * f * 2 * NS) ** 2) / math.log(16))
    rule = 2 / period * spectrum * np.exp(2j * math.pi * np.outer(t - 8 * NS, f))
    scattered = (rule @ wire.far_field(f, 0.6, source=wave)).real
    assert laws.difference(wire.radiated_pulse(0.6, t, pulse, source=wave), scattered) < 1e-8
    current = (rule @ wire.current(f, 0.2)).real
    assert laws.difference(wire.pulse_response(0.2, t, pulse), current) < 1e-8


def test_samples_of_a_gaussian_give_its_response_scaled_and_delayed():
    times, t = np.linspace(0, 8, 801) * NS, np.linspace(0, 9, 19) * NS
    sampled = ia.Sampled(times + 1e-6, -3 * BELL.voltage(times))
    found = DIPOLE.pulse_response(0.2, t + 1e-6, sampled)
    # Straight lines miss the bell by V″·step²/12.
    assert laws.difference(found, -3 * DIPOLE.pulse_response(0.2, t, BELL)) < 1e-4


def test_two_equal_samples_are_a_step_and_a_ramp_is_its_mean():
    t = np.linspace(-2, 6, 9) * NS
    nodes, weights = np.polynomial.legendre.leggauss(24)
    times = t[:, None] - np.append(0, NS * (nodes + 1) / 2)
    steps = DIPOLE.pulse_response(0.2, times, ia.Step(), bandwidth=2e9)
    for values, expected in (([1, 1], steps[:, 0]), ([0, 1], steps[:, 1:] @ weights / 2)):
        found = DIPOLE.pulse_response(0.2, t, ia.Sampled([0, NS], values), bandwidth=2e9)
        assert laws.difference(found, expected) < 1e-8


def test_many_positions_and_times_share_one_set_of_solutions():
    z, t = np.linspace(-0.6, 0.6, 40), np.linspace(0, 8, 40) * NS
    solution.solved.cache_clear()
    grid = DIPOLE.pulse_response(z[:, None], t, BELL)
    assert solution.solved.cache_info().misses == solved(DIPOLE, BELL, z=z).cost_until(t[-1]) == 50
    assert not grid[np.abs(z) > 0.5].any()
    assert np.abs(DIPOLE.pulse_response(z, t, BELL) - grid.diagonal()).max() < 1e-9 * grid.max()
    assert DIPOLE.pulse_response(z[9], t[-1], BELL) == pytest.approx(grid[9, -1], rel=1e-7)
    assert DIPOLE.pulse_response(z[:, None], [], BELL).shape == (40, 0)


def test_memory_does_not_grow_with_the_solutions():
    t = np.linspace(0, 8 * NS, 100_000)
    tracemalloc.start()
    DIPOLE.pulse_response(0.2, t, BELL)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40e6  # All 50 solutions at all the times would take 80 MB.


def test_a_picture_takes_far_fewer_solutions_and_is_good_to_the_eye():
    t = np.linspace(0, 15, 61) * NS
    full, rough = (solved(DIPOLE, BELL, accuracy, z=[0.0, 0.3]) for accuracy in (FULL, PICTURE))
    assert rough.cost_until(t[-1]) < 0.4 * full.cost_until(t[-1])
    assert laws.difference(values(rough, t), values(full, t)) < 5e-3


LONG_RAMPS = ia.Sampled([0, 1e-3, 2e-3], [0, 1, 0])


@pytest.mark.parametrize(
    ("wire", "pulse", "bandwidth", "end", "words"),
    [
        (
            DIPOLE,
            ia.Step(),
            9e10,
            3e-7,
            r"needs \d+,\d+ solutions, and the limit is 20,000: end at",
        ),
        (DIPOLE, LONG_RAMPS, 1e9, 2e-3, r"needs 4,000,000 frequencies.*end at.*bandwidth"),
        (DIPOLE, ia.DoubleExponential(4e-7, 7e-5), None, 1.0, "frequencies below 9.55 Hz.*end at"),
        (DIPOLE, ia.Gaussian(0.1), None, 1.0, "ka of at least 1e-9.*make the pulse at most"),
        (DIPOLE, ia.Step(), 2e11, 1e-10, "only up to 95.4 GHz.*ka up to 10"),
        (ia.Wire(0.02, 1, conductivity=1e7), BELL, 1e9, 1e-8, "ka up to 0.3 for a wire with loss"),
    ],
)
def test_too_much_is_refused_at_once_with_what_would_do(wire, pulse, bandwidth, end, words):
    solution.solved.cache_clear()
    with pytest.raises(ia.InputError, match=words) as refusal:
        wire.pulse_response(0.2, [0, end], pulse, bandwidth=bandwidth)
    assert solution.solved.cache_info().misses == 0
    advice = re.findall(r"(end at|bandwidth of at most|pulse at \w+) (\S+ \w+)", str(refusal.value))
    assert advice
    for what, text in advice:
        value = parse_quantity(text, "frequency" if "bandwidth" in what else "time", name=what)
        if what == "end at":
            cost = solved(wire, pulse, bandwidth=bandwidth or 1e8, z=0.2).cost_until(value)
        elif "bandwidth" in what:
            cost = solved(wire, pulse, bandwidth=value, z=0.2).cost_until(end)
        else:
            cost = solved(wire, ia.Gaussian(value), z=0.2).cost_until(8 * value)
        assert cost <= 20_000


@pytest.mark.parametrize(
    ("impedance", "words"),
    [
        (50 + 30j, "fixed reactance, here 30 ohm"),
        (lambda f: 50 + 30j, "fixed reactance"),
        (lambda f: 2 * math.pi * f * 1e-7 * (1 / 200 + 1j), "coil of fixed Q"),
        (lambda f: np.sqrt(f) * 1e-3, "do not go together"),
        (lambda f: 1e-3 * abs(f) ** 0.5, "not analytic"),
        (lambda f: -2j * math.pi * f * 1e-7, "gives out power"),
        (lambda f: (1 + 1j) * math.sqrt(f), "must take a complex frequency"),
        (lambda f: 50 if f < 1e9 else 60, "must take a complex frequency"),
    ],
)
def test_a_load_with_no_response_in_time_is_refused(impedance, words):
    wire = ia.Wire(0.005, 1.0, gap=0.02, loads=[ia.Load(0.2, impedance, 0.02)])
    with pytest.raises(ia.InputError, match=f"load at z = 200 mm has no response in time.*{words}"):
        wire.radiated_pulse(1.0, 5 * NS, BELL)


@pytest.mark.parametrize(
    "impedance",
    [
        lambda f: 4 + 2j * math.pi * f * 1e-7,
        lambda f: (1 + 1j) * np.sqrt(f) * 1e-3,
        lambda f: 50j * np.tan(2 * math.pi * f * NS),
        Circuit(0, 1e-7, 1e-12, parallel=True),
    ],
    ids=["a coil", "the skin effect", "a stub", "a lossless trap"],
)
def test_a_real_part_changes_nothing_until_the_pulse_has_met_it(impedance):
    wire = ia.Wire(0.005, 4.0, loads=[ia.Load(1.2, impedance, 0.02)])
    t = np.linspace(0, 7.5, 16) * NS
    found = wire.pulse_response(0.1, t, BELL, surface="outer")
    assert laws.difference(found, ia.pulse_response(0.005, 0.1, t, BELL)) < 1e-9


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: ia.Wire(0.01, 1).pulse_response(0, NS, BELL), ia.InputError, "delta gap"),
        (lambda: DIPOLE.pulse_response(0, NS, BELL, bandwidth=0), ia.InputError, "above 0 Hz"),
        (lambda: DIPOLE.pulse_response(0, math.nan, BELL), ia.InputError, "t must be"),
        (lambda: DIPOLE.pulse_response([0, 1], [1, 2, 3], BELL), ia.InputError, "broadcast"),
        (lambda: DIPOLE.pulse_response(0, NS, 1e-9), TypeError, "pulse must be.*Sampled"),
        (lambda: DIPOLE.pulse_response(0, NS, ia.Step(), bandwidth=1.0), ia.InputError, "at least"),
        (lambda: DIPOLE.radiated_pulse(4.0, NS, BELL), ia.InputError, "theta must be"),
        (lambda: ia.Sampled([0, 1, 0.5], [0, 1, 2]), ia.InputError, "must rise.*at sample 3"),
        (lambda: ia.Sampled([0, 1], [0, 1, 2]), ia.InputError, "of one length"),
        (lambda: ia.Sampled([0, 1], [0, math.inf]), ia.InputError, "values must be"),
    ],
)
def test_bad_input_is_named(call, error, words):
    with pytest.raises(error, match=words):
        call()
