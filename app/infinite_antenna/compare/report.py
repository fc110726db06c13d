"""What was read and assumed in a comparison, as sentences."""

import cmath
import math

from ..formats.quantities import format_quantity
from ..formats.wire_text import describe_wire
from .comparison import Comparison
from .records import LEFT_OUT
from .refinement import Refinement
from .wording import counted, hertz, ohms, percent


def report_lines(comparison: Comparison | Refinement) -> list[str]:
    """Sentences on what was read, what was assumed, what was fitted and what was left out."""
    if isinstance(comparison, Refinement):
        return _study_lines(comparison.comparisons)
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
    """A header, then a row for each file."""
    rows: list[tuple[str, ...]] = [("Segments", "Current", "Impedance", "Solver", "Exact", "File")]
    for count, result in zip(study.segments, study.comparisons, strict=True):
        error = result.impedance_error
        pair = (result.impedance, result.exact_impedance)
        solver, exact = ("–" if value is None else ohms(value) for value in pair)
        current = percent(result.max_error, 3) if result.points else "–"
        impedance = "–" if error is None else percent(error, 3)
        rows.append((f"{count:,}", current, impedance, solver, exact, result.name))
    return rows


def refinement_notes(study: Refinement) -> tuple[list[str], list[str]]:
    """The warnings and the hints of all the files. What only some have is given with its file."""
    warnings, hints = list(study.warnings), []
    for result in study.comparisons:
        for warning in result.warnings:
            is_shared = all(warning in other.warnings for other in study.comparisons)
            warnings.append(warning if is_shared else f"{result.name}: {warning}")
        hints += [f"{result.name}: {hint}" for hint in result.hints]
    return list(dict.fromkeys(warnings)), hints


def _study_lines(models: tuple[Comparison, ...]) -> list[str]:
    finest = models[-1]
    wire = describe_wire(finest.wire or finest.antenna.wire)
    shared = [note for note in finest.notes if all(note in model.notes for model in models)]
    return [f"Read {len(models)} models of {wire}, {_frequencies(finest)}.", *shared]


def _frequencies(comparison: Comparison) -> str:
    sweep = comparison.sweep or (comparison,)
    low, high = (hertz(sweep[end].frequency or 0.0) for end in (0, -1))
    return (
        f"at {len(sweep):,} frequencies from {low} to {high}" if comparison.sweep else f"at {low}"
    )


def _source(comparison: Comparison) -> str:
    if comparison.program:
        kind = "a table" if comparison.program == "xnec2c" else "a printout"
        return f"{kind} from {comparison.program}"
    if not comparison.columns:
        return "a Touchstone file"
    return "a table's columns " + ", ".join(f"'{title}'" for title in comparison.columns)


def _wire_facts(comparison: Comparison) -> list[str]:
    wire = comparison.wire or comparison.antenna.wire
    facts = [describe_wire(wire)]
    if comparison.segments:
        facts.append(f"in {counted(comparison.segments, 'segment')}")
    gap = f"a gap of {format_quantity(wire.gap, 'length')}" if wire.gap else "a delta gap"
    facts.append(f"with {gap}")
    facts.append(_frequencies(comparison))
    if comparison.antenna.surface != "total":
        facts.append(f"{comparison.antenna.surface} current")
    if comparison.points and comparison.voltage != 1:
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
