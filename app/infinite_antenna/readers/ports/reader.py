"""The readers of records against time: those of gprMax, openEMS and OpenSEMBA, and any table."""

from dataclasses import replace
from functools import cache, partial

from ...numerics.checks import InputError
from ..reading import Answer, File, Reading, UnpairedPortFile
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


def read_openems(file: File) -> UnpairedPortFile | None:
    probe = probe_of(file)
    return UnpairedPortFile(partial(_read_pair, probe)) if probe else None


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
    if quantities == {"voltage", "current"}:
        return _port_table(file, lines)
    try:
        table = ProbeTable(lines, file.columns)
    except InputError as error:  # Naming the columns may mend it.
        return Reading(file.name, "record", partial(_refuse, error), table=file)
    if table.is_at_one_instant:
        return None
    return replace(_record_reading(file.name, table), table=file)


def _port_table(file: File, lines: list[str]) -> Reading:
    try:
        reading = _reading(file.name, _table_port(lines, file.columns))
    except InputError as error:  # Naming the columns, or giving a pulse, may mend it.
        reading = Reading(file.name, "port", partial(_refuse, error), has_currents=False)

    @cache
    def as_record() -> Reading:
        return _record_reading(file.name, ProbeTable(file.text.split("\n"), file.columns))

    return replace(reading, table=file, as_record=as_record)


def _record_reading(name: str, table: ProbeTable) -> Reading:
    return Reading(name, "record", table.trace, given=table.given, stated=table.settings)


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
        {**stated.wire, **stated.comments},
        has_currents=False,
    )


def _refuse(error: InputError, inputs: Inputs) -> Answer:
    raise error
