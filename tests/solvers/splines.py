"""momwire on the benchmarks: quadratic B-splines, Galerkin testing and the exact kernel."""

import itertools
from dataclasses import replace

import momwire
import numpy as np

from infinite_antenna.parsing.load_text import loads_text
from infinite_antenna.writers.csv import csv_text

LIGHT = 299_792_458.0


def equal(case, segments, folder):
    """As in NEC, the gap and the load are each one of the equal segments."""
    wire = case.wire
    edges = np.linspace(*wire.span, segments + 1)
    cells = np.searchsorted(edges, [1e-9, *(load.z for load in wire.loads)]) - 1
    return _table(case, edges, [edges[cell : cell + 2] for cell in cells], folder)


def graded(case, segments, folder):
    """The benchmark's own gap, with segments that crowd toward its edges and the wire's ends."""
    wire = case.wire
    places = [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]
    spans = [(z - width / 2, z + width / 2) for z, width in places]
    breaks = np.unique([*wire.span, *np.ravel(spans)])
    shares = np.sqrt(np.diff(breaks))
    totals = np.round(segments * np.cumsum([0, *shares]) / shares.sum())
    edges = [breaks[0]]
    for (low, high), count in zip(itertools.pairwise(breaks), np.diff(totals), strict=True):
        u = np.arange(1, count + 1) / count
        edges += list(low + (high - low) * (u - np.sin(2 * np.pi * u) / (2 * np.pi)))
    return _table(case, np.array(edges), spans, folder)


def _table(case, edges, spans, folder):
    """Each segment within a gap is a port, and takes its share of that gap's voltage."""
    wire, frequency = case.wire, case.frequency
    middles, widths = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    shares = np.array(
        [widths * ((low < middles) & (middles < high)) / (high - low) for low, high in spans]
    )
    is_port = shares.any(axis=0)
    solver = momwire.BSplineSolver(
        wires=[np.array([[0, 0, z] for z in edges])],
        n_per_edge_per_wire=[1],
        feeds=[(0, z - edges[0], 1.0) for z in middles[is_port]],
        feed_model="segment",
        exact_kernel=True,
        wavelength=LIGHT / frequency,
        wire_radius=wire.radius,
        wire_conductivity=wire.conductivity if "conductivity" in case.settings else None,
        insulation_radius=wire.insulation and wire.radius + wire.insulation.thickness,
        insulation_eps_r=wire.insulation and wire.insulation.permittivity,
        ground_z=0.0 if wire.ground else None,
    )
    between_gaps = shares[:, is_port] @ solver.compute_y_matrix() @ shares[:, is_port].T
    loads = np.diag([0, *(load.impedance(frequency) for load in wire.loads)])
    impedance = 1 / np.linalg.inv(np.linalg.inv(between_gaps) + loads)[0, 0]
    columns = {
        "frequency_Hz": frequency,
        "resistance_ohm": impedance.real,
        "reactance_ohm": impedance.imag,
    }
    gap, *rest = (high - low for low, high in spans)
    modelled = [replace(load, width=width) for load, width in zip(wire.loads, rest, strict=True)]
    inputs = {"gap_m": gap, "loads": loads_text(modelled) or None}
    (folder / "wire.csv").write_text(csv_text("momwire", inputs, columns))
    return [folder / "wire.csv"]
