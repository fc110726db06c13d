"""The readers of records against time: those of gprMax, openEMS and OpenSEMBA, and any table."""

from dataclasses import replace
from functools import partial

from ...numerics.checks import InputError
from ..reading import Answer, File, Half, Reading
from ..samples import Inputs
from ..table.settings import read_settings
from .columns import quantities_against_time, read_records
from .gprmax import gprmax_port
from .hdf5 import is_hdf5
from .model import Stated
from .openems import Probe, openems_port, probe_of
from .opensemba import COLUMNS, opensemba_rows
from .pairs import take_pair
from .port import Port
from .probe import ProbeTable
from .sweep import PortSweep


def read_gprmax(file: File) -> Reading | None:
    return _reading(file.name, gprmax_port(file.data)) if is_hdf5(file.data) else None


def read_openems(file: File) -> Half | None:
    probe = probe_of(file)
    return Half(partial(_read_pair, probe)) if probe else None


def read_opensemba(file: File) -> Reading | None:
    lines = opensemba_rows(file)
    if lines is None:
        return None
    return replace(_record_reading(file.name, ProbeTable(lines, COLUMNS)), program="OpenSEMBA")


def read_time_table(file: File) -> Reading | None:
    """A voltage and a current are a port's, unless the table says where the current was taken."""
    lines = file.text.split("\n")
    quantities = quantities_against_time(lines, file.columns)
    if "current" not in quantities:
        return None
    is_port = quantities == {"voltage", "current"}
    try:
        if is_port:
            return replace(_reading(file.name, _table_port(lines, file.columns)), table=file)
        table = ProbeTable(lines, file.columns)
    except InputError as error:  # Naming the columns may mend it.
        kind, answer = "port" if is_port else "record", partial(_refuse, error)
        return Reading(file.name, kind, answer, has_currents=not is_port, table=file)
    if table.is_at_one_instant:
        return None
    return replace(_record_reading(file.name, table), table=file)


def _record_reading(name: str, table: ProbeTable) -> Reading:
    return Reading(name, "record", table.trace, given=table.given)


def _read_pair(probe: Probe, waiting: list[File]) -> Reading:
    voltage, current = take_pair(probe, waiting)
    names = voltage.file.name, current.file.name
    reading = _reading(" and ".join(filter(None, names)), openems_port(voltage, current))
    return replace(reading, pair=names)


def _table_port(lines: list[str], columns: str | None) -> Port:
    found = read_records(lines, columns)
    settings, warnings = read_settings(lines)
    return Port(
        found.records["voltage"],
        found.records["current"],
        stated=Stated(comments=settings),
        columns=found.titles,
        warnings=(*warnings, *found.warnings),
    )


def _reading(name: str, port: Port) -> Reading:
    sweep = PortSweep(port)
    stated = port.stated
    given = {"frequency"} | {"radius", "length", "gap", "surface"} & {
        *stated.wire,
        *stated.comments,
    }
    if stated.cell and stated.cell.across:
        given |= {"cell"}  # So the radius may be left out.
    return Reading(
        name,
        "port",
        sweep.solutions,
        port.program,
        sweep.frequencies,
        frozenset(given),
        has_currents=False,
    )


def _refuse(error: InputError, inputs: Inputs) -> Answer:
    raise error
