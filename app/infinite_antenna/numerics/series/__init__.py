"""Kunz's approximations, (13) to (72): coefficients, integrals, the series, one-term formulas."""
