"""What a setting of the page is, and the readers that several settings share."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...numerics.checks import InputError, one_of
from ...parsing.quantities import parse_quantity
from ...quantities.formatting import format_quantity, in_unit

SWITCH = {"off": "", "on": ""}
SCALES = {"linear": "Linear", "log": "Logarithmic"}

Reader = Callable[[str, str], Any]
"""Takes what was typed and the name to call it in a message, and gives the value."""


@dataclass(frozen=True)
class Slider:
    """The part of a field's range that its slider covers. Any other value can be typed."""

    low: float
    high: float
    log: bool = True
    kind: str = "number"

    @property
    def step(self) -> float:
        return 0.02 if self.log else 1

    def position(self, value: float) -> float:
        value = min(max(abs(value), self.low), self.high)
        return math.log10(value) if self.log else value

    def text(self, position: float) -> str:
        return format_quantity(10**position if self.log else round(position), self.kind, 3)


@dataclass(frozen=True)
class Field:
    """One setting. It is picked from `choices` if there are any, and otherwise typed."""

    label: str
    default: str
    reader: Reader | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    slider: Slider | None = None
    hint: str = ""
    unit: str = ""
    """The SI unit, which is written in after a bare number so that the visitor sees it."""
    placeholder: str = ""
    """What a blank means."""
    instead: str = ""
    """The field that a button puts in this one's place."""

    @property
    def is_switch(self) -> bool:
        return self.choices is SWITCH

    def tidy(self, text: str) -> str:
        text = text.strip()
        is_bare = self.unit and re.fullmatch(r"[-+]?[\d.,]*[1-9][\d.,]*(?:[eE][-+]?\d+)?", text)
        return f"{text} {self.unit}" if is_bare else text

    def read(self, text: str, name: str) -> Any:
        if self.reader:
            return self.reader(text, name)
        choice = one_of(name, text, tuple(self.choices))
        return choice == "on" if self.is_switch else choice


def quantity(kind: str, low: float, high: float) -> Reader:
    def read(text: str, name: str) -> float:
        value = parse_quantity(text, kind, name=name)
        if not low <= value <= high:
            least, most, got = (format_quantity(x, kind, 6) for x in (low, high, value))
            raise InputError(f"{name} must be from {least} to {most}; got {got}")
        return value

    return read


def count(low: int, high: int) -> Reader:
    def read(text: str, name: str) -> int:
        value = parse_quantity(text, "number", name=name)
        if not (value.is_integer() and low <= value <= high):
            got = in_unit(value)
            raise InputError(f"{name} must be a whole number from {low} to {high:,}; got {got}")
        return int(value)

    return read


def free_text(text: str, name: str) -> str:
    if len(text) > 200:
        raise InputError(f"{name} is too long: at most 200 characters")
    return text
