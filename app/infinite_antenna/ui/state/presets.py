"""Named settings, as query strings, under the title of the group of controls that offers them."""

from urllib.parse import urlencode

from .wire_fields import WIRE_FIELDS, WIRE_GROUP


def _endless(**settings: str) -> str:
    """These settings, on the endless and perfect tube."""
    return urlencode(dict.fromkeys(WIRE_FIELDS, "") | settings)


def _wire(**settings: str) -> str:
    """These settings and no others of a wire, with the defaults that suit it."""
    return _endless(**dict.fromkeys(("surface", "z", "fmin", "fmax"), ""), **settings)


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
        "Step": "pulse=step&distances=30 cm; 1 m; 3 m&timescale=linear&clock=feed",
        "Short Gaussian": (
            "pulse=gaussian&width=1 ns&distances=30 cm; 1 m; 3 m&timescale=linear&clock=feed"
        ),
        "Lightning": (
            "pulse=double&rise=405 ns&decay=68.2 µs&distances=10 m; 1 km; 5 km"
            "&timescale=linear&clock=feed"
        ),
    },
}
