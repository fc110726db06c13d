"""The numbers behind the plots of a compared sweep."""

import functools
import math

from ....compare import Comparison
from ....compare.comparison import is_over_angles
from ....quantities.formatting import scale_for
from ...content.numbers import number_table
from ...content.view import Outputs


def sweep_table(result: Comparison) -> Outputs:
    """Return what makes a sweep's table when it is unfolded, under the name of its place."""
    if not result.sweep:
        return {}
    return {"numbers": functools.cache(lambda: number_table("The sweep", _columns(result)))}


def _columns(result: Comparison) -> dict[str, list[float]]:
    size, unit = scale_for([each.frequency or 0.0 for each in result.sweep], "frequency")
    rows = [_row(each, size, unit) for each in result.sweep]
    titles = list(dict.fromkeys(title for row in rows for title in row))
    if is_over_angles(result):
        titles.sort(key=lambda title: not title.startswith("Angle"))
    return {title: [row.get(title, math.nan) for row in rows] for title in titles}


def _row(result: Comparison, size: float, unit: str) -> dict[str, float]:
    row = {f"Frequency ({unit})": (result.frequency or math.nan) / size}
    if result.incidence is not None:
        row["Angle of arrival (°)"] = math.degrees(result.incidence)
    for whose, ohms in (("Solver", result.impedance), ("Exact", result.exact_impedance)):
        if ohms is not None:
            row |= {f"{whose} R (Ω)": ohms.real, f"{whose} X (Ω)": ohms.imag}
    if result.impedance_error is not None:
        row["Error in Z (%)"] = 100 * result.impedance_error
    if match := result.match:
        row |= {"Solver |S11|": match.magnitude, "Exact |S11|": match.exact_magnitude}
    if result.points:
        row["Error in the current (%)"] = 100 * result.max_error
    return row
