"""Identities that a wire must obey. Each takes a seeded generator, and gives an error.

They use the public methods alone, but for `finer_rules`. Run this file for the worst errors of
many wires, as docs/accuracy.md lists them.
"""

import contextlib
import dataclasses
import itertools
import math
import sys
from pathlib import Path
from unittest import mock

import numpy as np
from scipy import optimize

import infinite_antenna as ia
from infinite_antenna.numerics.endless import waves
from infinite_antenna.numerics.endless.inner import _modes
from infinite_antenna.numerics.endless.outer import _nodes
from infinite_antenna.numerics.solver import feeds, hyperbola, solution, spectrum

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1]))

from oracles.hallen import skin_impedance

FREQUENCY = 299_792_458 / (2 * math.pi)
"""Here k is 1 per metre, so that every size is in radians too."""

NODES, WEIGHTS = np.polynomial.legendre.leggauss(16)


def log_uniform(random, low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def random_wire(random, lossy, solid=False, *, longest=1e4, ground=None):
    """A finite wire, with a gap and loads that often touch an end, or a rod's ground.

    Past kL = 1e4 the rounding of a phase is above 1e-12, so such wires have `long_wire`.
    """
    thickest = 0.3 if lossy else 10
    radius = log_uniform(random, random.choice([1e-9, 1e-3]), thickest)
    shortest, longest = (1e-3, longest) if random.random() < 0.5 else (0.3, 30)
    length = log_uniform(random, max(radius, shortest), longest)
    ground = random.random() < 0.25 if ground is None else ground
    span = (0, length) if ground else (-length / 2, length / 2)
    while True:
        loads = [
            ia.Load(z, complex(log_uniform(random, 0.1, 1e3), 500 * random.normal()), width)
            for z, width in (random_gap(random, span) for _ in range(random.choice([0, 0, 1, 2])))
        ]
        feed, gap = random_gap(random, span)
        conductivity = log_uniform(random, 1e4, 1e8) if lossy else math.inf
        tube = ia.Wire(
            radius,
            length,
            gap=gap,
            feed=feed,
            conductivity=conductivity,
            ground=ground,
            loads=loads,
        )
        if not solid or can_be_solid(tube):
            return dataclasses.replace(tube, solid=solid)


def can_be_solid(tube):
    """Whether its cuts are clear of the free ends, and of one another."""
    cuts = sorted([(tube.feed, tube.gap), *((load.z, load.width) for load in tube.loads)])
    edges = [z + side * width / 2 for z, width in cuts for side in (-1, 1)]
    return (np.diff([-tube.span[1], *edges, tube.span[1]])[::2] > 1e-9 * tube.length).all()


def another_gap(random, wire):
    """A place at which the wire can have one more."""
    while True:
        z, width = random_gap(random, wire.span)
        loads = [*wire.loads, ia.Load(z, 0, width)]
        if not wire.solid or can_be_solid(dataclasses.replace(wire, solid=False, loads=loads)):
            return z, width


def random_gap(random, span):
    """Its middle and its width. One at an end is at least 1e-4 radians wide."""
    low, high = span
    width = min((high - low) * log_uniform(random, 1e-4, 0.5), log_uniform(random, 0.01, 100))
    if random.random() < 0.25:
        width = max(width, 1e-4)
        return random.choice([low + width / 2, high - width / 2]), width
    return random.uniform(low + width / 2, high - width / 2), width


def graded_rule(breaks, depth=1e-7, longest=2.0):
    """Gauss nodes and weights between `breaks`, crowded toward each of them."""
    nodes, weights = [], []
    for low, high in itertools.pairwise(sorted(set(breaks))):
        half = (high - low) / 2
        shrinking = min(half, longest) * 3.0 ** np.arange(math.log(depth, 3) // 1, 0)
        even = np.linspace(min(half, longest), half, math.ceil(half / longest))
        edges = np.concatenate([[0], shrinking, even])
        sizes = np.diff(edges)[:, None] / 2
        x = (edges[:-1, None] + sizes * (NODES + 1)).ravel()
        nodes += [low + x, high - x]
        weights += [(sizes * WEIGHTS).ravel()] * 2
    return np.concatenate(nodes), np.concatenate(weights)


def breaks_within(wire, low, high):
    places = [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]
    edges = (z + side * width / 2 for z, width in places for side in (-1, 1))
    return [low, high, *(edge for edge in edges if low < edge < high)]


def mean_current(wire, z, width, surface="total", source=None):
    low, high = max(z - width / 2, wire.span[0]), min(z + width / 2, wire.span[1])
    nodes, weights = graded_rule(breaks_within(wire, low, high))
    return weights @ wire.current(FREQUENCY, nodes, surface=surface, source=source) / weights.sum()


def radiated_power(wire, source=None):
    """Twice the watts for 1 V, which is a conductance, or for 1 V/m."""
    size = wire.radius + (wire.length if math.isfinite(wire.length) else 30)
    top = math.pi / 2 if wire.ground else math.pi
    theta, weights = graded_rule([0, top], depth=1e-6, longest=min(0.5, 4 / size))
    density = np.abs(wire.far_field(FREQUENCY, theta, source=source)) ** 2 * np.sin(theta)
    return 2 * math.pi * (weights @ density) / ia.Z0


def dissipated_power(wire, source=None):
    power = sum(
        load.impedance.real * abs(mean_current(wire, load.z, load.width, source=source)) ** 2
        for load in wire.loads
    )
    if math.isfinite(wire.conductivity):
        z, weights = graded_rule(breaks_within(wire, *wire.span))
        surface = "outer" if wire.solid else "total"
        squares = weights @ np.abs(wire.current(FREQUENCY, z, surface=surface, source=source)) ** 2
        if wire.solid and not source:  # There is no near field of a wave to take this from.
            squares += beyond_the_ends(wire)
        power += skin_impedance(wire, FREQUENCY).real * squares
    return power


def beyond_the_ends(rod):
    """∫ |2πa·H_φ|² dz along the rod's side, continued: its model of the loss in the flat ends."""
    edges = np.append(0, np.geomspace(1e-6 * rod.radius, 400, 30))
    sizes = np.diff(edges)[:, None] / 2
    distances, weights = (edges[:-1, None] + sizes * (NODES + 1)).ravel(), (sizes * WEIGHTS).ravel()
    z = np.outer([1] if rod.ground else [1, -1], rod.span[1] + distances)
    off_the_rim = np.abs(z) > rod.span[1] * (1 + 1e-14)
    h_phi = rod.near_field(FREQUENCY, rod.radius, z[off_the_rim]).h_phi
    return (
        np.broadcast_to(weights, z.shape)[off_the_rim]
        @ np.abs(2 * math.pi * rod.radius * h_phi) ** 2
    )


def samples(wire):
    return np.append(np.linspace(*wire.span, 14), wire.feed)


def peak(wire):
    return np.abs(wire.current(FREQUENCY, samples(wire))).max()


def difference(current, other):
    return np.abs(current - other).max() / np.abs(other).max()


def power_balance(random, lossy, solid):
    """Input power is radiated plus dissipated power, and the efficiency is their ratio."""
    wire = random_wire(random, lossy, solid, longest=200)
    radiated, conductance = radiated_power(wire), wire.admittance(FREQUENCY).real
    total = radiated + dissipated_power(wire)
    return max(abs(conductance / total - 1), abs(wire.efficiency(FREQUENCY) * total / radiated - 1))


def mean_over_the_gap(random, lossy, solid):
    """The admittance is the mean of the current over the gap, on each surface."""
    wire = random_wire(random, lossy, solid, longest=1e3)
    surface = random.choice(["total", "outer", "inner"])
    mean = mean_current(wire, wire.feed, wire.gap, surface)
    return abs(wire.admittance(FREQUENCY, surface=surface) - mean) / peak(wire)


def reciprocity(random, lossy, solid):
    """Each of two gaps drives the same mean current through the other."""
    first = random_wire(random, lossy, solid, longest=1e3)
    feed, gap = another_gap(random, first)
    second = dataclasses.replace(first, feed=feed, gap=gap)
    forward, back = mean_current(first, feed, gap), mean_current(second, first.feed, first.gap)
    return abs(forward - back) / max(peak(first), peak(second))


def monopole(random, lossy, solid):
    """On the ground it is half of a dipole with mirrored loads, at half the voltage."""
    wire = random_wire(random, lossy, solid, ground=True)
    gap = min(wire.gap, 50)
    loads = [load for load in wire.loads if not solid or load.z - load.width / 2 > gap]
    wire = dataclasses.replace(wire, feed=None, gap=gap, loads=loads)
    mirrored = [dataclasses.replace(load, z=-load.z) for load in wire.loads]
    dipole = dataclasses.replace(
        wire,
        length=2 * wire.length,
        gap=2 * wire.gap,
        feed=0,
        ground=False,
        loads=[*wire.loads, *mirrored],
    )
    z = samples(wire)
    return max(
        difference(wire.current(FREQUENCY, z), 2 * dipole.current(FREQUENCY, z)),
        abs(wire.admittance(FREQUENCY) - 2 * dipole.admittance(FREQUENCY)) / peak(wire),
    )


def short_circuit(random, lossy, solid):
    """A load of 0 Ω changes nothing."""
    wire = random_wire(random, lossy, solid)
    z, width = another_gap(random, wire)
    shorted = dataclasses.replace(wire, loads=[*wire.loads, ia.Load(z, 0, width)])
    z = samples(wire)
    return difference(shorted.current(FREQUENCY, z), wire.current(FREQUENCY, z))


def surfaces(random, lossy, solid):
    """The outer and the inner current add up to the total, and so cancel at a tube's end."""
    wire = random_wire(random, lossy, solid)
    outer, inner, total = (
        wire.current(FREQUENCY, samples(wire), surface=name) for name in ("outer", "inner", "total")
    )
    return difference(outer + inner, total)


@contextlib.contextmanager
def finer():
    forget()
    with (
        mock.patch.object(waves, "STEP", 3 / 16),
        mock.patch.object(hyperbola, "_STEP", 3 / 32),
        mock.patch.object(spectrum, "_RAY_MARGIN", 4.0),
        mock.patch.object(spectrum, "_RAY_STEP", 3 / 32),
        mock.patch.object(feeds, "FINEST", 1e-16),
        mock.patch.object(solution, "_RIM", 1e-11),
        mock.patch.object(solution, "_FINE_RIM", 1e-23),
    ):
        yield
    forget()


def forget():
    """Drop all that is remembered of the rules in use."""
    solution.solved.cache_clear()
    hyperbola.hyperbola_waves.cache_clear()
    _modes.cache_clear()
    _nodes.cache_clear()


def long_wire(random, lossy, solid):
    """Turned upside down it has the same current. The error is per 1e4 radians of length."""
    wire = random_wire(random, lossy, solid, longest=1e3, ground=False)
    length = log_uniform(random, 1e4, 1e6)
    wire = dataclasses.replace(wire, length=length, loads=())
    feed, gap = another_gap(random, wire)
    wire = dataclasses.replace(wire, feed=feed, gap=gap)
    turned = dataclasses.replace(wire, feed=-feed, loads=[ia.Load(length / 7, 0, 1)])
    z = samples(wire)
    return difference(turned.current(FREQUENCY, -z), wire.current(FREQUENCY, z)) * 1e4 / length


def finer_rules(random, lossy, solid):
    """Every quadrature made finer gives the same current and admittance."""
    wire = random_wire(random, lossy, solid, longest=1e6)

    def results():
        return np.append(wire.current(FREQUENCY, samples(wire)), wire.admittance(FREQUENCY))

    usual = results()
    with finer():
        return difference(usual, results())


def sharp_resonance(length):
    """A short dipole that two lossless coils tune: its X/R without them, and its error.

    The error is against `finer` rules, at the reactance of the coils that gives the most current.
    """

    def dipole(ohms):
        loads = [ia.Load(side * length / 4, 1j * ohms, length / 50) for side in (-1, 1)]
        return ia.Wire(length / 1000, length, gap=length / 50, loads=loads)

    bare = dipole(0).impedance(FREQUENCY)
    # The reactance rises through 0 at the resonance, and stays positive up to the next pole.
    trials = -bare.imag * np.linspace(0, 2, 81)
    above = next(x for x in trials if dipole(x).impedance(FREQUENCY).imag > 0)
    ohms = optimize.brentq(lambda x: dipole(x).impedance(FREQUENCY).imag, above - trials[1], above)
    usual = dipole(ohms).admittance(FREQUENCY)
    with finer():
        return -bare.imag / bare.real, abs(usual / dipole(ohms).admittance(FREQUENCY) - 1)


IDENTITIES = (
    power_balance,
    mean_over_the_gap,
    reciprocity,
    monopole,
    short_circuit,
    surfaces,
    long_wire,
    finer_rules,
)


def survey(identities, count):
    """Print the errors of each identity for many seeded wires of each kind."""
    for identity, solid, lossy in itertools.product(identities, (False, True), (False, True)):
        errors = [identity(np.random.default_rng(seed), lossy, solid) for seed in range(count)]
        kind = f"{'lossy' if lossy else 'perfect'} {'rod' if solid else 'tube'}"
        print(
            f"{identity.__name__:22}{kind:14}"
            f"median {np.median(errors):.0e}, worst {max(errors):.0e} (seed {np.argmax(errors)})",
            flush=True,
        )


if __name__ == "__main__":
    for length in (1.0, 0.1, 0.01):
        ratio, error = sharp_resonance(length)
        print(f"sharp_resonance       kL = {length}, X/R = {ratio:.0e}: {error:.0e}")
    survey(IDENTITIES, int(sys.argv[1]) if sys.argv[1:] else 100)
