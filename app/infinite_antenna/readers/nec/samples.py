"""From a NEC printout to the current along its wire, for comparison with the endless antenna."""

import math

import numpy as np

from ...model.antenna import Antenna
from ...numerics.checks import InputError
from ...parsing.sizes import electrical_size
from ...quantities.formatting import format_quantity
from ..printed import radius_to_use
from ..samples import CurrentSamples, Inputs
from ..solution import NO_FIT_OF_A_WAVE, WITHOUT_FIT
from .geometry import currents_table, nec_wavelength, read_structure
from .loads import conductivities, load_cards, loaded_segments
from .model import ground_of
from .printout import Printout
from .solutions import repeat_warnings, runs_by_frequency
from .source import read_source


def nec_samples(printout: Printout, inputs: Inputs) -> CurrentSamples:
    """The solution at the chosen frequency. A radius or ka in `inputs` replaces the printed one."""
    runs = runs_by_frequency(printout)[inputs.single(printout.frequencies)]
    run, warnings = runs[0], repeat_warnings(runs)
    if run.is_of_a_wave:
        raise InputError(NO_FIT_OF_A_WAVE)
    structure = read_structure(run, as_printed=True)
    if ground_of(run) != "none":
        raise InputError(f"the model has a ground, and the endless antenna none; {WITHOUT_FIT}")
    source, line = read_source(run, structure), structure.line
    fed = source.segment
    warnings += [*source.notes, *source.warnings]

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
        warnings.append(
            f"The wire has a conductivity of {format_quantity(value, 'number')} S/m and the "
            "endless antenna is a perfect conductor, so the loss counts as error."
        )
    low, high = kz - k * line.length / 2, kz + k * line.length / 2
    ends = (
        float(high[loaded & (kz < 0)].max(initial=low.min())),
        float(low[loaded & (kz > 0)].min(initial=high.max())),
    )
    given = inputs.radius_at([run.frequency])
    radius, spread = radius_to_use(structure.radius, given, warnings)
    ka = inputs.ka or electrical_size("radius", radius, run.frequency)
    order = np.argsort(kz)
    antenna = Antenna(ka, run.frequency, abs(source.voltage))
    return CurrentSamples(
        antenna,
        source.voltage,
        kz[order],
        current[order],
        tuple(warnings),
        ends,
        spread,
        radius_is_printed=given is None and spread < 0.01,
        notes=tuple(structure.notes(without=[] if given is None else ["radius"])),
    )
