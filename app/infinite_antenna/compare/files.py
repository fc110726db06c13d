"""From a solver's file to its comparison."""

import math
from collections.abc import Generator, Iterable
from dataclasses import replace
from typing import Any

from ..formats.mininec.printout import MininecPrintout
from ..formats.mininec.solutions import mininec_solutions
from ..formats.nec.printout import Printout
from ..formats.nec.samples import nec_samples
from ..formats.nec.solutions import nec_solutions, stands_in_for_endless
from ..formats.samples import Inputs, Samples
from ..formats.solution import Solution
from ..formats.table.columns import CURRENTS
from ..formats.table.reader import Table
from ..formats.text import Source, one_line
from ..numerics.antenna import VOLTAGE_MAX, check_frequency
from ..numerics.checks import InputError, real_array, single
from ..numerics.wire import Load
from .causes import explained
from .comparison import Comparison
from .endless import compare_samples
from .lengths import with_length_hint
from .reading import Reading, read_file
from .wires import compare_blocks, worst_of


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
    length: float | None = None,
    feed: float | None = None,
    gap: float | None = None,
    ground: bool | None = None,
    conductivity: float | None = None,
    loads: Iterable[Load] | None = None,
) -> Comparison:
    """Compare a solver's file with the exact answer for the wire that it modelled.

    `source` is the path or the bytes of a printout from NEC or MININEC, a table of currents or of
    impedances, or a one-port Touchstone file. `name` labels the result. Whatever else is left as
    None comes from the file.

    frequency: in hertz. In a sweep it picks one solution; by default all are compared.
    radius, ka: the wire's radius in metres, or as ka. Give one at most.
    voltage: a table's source voltage, which may be complex. The default is 1 V.
    columns: a table's columns in order, with their units, such as "z mm, real mA, imag mA".
    length, feed, gap, ground, conductivity, loads: a table's wire, as `Wire` takes them. A table
        of currents with no length is compared with the endless antenna.
    fit_ends: True or False compares with the endless antenna, with or without a fit of the waves
        that the wire's ends reflect. That checks neither the ends nor the impedance.

    >>> table = b"frequency (MHz), R (ohm), X (ohm)\\n299.792458, 86.5, 48.0"
    >>> result = compare_file(table, radius=1e-3, length=0.5, gap=0.01)
    >>> round(result.impedance_error, 3)
    0.011
    """
    return compare_reading(
        read_file(source, name=name),
        frequency=frequency,
        radius=radius,
        ka=ka,
        voltage=voltage,
        columns=columns,
        fit_ends=fit_ends,
        length=length,
        feed=feed,
        gap=gap,
        ground=ground,
        conductivity=conductivity,
        loads=loads,
    )


def compare_reading(reading: Reading, **options: Any) -> Comparison:
    """The second stage of `compare_file`, with the same options."""
    steps = comparing(reading, **options)
    while True:
        try:
            next(steps)
        except StopIteration as stop:
            result: Comparison = stop.value
            return result


def comparing(
    reading: Reading, *, columns: str | None = None, fit_ends: bool | None = None, **options: Any
) -> Generator[float, None, Comparison]:
    """`compare_reading` in steps. Along a long sweep it yields the fraction that is done."""
    if fit_ends not in (None, True, False):
        raise TypeError(f"fit_ends must be True, False or None; got {one_line(repr(fit_ends))}")
    inputs = _checked(Inputs(**options))
    if isinstance(columns, str):
        columns = columns.strip() or None
    reading = reading.with_columns(columns)
    _check_fits(reading, inputs, columns)

    content = reading.content
    if samples := _endless_samples(reading, inputs, columns, fit_ends):
        fit = isinstance(content, Printout) if fit_ends is None else bool(fit_ends)
        result = compare_samples(samples, fit, name=reading.name, program=reading.program)
        if isinstance(content, Table) and samples.ends is None and inputs.length is None:
            return with_length_hint(result, content, inputs, columns)
        return result

    solutions = _solutions(reading, inputs, columns)
    sweep: list[Comparison] = []
    for block in compare_blocks(solutions):
        sweep += [replace(result, name=reading.name, program=reading.program) for result in block]
        if len(sweep) < len(solutions):
            yield len(sweep) / len(solutions)
    return explained(worst_of(sweep), solutions)


def _endless_samples(
    reading: Reading, inputs: Inputs, columns: str | None, fit_ends: bool | None
) -> Samples | None:
    """The file's current, if it is to be compared with Kunz's endless antenna."""
    content = reading.content
    if isinstance(content, Table) and content.layout(columns) is CURRENTS:
        if fit_ends and inputs._replace(gap=None).wire_options():
            raise InputError(
                "the fit of the ends is for the endless antenna; give the fit or the wire, not both"
            )
        if fit_ends or not content.is_of_a_wire(inputs, columns):
            return content.samples(inputs, columns)
        return None
    if isinstance(content, Printout):
        if fit_ends is not None or stands_in_for_endless(content):
            return nec_samples(content, inputs)
        return None
    if reading.is_of_impedance(columns):
        if fit_ends:
            raise InputError("the fit of the ends needs currents, and the file has only impedances")
        return None
    if fit_ends is None:
        return None
    if reading.frequencies:
        inputs = inputs._replace(frequency=inputs.single(reading.frequencies))
    return _solutions(reading, inputs, columns)[0].samples()


def _solutions(reading: Reading, inputs: Inputs, columns: str | None) -> list[Solution]:
    content = reading.content
    if isinstance(content, Printout):
        return nec_solutions(content, inputs)
    if isinstance(content, MininecPrintout):
        return mininec_solutions(content, inputs)
    if isinstance(content, Table):
        return content.solutions(inputs, columns)
    return content.solutions(inputs)


def _check_fits(reading: Reading, inputs: Inputs, columns: str | None) -> None:
    """Refuse an option that this kind of file has no use for."""
    if reading.kind == "touchstone" and columns is not None:
        raise InputError("a Touchstone file says what its columns hold; leave them out")
    if reading.kind == "printout":
        named = {"voltage": inputs.voltage, "columns": columns} | inputs.wire_options()
        given = [name for name, value in named.items() if value is not None and name != "gap"]
        if given:
            raise InputError(
                f"a printout gives its own {' and '.join(given)}; only its frequency, radius and "
                "gap can be given"
            )


def _checked(inputs: Inputs) -> Inputs:
    """The options as plain numbers. `Wire` checks its own."""
    if inputs.radius is not None and inputs.ka is not None:
        raise InputError("give the radius or ka, not both")
    numbers: dict[str, Any] = {}
    for name in ("frequency", "radius", "ka", "length", "feed", "gap", "conductivity"):
        value = getattr(inputs, name)
        is_endless = (
            name in ("length", "conductivity") and isinstance(value, float) and value == math.inf
        )
        if value is not None and not is_endless:
            numbers[name] = single(name, real_array(name, value))
    if "frequency" in numbers:
        check_frequency(numbers["frequency"])
    if inputs.voltage is not None:
        numbers["voltage"] = _phasor(inputs.voltage)
    if inputs.loads is not None:
        numbers["loads"] = tuple(inputs.loads)
    return inputs._replace(**numbers)


def _phasor(voltage: complex) -> complex:
    parts = (voltage.real, voltage.imag) if isinstance(voltage, complex) else (voltage, 0.0)
    real, imaginary = (single("voltage", real_array("voltage", part)) for part in parts)
    real_array("voltage", [real, imaginary], -VOLTAGE_MAX, VOLTAGE_MAX, "V")
    return complex(real, imaginary)
