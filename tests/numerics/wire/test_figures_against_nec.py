"""The engineer's figures against a run of nec2c, whose mesh is good to about 1%, or 0.04 dB."""

import math
import re
import shutil
import subprocess

import pytest

import infinite_antenna as ia
from infinite_antenna.numerics.wire.circuits import Circuit

pytestmark = pytest.mark.skipif(not shutil.which("nec2c"), reason="nec2c is not installed")

SEGMENTS = 55
FREQUENCY = 14.2e6
THETA = math.radians(60)
PATTERN = "RP 0 1 1 1000 60 0 0 0"
WAVE = "EX 1 1 1 0 60 0 0"


def meshed(length, feed, coil=None, **arguments):
    """A wire whose gap and coil are each one segment, counted from 1."""
    step, low = length / SEGMENTS, 0 if arguments.get("ground") else -length / 2
    loads = [ia.Load(low + (coil - 0.5) * step, Circuit(5, 2e-6), step)] if coil else []
    z = low + (feed - 0.5) * step
    return ia.Wire(0.001, length, gap=step, feed=z, loads=loads, **arguments)


WIRES = [
    meshed(10.3, 28),
    meshed(10.3, 19, conductivity=1e6),
    meshed(4.2, 1, coil=28, ground=True, conductivity=3.5e7),
]


def segment(wire, z):
    return math.ceil((z - wire.span[0]) / wire.length * SEGMENTS)


def run(folder, wire, frequency, request, *cards):
    deck = ["CE", f"GW 1 {SEGMENTS} 0 0 {wire.span[0]} 0 0 {wire.span[1]} {wire.radius}"]
    deck += ["GE 1", "GN 1"] if wire.ground else ["GE 0"]
    if math.isfinite(wire.conductivity):
        deck.append(f"LD 5 1 0 0 {wire.conductivity}")
    deck += [f"LD 0 1 {segment(wire, load.z)} 0 5 2e-6" for load in wire.loads]
    megahertz = frequency * 299.8 / 299_792_458  # NEC's speed of light is 299.8 m/µs.
    (folder / "in").write_text(
        "\n".join([*deck, *cards, f"FR 0 1 0 0 {megahertz} 0", request, "EN\n"])
    )
    subprocess.run(["nec2c", "-i", "in", "-o", "out"], cwd=folder, check=True)
    return (folder / "out").read_text()


def rows_after(title, text):
    lines = text[text.index(title) :].splitlines()
    return [line.split() for line in lines if re.match(r" +-?\d", line)]


def source(wire):
    return f"EX 0 1 {segment(wire, wire.feed)} 0 1 0"


def nec_impedance(folder, wire, frequency):
    row = rows_after("ANTENNA INPUT", run(folder, wire, frequency, "XQ", source(wire)))[0]
    return complex(float(row[6]), float(row[7]))


@pytest.mark.parametrize("wire", WIRES)
def test_the_gain(tmp_path, wire):
    row = rows_after("RADIATION PATTERNS", run(tmp_path, wire, FREQUENCY, PATTERN, source(wire)))[0]
    assert 10 * math.log10(wire.gain(FREQUENCY, THETA)) == pytest.approx(float(row[4]), abs=0.04)


@pytest.mark.parametrize("wire", WIRES)
def test_the_reflection_and_the_swr(tmp_path, wire):
    impedance = nec_impedance(tmp_path, wire, FREQUENCY)
    s11 = (impedance - 50) / (impedance + 50)
    assert wire.reflection(FREQUENCY) == pytest.approx(s11, abs=0.01)
    assert wire.swr(FREQUENCY) == pytest.approx((1 + abs(s11)) / (1 - abs(s11)), rel=0.02)


@pytest.mark.parametrize("wire", WIRES)
def test_the_reactance_changes_sign_within_a_thousandth_of_a_resonance(tmp_path, wire):
    first = wire.resonances(5e6, 20e6)[0]
    below, above = (nec_impedance(tmp_path, wire, first * x).imag for x in (0.999, 1.001))
    assert below < 0 < above


@pytest.mark.parametrize("wire", WIRES)
def test_the_reactance_changes_sign_within_a_thousandth_of_the_resonant_length(tmp_path, wire):
    length = wire.resonant_length(FREQUENCY)

    def reactance(length):
        scale = length / wire.length
        loads = [ia.Load(scale * load.z, load.impedance, load.width) for load in wire.loads]
        feed = wire.feed * scale if wire.feed > wire.gap or not wire.ground else None
        scaled = wire.replace(length=length, feed=feed, loads=loads)
        return nec_impedance(tmp_path, scaled, FREQUENCY).imag

    assert reactance(0.999 * length) < 0 < reactance(1.001 * length)


@pytest.mark.parametrize("wire", WIRES)
def test_the_antenna_factor(tmp_path, wire):
    feed = segment(wire, wire.feed)
    text = run(tmp_path, wire, FREQUENCY, "XQ", f"LD 4 1 {feed} 0 50 0", WAVE)
    amperes = float(rows_after("CURRENTS AND LOCATION", text)[feed - 1][8])
    assert wire.antenna_factor(FREQUENCY, THETA) == pytest.approx(1 / (50 * amperes), rel=0.01)


@pytest.mark.parametrize("wire", WIRES)
def test_the_cross_section(tmp_path, wire):
    """For a wave, NEC's pattern is the cross-section in decibels above a square wavelength."""
    row = rows_after("RADIATION PATTERNS", run(tmp_path, wire, FREQUENCY, PATTERN, WAVE))[0]
    area = wire.cross_section(FREQUENCY, THETA) * (FREQUENCY / 299_792_458) ** 2
    assert 10 * math.log10(area) == pytest.approx(float(row[4]), abs=0.1)
