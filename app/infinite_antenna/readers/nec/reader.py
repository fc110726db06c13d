"""The reader of NEC's printouts."""

from dataclasses import replace

from ..printed import printout_reading
from ..reading import Answer, File, Reading
from ..samples import Inputs
from .printout import read_printout
from .samples import nec_samples
from .solutions import nec_solutions, stands_in_for_endless


def read_nec(file: File) -> Reading | None:
    printout = read_printout(file.spaced())
    if printout is None:
        return None

    def answer(inputs: Inputs) -> Answer:
        if inputs.fit_ends is not None or stands_in_for_endless(printout):
            return nec_samples(printout, inputs)
        return nec_solutions(printout, inputs)

    reading = printout_reading(file, printout.program, printout.frequencies, answer)
    return replace(reading, has_both_drives=len({run.is_of_a_wave for run in printout.runs}) > 1)
