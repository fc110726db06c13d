"""What a benchmark is, and the wire and the drive that its settings stand for."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..model.antenna import Antenna
from ..model.excitation import Excitation
from ..model.incident_wave import IncidentWave, parse_amplitude, parse_incidence
from ..numerics.pulses.waveforms import DoubleExponential, Gaussian
from ..numerics.wire import Wire
from ..parsing.places import ParseContext
from ..parsing.quantities import parse_quantity
from ..quantities.formatting import format_quantity
from ..settings.wire_settings import read_typed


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
        return self._quantity("frequency", "frequency")

    @property
    def wire(self) -> Wire:
        if ka := self._quantity("ka", "number"):
            return Antenna(ka, self.frequency).wire
        radius, gap = (self._quantity(name, "length") or 0.0 for name in ("radius", "gap"))
        arguments = read_typed(self.settings, ParseContext(gap=gap), lambda setting: setting.name)
        return Wire(radius, gap=gap, **arguments)

    @property
    def wave(self) -> IncidentWave | None:
        """The plane wave that takes the generator's place, if one does."""
        if "incidence" not in self.settings:
            return None
        return IncidentWave(
            parse_incidence(self.settings["incidence"], "incidence"),
            parse_amplitude(self.settings.get("amplitude", "1V/m"), "amplitude"),
        )

    @property
    def excitation(self) -> Excitation | None:
        """The pulse, at the gap or in the wave. A case at one frequency has none."""
        width, rise, decay = (self._quantity(name, "time") for name in ("width", "rise", "decay"))
        bandwidth = self._quantity("bandwidth", "frequency")
        if rise and decay:
            return Excitation(DoubleExponential(rise, decay), wave=self.wave, bandwidth=bandwidth)
        return Excitation(Gaussian(width), wave=self.wave) if width else None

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
        if self.segments:
            settings["segments"] = str(self.segments)  # So that its deck has its gap.
        if self.times:
            settings["pulse"] = "gaussian" if "width" in settings else "double"
            settings["distances"] = "; ".join(f"{z:g} m" for z in self.places)
            settings["tmax"] = format_quantity(self.times[-1], "time")
        return settings

    def _quantity(self, name: str, kind: str) -> float | None:
        text = self.settings.get(name)
        return None if text is None else parse_quantity(text, kind, name=name)
