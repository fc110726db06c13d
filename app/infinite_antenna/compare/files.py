"""`compare_file`: a solver's file against the exact answer."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..numerics.checks import SurfaceName
from ..numerics.pulses.sampled import AnyPulse
from ..numerics.wire import Load, Wire
from ..readers.text import Source
from .comparison import Comparison
from .pipeline import compare_reading
from .reading import read_file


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
    line: str | float | None = None,
    **wire_options: Any,
) -> Comparison:
    """Compare a solver's file with the exact answer for the wire that it modelled.

    `source` is the path or the bytes of a printout from NEC or MININEC, a table of currents or of
    impedances, a one-port Touchstone file, or a port's records from gprMax or in a table. For
    openEMS it is a list of the port's files. `name` labels the result. Whatever else is left
    as None comes from the file.

    wire: the whole wire that was modelled, in place of the options that give its parts. Of a
        printout it replaces only what that rounds or leaves open: the radius, the length, a gap
        that is wider than 0, and whether it is solid.
    frequency: in hertz. In a sweep it picks one solution; by default all are compared.
    radius, ka: the wire's radius in metres, or as ka. Give one at most.
    voltage: a table's source voltage, which may be complex. The default is 1 V.
    columns: a table's columns in order, with their units, such as "z mm, real mA, imag mA".
    length, feed, gap, ground, conductivity, loads: a table's wire, as `Wire` takes them, as may
        be any other of its keywords. A table of currents with no length is compared with the
        endless antenna.
    surface: which current the solver reports, as for `Wire.current`.
    cell: the size in metres of the cells of an FDTD mesh, of which the wire is a bare edge.
    line: the lossless line between the solver's port and the feed: its one-way delay, as in
        "0.5ns", or its length, as in "30cm:0.66" with a velocity factor. ":75ohm" gives it an
        impedance. A number is metres of the wire's own `Coax`.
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
    options = dict(locals())
    del options["source"], options["name"], options["wire_options"]
    return compare_reading(read_file(source, name=name), **options, **wire_options)
