"""The readers of a port's records: gprMax's file, openEMS's pair, and any table of them."""

from dataclasses import replace
from functools import partial

from ...numerics.checks import InputError
from ..reading import Answer, File, Half, Reading
from ..samples import Inputs
from ..table.settings import read_settings
from .columns import quantities_against_time, read_records
from .gprmax import gprmax_port
from .hdf5 import is_hdf5
from .openems import Probe, openems_port, probe_of
from .pairs import take_pair
from .port import Port
from .sweep import PortSweep


def read_gprmax(file: File) -> Reading | None:
    return _reading(file.name, gprmax_port(file.data)) if is_hdf5(file.data) else None


def read_openems(file: File) -> Half | None:
    probe = probe_of(file)
    return Half(partial(_read_pair, probe)) if probe else None


def read_port_table(file: File) -> Reading | None:
    lines = file.text.split("\n")
    if quantities_against_time(lines, file.columns) != {"voltage", "current"}:
        return None
    try:
        return replace(_reading(file.name, _table_port(lines, file.columns)), table=file)
    except InputError as error:  # Naming the columns may mend it.
        return Reading(file.name, "port", partial(_refuse, error), has_currents=False, table=file)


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
        settings=settings,
        columns=found.titles,
        warnings=(*warnings, *found.warnings),
    )


def _reading(name: str, port: Port) -> Reading:
    sweep = PortSweep(port)
    given = {"frequency"} | {"radius", "length", "gap", "surface"} & set(port.settings)
    if port.cell and port.cell.across:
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
