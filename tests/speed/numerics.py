"""The speed of `current`, as ratios measured within one run. Run this file, or call `run`."""

import cmath
import math
import sys
import time
import tracemalloc
import warnings
from functools import partial
from pathlib import Path

import numpy as np
from scipy import integrate, special

from infinite_antenna import Gaussian, pulse_response
from infinite_antenna.numerics.constants import Z0
from infinite_antenna.numerics.endless.admittance import admittance
from infinite_antenna.numerics.endless.current import current

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1]))

from oracles import spectrum


def by_quad(alpha, zeta):
    """Equation (8) as printed, by `scipy.integrate.quad` with its defaults."""

    def integrand(y):
        eta_squared = y * (y + 2j)
        x = alpha * cmath.sqrt(eta_squared)
        # The scaled Hankel functions give J0² + Y0² without overflow.
        return math.exp(-y * zeta) / (eta_squared * special.hankel1e(0, x) * special.hankel2e(0, x))

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", integrate.IntegrationWarning)
        integral, _ = integrate.quad(integrand, 0, math.inf, complex_func=True)
    return 4j / (math.pi * Z0) * cmath.exp(-1j * zeta) * integral


def best_time(work, repeats):
    """The least CPU time of `work(nudge)`, where `nudge` is near 1 and new for each call."""
    times = []
    for repeat in range(repeats):
        start = time.process_time()
        work(1 + 1e-3 * repeat)
        times.append(time.process_time() - start)
    return min(times)


def report(work, measured, target="", met=True):
    verdict = ("met" if met else "NOT MET") if target else ""
    print(f"{work:<44}{measured:<44}{target:<12}{verdict}".rstrip())
    return met


def against_quad(name, ka, kz, target):
    points = list(zip(*(array.tolist() for array in np.broadcast_arrays(ka, kz)), strict=True))
    plain, slow = [], 0.0
    for point in points:
        slow += best_time(lambda _, point=point: plain.append(by_quad(*point)), 1)
    fast = best_time(lambda nudge: current(ka * nudge, kz), 50)
    sample = [0, len(points) // 2, -1]
    exact = np.array([spectrum.distant_outer_current(*points[n]) for n in sample]) / Z0
    ours, quads = (np.abs(np.take(x, sample) / exact - 1).max() for x in (current(ka, kz), plain))
    measured = f"{slow / fast:,.0f}× quad ({fast * 1e3:.2f} ms, {slow:.1f} s)"
    met = report(name, measured, f"≥ {target:,}×", slow / fast >= target)
    measured = f"{ours:.0e}; quad's is {quads:.0e}"
    exact_enough = report("  error against mpmath at 3 points", measured, "≤ 1e-13", ours <= 1e-13)
    return met and exact_enough


def many_positions():
    kz, more = np.linspace(0.01, 1000, 10**6), np.linspace(0.01, 1000, 10**7)
    works = (
        lambda _: np.exp(-1j * kz),
        lambda _: current(0.08, kz),
        lambda _: current(0.08, more),
    )
    # Taking turns lets a change in the machine's load fall on all three alike.
    rounds = [[best_time(work, 1) for work in works] for _ in range(9)]
    exponential, ours, longer = np.median(rounds, axis=0)
    tracemalloc.start()
    size = current(0.08, kz).nbytes
    memory = tracemalloc.get_traced_memory()[1] / size
    tracemalloc.stop()
    ratio, growth = ours / exponential, longer / ours
    measured = f"{ratio:.1f}× np.exp(-1j*kz) ({ours * 1e3:.0f} ms)"
    return [
        report("A million positions", measured, "≤ 3×", ratio <= 3),
        report("  peak memory", f"{memory:.1f}× the result", "≤ 4×", memory <= 4),
        report("Ten million positions", f"{growth:.1f}× a million", "≤ 13×", growth <= 13),
    ]


def tabulated():
    kz, t = np.linspace(0.01, 1000, 10**6), np.linspace(0, 1e-7, 10**6)
    total = partial(current, kz=kz, surface="total")
    rows = {
        "A million positions, total": (4, lambda n: total(0.08 * n)),
        "  a thin tube, with a gap": (4, lambda n: total(1e-6 * n, kg=0.1)),
        "  a thick tube (ka = 30), with a gap": (4, lambda n: total(30 * n, kg=0.1)),
        "A million times of a Gaussian pulse": (
            15,
            lambda n: pulse_response(0.005 * n, 3.0, t, Gaussian(1e-9)),
        ),
    }
    met = []
    for name, (target, work) in rows.items():
        ours, exponential = best_time(work, 5), best_time(lambda _: np.exp(-1j * kz), 5)
        measured = f"{ours / exponential:.1f}× np.exp(-1j*kz) ({ours * 1e3:.0f} ms)"
        met.append(report(name, measured, f"≤ {target}×", ours <= target * exponential))
    return met


def page_workloads():
    """What the page computes for one change of a control. These are for information."""
    kz, band = np.linspace(0.01, 20, 800), np.linspace(0.01, 3, 200)
    grid = np.geomspace(1e-3, 3, 60)[:, None], np.geomspace(0.1, 1e3, 80)
    workloads = {
        "800 positions, gap, both surfaces": lambda n: current(
            0.3 * n, kz, kg=0.1, surface="total"
        ),
        "200 frequencies and 60 gaps, both surfaces": lambda n: (
            admittance(band * n, band / 5, surface="total"),
            admittance(0.3 * n, np.geomspace(1e-6, 2, 60), surface="total"),
        ),
        "60 radii by 80 positions": lambda n: current(grid[0] * n, grid[1]),
    }
    for name, work in workloads.items():
        report(name, f"{best_time(work, 10) * 1e3:.1f} ms")


def run() -> bool:
    """Print the table, and return whether every target was met."""
    print(f"{'Work':<44}{'Measured (CPU time)':<44}Target")
    met = [
        against_quad("1,000 positions at a new radius", 0.08, np.geomspace(0.1, 100, 1000), 10_000),
        against_quad("1,000 radii at one position", np.geomspace(1e-3, 1, 1000), 5.0, 500),
        *many_positions(),
        *tabulated(),
    ]
    page_workloads()
    return all(met)


if __name__ == "__main__":
    sys.exit(not run())
