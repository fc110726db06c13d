"""The state of the page: the settings as they were typed, and what they mean."""

import dataclasses
import functools
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from ...model.antenna import Antenna
from ...model.incident_wave import IncidentWave
from ...numerics.wavenumber import wavelength_at, wavenumber
from ...numerics.wire import Wire
from ...parsing.quantities import parse_quantity
from ...parsing.sizes import times_k
from ...parsing.typed_units import length_like
from ...quantities.formatting import format_quantity
from ...settings.wire_settings import SETTINGS
from .dependent_defaults import (
    SUITED,
    pulse_suited_to,
    radius_in,
    radius_suited_to,
    suited_gap,
    suited_to_measure,
    suited_to_wire,
)
from .fields import FIELDS, LIMITS, PRESET_SIZE, RIVALS, THICKNESS, TWINS
from .wave_fields import BROADSIDE
from .wire_fields import WIRE_FIELDS, label_of, read_wire

_KEPT_BY_PRESETS = {size: {size, *RIVALS[size]} for size in ("radius", "gap")}


@dataclass(frozen=True, eq=False)
class State:
    """`state[name]` is a field's value. Only valid states can be made."""

    view: str = "current"
    typed: Mapping[str, str] = field(default_factory=dict)
    """The text of each field that is not at its default; of rivals, at most one."""
    upload: Any = None
    """The file being compared. Unlike the rest, this and `phase` are not in the URL."""
    waveform: Any = None
    """The `LoadedWaveform` of a pulse from a file. It is not in the URL either."""
    stated: frozenset[str] = frozenset()
    """The fields that were set for a comparison. Any other is only left from another view."""
    phase: float = 0.0
    """ωt of the animation."""
    chosen: frozenset[str] = frozenset()
    """Which of the "radius" and the "gap" the visitor gave, in any of their forms."""
    _texts: dict[str, str] = field(init=False, repr=False, default_factory=dict)
    """What was typed, and the defaults that suit it."""
    _values: dict[str, Any] = field(init=False, repr=False, default_factory=dict)

    def __post_init__(self) -> None:
        self._texts.update(suited_to_measure(self.typed) | dict(self.typed))
        self._texts["drive"] = "wave" if "incidence" in self.typed else "generator"
        self._read_field("frequency")
        self._texts.update(radius_suited_to(self.typed, self.wavelength))
        self._read_size("radius")
        self._read_size("gap")
        self._read_wire()
        self._read_size("z")
        self._read_size("zmax")
        for name in FIELDS:
            if name not in self._values:
                self._read_field(name)

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def text(self, name: str) -> str:
        """What a field shows: its text as typed, the value that follows from a rival, or else its
        default.
        """
        if self._is_left_to_the_file(name):
            return self.typed.get(name, "")
        if name in self._texts:
            return self._texts[name]
        is_size = name in RIVALS
        if is_size and (not FIELDS[name].default or self._texts.keys() & RIVALS[name]):
            if not (FIELDS[name].unit and self[name]):
                return format_quantity(self[name], "number", 5)
            rival = " ".join(self.typed.get(other, "") for other in RIVALS[name])
            return length_like(rival, self[name], self.wavelength, 5)
        return FIELDS[name].default

    def label(self, name: str) -> str:
        return label_of(name, self.typed) if name in WIRE_FIELDS else FIELDS[name].label

    def menu(self, name: str) -> Mapping[str, str]:
        """A field's choices with their labels. The solutions of a sweep come from the file."""
        if self._is_left_to_the_file(name) and FIELDS[name].choices:
            return {"": "As suits the file", **FIELDS[name].choices}
        if name != "solution" or not self.upload:
            return FIELDS[name].choices
        found = self.upload.frequencies
        return {**FIELDS[name].choices} | {
            repr(hertz): format_quantity(hertz, "frequency", 9) for hertz in found
        }

    def slider_position(self, name: str) -> float:
        """Where a field's slider stands, or 0 if it has none."""
        slider = FIELDS[name].slider
        if slider is None:
            return 0.0
        return slider.position(self[name] / self.wavelength if name == "length" else self[name])

    def edited(self, edits: Mapping[str, str], *, is_chosen: bool = True) -> "State":
        """The state with these fields changed, or an InputError.

        A preset's values are not `is_chosen`, and so the next preset may replace them.
        """
        typed, chosen = dict(self.typed), set(self.chosen)
        for size, names in _KEPT_BY_PRESETS.items():
            for name in edits.keys() & names:
                if not is_chosen or edits[name] == PRESET_SIZE:
                    chosen.discard(size)
                elif edits[name] != self.text(name):
                    chosen.add(size)
        for name, text in edits.items():
            if name == "drive":
                is_wave = _read(name, text) == "wave"
                name, text = "incidence", typed.get("incidence", BROADSIDE) if is_wave else ""
            for rival in RIVALS.get(name, ()):
                typed.pop(rival, None)
            typed[name] = FIELDS[name].tidy(text)
            if _goes_without_saying(name, typed):
                del typed[name]
        is_resized = is_chosen and edits.keys() & {"frequency", "length", *THICKNESS}
        if is_resized and self._has_presets_gap and typed.get("gap") == self.typed["gap"]:
            typed["gap"] = suited_gap(typed)
        return dataclasses.replace(self, typed=typed, chosen=frozenset(chosen))

    def size_in_metres(self) -> dict[str, str]:
        """The edits that hold the antenna to the size shown while its frequency changes."""
        names = ("gap",) if "diameter" in self.typed else ("radius", "gap")
        return {name: self.text(name) for name in names if self[name]}

    @property
    def query(self) -> str:
        """The query string of a link to this state."""
        settings = {name: self.typed[name] for name in FIELDS if name in self.typed}
        if self.view == State.view and not settings:
            return ""
        return urlencode({"view": self.view, **settings})

    @property
    def wavelength(self) -> float:
        """In metres."""
        return wavelength_at(self["frequency"])

    @property
    def is_real_wire(self) -> bool:
        """Whether any of the settings of a real wire was given."""
        return _is_real_wire(self.typed)

    @property
    def is_kunz_tube(self) -> bool:
        """Whether it is the endless, perfect tube, and the generator drives it."""
        return self.wire.is_plain and not self.wave

    @functools.cached_property
    def wire(self) -> Wire:
        if self.is_real_wire:
            return read_wire(self.typed, self.wavelength, self["radius"], self["gap"])
        return self.antenna.wire

    @functools.cached_property
    def antenna(self) -> Antenna:
        frequency, voltage, surface = self["frequency"], self["voltage"], self["surface"]
        if self.is_real_wire:
            return Antenna.of(self.wire, frequency, voltage, surface)
        return Antenna(self["ka"], frequency, voltage, self["kg"], surface)

    @property
    def wave(self) -> IncidentWave | None:
        """The plane wave that takes the generator's place, if there is one."""
        if self["incidence"] is None:
            return None
        return IncidentWave(self["incidence"], self["amplitude"])

    @property
    def strength(self) -> float:
        """What a response is multiplied by: the wave's peak V/m, or else the generator's volts."""
        return float(self["amplitude" if self.wave else "voltage"])

    @property
    def terms(self) -> dict[str, Any]:
        """The keywords that choose the terms of the series."""
        return {name: self[name] for name in ("a_terms", "b_terms", "thickness")}

    @property
    def _has_presets_gap(self) -> bool:
        """Until the visitor gives a gap, a preset's keeps in proportion to the wire."""
        return self.is_real_wire and "gap" in self.typed.keys() - self.chosen and self["gap"] > 0

    def _is_left_to_the_file(self, name: str) -> bool:
        """Each kind of file has its usual surface and position, so a comparison has no default."""
        return name in ("surface", "z") and self.view == "compare"

    def _read_field(self, name: str) -> None:
        self._values[name] = _read(name, self._texts.get(name, FIELDS[name].default))

    def _read_size(self, length: str) -> None:
        """Reads a length or the same length times k, and works out the other."""
        number, frequency = TWINS[length], self["frequency"]
        metres = self._metres(length)
        if metres is None:
            self._read_field(number)
            metres = self[number] / float(wavenumber(frequency))
        else:
            label = FIELDS[length].label
            low, high = LIMITS[number]
            is_for_a_pulse = self.view == "pulse" and self.is_real_wire
            if is_for_a_pulse and length in ("radius", "gap") and metres > 0:
                low, high = 0.0, math.inf  # A pulse has no one frequency at which these would hold.
            self._values[number] = times_k(label, metres, frequency, number, low, high)
        self._values[length] = metres

    def _metres(self, length: str) -> float | None:
        """A size that was given as a length."""
        if length == "radius":
            return radius_in(self._texts, self.wavelength)
        if length not in self._texts:
            return None
        text, label = self._texts[length], FIELDS[length].label
        return parse_quantity(text, "length", name=label, wavelength=self.wavelength)

    def _read_wire(self) -> None:
        """Reads the wire, and takes on the defaults that suit it."""
        self._values["diameter"] = 2 * self["radius"]
        if not self.is_real_wire:
            self._values.update({setting.name: setting.usual for setting in SETTINGS})
            return
        wire = self.wire
        self._values.update({s.name: getattr(wire, s.keyword) for s in SETTINGS})
        pulse = pulse_suited_to(wire, "incidence" in self.typed)
        for name, text in (suited_to_wire(wire, self["frequency"]) | pulse).items():
            if not self.typed.keys() & {name, *RIVALS.get(name, ())}:
                self._texts[name] = text


def _is_real_wire(typed: Mapping[str, str]) -> bool:
    return any(name in typed for name in WIRE_FIELDS)


def _goes_without_saying(name: str, typed: Mapping[str, str]) -> bool:
    """Whether a field would have the same value if its text were left out of `typed`."""
    text = typed[name]
    if not text and (name in SUITED or name in WIRE_FIELDS):
        return True
    if name in SUITED and _is_real_wire(typed):
        return False
    if name in RIVALS and not FIELDS[name].default:
        return False
    return text == suited_to_measure(typed).get(name, FIELDS[name].default)


@functools.lru_cache(maxsize=256)
def _read(name: str, text: str) -> Any:
    return FIELDS[name].read(text, FIELDS[name].label)
