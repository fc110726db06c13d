"""Seeded values for any field of the page: ordinary, extreme and invalid."""

from urllib.parse import urlencode

from infinite_antenna.settings.table import SETTINGS
from infinite_antenna.ui.views import VIEWS

INVALID = ("", "abc", "nan", "inf", "-1", "0", "1e999", "1e-320", "1,500", "<b>", "2+3j", "9" * 99)
EXTREME = ("1e-15", "1e-9", "1e-6", "2.404825557695773", "3", "39", "40", "100", "1000", "1e12")
UNITS = {
    **dict.fromkeys(("radius", "gap", "z", "zmax", "feed"), ("mm", "m", "λ")),
    "length": ("m", "λ", "ft"),
    **dict.fromkeys(("frequency", "fmin", "fmax"), ("MHz", "GHz")),
    **dict.fromkeys(("width", "rise", "decay"), ("ns", "µs")),
    **dict.fromkeys(("tmax", "moment", "delay"), ("ns",)),
    "bandwidth": ("MHz", "GHz"),
    **dict.fromkeys(("incidence", "theta"), ("°", "deg", "rad")),
    "amplitude": ("V/m", "mV/m"),
    "distances": ("m; 2 m", "km"),
}
USUAL = {
    "length": ("0.5 λ", "endless", "2.5 wl"),
    "diameter": ("14 AWG", "2 mm", "16 SWG", "0.001 λ", "99 AWG"),
    "feed": ("33%", "0%", "99.9%", "-0.1 λ"),
    "conductivity": ("copper", "Aluminum", "1e4", "perfect", "steel"),
    "load": (
        "50@0.1λ",
        "10 nH @ 0.2 λ; 50 - j30 @ 0",
        "20nH//5pF@-0.1λ:1mm",
        "0@0",
        "-50@0.1λ",
        "50 nH + 10 ohm @ base",
        "5pF@feed; 50@75%",
        "50@100%",
    ),
    "insulation": ("1 mm : PVC", "0.1mm:81", "none", "2 cm PTFE"),
    "loss_tangent": ("0.05", "1e-4"),
    "permeability": ("100", "1"),
    "wall": ("0.1 mm", "1 cm"),
    "medium": ("seawater", "dry soil", "4", "muscle-403MHz", "air"),
    "coax": ("SMA", "50 ohm : PTFE", "3 cm"),
    "frill": ("3 cm", "0.02 λ"),
    "receiver": ("1 Mohm // 10 pF", "75", "50 - j30"),
    "incidence": ("90°", "0", "180°", "0.001°", "135", "pi/3"),
}
"""For the fields of a wire and a wave, what people type besides a number and a unit."""


def value_for(name, random):
    field, luck = SETTINGS[name], random.random()
    if luck < 0.15:
        return random.choice(INVALID)
    if field.choices:
        return random.choice(list(field.choices))
    if name in USUAL and (luck > 0.6 or (luck > 0.3 and name not in UNITS)):
        return random.choice(USUAL[name])
    if luck < 0.4:
        return random.choice(EXTREME)
    if field.default.isdigit() and not name.startswith("k"):
        return str(random.randint(1, 40))
    return f"{10 ** random.uniform(-2, 2):.3g} {random.choice(UNITS.get(name, ('',)))}"


def query_for(random):
    view = random.choice(list(VIEWS))
    names = random.choices(VIEWS[view].fields or ["ka"], k=4)
    settings = {name: value_for(name, random) for name in names}
    if random.random() < 0.2:
        settings["incidence"] = value_for("incidence", random)
    if view == "pulse" and random.random() < 0.5:
        settings.setdefault("length", "1 m")
    # A sweep of 200 frequencies, or a sharp pulse, would take most of a test's time.
    if view == "pulse":
        settings.setdefault("bandwidth", "1 GHz")
    return "?" + urlencode({"view": view, "points": random.choice((2, 3, 14))} | settings)
