"""From a solver's file to its comparison."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from ..formats.nec.printout import Printout, read_printout
from ..formats.nec.samples import frequencies, nec_samples
from ..formats.samples import Inputs
from ..formats.table.reader import Table
from ..formats.text import Source, one_line, read_text
from ..numerics.antenna import VOLTAGE_MAX, check_frequency
from ..numerics.checks import InputError, real_array, single
from .comparison import Comparison, compare_samples


@dataclass(frozen=True, eq=False)
class Reading:
    """A file that has been read, ready to be compared under any options."""

    name: str
    kind: str
    """"printout" or "table"."""
    program: str | None
    """For a printout, the NEC that wrote it."""
    frequencies: tuple[float, ...]
    """Those that the file gives, in hertz. With more than one, the user has to choose."""
    given: frozenset[str]
    """Which of "frequency", "radius", "ka" and "voltage" the file itself gives."""
    content: Printout | Table = field(repr=False)


def compare_file(
    source: Source,
    *,
    name: str | None = None,
    frequency: float | None = None,
    radius: float | None = None,
    ka: float | None = None,
    voltage: complex | None = None,
    columns: str | None = None,
    fit_ends: bool | None = None,
) -> Comparison:
    """Compare the current in a NEC printout or a table with the exact current.

    `source` is the file's path or its bytes, and `name` labels the result. Whatever else is left
    as None comes from the file.

    frequency: in hertz. In a NEC sweep, it picks the solution.
    radius, ka: the wire's radius in metres, or as ka. Give one at most.
    voltage: a table's source voltage, which may be complex. The default is 1 V.
    columns: a table's columns in order, with their units, such as "z mm, real mA, imag mA".
    fit_ends: whether to fit and allow for the waves that the wire's ends reflect. The default is
        to do so for a printout, but not for a table.
    """
    return compare_reading(
        read_file(source, name=name),
        frequency=frequency,
        radius=radius,
        ka=ka,
        voltage=voltage,
        columns=columns,
        fit_ends=fit_ends,
    )


def read_file(source: Source, *, name: str | None = None) -> Reading:
    """Decode a file and tell its kind. What an option could still put right is not refused yet."""
    text = read_text(source)
    if name is None:
        name = Path(source).name if isinstance(source, str | os.PathLike) else ""
    name = one_line(str(name), 200)
    if printout := read_printout(text):
        given = frozenset({"frequency", "radius", "voltage"})
        return Reading(name, "printout", printout.program, frequencies(printout), given, printout)
    table = Table(text)
    given = frozenset({"frequency", "radius", "ka", "voltage"} & set(table.settings))
    stated = (table.settings["frequency"],) if "frequency" in given else ()
    return Reading(name, "table", None, stated, given, table)


def compare_reading(
    reading: Reading,
    *,
    frequency: float | None = None,
    radius: float | None = None,
    ka: float | None = None,
    voltage: complex | None = None,
    columns: str | None = None,
    fit_ends: bool | None = None,
) -> Comparison:
    """The second stage of `compare_file`, with the same options."""
    if radius is not None and ka is not None:
        raise InputError("give the radius or ka, not both")
    if fit_ends not in (None, True, False):
        raise TypeError(f"fit_ends must be True, False or None; got {one_line(repr(fit_ends))}")
    inputs = Inputs(
        None
        if frequency is None
        else check_frequency(single("frequency", real_array("frequency", frequency))),
        None if radius is None else single("radius", real_array("radius", radius)),
        None if ka is None else single("ka", real_array("ka", ka)),
        None if voltage is None else _phasor(voltage),
    )
    if isinstance(columns, str):
        columns = columns.strip() or None
    if isinstance(reading.content, Table):
        samples = reading.content.samples(inputs, columns)
    elif voltage is not None or columns is not None:
        raise InputError("a NEC printout gives its own voltage and columns; leave these out")
    else:
        samples = nec_samples(reading.content, inputs)
    fit = reading.kind == "printout" if fit_ends is None else bool(fit_ends)
    return compare_samples(samples, fit, name=reading.name, program=reading.program)


def _phasor(voltage: complex) -> complex:
    parts = (voltage.real, voltage.imag) if isinstance(voltage, complex) else (voltage, 0.0)
    real, imaginary = (single("voltage", real_array("voltage", part)) for part in parts)
    real_array("voltage", [real, imaginary], -VOLTAGE_MAX, VOLTAGE_MAX, "V")
    return complex(real, imaginary)
