"""The one table of what makes Kunz's endless tube a real wire.

The commands' options, the page's fields, the lines of an exported file and the code that the page
shows all follow from `SETTINGS`. The radius and the gap are not in it: the endless tube has them
too, and each may be given in several ways.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..numerics.checks import InputError, one_of
from ..numerics.wire import Wire
from ..parsing.load_text import loads_text, parse_loads
from ..parsing.places import ParseContext, gap_middle, parse_feed
from ..parsing.quantities import quoted
from ..parsing.wire_text import material_name, parse_conductivity, parse_length
from ..quantities.number_format import in_full


@dataclass(frozen=True, kw_only=True)
class Setting:
    """One of `Wire`'s arguments, as people and files give it."""

    name: str
    """Of the command's option, and of the page's field and its parameter in a link."""
    keyword: str
    """Of `Wire`'s argument and attribute."""
    line: str
    """Of the `# name = value` line in an exported file."""
    usual: Any
    """The endless tube's value."""
    usual_text: str
    read: Callable[[str, str, ParseContext], Any]
    """Takes what was typed, the name to call it in a message, and what is known so far."""
    write: Callable[[Any], str]
    """Gives the text that `read` takes, to every digit."""
    always_recorded: bool = True
    """Whether the export of a real wire has its line even at the usual value."""
    needs_frequency: bool = False
    """Whether it means nothing on a wire that is given in wavelengths alone."""
    unit: str = ""
    help: str
    metavar: str | None = None
    label: str
    """On the page, as are the `hint` and the `choices`."""
    hint: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)

    @property
    def is_switch(self) -> bool:
        """A switch is typed as "on" or "off", and on the command line it is a flag."""
        return isinstance(self.usual, bool)

    @property
    def is_list(self) -> bool:
        """A list has semicolons between its items, and its option may be repeated."""
        return isinstance(self.usual, tuple)


def _read_switch(text: str, name: str, known: ParseContext) -> bool:
    return one_of(name, text, ("off", "on")) == "on"


def _write_switch(is_on: bool) -> str:
    return "on" if is_on else "off"


def _read_feed(text: str, name: str, known: ParseContext) -> float:
    feed = parse_feed(text, name, known.wavelength, known.length, known.ground)
    return gap_middle(feed, known.gap, known.length, known.ground)


SETTINGS = (
    Setting(
        name="length",
        keyword="length",
        line="length_m",
        usual=math.inf,
        usual_text="endless",
        read=lambda text, name, known: parse_length(text, name, known.wavelength),
        write=lambda length: "endless" if math.isinf(length) else f"{in_full(length)}m",
        unit="m",
        help="from end to end, such as 10.3m or 0.5wl",
        label="Length",
        hint="Such as 10.3 m, 33 ft or 0.5 wl.",
    ),
    Setting(
        name="ground",
        keyword="ground",
        line="ground",
        usual=False,
        usual_text="off",
        read=_read_switch,
        write=_write_switch,
        help="stand it on a perfect ground, fed at its base; --length is its height",
        label="Stands on a perfect ground",
    ),
    Setting(
        name="feed",
        keyword="feed",
        line="feed_m",
        usual=0.0,
        usual_text="",
        read=_read_feed,
        write=lambda z: f"{in_full(z)}m",
        unit="m",
        help="the gap's z, from the wire's middle or the ground; or such as 33% of the way up",
        metavar="Z",
        label="Feed position",
        hint="Its z, or such as 33% of the way up.",
    ),
    Setting(
        name="conductivity",
        keyword="conductivity",
        line="conductivity_S_per_m",
        usual=math.inf,
        usual_text="perfect",
        read=lambda text, name, known: parse_conductivity(text, name),
        write=lambda conductivity: material_name(conductivity) or in_full(conductivity),
        needs_frequency=True,
        help="such as 5.8e7, or a name: copper, aluminium, ...",
        metavar="S/M",
        label="Material",
        hint="Such as copper, aluminium or 5.8e7 S/m.",
    ),
    Setting(
        name="solid",
        keyword="solid",
        line="solid",
        usual=False,
        usual_text="off",
        read=_read_switch,
        write=_write_switch,
        always_recorded=False,
        help="a solid rod, with flat ends and with flat faces at each gap or load",
        label="Tube or rod",
        choices={"off": "Hollow tube", "on": "Solid rod"},
    ),
    Setting(
        name="load",
        keyword="loads",
        line="loads",
        usual=(),
        usual_text="",
        read=parse_loads,
        write=loads_text,
        always_recorded=False,
        needs_frequency=True,
        help=(
            "a coil 5uH+10ohm@base, a capacitor 100pF@feed, an impedance 50-30j@75%, or a pair of"
            " traps 8uH//60pF@-5m,5m; may be repeated"
        ),
        metavar="VALUE@Z[:WIDTH]",
        label="Loads",
        hint="Such as 5 uH + 10 ohm @ feed; 100 pF @ 75%. Add a width as in 50 - j30 @ 2 m : 5 cm.",
    ),
)
"""In the order in which each can be judged, given those before it."""


def read_typed(
    texts: Mapping[str, str], known: ParseContext, called: Callable[[Setting], str]
) -> dict[str, Any]:
    """The keyword arguments of `Wire`, for those settings that `texts` has under their names.

    `called` gives what a message calls a setting.
    """
    arguments: dict[str, Any] = {}
    for setting in SETTINGS:
        if setting.name in texts:
            value = setting.read(texts[setting.name], called(setting), known)
            arguments[setting.keyword] = value
            if setting.keyword in ParseContext._fields:
                known = known._replace(**{setting.keyword: value})
    return arguments


def unusual_keywords(wire: Wire) -> dict[str, Any]:
    """The keyword arguments that `Wire` needs for this wire, besides its radius and its gap."""
    return {setting.keyword: getattr(wire, setting.keyword) for setting in _unusual(wire)}


def typed_texts(wire: Wire) -> dict[str, str]:
    """The same, as they are typed in a link or after an option. `read_typed` gives them back."""
    return {s.name: s.write(getattr(wire, s.keyword)) for s in _unusual(wire)}


def has_usual_feed(wire: Wire) -> bool:
    """Whether the feed is at the centre, or over a ground at the base."""
    return wire.feed == (wire.gap / 2 if wire.ground else 0)


def wire_inputs(wire: Wire) -> dict[str, object]:
    """The `# name = value` lines that an export adds to the radius and the gap."""
    if wire.is_plain:
        return {}
    inputs: dict[str, object] = {}
    for setting in sorted(SETTINGS, key=lambda setting: setting.unit != "m"):  # Lengths first.
        value = getattr(wire, setting.keyword)
        if setting.always_recorded or value != setting.usual:
            inputs[setting.line] = setting.write(value) if setting.is_list else value
    return inputs


def read_line(setting: Setting, text: str) -> Any:
    """The value of a setting, from what follows the `=` in its line of an exported file."""
    if setting.is_switch:
        if text.lower() not in ("true", "false"):
            raise InputError(f"{setting.line} must be True or False; got {quoted(text)}")
        return text.lower() == "true"
    # An export puts an apostrophe wherever a spreadsheet would see a formula.
    return setting.read(text.replace("; '", "; "), setting.line, ParseContext())


def _unusual(wire: Wire) -> list[Setting]:
    def is_usual(setting: Setting) -> bool:
        if setting.keyword == "feed":
            return has_usual_feed(wire)
        return bool(getattr(wire, setting.keyword) == setting.usual)

    return [setting for setting in SETTINGS if not is_usual(setting)]
