"""The two plots of docs/benchmarks.md."""

import matplotlib.pyplot as plt
import numpy as np

from benchmarks.classical import LIGHT, SINE, half_wave, omega_of
from benchmarks.sections import solver_names
from infinite_antenna.benchmarks.cases import BENCHMARKS
from infinite_antenna.benchmarks.runs import runs_of

STYLES = {
    "nec2c": {"color": "#0072b2", "marker": "o"},
    "pymininec": {"color": "#e69f00", "marker": "s"},
    "momwire": {"color": "#009e73", "marker": "^"},
    "momwire graded": {"color": "#009e73", "marker": "v", "linestyle": "--"},
    "openEMS": {"color": "#d55e00", "marker": "D", "markersize": 8, "fillstyle": "none"},
    "gprMax": {"color": "#000000", "marker": "x", "linestyle": ":"},
}


def solvers():
    figure, panels = plt.subplots(1, 2, sharey=True, figsize=(7, 4.8), layout="constrained")
    for axes, name in zip(panels, ("thin-dipole", "thick-dipole"), strict=True):
        for solver, label in solver_names().items():
            points = [(run.mesh, 100 * run.error) for run in runs_of(name) if run.solver == solver]
            axes.loglog(*zip(*points, strict=True), label=label, **STYLES[solver])
        meshes = sorted({run.mesh for run in runs_of(name)})
        axes.set(title=BENCHMARKS[name].title, xlabel="Segments or cells along the wire")
        axes.set_xticks(meshes, labels=meshes)
        axes.minorticks_off()
        axes.grid(alpha=0.3)
    panels[0].yaxis.set_major_formatter("{x:g}%")
    panels[0].set_ylabel("Error in the impedance")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def thinning():
    figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
    wires = [half_wave(radius) for radius in np.geomspace(1e-8, 3e-3, 60)]
    x = [1 / omega_of(wire) for wire in wires]
    impedance = np.array([wire.impedance(LIGHT) for wire in wires])
    for part, label, colour in (
        (np.real, "Resistance", "#0072b2"),
        (np.imag, "Reactance", "#d55e00"),
    ):
        axes.plot(x, part(impedance), color=colour, linewidth=2, label=label)
        axes.plot([0, x[0]], [part(SINE), part(impedance[0])], ":", color=colour)
        axes.plot(0, part(SINE), "o", color=colour, clip_on=False)
        axes.annotate(
            f"The sine's {part(SINE):.1f}", (0, part(SINE)), (8, -14), textcoords="offset points"
        )
    axes.set(
        xlim=(0, 0.1), ylim=(35, 95), xlabel="1/Ω, where Ω = 2 ln(length/radius)", ylabel="Ohms"
    )
    powers = (8, 6, 4, 3)
    top = axes.secondary_xaxis("top")
    top.set_ticks(
        [1 / omega_of(half_wave(10.0**-n)) for n in powers], [f"$10^{{-{n}}}$" for n in powers]
    )
    top.set_xlabel("Radius in wavelengths")
    axes.legend(loc="center right")
    axes.grid(alpha=0.3)
    return figure


PICTURES = {"solvers.png": solvers, "thinning.png": thinning}
