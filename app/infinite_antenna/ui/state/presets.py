"""Named settings, as query strings, under the title of the group of controls that offers them."""

from urllib.parse import urlencode

from .wire_fields import WIRE_FIELDS, WIRE_GROUP


def _endless(**settings: str) -> str:
    """These settings, on the endless and perfect tube."""
    return urlencode(dict.fromkeys(WIRE_FIELDS, "") | settings)


def _wire(**settings: str) -> str:
    """These settings and no others of a wire, with the defaults that suit it."""
    return _endless(**dict.fromkeys(("surface", "z", "fmin", "fmax"), ""), **settings)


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


_THIN = {"radius": "0.001 λ", "gap": "0.01 λ"}

PRESETS = {
    "Antenna": {
        "Kunz, thin": _endless(ka="0.08", kg="0", incidence=""),
        "Kunz, thick": _endless(ka="0.6", kg="0", incidence=""),
        "HF wire": _endless(frequency="7 MHz", radius="1 mm", gap="2 cm"),
        "UHF tube": _endless(frequency="900 MHz", radius="10 mm", gap="2 mm"),
    },
    WIRE_GROUP: {
        "Half-wave dipole": _wire(length="0.5 λ", **_THIN),
        "Quarter-wave monopole": _wire(length="0.25 λ", ground="on", **_THIN),
        "Off-centre-fed wire": _wire(length="1 λ", feed="25%", **_THIN),
        "Long copper wire": _wire(
            frequency="14.2 MHz",
            length="116 m",
            diameter="14 AWG",
            gap="5 cm",
            conductivity="copper",
        ),
    },
    "Pulse": {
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
        "Holland's wire": _pulse_on_wire(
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
    },
}
