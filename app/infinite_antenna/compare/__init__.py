"""A solver's current and impedance against the exact ones.

`compare_file` does the whole job. The page calls its two stages, `read_file` and `comparing`, so
that a file is read once however often the options change.
"""

from ..readers.reading import Reading
from .comparison import Comparison
from .exports import comparison_csv, comparison_json
from .files import compare_file, compare_reading, comparing
from .reading import read_file
from .refinement import Refinement, refinement
from .report import report_lines

__all__ = [
    "Comparison",
    "Reading",
    "Refinement",
    "compare_file",
    "compare_reading",
    "comparing",
    "comparison_csv",
    "comparison_json",
    "read_file",
    "refinement",
    "report_lines",
]
