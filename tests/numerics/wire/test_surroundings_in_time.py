"""Pulses on wires with insulation, a medium or an aperture."""

import math

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.wire.apertures import line_impedance
from infinite_antenna.numerics.wire.frequency.guided import guided_wave
from infinite_antenna.numerics.wire.frequency.loaded import LoadedWire
from infinite_antenna.numerics.wire.transient.request import transient
from infinite_antenna.steps import Steps

LIGHT, NS = 299_792_458, 1e-9
PVC, WATER, SOIL = ia.Insulation(0.002, 3.5), ia.Medium(81), ia.Medium(10, 0.01)
AIR_LINE = ia.Wire(0.005, 0.164, ground=True, solid=True, aperture=ia.Coax(0.0115))


def matched(wire, ohms=100):
    """A resistor in the feed stops the ringing, so that a short period serves."""
    return wire.replace(loads=[ia.Load(wire.feed, ohms, wire.gap or 0.001)])


def spectrum(pulse, s):
    """The Laplace transform of a Gaussian."""
    area = pulse.width * math.sqrt(math.pi / math.log(16))
    return area * np.exp((s * pulse.width) ** 2 / (4 * math.log(16)) - 4 * s * pulse.width)


def by_real_frequencies(transfer, pulse, t, period):
    """The Fourier series of a Gaussian's response, which must die away within the period."""
    hertz = (np.arange(math.ceil(2.3 * period / pulse.width)) + 0.5) / period
    s = 2j * math.pi * hertz
    return 2 / period * (np.exp(np.outer(t, s)) @ (transfer(hertz) * spectrum(pulse, s))).real


def error(found, expected):
    return np.abs(found - expected).max() / np.abs(expected).max()


@pytest.mark.parametrize(
    ("wire", "theta", "width"),
    [
        (ia.Wire(0.001, 0.5, gap=0.01, insulation=PVC), None, 2),
        (ia.Wire(0.001, 0.2, gap=0.01, insulation=PVC, medium=WATER), 0.6, 5),
        (ia.Wire(0.002, 0.25, ground=True, aperture=ia.Frill(0.006)), 1.0, 5),
    ],
    ids=["insulated", "outrunning a wave in water", "a frill in a wave"],
)
def test_a_current_is_the_sum_over_real_frequencies(wire, theta, width):
    wire, pulse, source = matched(wire), ia.Gaussian(width * NS), theta and ia.PlaneWave(theta)
    t = np.linspace(-2, 16, 90) * pulse.width
    expected = by_real_frequencies(
        lambda f: wire.current(f, 0.05, source=source), pulse, t, 40 * pulse.width
    )
    assert error(wire.pulse_response(0.05, t, pulse, source=source), expected) < 1e-6


def test_a_radiated_pulse_in_water_is_the_sum_over_real_frequencies():
    wire = matched(ia.Wire(0.001, 0.2, gap=0.01, insulation=PVC, medium=WATER))
    pulse, t = ia.Gaussian(5 * NS), np.linspace(-10, 80, 90) * NS
    expected = by_real_frequencies(lambda f: wire.far_field(f, 0.5), pulse, t, 300 * NS)
    assert error(wire.radiated_pulse(0.5, t, pulse), expected) < 1e-6


def test_in_a_lossless_medium_time_is_stretched_by_its_index():
    wire, t = ia.Wire(0.002, 0.5, gap=0.01), np.linspace(0, 20, 80) * NS
    expected = 9 * wire.pulse_response(0.1, t, ia.Gaussian(2 * NS))
    found = wire.replace(medium=WATER).pulse_response(0.1, 9 * t, ia.Gaussian(18 * NS))
    assert error(found, expected) < 1e-8


@pytest.mark.parametrize("insulation", [None, PVC], ids=["bare", "insulated"])
def test_in_soil_a_pulse_is_the_plain_sum_along_a_bromwich_line(insulation):
    """A conductor's tail is too long for real frequencies. These are solved one by one."""
    wire = ia.Wire(0.002, 1.0, gap=0.02, insulation=insulation, medium=SOIL)
    pulse, t, period = ia.Gaussian(10 * NS), np.linspace(0, 120, 60) * NS, 400 * NS
    s = (18 + 2j * math.pi * (np.arange(110) + 0.5)) / period
    z = np.array([0.3])
    gains = [LoadedWire(wire, each / (2j * math.pi)).current(z, "total")[0] for each in s]
    expected = 2 / period * (np.exp(np.outer(t, s)) @ (spectrum(pulse, s) * gains)).real
    assert error(wire.pulse_response(0.3, t, pulse), expected) < 1e-6


def test_a_step_on_a_casing_settles_to_its_direct_current():
    casing = ia.Wire(
        0.1, 200.0, gap=1.0, conductivity=5e6, permeability=100, wall=0.01, solid=True,
        medium=ia.Medium(10, 0.1),
    )  # fmt: skip
    late = casing.pulse_response(30.0, 2.0, ia.Step(), bandwidth=300.0)
    assert late == pytest.approx(casing.current(1e-4, 30.0).real, rel=1e-5)


def test_the_default_times_cover_the_echoes_of_a_slow_wave():
    """In sea water this wave goes at about a fifth of the speed of light."""
    wire = ia.Wire(0.002, 4.0, gap=0.02, insulation=PVC, medium=ia.Medium(81, 4))
    survey = Steps(transient(wire, ia.Gaussian(100 * NS), z=[1.0]).survey()).finish()
    assert survey.end > 400 * NS + 2 * 4.0 / (guided_wave(wire, 4e6).velocity_factor * LIGHT)


def test_a_pulse_travels_along_an_endless_sleeve_at_its_group_velocity():
    wire, pulse = ia.Wire(0.001, gap=0.01, insulation=PVC), ia.Gaussian(3 * NS)
    t = 30 / LIGHT + np.linspace(0, 40, 200) * NS
    delay = t[wire.pulse_response(30.0, t, pulse).argmax()] - 12 * NS
    low, high = (guided_wave(wire, f).propagation_constant.imag for f in (5e7, 1.5e8))
    assert delay == pytest.approx(30 * (high - low) / (2 * math.pi * 1e8), rel=0.005)


def test_the_wave_that_returns_down_a_line_is_the_reflection_coefficient_in_time():
    pulse, t = ia.Gaussian(1 * NS), np.linspace(0, 12, 40) * NS
    ohms = line_impedance(AIR_LINE.radius, AIR_LINE.aperture)
    assert ohms == pytest.approx(49.94, abs=0.01)
    expected = by_real_frequencies(lambda f: AIR_LINE.reflection(f, ohms), pulse, t, 30 * NS)
    request = transient(matched(AIR_LINE, ohms), pulse, loads=True)
    [across_load], _ = Steps(request.tabulate(t)).finish()
    found = pulse.voltage(t) - 2 * across_load
    assert error(found, expected) < 1e-6


@pytest.mark.parametrize(
    ("changes", "call", "cause"),
    [
        ({"insulation": ia.Insulation(0.001, 3, 0.01)}, "current", "loss tangent must be 0"),
        ({"medium": SOIL}, "radiated", "no far field"),
        ({"length": math.inf, "insulation": PVC, "medium": WATER}, "wave", "at least 79° from"),
        ({"length": math.inf, "insulation": PVC, "medium": SOIL}, "wave", "must be 90° from"),
        ({"length": 100.0, "medium": SOIL}, "wave", "10 skin depths"),
    ],
)
def test_what_has_no_response_in_time_is_refused(changes, call, cause):
    wire, pulse = ia.Wire(0.001, 1.0, gap=0.01).replace(**changes), ia.Step()
    calls = {
        "current": lambda: wire.pulse_response(0.1, NS, pulse),
        "radiated": lambda: wire.radiated_pulse(1.0, NS, pulse),
        "wave": lambda: wire.pulse_response(0.1, NS, pulse, source=ia.PlaneWave(1), bandwidth=1e8),
    }
    with pytest.raises(ia.InputError, match=cause):
        calls[call]()
