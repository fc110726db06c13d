"""The reader of NEC's printouts, for a finite wire or for a stand-in for the endless one."""

import math
from dataclasses import replace

import numpy as np

from ...model.antenna import Antenna
from ...model.findings import Severity
from ...numerics.checks import InputError
from ...parsing.sizes import electrical_size
from ...quantities.formatting import format_quantity
from ..findings import warning, with_findings
from ..options import UserOptions
from ..printout import choose_radius, printout_reading
from ..reading import Answer, File, Reading
from ..solution import NO_FIT_OF_A_WAVE, WITHOUT_FIT, CurrentSamples
from .geometry import currents_table, nec_wavelength, read_geometry
from .loads import conductivities, load_cards, loaded_segments
from .materials import shown_materials
from .model import ground_of
from .printout import NecPrintout, read_printout
from .solutions import models_endless_wire, nec_solutions, repeat_warnings, runs_by_frequency
from .source import read_source


def read_nec(file: File) -> Reading | None:
    printout = read_printout(file.spaced())
    if printout is None:
        return None

    def answer(options: UserOptions) -> Answer:
        if options.fit_ends is not None or models_endless_wire(printout):
            samples = _endless_samples(printout, options)
            return replace(samples, findings=(*printout.findings, *samples.findings))
        return [
            with_findings(each, *printout.findings) for each in nec_solutions(printout, options)
        ]

    # Cards only accumulate, so the last run has every load.
    ends = (printout.runs[0], printout.runs[-1])
    materials = {name for run in ends for name in shown_materials(printout.program, run)}
    reading = printout_reading(file, printout.program, printout.frequencies, answer, materials)
    return replace(reading, has_both_drives=len({run.has_plane_wave for run in printout.runs}) > 1)


def _endless_samples(printout: NecPrintout, options: UserOptions) -> CurrentSamples:
    """Read the current against kz at the chosen frequency, for the endless antenna."""
    runs = runs_by_frequency(printout)[options.choose_frequency(printout.frequencies)]
    run, findings = runs[0], repeat_warnings(runs)
    if run.has_plane_wave:
        raise InputError(NO_FIT_OF_A_WAVE)
    if run.insulation_card or run.is_in_a_medium:
        raise InputError(f"the endless antenna is bare and in free space; {WITHOUT_FIT}")
    structure = read_geometry(run, as_printed=True)
    if ground_of(run) != "none":
        raise InputError(f"the model has a ground, and the endless antenna none; {WITHOUT_FIT}")
    source, line = read_source(run, structure), structure.line
    fed = source.segment
    findings += [replace(finding, severity=Severity.WARNING) for finding in source.findings]

    # Positions are taken in NEC's own wavelengths, so that the error in its speed of light does
    # not grow into an error of phase along a long wire.
    k = 2 * math.pi / nec_wavelength(run)
    feed = line.centre[fed] if source.far_end is None else line.end_of(fed, source.far_end)
    # z runs the way that the source's segment points, so the voltage keeps its sign.
    kz = k * line.sense[fed] * (line.centre - feed)
    table = currents_table(run)[structure.places >= 0]
    current = line.sense[fed] * line.sense * (table[:, 6] + 1j * table[:, 7])

    cards = load_cards(run, structure)
    loaded = loaded_segments(cards, line)
    if loaded[fed]:
        raise InputError(
            "the wire is loaded at its source, and the endless antenna is bare; " + WITHOUT_FIT
        )
    for value in conductivities(cards)[-1:]:
        message = (
            f"The wire has a conductivity of {format_quantity(value, 'number')} S/m and the "
            "endless antenna is a perfect conductor, so the loss counts as error."
        )
        findings.append(warning("loss_ignored", message, conductivity=value))
    low, high = kz - k * line.length / 2, kz + k * line.length / 2
    ends = (
        float(high[loaded & (kz < 0)].max(initial=low.min())),
        float(low[loaded & (kz > 0)].min(initial=high.max())),
    )
    given = options.radius_at([run.frequency])
    radius, spread = choose_radius(structure.radius, given, findings)
    findings += structure.notes(without=[] if given is None else ["radius"])
    ka = options.ka or electrical_size("radius", radius, run.frequency)
    order = np.argsort(kz)
    antenna = Antenna(ka, run.frequency, abs(source.voltage))
    return CurrentSamples(
        antenna,
        source.voltage,
        kz[order],
        current[order],
        tuple(findings),
        ends,
        spread,
        radius_is_printed=given is None and spread < 0.01,
    )
