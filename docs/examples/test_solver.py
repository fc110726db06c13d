"""Guard a solver with the exact current. Run it with pytest, or with python for the picture."""

import matplotlib.pyplot as plt
import numpy as np

import infinite_antenna as ia

FREQUENCY = 299_792_458  # The wavelength is 1 m.
RADIUS, LENGTH = 0.001, 0.5


def solve(segments):
    """Put your solver here. This one is Hallén's equation with pulses and the thin-wire kernel."""
    k, step = 2 * np.pi, LENGTH / segments
    z = step * (np.arange(segments + 1) - segments / 2)
    apart = z[:, np.newaxis] - z[1:-1]
    r = np.hypot(apart, RADIUS)
    static = np.arcsinh((apart + step / 2) / RADIUS) - np.arcsinh((apart - step / 2) / RADIUS)
    kernel = static + step * np.expm1(-1j * k * r) / r
    matrix = np.column_stack([kernel, np.cos(k * z), np.sin(k * z)])
    unknowns = np.linalg.solve(matrix, -2j * np.pi / ia.Z0 * np.sin(k * abs(z)))
    return z[1:-1], unknowns[:-2]


def compared(segments):
    """Compare the solver's current with that of the same wire, with a gap of one segment."""
    z, current = solve(segments)
    wire = ia.Wire(RADIUS, LENGTH, gap=LENGTH / segments)
    return ia.compare_values(wire, FREQUENCY, z=z, current=current)


def test_the_current_is_close_to_the_exact_one():
    result = compared(100)
    assert result.worst_error < 0.05, [result.summary, *result.hints]


def test_the_error_falls_as_the_segments_are_refined():
    study = ia.convergence([compared(segments) for segments in (20, 50, 100)])
    assert study.order is not None, study.order_in_words
    assert study.order > 0.5


if __name__ == "__main__":
    figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
    z = np.linspace(-LENGTH / 2, LENGTH / 2, 401)
    exact = ia.Wire(RADIUS, LENGTH, gap=LENGTH / 100).current(FREQUENCY, z)
    axes.plot(z, 1e3 * abs(exact), "k", linewidth=2, label="Exact")
    for segments, marker in [(20, "o"), (100, ".")]:
        z, current = solve(segments)
        label = f"{segments} segments: off by {compared(segments).max_error:.1%}"
        axes.plot(z, 1e3 * abs(current), marker, label=label)
    axes.set(title="A small solver on a half-wave dipole", xlabel="z (m)", ylabel="|I/V| (mA/V)")
    axes.legend()
    axes.grid(alpha=0.3)
    figure.savefig("test_solver.png", dpi=150)
