"""Named settings, as query strings. `buttons.py` says what of the visitor's own they keep."""

import math
from urllib.parse import urlencode

from ...settings.wire import COAX, FEED, FRILL, GROUND, LENGTH, LOAD, WIRE_SETTINGS
from .state import State

_SHAPE = (LENGTH, GROUND, COAX, FRILL, FEED, LOAD)
MATERIAL = tuple(each for each in WIRE_SETTINGS if each not in _SHAPE)
"""What the wire is made of. A preset gives it a new shape, and keeps these."""


def _endless(**settings: str) -> str:
    """Return these settings, on the endless and perfect tube."""
    return urlencode({setting.name: "" for setting in WIRE_SETTINGS} | settings)


def _wire(**settings: str) -> str:
    """Return these settings and no others of a wire, with the defaults that suit it."""
    suited = ("surface", "z", "fmin", "fmax", "span", "distances", "tmax", "moment")
    return _endless(**dict.fromkeys(suited, "") | settings)


_PLAIN_PULSE = {
    "pulse": "gaussian",
    "timescale": "linear",
    "clock": "feed",
    **dict.fromkeys(("incidence", "bandwidth", "tmax", "moment"), ""),
    "delay": "0",
}


def _pulse_on_tube(**settings: str) -> str:
    return _endless(**_PLAIN_PULSE | settings)


def _pulse_on_wire(**settings: str) -> str:
    usual = {"width": "", "distances": "", "theta": "90°", "voltage": "1 V", "amplitude": "1 V/m"}
    return _wire(**_PLAIN_PULSE | usual | settings)


_THIN = "0.002 λ"

PRESETS = {
    "Endless tube": _wire(ka="0.08"),
    "Dipole": _wire(length="0.5 λ", diameter=_THIN),
    "Monopole": _wire(length="0.25 λ", ground="on", diameter=_THIN),
    "Off-centre": _wire(length="1 λ", feed="25%", diameter=_THIN),
    "Long wire": _wire(length="5.5 λ", diameter=_THIN),
}
"""Each that has a length is also given the gap that suits its thickness."""

TAKE_DIPOLE = "preset=Dipole"
"""What a button holds to do as that preset's own does."""

EXACT_EXAMPLE = "Holland's wire"
"""A published case, which would not be itself with another thickness or material."""

EXAMPLES = {
    "Step": _pulse_on_tube(pulse="step", distances="30 cm; 1 m; 3 m"),
    "Short Gaussian": _pulse_on_tube(width="1 ns", distances="30 cm; 1 m; 3 m"),
    "Lightning": _pulse_on_tube(
        pulse="double", rise="405 ns", decay="68.2 µs", distances="10 m; 1 km; 5 km"
    ),
    "Pulse on a dipole": _pulse_on_wire(length="1 m", radius="5 mm", gap="2 cm"),
    # This resistance takes up nearly all of the first echo.
    "Matched monopole": _pulse_on_wire(
        length="50 cm", ground="on", radius="5 mm", gap="1 cm", load="300 Ω @ gap"
    ),
    "Reflectometer": _pulse_on_wire(
        length="10 cm", ground="on", coax="SMA", radius="", kg="", width="200 ps"
    ),
    "HEMP on a wire": _pulse_on_wire(
        length="1 m",
        radius="1 mm",
        gap="1 cm",
        load="50 Ω @ gap",
        pulse="hemp",
        incidence="90°",
        amplitude="50 kV/m",
        tmax="30 ns",
    ),
    # Its field is exp(−2.38e8·t) − exp(−4.6e8·t) V/m.
    EXACT_EXAMPLE: _pulse_on_wire(
        length="1 m",
        radius="2 cm",
        kg="0",
        pulse="double",
        rise="2.173913 ns",
        decay="4.201681 ns",
        incidence="90°",
        amplitude="0.2381160 V/m",
        tmax="30 ns",
    ),
}
"""Of pulses, each with the wire that shows it."""


def shape_of(state: State) -> str:
    """Name the preset that the antenna is most like."""
    if state[GROUND]:
        return "Monopole"
    if math.isinf(state[LENGTH]):
        return "Endless tube"
    if state[FEED]:
        return "Off-centre"
    return "Long wire" if state[LENGTH] > 2 * state.wavelength else "Dipole"
