"""The probes of OpenSEMBA's FDTD solver, whose names say what they hold.

A file starts with "t" and its own name. In that, _Wz_ is a wire's current along z and _Jz_ the
current through a surface, and the cell follows. The time and that current are the first columns.
"""

import re

from ...numerics.checks import InputError
from ..reading import File

COLUMNS = "time s, current A"

_HEADER = re.compile(r"""[\s"]*t[\s",;].*_([A-Z][A-Za-z]{0,2})(?:_-?\d+){3}.*\.dat""")
_CURRENTS = ("Wx", "Wy", "Wz", "Jx", "Jy", "Jz")


def opensemba_rows(file: File) -> list[str] | None:
    """The file's lines with its header blanked, if it is a probe of OpenSEMBA's."""
    header = _HEADER.match(file.text[:1000].lstrip())
    if header is None:
        return None
    if header[1] not in _CURRENTS:
        raise InputError(
            f"this probe of OpenSEMBA holds {header[1]}; give a probe of a wire's current, whose "
            "name has _Wx_, _Wy_ or _Wz_"
        )
    lines = file.text.split("\n")
    lines[next(index for index, line in enumerate(lines) if line.strip())] = ""
    return lines
