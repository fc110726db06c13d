"""Identities that a wire in a plane wave must obey, in the form of those in wire_identities.py.

Run this file for the worst errors of many wires, as docs/accuracy.md lists them.
"""

import dataclasses
import math
import sys
from pathlib import Path

import numpy as np

import infinite_antenna as ia

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1]))

from oracles import wire_identities as laws
from oracles.wire_identities import FREQUENCY


def random_angle(random, wire):
    """Half of them lie near the axis, down to 1e-8 radians from it."""
    angle = random.uniform(0, math.pi / 2)
    if random.random() < 0.5:
        angle = laws.log_uniform(random, 1e-8, 0.1)
    return angle if wire.ground or random.random() < 0.5 else math.pi - angle


def peak(wire, wave):
    return np.abs(wire.current(FREQUENCY, laws.samples(wire), source=wave)).max()


def gap_reciprocity(random, lossy, solid):
    """The current in the shorted gap is 4π/jkZ0 times the far field toward the wave."""
    wire = laws.random_wire(random, lossy, solid, longest=1e3)
    wave = ia.PlaneWave(random_angle(random, wire))
    received = laws.mean_current(wire, wire.feed, wire.gap, source=wave)
    expected = 4 * math.pi * wire.far_field(FREQUENCY, wave.theta) / (1j * ia.Z0)
    return abs(received - expected) / peak(wire, wave)


def bistatic_reciprocity(random, lossy, solid):
    """The wave and the observer may change places."""
    wire = laws.random_wire(random, lossy, solid, longest=1e3)
    one, other = random_angle(random, wire), random_angle(random, wire)
    forward, back, *alike = (
        wire.far_field(FREQUENCY, seen, source=ia.PlaneWave(lit))
        for seen, lit in (
            (one, other),
            (other, one),
            (specular(wire, one), one),
            (specular(wire, other), other),
        )
    )
    return abs(forward - back) / max(abs(forward), math.sqrt(abs(np.prod(alike))))


def specular(wire, theta):
    """The direction in which the wave goes on, or its reflection does."""
    return theta if wire.ground else math.pi - theta


def extinction(wire, wave):
    """Twice the watts that the wire takes from the wave: by the optical theorem, and the size of
    the complex number that this is the imaginary part of; then as scattered and absorbed power.
    """
    onward = specular(wire, wave.theta)
    forward = 4 * math.pi / ia.Z0 * wire.far_field(FREQUENCY, onward, source=wave)
    forward *= math.sin(wave.theta) / math.sin(onward)  # Near the axis, π − θ is rounded.
    spent = laws.radiated_power(wire, wave) + laws.dissipated_power(wire, wave)
    return forward.imag, abs(forward), spent


def optical_theorem(random, lossy, solid):
    """Relative to the whole forward field, since on a short wire that is nearly real.

    What a lossy rod's flat ends absorb is not in its current, so there the rod is a slender one.
    """
    wire = laws.random_wire(random, lossy, solid, longest=100)
    if lossy and solid:
        wire = dataclasses.replace(wire, radius=max(min(wire.radius, 1e-6 * wire.length), 1e-9))
    taken, size, spent = extinction(wire, ia.PlaneWave(random_angle(random, wire)))
    return abs(taken - spent) / size


def matched_load(random, lossy, solid):
    """A conjugate load takes the wave's power in the area λ²/4π times the gain."""
    wire = laws.random_wire(random, lossy, solid, longest=1e3)
    theta = random_angle(random, wire)
    own = complex(wire.impedance(FREQUENCY))
    field = wire.far_field(FREQUENCY, theta)
    gain = 4 * math.pi * abs(field) ** 2 / (ia.Z0 * (1 / own).real)
    available = abs(wire.effective_length(FREQUENCY, theta)) ** 2 / (4 * own.real)
    matched = dataclasses.replace(
        wire, loads=[*wire.loads, ia.Load(wire.feed, own.conjugate(), wire.gap)]
    )
    current = laws.mean_current(matched, wire.feed, wire.gap, source=ia.PlaneWave(theta))
    expected = math.pi * gain / ia.Z0
    # A sharp resonance magnifies rounding by its X/R.
    sharpness = abs(own) / own.real
    return max(
        abs(available / expected - 1), abs(own.real * abs(current) ** 2 / expected - 1) / sharpness
    )


def on_the_ground(random, lossy, solid):
    """A monopole is half of a dipole in the wave and in its reflection."""
    wire = laws.random_wire(random, lossy, solid, ground=True, longest=1e3)
    theta = max(random_angle(random, wire), 1e-3)  # π − θ is rounded.
    mirrored = [dataclasses.replace(load, z=-load.z) for load in wire.loads]
    dipole = dataclasses.replace(
        wire, length=2 * wire.length, ground=False, loads=[*wire.loads, *mirrored]
    )
    z = laws.samples(wire)[1:]
    both = sum(
        dipole.current(FREQUENCY, z, source=ia.PlaneWave(x)) for x in (theta, math.pi - theta)
    )
    return laws.difference(wire.current(FREQUENCY, z, source=ia.PlaneWave(theta)), both)


def finer_rules(random, lossy, solid):
    """Every quadrature made finer gives the same current, on any surface."""
    wire = laws.random_wire(random, lossy, solid, longest=1e6)
    wave = ia.PlaneWave(random_angle(random, wire))
    surface = random.choice(["total", "outer"])
    usual = wire.current(FREQUENCY, laws.samples(wire), surface=surface, source=wave)
    with laws.finer():
        finer = wire.current(FREQUENCY, laws.samples(wire), surface=surface, source=wave)
    return laws.difference(usual, finer)


IDENTITIES = (
    gap_reciprocity,
    bistatic_reciprocity,
    optical_theorem,
    matched_load,
    on_the_ground,
    finer_rules,
)

if __name__ == "__main__":
    for length in (1.0, 0.1, 0.01, 0.001):
        taken, _, spent = extinction(ia.Wire(length / 1000, length), ia.PlaneWave(1.0))
        print(f"optical_theorem of itself, kL = {length}: {abs(taken / spent - 1):.0e}")
    for radius in (0.1, 0.01, 0.001):
        rod = ia.Wire(radius, 3.0, conductivity=1e4, solid=True)
        taken, _, spent = extinction(rod, ia.PlaneWave(1.0))
        print(f"optical_theorem of a lossy rod, ka = {radius}: {abs(taken / spent - 1):.0e}")
    laws.survey(IDENTITIES, int(sys.argv[1]) if sys.argv[1:] else 100)
