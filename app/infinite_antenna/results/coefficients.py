"""The coefficients of the series, as CSV."""

import dataclasses

import numpy as np

from ..numerics.series.coefficients import coefficients
from ..writers.csv import csv_text


def coefficients_csv(n: int) -> str:
    """The coefficients of the series for the subscripts 0 to `n`."""
    columns = dataclasses.asdict(coefficients(n))
    return csv_text("Coefficients of Kunz's series", {"n": n}, {"n": np.arange(n + 1), **columns})
