"""From a solver's file to its comparison."""

import math
import reprlib
from collections.abc import Generator, Iterable, Sequence
from dataclasses import replace
from typing import Any

from ..model.antenna import VOLTAGE_MAX
from ..numerics.checks import InputError, SurfaceName, one_of, positive_array, real_array, single
from ..numerics.constants import SURFACES
from ..numerics.pulses.sampled import AnyPulse
from ..numerics.wavenumber import check_frequency
from ..numerics.wire import Load, PlaneWave, Wire
from ..readers.edge import answer_in_cells
from ..readers.reading import Reading
from ..readers.samples import WIRE_OPTIONS, CurrentSamples, Inputs
from ..readers.solution import SolverResult
from ..readers.text import Source, one_line
from ..readers.trace import Trace
from ..steps import Steps
from .causes import explaining
from .comparison import Comparison
from .endless import compare_samples
from .lengths import with_length_hint
from .pulses import given_pulse
from .reading import read_file, with_columns
from .resonances import with_resonances
from .rounding import with_length_doubt
from .traces import compare_trace
from .wires import compare_blocks, worst_of

_OF_A_RECORD = ("z", "pulse", "delay", "bandwidth")


def compare_file(
    source: Source | Sequence[Source],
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
    wire: Wire | None = None,
    surface: SurfaceName | None = None,
    cell: float | None = None,
    z: float | None = None,
    incidence: float | None = None,
    amplitude: complex | None = None,
    pulse: AnyPulse | Source | None = None,
    delay: float | None = None,
    bandwidth: float | None = None,
) -> Comparison:
    """Compare a solver's file with the exact answer for the wire that it modelled.

    `source` is the path or the bytes of a printout from NEC or MININEC, a table of currents or of
    impedances, a one-port Touchstone file, or a port's records from gprMax or in a table. For
    openEMS it is a list of the port's two files. `name` labels the result. Whatever else is left
    as None comes from the file.

    wire: the whole wire that was modelled, in place of the options that give its parts. Of a
        printout it replaces only what that rounds or leaves open: the radius, the length, a gap
        that is wider than 0, and whether it is solid.
    frequency: in hertz. In a sweep it picks one solution; by default all are compared.
    radius, ka: the wire's radius in metres, or as ka. Give one at most.
    voltage: a table's source voltage, which may be complex. The default is 1 V.
    columns: a table's columns in order, with their units, such as "z mm, real mA, imag mA".
    length, feed, gap, ground, conductivity, loads: a table's wire, as `Wire` takes them. A table
        of currents with no length is compared with the endless antenna.
    surface: which current the solver reports, as for `Wire.current`.
    cell: the size in metres of the cells of an FDTD mesh, of which the wire is a bare edge.
    z: where on the wire a record of current against time was taken. The default is the feed.
    incidence: a plane wave drove a table's wire, from this `theta` of `PlaneWave`, in radians. Of
        a printout's waves it picks one; by default all are compared.
    amplitude: that wave's field in V/m, which may be complex. The default is 1 V/m.
    pulse: what drove a record of current against time, or the path of a table of time and value.
        The voltage or the amplitude multiplies it.
    delay: the time in seconds, on the record's clock, of the pulse's own t = 0.
    bandwidth: in hertz, as for `Wire.pulse_response`.
    fit_ends: True or False compares with the endless antenna, with or without a fit of the waves
        that the wire's ends reflect. That checks neither the ends nor the impedance.

    >>> table = b"frequency (MHz), R (ohm), X (ohm)\\n299.792458, 86.5, 48.0"
    >>> result = compare_file(table, wire=Wire(1e-3, 0.5, gap=0.01))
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
        wire=wire,
        surface=surface,
        cell=cell,
        z=z,
        incidence=incidence,
        amplitude=amplitude,
        pulse=pulse,
        delay=delay,
        bandwidth=bandwidth,
    )


def compare_reading(reading: Reading, **options: Any) -> Comparison:
    """The second stage of `compare_file`, with the same options."""
    return Steps(comparing(reading, **options)).finish()


def comparing(reading: Reading, **options: Any) -> Generator[float, None, Comparison]:
    """`compare_reading` in steps. Along a long sweep it yields the fraction that is done.

    Any keyword argument of `Wire` may be among the options, to give that part of the wire alone.
    """
    result, solutions = yield from judging(reading, **options)
    explanation = Steps(explaining(result, solutions))
    for _ in explanation:
        yield 1.0
    return explanation.result


def judging(
    reading: Reading, *, columns: str | None = None, **options: Any
) -> Generator[float, None, tuple[Comparison, Sequence[SolverResult]]]:
    """The verdict alone, and any solutions on a wire, whose error is yet to be explained."""
    inputs = _inputs(**options)
    if isinstance(columns, str):
        columns = columns.strip() or None
    if columns is not None and reading.table is None:
        raise InputError("this file says what its columns hold; leave them out")
    reading = with_columns(reading, columns)
    if inputs.pulse and reading.as_record:
        reading = reading.as_record()
    if inputs.fit_ends and not reading.has_currents:
        raise InputError("the fit of the ends needs currents, and the file has only impedances")
    if (inputs.incidence, inputs.amplitude) != (None, None) and not reading.has_currents:
        raise InputError("an impedance does not depend on a plane wave; leave the wave out")

    labels: dict[str, Any] = {
        "name": reading.name,
        "program": reading.program,
        "kind": reading.kind,
    }
    is_a_table = reading.kind in ("table", "touchstone")
    answer = answer_in_cells(reading, inputs) if is_a_table else reading.answer(inputs)
    if isinstance(answer, Trace):
        return replace((yield from compare_trace(answer)), **labels), ()
    if timed := [name for name in _OF_A_RECORD if getattr(inputs, name) is not None]:
        raise InputError(f"{timed[0]} is only for a record of current against time; leave it out")
    if isinstance(answer, CurrentSamples):
        return _with_the_endless_antenna(answer, reading, inputs), ()
    if inputs.surface:
        answer = [replace(solution, surface=inputs.surface) for solution in answer]
    sweep: list[Comparison] = []
    for block in compare_blocks(answer):
        sweep += [replace(result, **labels) for result in block]
        if len(sweep) < len(answer):
            yield len(sweep) / len(answer)
    result = with_length_doubt(worst_of(sweep), answer)
    return with_resonances(result, answer), answer


def _with_the_endless_antenna(
    samples: CurrentSamples, reading: Reading, inputs: Inputs
) -> Comparison:
    """The waves from the ends are fitted by default if the file says where those are."""
    if inputs.surface:
        samples = replace(samples, antenna=replace(samples.antenna, surface=inputs.surface))
    has_ends = samples.ends is not None
    fit = has_ends if inputs.fit_ends is None else bool(inputs.fit_ends)
    result = compare_samples(samples, fit, name=reading.name, program=reading.program)
    result = replace(result, notes=(*samples.notes, *result.notes))
    if has_ends or inputs.length is not None:
        return result
    return with_length_hint(result, reading, inputs)


def _inputs(*, wire: Wire | None = None, **options: Any) -> Inputs:
    """The options as plain values, less those that are None. `Wire` checks its own."""
    given = {name: _checked(name, value) for name, value in options.items() if value is not None}
    if "pulse" in given:
        given["pulse"] = given_pulse(given["pulse"])
    if "radius" in given and "ka" in given:
        raise InputError("give the radius or ka, not both")
    if wire is not None:
        if not isinstance(wire, Wire):
            raise TypeError(f"wire must be a Wire; got {reprlib.repr(wire)}")
        if twice := [name for name in given if name in ("radius", "ka", *WIRE_OPTIONS)]:
            raise InputError(f"give the whole wire or its {' and '.join(twice)}, not both")
        given |= {name: getattr(wire, name) for name in ("radius", *WIRE_OPTIONS)}
    parts = {name: given.pop(name) for name in WIRE_OPTIONS if name in given}
    return Inputs(wire=parts, is_whole=wire is not None, **given)


def _checked(name: str, value: Any) -> Any:
    if name in ("length", "conductivity") and isinstance(value, float) and value == math.inf:
        return value
    if name in ("radius", "ka", "length", "feed", "gap", "conductivity", "z", "delay"):
        return single(name, real_array(name, value))
    if name == "frequency":
        return check_frequency(single(name, real_array(name, value)))
    if name == "bandwidth":
        return single(name, positive_array(name, value, "Hz"))
    if name == "cell":
        return single(name, positive_array(name, value, "m"))
    if name in ("voltage", "amplitude"):
        return _phasor(name, value)
    if name == "incidence":
        return PlaneWave(single(name, real_array(name, value))).theta
    if name == "surface":
        return one_of(name, value, SURFACES)
    if name == "fit_ends" and value not in (True, False):
        raise TypeError(f"fit_ends must be True, False or None; got {one_line(repr(value))}")
    return tuple(value) if name == "loads" else value


def _phasor(name: str, value: complex) -> complex:
    parts = (value.real, value.imag) if isinstance(value, complex) else (value, 0.0)
    real, imaginary = (single(name, real_array(name, part)) for part in parts)
    unit = "V" if name == "voltage" else "V/m"
    real_array(name, [real, imaginary], -VOLTAGE_MAX, VOLTAGE_MAX, unit)
    if name == "amplitude" and abs(complex(real, imaginary)) < 1e-30:
        raise InputError("amplitude must be at least 1e-30 V/m in size")
    return complex(real, imaginary)
