"""The reader of MININEC's printouts."""

from functools import partial

from ..printed import printout_reading
from ..reading import File, Reading, on_a_wire_unless_fitted
from .printout import read_printout
from .solutions import mininec_solutions


def read_mininec(file: File) -> Reading | None:
    printout = read_printout(file.spaced())
    if printout is None:
        return None
    solutions = partial(mininec_solutions, printout)
    answer = partial(on_a_wire_unless_fitted, solutions, printout.frequencies)
    return printout_reading(file, printout.program, printout.frequencies, answer)
