"""What a terminal says about a wire's insulation and medium, and where its power goes."""

import math

from ...model.surroundings import is_bare_in_air
from ...numerics.wire.spec import has_far_field
from ...results.surroundings import (
    NO_FAR_FIELD,
    describe_cut,
    describe_power,
    insulation_findings,
    wave_readings,
)
from ...results.sweep import FeedSweep
from ...results.table import Table


def surroundings_notes(sweep: FeedSweep, table: Table, *, is_driven: bool) -> list[str]:
    """Write the notes under the `table` of `admittance`. Figures are given only for one row."""
    (wire, frequency), notes = sweep.rows()[0], []
    is_one_row, is_cut = table.columns["conductance_S"].size == 1, "bare_length_m" in table.columns
    if is_one_row and is_cut:
        bare = float(table.columns["bare_length_m"][0])
        notes.append(describe_cut(wire, bare if math.isfinite(bare) else None))
    elif is_cut:
        notes.append("The insulation runs on past the ends. Cut flush is an estimate.")
    if is_one_row:
        notes += [f"{name}: {value}." for name, value in wave_readings(wire, frequency).items()]
    # The efficiency says it all if only the metal takes any power.
    if is_one_row and is_driven and (wire.loads or not is_bare_in_air(wire)):
        notes.append(describe_power(wire, frequency))
    findings = [NO_FAR_FIELD] if not has_far_field(wire) else []
    findings += insulation_findings(wire)
    notes += [str(each) for each in findings if not (is_cut and each.code == "sleeve_runs_on")]
    return [note for note in notes if note]
