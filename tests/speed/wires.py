"""`Wire` beside momwire and nec2c, and against its own baselines, as ratios within one run."""

import itertools
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from pathlib import Path

import momwire
import numpy as np

import infinite_antenna as ia
from oracles.hallen import LIGHT, Hallen
from speed import solving
from speed.numerics import report
from support.checks import ONE_THREAD

SEGMENTS = 101
GAP = 0.5 / SEGMENTS
_calls = itertools.count()


def new_radius():
    """About a thousandth of a wavelength, and never the same twice, so that no cache helps."""
    return 0.001 * (1 + 1e-9 * next(_calls))


def in_turns(works, rounds, clock=time.process_time, pause=0.0):
    """The median time of each work. Taking turns lets a change of load fall on all alike."""

    def timed(work, repeats):
        time.sleep(pause)
        start = clock()
        for _ in range(repeats):
            work()
        return (clock() - start) / repeats

    for work in works:
        work()  # The first call of all imports the solver.
    repeats = [max(1, round(0.1 / timed(work, 2))) for work in works]
    table = [list(map(timed, works, repeats)) for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*table, strict=True)]


def by_wire(length=0.5, **options):
    return ia.Wire(new_radius(), length, gap=GAP, **options).impedance(LIGHT)


def by_momwire():
    solver = momwire.BSplineSolver(
        wires=[np.array([[0, 0, -0.25], [0, 0, 0.25]])],
        nsegs=SEGMENTS,
        wavelength=1.0,
        wire_radius=new_radius(),
        exact_kernel=True,
        feed_model="segment",
    )
    return solver.compute_impedance()[0]


def by_nec():
    wire = f"GW 1 {SEGMENTS} 0 0 -0.25 0 0 0.25 {new_radius():.12g}"
    cards = ["CE", wire, "GE 0", "EK 0", f"EX 0 1 {SEGMENTS // 2 + 1} 0 1 0", "FR 0 1 0 0 299.8 0"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_text("\n".join([*cards, "XQ", "EN", ""]))
        subprocess.run(["nec2c", "-i", "in", "-o", "out"], cwd=folder, check=True)
        printout = Path(folder, "out").read_text()
    row = re.search(r"ANTENNA INPUT.*?\n +(\d[^\n]*)", printout, re.DOTALL)[1].split()
    return complex(float(row[6]), float(row[7]))


def against_the_peers():
    """Each error is against collocation on Hallén's equation, which is good to about 1e-9."""
    dipole = ia.Wire(0.001, 0.5, gap=GAP)
    exact = Hallen(dipole, LIGHT)
    works = [by_momwire, by_wire, lambda: by_wire(conductivity=5.8e7), lambda: by_wire(1000.0)]
    # momwire's idle threads go on spinning. CPU time would count that, and they slow the next turn.
    peer, ours, copper, long = in_turns(works, 15, time.perf_counter, pause=0.2)
    in_copper = ia.Wire(0.001, 0.5, gap=GAP, conductivity=5.8e7)
    lossy = Hallen(in_copper, LIGHT)

    def row(seconds, impedance, admittance):
        return f"{1e3 * seconds:.1f} ms, error {abs(impedance * admittance - 1):.0e}"

    report(
        f"Half-wave dipole: momwire, {SEGMENTS} segments", row(peer, by_momwire(), exact.admittance)
    )
    if shutil.which("nec2c"):
        [seconds] = in_turns([by_nec], 9, time.perf_counter)
        at_centre = exact.current(np.zeros(1))[0]
        report("  nec2c with EK, as a process", row(seconds, by_nec(), at_centre))
    else:
        report("  nec2c", "not installed")
    perfect = f"{peer / ours:.1f}× faster; {row(ours, dipole.impedance(LIGHT), exact.admittance)}"
    with_loss = (
        f"{peer / copper:.1f}× faster; {row(copper, in_copper.impedance(LIGHT), lossy.admittance)}"
    )
    return [
        report("  Wire", perfect, "≥ 25×", peer / ours >= 25),
        report("  Wire, in copper", with_loss, "≥ 4×", peer / copper >= 4),
        report("1,000 wavelengths", f"{long / ours:.2f}× the dipole", "≤ 1.5×", long <= 1.5 * ours),
    ]


def beside_busy_cores():
    """A solve while a process solves on each other core, by the clock, against one thread."""

    def seconds(environment):
        command = [sys.executable, "-c", "from speed.solving import run; run()"]
        solvers = [
            subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True)
            for _ in range(os.cpu_count())
        ]
        return np.mean([json.loads(solver.communicate()[0]) for solver in solvers], axis=0)

    usual = {name: value for name, value in os.environ.items() if name not in ONE_THREAD}
    turns = [seconds(usual) / seconds(usual | ONE_THREAD) for _ in range(3)]
    return [
        report(f"{name}, with every core busy", f"{ratio:.2f}× one thread", "≤ 1.4×", ratio <= 1.4)
        for name, ratio in zip(solving.WORKS, np.median(turns, axis=0), strict=True)
    ]


def in_solves():
    """The dipole's ordinary neighbours, each in solves of that dipole."""

    def monopole():
        return ia.Wire(2 * new_radius(), 1.0, gap=0.01, ground=True, conductivity=1.5e7)

    def dipole(length=0.5):
        return ia.Wire(new_radius(), length, gap=length / SEGMENTS)

    def pulse(positions, times):
        z, t = np.linspace(-0.5, 0.5, positions)[:, None], np.linspace(0, 20e-9, times)
        return lambda: dipole(1.0).pulse_response(z, t, ia.Gaussian(0.5e-9))

    def lightning():
        wire, t = ia.Wire(5 * new_radius(), 3.0), np.linspace(0, 1e-3, 100_001)
        wave, stroke = ia.PlaneWave(np.pi / 2), ia.DoubleExponential(0.405e-6, 68.2e-6)
        return wire.pulse_response(0.0, t, stroke, source=wave, bandwidth=5e8)

    def long_record():
        """Its noise takes the default bandwidth all the way to the Nyquist limit of 5 GHz."""
        t, noise = np.arange(100_000) * 1e-10, np.random.default_rng(0).normal(size=100_000)
        record = ia.Sampled(t, ia.Gaussian(5e-9).voltage(t - 7e-6) + 0.004 * noise)
        with warnings.catch_warnings(action="ignore"):
            return ia.Wire(5 * new_radius(), 10.0, gap=0.02).pulse_response(0.0, t, record)

    def on_a_line():
        return ia.Wire(new_radius(), 0.25, ground=True, solid=True, aperture=ia.Coax(0.0032, 2.1))

    def in_tissue():
        return ia.Wire(new_radius(), 0.08, gap=0.002, medium=ia.Medium(41.5, 0.97))

    pvc, octaves = ia.Insulation(0.001, 3.5), np.linspace(0.5, 2, 200) * LIGHT
    band, wide = np.linspace(100e3, 30e6, 200), np.linspace(0.4, 4, 1000) * LIGHT
    rows = {
        "A short lossy monopole": (lambda: monopole().impedance(200e3), 10),
        "  its sweep of 200 frequencies": (lambda: monopole().impedance(band), 500),
        "The current at 1,000 frequencies": (lambda: dipole().current(wide, 0.1), 250),
        "A solid rod": (lambda: by_wire(solid=True), 4),
        "An insulated dipole": (lambda: by_wire(insulation=pvc), 8),
        "A bare dipole in tissue": (lambda: in_tissue().impedance(LIGHT), 4),
        "A rod on a coaxial line": (lambda: on_a_line().impedance(LIGHT), 15),
        "  200 frequencies on that line": (lambda: on_a_line().impedance(octaves), 900),
        "A Gaussian, 100 positions by 500 times": (pulse(100, 500), 600),
        "Lightning on 3 m, for 1 ms at 500 MHz": (lightning, 4000),
        "A record of 100,000 rows, on 10 m": (long_record, 6000),
    }
    met = []
    for name, (work, target) in rows.items():
        unit, seconds = in_turns([by_wire, work], 7 if target < 1000 else 3)
        measured = f"{seconds / unit:.1f} solves ({1e3 * seconds:.0f} ms)"
        met.append(report(name, measured, f"≤ {target}", seconds <= target * unit))
    for name, few, many in (
        ("  10,000 positions against 1,000", pulse(1000, 50), pulse(10_000, 50)),
        ("  50,000 times against 5,000", pulse(10, 5000), pulse(10, 50_000)),
    ):
        short, long = in_turns([few, many], 1)
        met.append(report(name, f"{long / short:.1f}× the time", "≤ 13×", long <= 13 * short))
    return met


def extra_memory(work):
    """The peak in MB, beyond the result."""
    tracemalloc.start()
    size = np.asarray(work()).nbytes
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return (peak - size) / 1e6


def tenfold(name, few, many):
    short, long = in_turns([few, many], 3)
    memory = extra_memory(few), extra_memory(many)
    measured = f"{long / short:.1f}× the time; {memory[0]:.0f} and {memory[1]:.0f} MB extra"
    return report(name, measured, "≤ 13×", long <= 13 * short and memory[1] <= 1.5 * memory[0] + 1)


def sweeps():
    def sweep(count):
        frequency = np.linspace(0.2, 2, count) * LIGHT
        return lambda: ia.Wire(new_radius(), 1.0, gap=0.01).impedance(frequency)

    single, swept = in_turns([lambda: by_wire(1.0), sweep(1000)], 7)
    measured = f"{swept / single:.0f} single solves ({1e3 * swept:.0f} ms)"
    return [
        report("1,000 frequencies, 0.2 to 2 wavelengths", measured, "≤ 150", swept <= 150 * single),
        tenfold("  100,000 against 10,000", sweep(10**4), sweep(10**5)),
    ]


def positions():
    def along(length, count):
        z = np.linspace(-length / 2, length / 2, count)
        return lambda: ia.Wire(new_radius(), length, gap=0.01).current(LIGHT, z)

    met, kz = [], np.linspace(0.01, 1000, 10**6)
    lengths = (0.5, 20, 1000)
    works = [lambda: np.exp(-1j * kz), *(along(length, 10**6) for length in lengths)]
    exponential, *times = in_turns(works, 7)
    for length, seconds in zip(lengths, times, strict=True):
        ratio = seconds / exponential
        measured = f"{ratio:.1f}× np.exp(-1j*kz) ({1e3 * seconds:.0f} ms)"
        met.append(
            report(f"A million positions on {length:,} wavelengths", measured, "≤ 8×", ratio <= 8)
        )
    return [*met, tenfold("  ten million against a million", along(0.5, 10**6), along(0.5, 10**7))]


def field_grid():
    rho, z = np.linspace(0.01, 2, 100), np.linspace(-2, 2, 100)

    def field(*point):
        return lambda: ia.Wire(new_radius(), 0.5, gap=0.01).near_field(LIGHT, *point)

    one, grid = in_turns([field(1.0, 1.0), field(rho[:, None], z)], 5)
    report(
        "A near field of 100 by 100 points", f"{grid / one:.0f} single points ({1e3 * grid:.0f} ms)"
    )


def run() -> bool:
    """Print the table, and return whether every target was met."""
    print(f"{'Work':<44}{'Measured (CPU time)':<44}Target")
    met = [*against_the_peers(), *beside_busy_cores(), *in_solves(), *sweeps(), *positions()]
    field_grid()
    return all(met)
