"""What a benchmark is, and the wire and the drive that its settings stand for."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..model.antenna import Antenna
from ..model.excitation import Excitation
from ..model.incident_wave import IncidentWave
from ..numerics.wire import Wire
from ..quantities.formatting import format_quantity
from ..settings.drive import PULSE
from ..settings.records import implied_shape, read_excitation, read_wave, read_wire
from ..settings.setting import Given
from ..settings.sizes import FREQUENCY, GAP, KA, RADIUS


@dataclass(frozen=True, eq=False, kw_only=True)
class Benchmark:
    name: str
    title: str
    purpose: str
    """Sentences on the faults of a solver that it shows up."""
    settings: Mapping[str, str]
    """The whole problem, as it is typed after the commands' options and in the page's links."""
    view: str = "feed"
    """The view of the page that its link opens."""
    places: tuple[float, ...]
    """The z in metres at which its current is given."""
    times: tuple[float, ...] = ()
    """For a pulse, the times in seconds at which it is."""
    oracle: str
    """The independent route by which the tests check its values."""
    error: float
    """The most by which a value differs from the oracle's: over itself, or the largest current."""

    @property
    def frequency(self) -> float | None:
        """In hertz. A pulse has none."""
        return self._given.get(FREQUENCY)

    @property
    def wire(self) -> Wire:
        given = self._given
        if KA in given:
            return Antenna(given[KA], self.frequency).wire
        return read_wire(given, given[RADIUS], given.get(GAP) or 0.0)

    @property
    def wave(self) -> IncidentWave | None:
        """The plane wave that takes the generator's place, if one does."""
        return read_wave(self._given)

    @property
    def excitation(self) -> Excitation | None:
        """The pulse, at the gap or in the wave. A case at one frequency has none."""
        return read_excitation(self._given) if PULSE in self._given else None

    @property
    def segments(self) -> int | None:
        """How many equal segments make exactly this wire, with the gap as one of them."""
        wire = self.wire
        if self.excitation or wire.solid or not wire.gap:
            return None
        return round(wire.length / wire.gap)

    @property
    def link(self) -> str:
        """What follows the page's address."""
        return f"?benchmark={self.name}"

    @property
    def page_settings(self) -> dict[str, str]:
        """What that link stands for."""
        settings = {"view": self.view, **self.settings}
        if self.times:
            settings[PULSE.name] = self._given[PULSE]
            settings["distances"] = "; ".join(f"{z:g} m" for z in self.places)
            settings["tmax"] = format_quantity(self.times[-1], "time")
        return settings

    @property
    def _given(self) -> Given:
        """The settings, with the shape of pulse that their times imply."""
        given = Given(self.settings)
        shape = implied_shape(given)
        return given.with_defaults({PULSE.name: shape}) if shape else given
