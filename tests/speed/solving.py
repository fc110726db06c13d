"""A process that solves wires without a pause, and prints the seconds that each kind takes."""

import itertools
import json
import time

import infinite_antenna as ia

WORKS = {"A dipole": {}, "  in copper": {"conductivity": 5.8e7}, "  as a rod": {"solid": True}}


def run():
    radii = (0.001 * (1 + 1e-9 * n) for n in itertools.count())
    seconds, rounds = [0.0] * len(WORKS), 0
    while sum(seconds) < 2.5:
        for n, options in enumerate(WORKS.values()):
            start = time.perf_counter()
            ia.Wire(next(radii), 0.5, gap=0.005, **options).impedance(299_792_458)
            seconds[n] += time.perf_counter() - start
        rounds += 1
    print(json.dumps([total / rounds for total in seconds]))
