"""The state of the page: the settings as they were typed, and what they mean."""

import dataclasses
import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from ...formats.quantities import format_quantity, parse_quantity
from ...formats.sizes import times_k
from ...numerics.antenna import Antenna, wavelength_at
from ...numerics.wavenumber import wavenumber
from .fields import FIELDS, LIMITS, OTHER_TWIN, TWINS


@dataclass(frozen=True, eq=False)
class State:
    """`state[name]` is a field's value. Only valid states can be made."""

    view: str = "current"
    typed: Mapping[str, str] = field(default_factory=dict)
    """The text of each field that is not at its default; of two twins, at most one."""
    upload: Any = None
    """The file being compared. Unlike the rest, this and `phase` are not in the URL."""
    phase: float = 0.0
    """ωt of the animation."""
    _values: dict[str, Any] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        values = {name: _read(name, self.text(name)) for name in FIELDS if self._is_given(name)}
        frequency = values["frequency"]
        for length, number in TWINS.items():
            if length in self.typed:
                label = FIELDS[length].label
                metres = parse_quantity(
                    self.typed[length], "length", name=label, wavelength=wavelength_at(frequency)
                )
                values[length] = metres
                values[number] = times_k(label, metres, frequency, number, *LIMITS[number])
            else:
                values[length] = values[number] / float(wavenumber(frequency))
        object.__setattr__(self, "_values", values)

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def text(self, name: str) -> str:
        """What a field shows: the text as typed, or else the value that follows from its twin."""
        if name in self.typed or self._is_given(name):
            return self.typed.get(name, FIELDS[name].default)
        kind = "length" if name in TWINS and self[name] else "number"
        return format_quantity(self[name], kind, 5)

    def menu(self, name: str) -> Mapping[str, str]:
        """A field's choices with their labels. The solutions of a sweep come from the file."""
        if name != "solution" or not self.upload:
            return FIELDS[name].choices
        found = self.upload.frequencies
        return {**FIELDS[name].choices} | {
            repr(hertz): format_quantity(hertz, "frequency", 9) for hertz in found
        }

    def edited(self, edits: Mapping[str, str]) -> "State":
        """The state with these fields changed, or an InputError."""
        typed = dict(self.typed)
        for name, text in edits.items():
            typed.pop(OTHER_TWIN.get(name, ""), None)
            typed[name] = FIELDS[name].tidy(text)
            if name not in TWINS and typed[name] == FIELDS[name].default:
                del typed[name]
        return dataclasses.replace(self, typed=typed)

    def size_in_metres(self) -> dict[str, str]:
        """The edits that hold the antenna to the size shown while its frequency changes."""
        return {name: self.text(name) for name in ("radius", "gap") if self[name]}

    @property
    def query(self) -> str:
        """The query string of a link to this state."""
        settings = {name: self.typed[name] for name in FIELDS if name in self.typed}
        if self.view == State.view and not settings:
            return ""
        return urlencode({"view": self.view, **settings})

    @property
    def antenna(self) -> Antenna:
        return Antenna(self["ka"], self["frequency"], self["voltage"], self["kg"], self["surface"])

    @property
    def terms(self) -> dict[str, Any]:
        """The keywords that choose the terms of the series."""
        return {name: self[name] for name in ("a_terms", "b_terms", "thickness")}

    def _is_given(self, name: str) -> bool:
        """Whether a field has a text of its own that needs no frequency to be read."""
        return name not in TWINS and OTHER_TWIN.get(name) not in self.typed


@functools.lru_cache(maxsize=256)
def _read(name: str, text: str) -> Any:
    return FIELDS[name].read(text, FIELDS[name].label)
