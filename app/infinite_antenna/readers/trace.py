"""A solver's current against time at one point, with the wire and the drive that it modelled."""

from dataclasses import dataclass

from ..model.excitation import Excitation
from ..model.findings import Finding
from ..numerics.checks import Floats, SurfaceName
from ..numerics.wire import Wire
from .findings import note, warning


@dataclass(frozen=True, eq=False)
class Trace:
    """In seconds, amperes and metres."""

    t: Floats
    current: Floats
    z: float
    wire: Wire
    surface: SurfaceName
    excitation: Excitation
    cell: float | None = None
    bare_edge: bool = False
    columns: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        notes = (note("assumed", text) for text in self.notes)
        return (*notes, *(warning("doubtful_file", text) for text in self.warnings))
