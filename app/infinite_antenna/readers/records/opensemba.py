"""The probes of OpenSEMBA's FDTD solver, whose names say what they hold.

A probe's file starts with "t" and its own name. In that, _Wz_ is a wire's current along z and _Jz_
the current through a surface, and the cell follows. The multiwire solver instead writes the header
"time conductor_1", and only the file's name tells a current, _I_, from a voltage, _V_.
"""

import re
from dataclasses import replace

from ...model.findings import Mention
from ...numerics.checks import InputError
from ..findings import refusal
from ..reading import File, Reading, unreadable_table
from .current import CurrentRecordTable
from .table import TimeTable

_PROBE = r"_([A-Z][A-Za-z]{0,2})(?:_-?\d+){3}"
_HEADER = re.compile(rf"""[\s"]*t[\s",;].*{_PROBE}.*\.dat""")
_MULTIWIRE_HEADER = re.compile(r"""[\s"]*time((?:[ \t",;]+conductor_\d+)+)""")
_CURRENTS = ("Wx", "Wy", "Wz", "Jx", "Jy", "Jz", "I")
_COLUMNS = "time s, current A"


def read_opensemba(file: File) -> Reading | None:
    head = file.text[:1000].lstrip()
    probe = _HEADER.match(head)
    if (multiwire := _MULTIWIRE_HEADER.match(head)) and not file.columns:
        probe, conductors = re.search(_PROBE, file.name), multiwire[1].count("conductor")
        if probe is None or conductors > 1:
            return _needs_columns(file, conductors)
    if probe is None:
        return None
    if probe[1] not in _CURRENTS:
        raise InputError(
            f"this probe of OpenSEMBA holds {'a voltage' if probe[1] == 'V' else probe[1]}; give a "
            "probe of a wire's current, whose name has _I_, _Wx_, _Wy_ or _Wz_"
        )
    lines = file.text.split("\n")
    lines[next(index for index, line in enumerate(lines) if line.strip())] = ""
    reading = CurrentRecordTable(TimeTable(lines, _COLUMNS)).reading(file.name)
    return replace(reading, program="OpenSEMBA")


def _needs_columns(file: File, conductors: int) -> Reading:
    reason = "no name with _I_ or _V_ to say whether it is a current or a voltage"
    if conductors > 1:
        reason = f"{conductors} conductors, and the exact current is for one wire"
    message = (
        f"this probe of OpenSEMBA has {reason}. To compare its first column as a current, give "
    )
    error = refusal("no_header", (message, Mention("columns", _COLUMNS)))
    return unreadable_table(file, "record", error)
