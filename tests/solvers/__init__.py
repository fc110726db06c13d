"""Runs other people's solvers on the benchmarks. No test does: see `__main__.py`."""
