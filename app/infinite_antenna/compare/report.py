"""What was read and assumed in a comparison, as sentences."""

import cmath
import math
import statistics

from ..model.excitation import describe_excitation
from ..parsing.wire_text import describe_gap, describe_wire
from ..quantities.formatting import format_quantity
from .comparison import Comparison
from .records import LEFT_OUT, InTime
from .refinement import Refinement
from .sameness import frequencies_of, frequency_difference, in_shared_band
from .sentences import resonance_parts
from .waves import waves_in_words
from .wording import counted, hertz, metres, ohms, percent, seconds

_COLUMNS = (
    *("Segments", "Cell", "Resonance", "Exact resonance", "Median in Z", "Worst in Z"),
    *("Current", "Impedance", "|S11|", "Solver", "Exact", "File"),
)


def report_lines(comparison: Comparison | Refinement) -> list[str]:
    """Sentences on what was read, what was assumed, what was fitted and what was left out."""
    if isinstance(comparison, Refinement):
        return _study_lines(comparison.comparisons)
    if comparison.in_time:
        return _record_lines(comparison, comparison.in_time)
    facts = _wire_facts(comparison) if comparison.wire else _endless_facts(comparison)
    lines = [f"Read {_source(comparison)}: {', '.join(facts)}.", *comparison.notes]
    if comparison.wire is None:
        lines.append("It is compared with the endless antenna.")
    if comparison.ends:
        fitted = zip(comparison.reflections, comparison.ends, strict=True)
        waves = " and ".join(f"{_polar(c, 'number')} from kz = {end:.4g}" for c, end in fitted)
        lines.append(f"Fitted the waves from the ends, as fractions of the source's: {waves}.")
    if comparison.left_out:
        counts = (
            f"{points.sum():,} {LEFT_OUT[why]}" for why, points in comparison.left_out.items()
        )
        total = len(comparison.kz)
        lines.append(f"Left out {total - comparison.points:,} of {total:,}: {'; '.join(counts)}.")
    return lines


def refinement_rows(study: Refinement) -> list[tuple[str, ...]]:
    """A header, then a row for each file, with its name last. An empty column is left out."""
    cells = [
        {**_mesh_cell(study, place), **_figure_cells(result, band), "File": study.names[place]}
        for place, (result, band) in enumerate(
            zip(study.comparisons, in_shared_band(study.comparisons), strict=True)
        )
    ]
    header = tuple(title for title in _COLUMNS if any(title in row for row in cells))
    return [header, *(tuple(row.get(title, "–") for title in header) for row in cells)]


def _mesh_cell(study: Refinement, place: int) -> dict[str, str]:
    cell, count = study.comparisons[place].cell, study.segments[place]
    return {"Segments": f"{count:,}"} if count else {"Cell": metres(cell)} if cell else {}


def _figure_cells(result: Comparison, band: list[Comparison]) -> dict[str, str]:
    """A file's figures, with its errors over the frequencies in `band`."""
    cells = {}
    if currents := [each.max_error for each in band if each.points]:
        cells["Current"] = percent(max(currents), 3)
    if matches := [each.match.error for each in band if each.match]:
        cells["|S11|"] = percent(max(matches), 3)
    errors = [error for each in band if (error := each.impedance_error) is not None]
    if errors and result.sweep:
        cells["Median in Z"] = percent(statistics.median(errors), 3)
        cells["Worst in Z"] = percent(max(errors), 3)
    elif result.impedance is not None and result.exact_impedance is not None:
        cells["Impedance"] = percent(errors[0], 3)
        cells |= {"Solver": ohms(result.impedance), "Exact": ohms(result.exact_impedance)}
    resonances = {"Resonance": result.resonance, "Exact resonance": result.exact_resonance}
    return cells | {title: ", ".join(resonance_parts(at)) for title, at in resonances.items() if at}


def refinement_notes(study: Refinement) -> tuple[list[str], list[str]]:
    """The warnings and the hints of all the files. What only some have is given with its file."""

    def gathered(each: list[tuple[str, ...]]) -> list[str]:
        texts = (
            text if all(text in others for others in each) else f"{name}: {text}"
            for name, own in zip(study.names, each, strict=True)
            for text in own
        )
        return list(dict.fromkeys(texts))

    warnings = gathered([result.warnings for result in study.comparisons])
    return [*study.warnings, *warnings], gathered([result.hints for result in study.comparisons])


def _record_lines(result: Comparison, in_time: InTime) -> list[str]:
    wire, excitation = result.antenna.wire, in_time.excitation
    source = f"a probe of {result.program}" if result.program else _source(result)
    surface = "" if result.antenna.surface == "total" else f"{result.antenna.surface} "
    lines = [
        f"Read {source}: the {surface}current at z = {metres(in_time.z)}, from "
        f"{seconds(in_time.t[0])} to {seconds(in_time.t[-1])}, on {_wire_in_words(result)}"
        f"{'' if excitation.wave else f', with {describe_gap(wire)}'}.",
        f"It is driven by {describe_excitation(excitation)}.",
    ]
    if excitation.bandwidth:
        lines.append(f"The exact current is seen through {hertz(excitation.bandwidth)}.")
    return [*lines, *result.notes]


def _study_lines(models: tuple[Comparison, ...]) -> list[str]:
    finest = models[-1]
    wire = _wire_in_words(finest)
    shared = [note for note in finest.notes if all(note in model.notes for model in models)]
    if any(model.bare_edge and model.cell != finest.cell for model in models):
        shared.append(
            "A bare edge's radius follows its cell, so each model is compared with its own wire. "
            "The one described is the last."
        )
    if finest.in_time:
        where = f"the current at z = {metres(finest.in_time.z)} on {wire}"
        drive = f"The last is driven by {describe_excitation(finest.in_time.excitation)}."
        return [f"Read {len(models)} records of {where}.", drive, *shared]
    if not any(frequency_difference(finest, model) for model in models):
        return [f"Read {len(models)} models of {wire}, {_frequencies(finest)}.", *shared]
    bands = [frequencies_of(model) for model in models]
    low, high = max(band[0] for band in bands), min(band[-1] for band in bands)
    band = f"at {hertz(low)}" if low >= high else f"from {hertz(low)} to {hertz(high)}"
    return [
        f"Read {len(models)} models of {wire}.",
        f"Their frequencies differ, so their errors are compared {band}, which they all cover. "
        "The tolerance applies to the whole of each.",
        *shared,
    ]


def _frequencies(comparison: Comparison) -> str:
    band = sorted(set(frequencies_of(comparison)))
    low, high = hertz(band[0]), hertz(band[-1])
    words = f"at {len(band):,} frequencies from {low} to {high}" if len(band) > 1 else f"at {low}"
    return words if comparison.incidence is None else f"{waves_in_words(comparison)}, {words}"


def _wire_in_words(comparison: Comparison) -> str:
    without = None if comparison.incidence is None else "feed"
    return describe_wire(comparison.wire or comparison.antenna.wire, without=without)


def _source(comparison: Comparison) -> str:
    if comparison.program and comparison.kind == "port":
        return f"a port's records from {comparison.program}"
    if comparison.program:
        kind = "a table" if comparison.program == "xnec2c" else "a printout"
        return f"{kind} from {comparison.program}"
    if not comparison.columns:
        return "a Touchstone file"
    return "a table's columns " + ", ".join(f"'{title}'" for title in comparison.columns)


def _wire_facts(comparison: Comparison) -> list[str]:
    wire = comparison.wire or comparison.antenna.wire
    facts = [_wire_in_words(comparison)]
    if comparison.segments:
        facts.append(f"in {counted(comparison.segments, 'segment')}")
    if comparison.incidence is None:
        facts.append(f"with {describe_gap(wire)}")
    facts.append(_frequencies(comparison))
    if comparison.antenna.surface != "total":
        facts.append(f"{comparison.antenna.surface} current")
    if comparison.points and comparison.voltage != 1 and comparison.incidence is None:
        facts.append(f"source {_polar(comparison.voltage, 'voltage')}")
    return facts


def _endless_facts(comparison: Comparison) -> list[str]:
    antenna = comparison.antenna
    facts = [f"ka = {antenna.ka:.4g}"]
    if antenna.frequency and antenna.radius:
        facts += [hertz(antenna.frequency), f"radius {format_quantity(antenna.radius, 'length')}"]
    if antenna.kg > 0:
        facts.append(f"kg = {antenna.kg:.4g}")
    if antenna.surface != "outer":
        facts.append(f"{antenna.surface} current")
    return [*facts, f"source {_polar(comparison.voltage, 'voltage')}"]


def _polar(value: complex, kind: str) -> str:
    degrees = round(math.degrees(cmath.phase(value)), 1)
    size = format_quantity(abs(value), kind)
    return f"{size} at {degrees:g}°" if degrees else size
