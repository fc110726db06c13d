"""The settings that make Kunz's endless tube a real wire: one row for each property.

A row in `WIRE_SETTINGS` gives its property an option in every command, a field on the page, a
parameter in links, a line in exports and an argument in the shown code. The radius and the gap
are in `sizes.py`, since each may be given in several forms.

Nothing here imports the class `Wire` or `model/`, so that `Wire` itself may read texts with it.
"""

import dataclasses
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, cast

from ..numerics.checks import InputError
from ..numerics.wire.load import Load
from ..numerics.wire.spec import WireSpec, default_feed
from ..parsing import bare_numbers
from ..parsing.load_text import loads_text, parse_loads
from ..parsing.places import ParseContext, gap_middle, parse_feed
from ..parsing.quantities import quoted
from ..parsing.wire_text import material_name, parse_conductivity, parse_length
from ..quantities.number_format import in_full
from .setting import Given, Setting
from .sliders import LengthSlider
from .syntax import Syntax, T, switch


@dataclass(frozen=True, eq=False, kw_only=True)
class WireSetting(Setting[T]):
    """A setting that gives one of `Wire`'s arguments, or one attribute of such an argument."""

    keyword: str
    """Of `Wire`'s argument and attribute."""
    part: str = ""
    """If an earlier row gives the argument as a dataclass, the field of it that this row sets."""
    line: str
    """Of its `# name = value` line in an exported file."""
    is_default: Callable[[WireSpec], bool] | None = None
    """Tells whether a wire has the default, if that is not simply the default of the field."""
    always_exported: bool = False
    """Whether a real wire's export has its line even if it was not given."""
    needs_frequency: bool = False
    """Whether it means nothing on a wire that is given in wavelengths alone."""

    def value_on(self, wire: WireSpec) -> T:
        """Return its value on `wire`. A part of an argument that is None is None too."""
        owner, attribute = self._place(wire)
        return cast(T, getattr(owner, attribute, None))

    def is_default_on(self, wire: WireSpec) -> bool:
        """Tell whether `wire` has the value that it would have if this setting were left out."""
        if self.is_default:
            return self.is_default(wire)
        owner, attribute = self._place(wire)
        return bool(self.value_on(wire) == getattr(type(owner), attribute, None))

    def _place(self, wire: WireSpec) -> tuple[object, str]:
        """Return the dataclass that holds its value, and the name of the field."""
        return (getattr(wire, self.keyword), self.part) if self.part else (wire, self.keyword)


def _read_feed(text: str, name: str, context: ParseContext) -> float:
    feed = parse_feed(text, name, context.wavelength, context.length, context.ground)
    return gap_middle(feed, context.gap, context.length, context.ground)


LENGTH: WireSetting[float] = WireSetting(
    "length",
    Syntax(
        lambda text, name, context: parse_length(text, name, context.wavelength),
        lambda length: "endless" if math.isinf(length) else f"{in_full(length)}m",
        unit="m",
        likely_units=bare_numbers.for_wire_length,
    ),
    "endless",
    keyword="length",
    line="length_m",
    always_exported=True,
    help="length from end to end, such as 10.3m or 0.5wl; or resonant, for the shortest that is",
    label="Length",
    hint="Such as 10.3 m, 33 ft or 0.5 wl.",
    slider=LengthSlider(0.1, 10),
)
GROUND = WireSetting(
    "ground",
    switch(),
    "off",
    keyword="ground",
    line="ground",
    always_exported=True,
    help="stand the wire on a perfect ground, fed at its base; --length is then its height",
    label="Stands on a perfect ground",
)
FEED: WireSetting[float] = WireSetting(
    "feed",
    Syntax(
        _read_feed,
        lambda z: f"{in_full(z)}m",
        unit="m",
        likely_units=bare_numbers.for_feed,
        metavar="Z",
    ),
    keyword="feed",
    line="feed_m",
    is_default=lambda wire: wire.feed == default_feed(wire.gap, wire.ground),
    always_exported=True,
    help="position of the gap: its z from the wire's middle or the ground, or 33% of the way up",
    label="Feed position",
    hint="Its z, or such as 33% of the way up.",
    placeholder="the centre, or the base",
)
CONDUCTIVITY: WireSetting[float] = WireSetting(
    "conductivity",
    Syntax(
        lambda text, name, context: parse_conductivity(text, name),
        lambda conductivity: material_name(conductivity) or in_full(conductivity),
        unit="S/m",
        likely_units=bare_numbers.for_conductivity,
        shows_unit=False,
        metavar="S/M",
    ),
    "perfect",
    keyword="conductivity",
    line="conductivity_S_per_m",
    always_exported=True,
    needs_frequency=True,
    help="conductivity of the metal, such as 5.8e7, or its name: copper, aluminium, ...",
    label="Material",
    hint="Such as copper, aluminium or 5.8e7 S/m.",
)
SOLID = WireSetting(
    "solid",
    switch(off="Hollow tube", on="Solid rod"),
    "off",
    keyword="solid",
    line="solid",
    help="a solid rod, with flat ends and with flat faces at each gap or load",
    label="Tube or rod",
)
LOAD: WireSetting[tuple[Load, ...]] = WireSetting(
    "load",
    Syntax(parse_loads, loads_text, metavar="VALUE@Z[:WIDTH]", is_list=True),
    keyword="loads",
    line="loads",
    needs_frequency=True,
    help=(
        "a coil 5uH+10ohm@base, a capacitor 100pF@feed, an impedance 50-30j@75%, or a pair of"
        " traps 8uH//60pF@-5m,5m; may be repeated"
    ),
    label="Loads",
    hint="Such as 5 uH + 10 ohm @ feed; 100 pF @ 75%. Add a width as in 50 - j30 @ 2 m : 5 cm.",
    placeholder="none",
)

WIRE_SETTINGS: tuple[WireSetting[Any], ...] = (LENGTH, GROUND, FEED, CONDUCTIVITY, SOLID, LOAD)
"""In the order in which they are read: a text may refer to those before it, as `33%` does."""


def gives_a_wire(given: Given) -> bool:
    """Whether any of `WIRE_SETTINGS` was given, even at its plain value.

    Released defaults, such as that of the surface, depend on this. For all else ask the wire.
    """
    return any(setting in given for setting in WIRE_SETTINGS)


def wire_arguments(given: Given, context: ParseContext) -> dict[str, Any]:
    """Read the keyword arguments of `Wire`, for those of `WIRE_SETTINGS` that were given."""
    arguments: dict[str, Any] = {}
    for setting in WIRE_SETTINGS:
        if setting in given:
            value = setting.syntax.read(given.texts[setting.name], given.called(setting), context)
            set_argument(arguments, setting, value, given.called)
            if setting.keyword in ParseContext._fields:
                context = context._replace(**{setting.keyword: arguments[setting.keyword]})
    return arguments


def set_argument(
    arguments: dict[str, Any],
    setting: WireSetting[T],
    value: T,
    called: Callable[[WireSetting[Any]], str] = lambda setting: setting.line,
) -> None:
    """Put a setting's `value` among `Wire`'s keyword `arguments`, whole or as a part of one."""
    if not setting.part:
        arguments[setting.keyword] = value
        return
    whole = arguments.get(setting.keyword)
    if whole is None:
        needed = next(each for each in WIRE_SETTINGS if each.keyword == setting.keyword)
        raise InputError(f"{called(setting)} needs {called(needed)}")
    arguments[setting.keyword] = dataclasses.replace(whole, **{setting.part: value})


def wire_keywords(wire: WireSpec) -> dict[str, Any]:
    """Return the keyword arguments that `Wire` needs for `wire`, besides its radius and gap."""
    keywords = (setting.keyword for setting in WIRE_SETTINGS if not setting.is_default_on(wire))
    return {keyword: getattr(wire, keyword) for keyword in keywords}


def wire_texts(wire: WireSpec) -> dict[str, str]:
    """Return the texts, by setting, from which `wire_arguments` reads the keywords of `wire`."""
    return {
        setting.name: setting.write(setting.value_on(wire))
        for setting in WIRE_SETTINGS
        if not setting.is_default_on(wire)
    }


def has_usual_feed(wire: WireSpec) -> bool:
    """Whether the feed is at the centre, or over a ground at the base."""
    return FEED.is_default_on(wire)


def wire_inputs(wire: WireSpec) -> dict[str, object]:
    """Return the `# name = value` lines that an export adds to the radius and the gap."""
    if wire.is_plain:
        return {}
    inputs: dict[str, object] = {}
    for setting in sorted(WIRE_SETTINGS, key=lambda setting: setting.unit != "m"):  # Lengths first.
        if setting.always_exported or not setting.is_default_on(wire):
            value = setting.value_on(wire)
            is_plain_data = isinstance(value, bool | float)
            inputs[setting.line] = value if is_plain_data else setting.write(value)
    return inputs


def read_line(setting: WireSetting[T], text: str) -> T:
    """Read a setting's value from what follows the `=` in its line of an exported file."""
    if setting.is_switch:
        if text.lower() not in ("true", "false"):
            raise InputError(f"{setting.line} must be True or False; got {quoted(text)}")
        text = "on" if text.lower() == "true" else "off"
    # An export puts an apostrophe wherever a spreadsheet would see a formula.
    return setting.syntax.read(text.replace("; '", "; "), setting.line, ParseContext())
