"""Several models of one wire, as a table and as findings."""

import statistics
from dataclasses import replace

from ...model.findings import Finding, Severity, with_severity
from ...quantities.formatting import format_impedance, in_metres, in_percent
from ..comparison import Comparison
from ..measure.sameness import in_shared_band
from ..study import Convergence
from .sentences import resonance_parts

_COLUMNS = (
    *("Segments", "Cell", "Resonance", "Exact resonance", "Median in Z", "Worst in Z"),
    *("Current", "Impedance", "|S11|", "Solver", "Exact", "File"),
)


def study_rows(study: Convergence) -> list[tuple[str, ...]]:
    """Tabulate a header and a row for each file, with its name last and no empty column."""
    cells = [
        {**_mesh_cell(study, place), **_figure_cells(result, band), "File": study.names[place]}
        for place, (result, band) in enumerate(
            zip(study.comparisons, in_shared_band(study.comparisons), strict=True)
        )
    ]
    header = tuple(title for title in _COLUMNS if any(title in row for row in cells))
    return [header, *(tuple(row.get(title, "–") for title in header) for row in cells)]


def _mesh_cell(study: Convergence, place: int) -> dict[str, str]:
    cell, count = study.comparisons[place].cell, study.segments[place]
    return {"Segments": f"{count:,}"} if count else {"Cell": in_metres(cell, 4)} if cell else {}


def _figure_cells(result: Comparison, band: list[Comparison]) -> dict[str, str]:
    """Format a file's figures, with its errors over the frequencies in `band`."""
    cells = {}
    if currents := [each.max_error for each in band if each.points]:
        cells["Current"] = in_percent(max(currents), 3)
    if matches := [each.match.error for each in band if each.match]:
        cells["|S11|"] = in_percent(max(matches), 3)
    errors = [error for each in band if (error := each.impedance_error) is not None]
    if errors and result.sweep:
        cells["Median in Z"] = in_percent(statistics.median(errors), 3)
        cells["Worst in Z"] = in_percent(max(errors), 3)
    elif result.impedance is not None and result.exact_impedance is not None:
        cells["Impedance"] = in_percent(errors[0], 3)
        cells |= {
            "Solver": format_impedance(result.impedance),
            "Exact": format_impedance(result.exact_impedance),
        }
    resonances = {"Resonance": result.resonance, "Exact resonance": result.exact_resonance}
    return cells | {title: ", ".join(resonance_parts(at)) for title, at in resonances.items() if at}


def study_findings(study: Convergence, severity: Severity) -> list[Finding]:
    """Gather the findings of all the files. One that only some have starts with its file's name."""
    of_each = [with_severity(result.findings, severity) for result in study.comparisons]
    shared = set.intersection(*({finding.message for finding in own} for own in of_each))
    gathered = {finding.message: finding for finding in with_severity(study.findings, severity)}
    for name, own in zip(study.names, of_each, strict=True):
        for finding in own:
            message = finding.message
            if message not in shared:
                message = (f"{name}: ", *((message,) if isinstance(message, str) else message))
            gathered.setdefault(message, replace(finding, message=message))
    return list(gathered.values())
