"""Seeded values for any field of the page: ordinary, extreme and invalid."""

from urllib.parse import urlencode

from infinite_antenna.ui.state.fields import FIELDS, TWINS
from infinite_antenna.ui.views import VIEWS

INVALID = ("", "abc", "nan", "inf", "-1", "0", "1e999", "1e-320", "1,500", "<b>", "2+3j", "9" * 99)
EXTREME = ("1e-15", "1e-9", "1e-6", "2.404825557695773", "3", "39", "40", "100", "1000", "1e12")
UNITS = {
    **dict.fromkeys(TWINS, ("mm", "m", "λ")),
    **dict.fromkeys(("frequency", "fmin", "fmax"), ("MHz", "GHz")),
    **dict.fromkeys(("width", "rise", "decay"), ("ns", "µs")),
    "distances": ("m; 2 m", "km"),
}


def value_for(name, random):
    field, luck = FIELDS[name], random.random()
    if luck < 0.15:
        return random.choice(INVALID)
    if field.choices:
        return random.choice(list(field.choices))
    if luck < 0.4:
        return random.choice(EXTREME)
    if field.default.isdigit() and not name.startswith("k"):
        return str(random.randint(1, 40))
    return f"{10 ** random.uniform(-2, 2):.3g} {random.choice(UNITS.get(name, ('',)))}"


def query_for(random):
    view = random.choice(list(VIEWS))
    names = random.choices(VIEWS[view].fields or ["ka"], k=4)
    return "?" + urlencode({"view": view} | {name: value_for(name, random) for name in names})
