"""The `current` view: the exact current along the antenna, with the series beside it."""

import cmath
import dataclasses
import functools
import math

import numpy as np
from markupsafe import Markup

from ...formats.quantities import format_quantity
from ...numerics.antenna import Antenna
from ...numerics.checks import Complexes, Floats
from ...numerics.constants import KZ_MAX
from ...numerics.endless.current import current
from ...numerics.series.asymptotic import asymptotic_current
from ...paper.errors import NEAREST, accurate_beyond, series_error
from ...results.current import current_csv
from ..content import markup
from ..content.plots import BAND, LINES, MARK, Axis, Curve, Plot, level, percent, scale_for
from ..content.sampling import RESOLVED_KZ, carries_modes, positions
from ..content.view import ANTENNA, Outputs, View
from ..content.wording import describe_antenna, phasor, terms_of
from ..state.state import State

_EXACT = LINES[0]
# Near the feed the series runs off to any size, and must not flatten the exact curve.
_SERIES = dataclasses.replace(LINES[1], sets_range=False)
_WAVE_KZ = 8 * 2 * math.pi


def draw(state: State) -> Outputs:
    antenna = state.antenna
    kz, exact = _samples(state)
    series = asymptotic_current(antenna.ka, kz, **state.terms)
    show = _polar if state["show"] == "polar" else _parts
    upper, lower = show(state, kz, exact * antenna.voltage, series * antenna.voltage)
    summary = functools.cache(lambda: _summary(state))
    outputs: Outputs = {"summary": summary, "current-1": upper, "current-2": lower}
    if antenna.surface != "inner":
        outputs["series-error"] = _series_error(state, kz, exact, series)
    return outputs | animate(state)


def animate(state: State) -> Outputs:
    kz, exact = _samples(state)
    if kz[-1] > _WAVE_KZ:
        kz, exact = _sampled(state.antenna, _WAVE_KZ, False)
    exact = exact * state["voltage"]
    kz, exact = np.concatenate([-kz[::-1], kz]), np.concatenate([exact[::-1], exact])
    axis, x = _distance(state, kz)
    size, unit = scale_for(exact, "current")
    now = (exact * cmath.exp(1j * state.phase)).real / size
    curves = [Curve("At one instant", x, now, _EXACT), _envelope(x, np.abs(exact) / size)]
    y = Axis(f"Current ({unit})")
    return {"wave": Plot("The travelling wave", Axis(axis.label), y, curves)}


def csv(state: State) -> tuple[str, str]:
    end, rows = state["kzmax"], state["rows"]
    if state["scale"] == "log":
        kz = np.geomspace(_samples(state)[0][0], end, rows)
    else:
        kz = np.arange(1, rows + 1) * end / rows
    return "current.csv", current_csv(state.antenna, np.minimum(kz, end), **state.terms)


def _series_error(state: State, kz: Floats, exact: Complexes, series: Complexes) -> Plot:
    is_ideal = state.antenna.is_ideal
    error = series_error(series, exact if is_ideal else current(state["ka"], kz))
    axis, x = _distance(state, kz)
    return Plot(
        "Error of the series",
        axis,
        Axis("Complex error (%)", log=True),
        [Curve(f"Series, {terms_of(state)}", x, percent(error), LINES[1]), level("1%", x, 1)],
        "" if is_ideal else "Against the outer current of a delta gap.",
    )


def _samples(state: State) -> tuple[Floats, Complexes]:
    antenna = state.antenna
    end = min(state["kzmax"], RESOLVED_KZ if carries_modes(antenna) else math.inf)
    return _sampled(antenna, end, state["scale"] == "log")


@functools.lru_cache(maxsize=2)
def _sampled(antenna: Antenna, end: float, log: bool) -> tuple[Floats, Complexes]:
    kz = positions(antenna, end, log)
    return kz, current(antenna.ka, kz, kg=antenna.kg, surface=antenna.surface)


def _distance(state: State, kz: Floats) -> tuple[Axis, Floats]:
    label, per_kz = {
        "kz": ("Distance kz (rad)", 1.0),
        "m": ("Distance z (m)", state["zmax"] / state["kzmax"]),
        "wl": ("Distance z (wavelengths)", 1 / (2 * math.pi)),
    }[state["unit"]]
    return Axis(label, log=state["scale"] == "log"), kz * per_kz


def _polar(state: State, kz: Floats, exact: Complexes, series: Complexes) -> tuple[Plot, Plot]:
    size, unit = scale_for(exact, "current")
    magnitude = _pair(state, kz, np.abs(exact) / size, np.abs(series) / size)
    # The phase less that of a wave at the speed of light is smooth. The inner current is no wave.
    is_wave = state["surface"] != "inner"
    delay = np.exp(1j * kz) if is_wave else 1
    phase = np.where(exact == 0, np.nan, np.degrees(np.unwrap(np.angle(exact * delay))))
    phases = _pair(state, kz, phase, np.angle(series * np.exp(1j * kz), deg=True))
    axis, _ = _distance(state, kz)
    return (
        Plot("Magnitude of the current", axis, Axis(f"|I| ({unit})"), magnitude),
        Plot("Phase, less the delay kz", axis, Axis("arg I + kz (°)"), phases)
        if is_wave
        else Plot("Phase", axis, Axis("arg I (°)"), phases),
    )


def _parts(state: State, kz: Floats, exact: Complexes, series: Complexes) -> tuple[Plot, Plot]:
    size, unit = scale_for(exact, "current")
    axis, x = _distance(state, kz)
    # Waves that are crowded into a few pixels would show as a blot or a moiré.
    crowded = kz[-1] > (_WAVE_KZ if axis.log else RESOLVED_KZ)
    drawn = kz <= (_WAVE_KZ if crowded else math.inf)

    def plot(title: str, symbol: str, exact_part: Floats, series_part: Floats) -> Plot:
        curves = _pair(state, kz[drawn], exact_part[drawn] / size, series_part[drawn] / size)
        note = ""
        if crowded:
            beyond = kz >= kz[drawn][-1]
            curves.append(_envelope(x[beyond], np.abs(exact[beyond]) / size))
            note = (
                "Past eight wavelengths the waves are too fine to draw, so this is their envelope."
            )
        return Plot(title, axis, Axis(f"{symbol} I ({unit})"), curves, note)

    return (
        plot("Real part", "Re", exact.real, series.real),
        plot("Imaginary part", "Im", exact.imag, series.imag),
    )


def _pair(state: State, kz: Floats, exact: Floats, series: Floats) -> list[Curve]:
    """The two curves, and a mark at the chosen position if it is in range."""
    _, x = _distance(state, kz)
    reach = 20 * float(np.nanmax(np.abs(exact), initial=0))
    here = np.array([abs(state["kz"])] if kz[0] <= abs(state["kz"]) <= kz[-1] else [])
    mark = _distance(state, here)[1], np.interp(here, kz, exact)
    approximate = Curve(f"Series, {terms_of(state)}", x, np.clip(series, -reach, reach), _SERIES)
    return [
        Curve("Exact", x, exact, _EXACT),
        *[approximate] * (state["surface"] != "inner"),
        Curve(f"kz = {state['kz']:.4g}" * here.size, *mark, MARK),
    ]


def _envelope(x: Floats, size: Floats) -> Curve:
    return Curve("Envelope", np.append(x, x[::-1]), np.append(size, -size[::-1]), BAND)


def _summary(state: State) -> Markup:
    antenna = state.antenna
    warnings: list[str] = []
    if not antenna.is_ideal:
        warnings.append(
            "The series is for the outer surface of a delta gap, and this current is not."
        )
    if antenna.surface == "inner" and not carries_modes(antenna):
        warnings.append("This tube is below cut-off, so its inner current dies within a few radii.")
    if carries_modes(antenna) and state["kzmax"] > RESOLVED_KZ:
        warnings.append("Waveguide modes beat inside this tube, so plots stop at 60 wavelengths.")
    reach = [] if antenna.surface == "inner" else [_reach_of_series(state)]
    if state["kzmax"] < abs(state["kz"]) < KZ_MAX / 2:
        wider = f"kzmax={format_quantity(1.2 * abs(state['kz']), 'number', 2)}"
        reach += [" ", markup.offer("Plot out to the position", wider)]
    return markup.join(
        [
            _value_at_position(state),
            markup.paragraph(markup.join(reach)),
            markup.paragraph(" ".join(warnings), "warning"),
        ]
    )


def _reach_of_series(state: State) -> str:
    kz = accurate_beyond(state["ka"], **state.terms)
    series = f"The series with {terms_of(state)}"
    if not state.antenna.is_ideal:
        series = f"For the paper's antenna, t{series[1:]}"
    if kz is None:
        return f"{series} is not within 1% even at kz = 1e12."
    if kz == NEAREST:
        return f"{series} is within 1% all the way in to kz = {format_quantity(kz, 'number')}."
    metres = format_quantity(kz * state["radius"] / state["ka"], "length", 3)
    return f"{series} is within 1% beyond kz = {format_quantity(kz, 'number', 3)} ({metres})."


def _value_at_position(state: State) -> Markup:
    antenna = state.antenna
    per_volt = complex(current(antenna.ka, state["kz"], kg=antenna.kg, surface=antenna.surface))
    if math.isinf(per_volt.imag):
        real = format_quantity(per_volt.real * antenna.voltage, "current", 6)
        lead = (
            f"At a delta gap the current has a real part of {real}, and an infinite imaginary part."
        )
        return markup.paragraph(lead, "lead")
    value = per_volt * antenna.voltage
    if not value:
        return markup.paragraph("At this position the current has died away to nothing.", "lead")
    where, size = (
        format_quantity(state["z"], "length", 5),
        format_quantity(abs(value), "current", 6),
    )
    angle = format_quantity(math.atan2(value.imag, value.real), "angle", 5).replace("-", "−")
    return markup.paragraph(
        f"At {where} the exact current is {size}, at a phase of {angle}.", "lead"
    ) + markup.paragraph(f"I = {phasor(value, 'current')}, at kz = {state['kz']:.6g}.")


VIEW = View(
    title="Current",
    question="What is the current along my antenna?",
    introduction=(
        "A voltage across a gap drives a wave along an endless conducting tube. Here is its exact "
        "current, and where Kunz's series of 1963 is good enough."
    ),
    controls={
        "Antenna": (*ANTENNA, "z kz"),
        "Series": ("a_terms b_terms", "thickness"),
        "Feed": ("gap kg", "voltage surface"),
        "Plots": ("zmax kzmax", "show", "scale unit", "rows"),
    },
    plots=("current-1", "current-2", "series-error", "wave"),
    texts=("summary",),
    draw=draw,
    downloads={"Download CSV": csv},
    describe=describe_antenna,
    later=("Series", "Feed", "Plots"),
    animate=animate,
)
