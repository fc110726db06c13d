"""The library's worst errors against `spectrum` at seeded random points, for docs/accuracy.md.

It takes some minutes: `python tests/oracles/survey.py [POINTS PER ROW]`.
"""

import sys
from pathlib import Path

import numpy as np

from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.endless.admittance import admittance
from infinite_antenna.numerics.endless.current import current
from infinite_antenna.numerics.endless.far_field import far_field

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1]))

from oracles import spectrum

rng = np.random.default_rng(1963)


def between(low, high):
    """Evenly distributed in the logarithm."""
    return float(low * (high / low) ** rng.random())


def currents(oracle, ka, kz, kg, surface):
    exact = oracle(ka, kz, kg, surface) if oracle is spectrum.current else oracle(ka, kz, kg)
    return (ka, kz, kg), Z0 * current(ka, kz, kg=kg, surface=surface), exact


def delta_gap_outer():
    ka, kz = between(1e-9, 1e3), between(1e-12, 1e12)
    oracle = spectrum.current if kz < 1 else spectrum.distant_outer_current
    return currents(oracle, ka, kz, 0.0, "outer")


def around_the_gap(surface):
    ka, kg = between(1e-9, 1e3), between(1e-12, 100)
    hair = between(1e-15, 0.1)
    kz = kg / 2 * float(rng.choice([0, rng.random(), 1 - hair, 1, 1 + hair]))
    if surface == "inner":
        kz = min(kz, kg / 2 + ka)  # Farther out, the contour integral cancels to nothing.
    return currents(spectrum.current, ka, kz, kg, surface)


def beyond_the_gap_outer():
    kg = between(1e-12, 100)
    kz = between(kg, 1e12)
    return currents(spectrum.distant_outer_current, between(1e-9, 1e3), kz, kg, "outer")


def near_the_feed_inner():
    ka = between(1e-9, 1e3)
    return currents(spectrum.current, ka, min(ka, 10) * between(1e-12, 1), 0.0, "inner")


def decaying_inner():
    ka = between(1e-9, 2.4)
    kg = ka * between(1e-6, 10)
    kz = kg / 2 + ka * between(0.5, 280)
    return currents(spectrum.distant_inner_current, ka, kz, kg, "inner")


def propagating_inner():
    ka = between(2.5, 1e3)
    return currents(spectrum.distant_inner_current, ka, between(100, 1e12), 1.0, "inner")


def near_a_cut_off_inner():
    zero = float(spectrum.j0_zero(int(between(1, 319))))
    ka = zero * (1 + float(rng.choice([-1, 1])) * between(1e-14, 1e-3))
    return currents(spectrum.distant_inner_current, ka, between(100, 1e4), 0.0, "inner")


def admittances(surface):
    ka, kg = between(1e-9, 1e3), between(1e-12, 100)
    return (ka, kg), Z0 * admittance(ka, kg, surface=surface), spectrum.admittance(ka, kg, surface)


def far_fields():
    ka, theta, kg = between(1e-9, 1e3), np.pi * rng.random(), between(1e-12, 2)
    return (ka, theta, kg), far_field(ka, theta, kg=kg), spectrum.far_field(ka, theta, kg)


ROWS = {
    "outer, delta gap": delta_gap_outer,
    "outer, in and at the edge of a gap": lambda: around_the_gap("outer"),
    "outer, beyond a gap": beyond_the_gap_outer,
    "inner, delta gap, near the feed": near_the_feed_inner,
    "inner, in and at the edge of a gap": lambda: around_the_gap("inner"),
    "inner, exponentially small": decaying_inner,
    "inner, propagating modes": propagating_inner,
    "inner, near a cut-off": near_a_cut_off_inner,
    "admittance, outer": lambda: admittances("outer"),
    "admittance, inner": lambda: admittances("inner"),
    "far field": far_fields,
}

if __name__ == "__main__":
    points = int(sys.argv[1]) if len(sys.argv) > 1 else 100
    for name, draw in ROWS.items():
        samples = (draw() for _ in range(points))
        error, where = max((abs(ours / exact - 1), at) for at, ours, exact in samples)
        print(f"{name:<38}{error:.1e} at {where}", flush=True)
