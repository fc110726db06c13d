"""One axis of a Bokeh plot, with its range, scale, ticks and grid."""

from typing import Any

from bokeh import models

from ..content.plots import Axis

_AXIS_LOOK = {
    "axis_label_text_font_style": "normal",
    "axis_label_text_font_size": "14px",
    "major_label_text_font_size": "13px",
    "major_tick_in": 0,
    "minor_tick_out": 2,
}

# Bokeh's own logarithmic ticks crowd one end of an axis that spans under two decades.
_LOG_TICKS = """
const [low, high] = [cb_data.start, cb_data.end].map(Math.log10), span = high - low;
if (!(span > 0 && span < 700)) return [];
if (span < 0.6) {
  const even = new Bokeh.Models.BasicTicker();
  return even.get_ticks_no_defaults(cb_data.start, cb_data.end, 0, 5).major;
}
const step = Math.ceil(span / 7), ticks = [];
for (let power = Math.floor(low / step) * step; power <= high; power += step) {
  for (const digit of span < 2.2 ? [1, 2, 5] : [1]) ticks.push(Number(`${digit}e${power}`));
}
return ticks.filter((tick) => cb_data.start <= tick && tick <= cb_data.end);
"""
_TICK_LABEL = """
const value = Number(tick.toPrecision(12)), size = Math.abs(value);
const text = size && (size < 1e-3 || size >= 1e5) ? value.toExponential() : `${value}`;
return text.replace("e+", "e").replaceAll("-", "−");
"""


class Ruler:
    """The "x" or the "y" `side` of `figure`."""

    def __init__(self, figure: Any, side: str, padding: float) -> None:
        """`padding` is the room left round the curves, as a fraction of their span."""
        self._figure, self._side, self._padding = figure, side, padding
        self._shown = Axis("?")  # As the figure comes: linear, and fitted to its curves.
        labels = models.CustomJSTickFormatter(code=_TICK_LABEL)
        self._axis = models.LinearAxis(formatter=labels, **_AXIS_LOOK)
        self._grid = models.Grid(dimension="xy".index(side), axis=self._axis)
        figure.add_layout(self._axis, {"x": "below", "y": "left"}[side])
        figure.add_layout(self._grid)

    def show(self, axis: Axis, *, grid: bool) -> None:
        old, self._shown = self._shown, axis
        if axis == old:
            return
        self._axis.update(axis_label=axis.label, visible=bool(axis.label))
        self._grid.visible = grid and bool(axis.label) and not axis.limits
        if axis.log != old.log:
            scale = models.LogScale() if axis.log else models.LinearScale()
            setattr(self._figure, f"{self._side}_scale", scale)
        if (old.log, old.ticks) != (axis.log, axis.ticks):
            self._axis.ticker = _ticker(axis)
        if (old.log, old.limits) != (axis.log, axis.limits):
            # A range that has once been logarithmic stays so, so it is replaced, after the scale.
            extent = (
                models.Range1d(*axis.limits)
                if axis.limits
                else models.DataRange1d(range_padding=self._padding)
            )
            setattr(self._figure, f"{self._side}_range", extent)


def _ticker(axis: Axis) -> models.Ticker:
    if axis.ticks:
        return models.FixedTicker(ticks=list(axis.ticks))
    return models.CustomJSTicker(major_code=_LOG_TICKS) if axis.log else models.BasicTicker()
