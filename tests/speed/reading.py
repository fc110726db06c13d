"""How reading a file grows with its size, and a sweep's cost. Run this file, or call `run`."""

import sys
import time
import tracemalloc

import numpy as np

from infinite_antenna.compare import compare_file, read_file
from infinite_antenna.compare.pipeline import iter_errors
from infinite_antenna.numerics.endless.current import current
from infinite_antenna.steps import Steps
from printouts import printout

SIZES = (2_000_000, 20_000_000)
MOST_GROWTH = 15
"""For ten times the size. In proportion would be 10, and quadratic 100."""
MOST_SWEEP_SHARE = 0.8


def sweep(size):
    """A long wire's solution, repeated at other frequencies."""
    data = printout("long_wire").encode()
    solution = data[data.rindex(b"\n", 0, data.index(b"- FREQUENCY -")) :]
    count = size // len(solution)
    others = (solution.replace(b"1.4400E+02", b"%.4E" % (200 + n / 10)) for n in range(count))
    return data + b"".join(others)


def table(size):
    kz = np.linspace(0.1, 100, size // 42)
    points = zip(kz.tolist(), current(0.08, kz).tolist(), strict=True)
    rows = (f"{z:.7e},{i.real:.6e},{i.imag:.6e}\n" for z, i in points)
    return ("# ka = 0.08\nkz,real (A),imag (A)\n" + "".join(rows)).encode()


def measure(data):
    """The least CPU time to read and compare `data`, and the peak memory."""
    times = []
    for _ in range(2):
        start = time.process_time()
        compare_file(data, frequency=144e6)
        times.append(time.process_time() - start)
    tracemalloc.start()
    compare_file(data, frequency=144e6)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(times), peak


def verdict(reading, **options):
    """Without the search for a cause, which only a whole sweep has."""
    return Steps(iter_errors(reading, **options)).finish()


def whole_sweep():
    """The CPU time of a 21-frequency sweep as a whole, over that of one frequency at a time."""
    reading = read_file(printout("impedance_sweep").encode())
    verdict(reading, radius=1.001e-3)  # Each radius is new, so that nothing is cached.
    start = time.process_time()
    verdict(reading, radius=1.002e-3)
    middle = time.process_time()
    for frequency in reading.frequencies:
        verdict(reading, radius=1.003e-3, frequency=frequency)
    whole, singly = middle - start, time.process_time() - middle
    good = whole / singly <= MOST_SWEEP_SHARE
    print(
        f"{'ok  ' if good else 'MISS'} Comparing 21 frequencies at once, against one by one: "
        f"{whole / singly:.2f} of the time ({whole:.2f} s, {singly:.2f} s); "
        f"target at most {MOST_SWEEP_SHARE}"
    )
    return good


def run() -> bool:
    """Print the figures, and return whether each meets its target."""
    passed = whole_sweep()
    for name, make in (("printout", sweep), ("table", table)):
        (time_2, peak_2), (time_20, peak_20) = (measure(make(size)) for size in SIZES)
        good = max(time_20 / time_2, peak_20 / peak_2) <= MOST_GROWTH
        passed &= good
        print(
            f"{'ok  ' if good else 'MISS'} Reading a {name}, 20 MB against 2 MB: "
            f"{time_20 / time_2:.1f} times the time ({time_20:.2f} s, {time_2:.3f} s), "
            f"{peak_20 / peak_2:.1f} times the memory ({peak_20 / 1e6:.0f} MB, "
            f"{peak_2 / 1e6:.1f} MB); target at most {MOST_GROWTH}"
        )
    return passed


if __name__ == "__main__":
    sys.exit(not run())
