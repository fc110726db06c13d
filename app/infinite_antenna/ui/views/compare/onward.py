"""Links that open a compared file's wire in the other views."""

import dataclasses
import math
from urllib.parse import urlencode

from markupsafe import Markup

from ....compare import Comparison
from ....compare.exports import recordable
from ....model.excitation import Excitation
from ....numerics.pulses.sampled import Sampled
from ....numerics.pulses.waveforms import DoubleExponential, Gaussian, Step
from ....quantities.formatting import format_quantity
from ....settings.wire_settings import typed_texts
from ...content import markup
from ...state.compare_fields import COMPARE_FIELDS
from ...state.state import State

_VIEWS = {"current": "Current", "feed": "Impedance", "field": "Field", "pulse": "Pulse"}
_SHAPES = {Step: "step", Gaussian: "gaussian", DoubleExponential: "double", Sampled: "sampled"}
_DIGITS = 9


def other_views(state: State, result: Comparison, what: str = "this wire") -> Markup:
    """Each link keeps the comparison's own settings, so that it is there to come back to."""
    kept = {name: text for name, text in state.typed.items() if name in COMPARE_FIELDS}
    settings = kept | settings_of(result)
    link = Markup('<a class="button chip" href="?{}">{}</a>')
    links = [
        link.format(urlencode({"view": name, **settings}), title) for name, title in _VIEWS.items()
    ]
    return markup.paragraph(Markup(" ").join([f"Open {what} in", *links]), "onward")


def settings_of(result: Comparison) -> dict[str, str]:
    """The page's settings for the wire that was compared, and for what drove it."""
    antenna = result.antenna
    if antenna.frequency is None:
        return {"ka": _text(antenna.ka, "number"), "kg": _text(antenna.kg, "number")}
    wire, frequency = antenna.wire, antenna.frequency
    if result.exact_resonance:
        frequency = float(f"{result.exact_resonance.frequency:.4g}")
    loads = tuple(recordable(load, antenna.frequency) for load in wire.loads)
    settings = {
        "frequency": _text(frequency, "frequency"),
        "radius": _text(wire.radius, "length"),
        "gap": _text(wire.gap, "length"),
        **typed_texts(dataclasses.replace(wire, loads=loads, feed=wire.feed)),
    }
    if math.isfinite(wire.length) and not (wire.loads or "feed" in settings):
        # With a feed or a load that may touch an end, the length needs every digit.
        settings["length"] = _text(wire.length, "length")
    if antenna.surface != ("outer" if wire.is_plain else "total"):
        settings["surface"] = antenna.surface
    swept = {each.frequency for each in result.sweep if each.frequency}
    if len(swept) > 1:
        settings |= {"fmin": _text(min(swept), "frequency"), "fmax": _text(max(swept), "frequency")}
    if result.in_time:
        settings |= _pulse_settings(result.in_time.excitation)
        settings["distances"] = _text(result.in_time.z - wire.feed, "length")
    if result.incidence is None:
        return settings | {"voltage": _text(antenna.voltage, "voltage")}
    return settings | {
        "incidence": _text(result.incidence, "angle"),
        "amplitude": _text(antenna.voltage, "field strength"),
    }


def _pulse_settings(excitation: Excitation) -> dict[str, str]:
    pulse = excitation.pulse
    times = {} if isinstance(pulse, Sampled) else dict(vars(pulse))
    times["delay"] = excitation.delay
    texts = {name: _text(seconds, "time") for name, seconds in times.items()}
    return {"pulse": _SHAPES[type(pulse)], **texts}


def _text(value: float, kind: str) -> str:
    return format_quantity(value, kind, _DIGITS)
