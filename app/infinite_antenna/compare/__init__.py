"""A solver's current against the exact one.

`compare_file` does the whole job. The page calls its two stages, `read_file` and
`compare_reading`, so that a file is read once however often the options change.
"""

from .comparison import Comparison, TooShortError
from .files import Reading, compare_file, compare_reading, read_file
from .report import comparison_csv, comparison_json, report_lines

__all__ = [
    "Comparison",
    "Reading",
    "TooShortError",
    "compare_file",
    "compare_reading",
    "comparison_csv",
    "comparison_json",
    "read_file",
    "report_lines",
]
