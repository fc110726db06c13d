"""`python3 build.py bench [NAME ...]`: times the product, and exits 1 if a target is missed."""

import importlib
import sys

NAMES = ("numerics", "wires", "reading", "browser")

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"There are no timings of {unknown.pop()!r}; they are {', '.join(NAMES)}.")
met = []
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name} ==", flush=True)
    met.append(importlib.import_module(f"speed.{name}").run())
sys.exit(not all(met))
