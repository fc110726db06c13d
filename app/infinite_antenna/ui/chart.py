"""Shows a `Plot` with Bokeh, and updates it in place."""

from typing import Any

import numpy as np
from bokeh import models

from .plots import LINES, SHADES, Axis, Curve, Plot, Shading, Style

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


class Chart:
    """`model` is the Bokeh plot. It keeps its zoom for as long as its axes keep their meaning."""

    def __init__(self, plot: Plot, *, interactive: bool = True) -> None:
        labels = models.CustomJSTickFormatter(code=_TICK_LABEL)
        self._axes = [models.LinearAxis(formatter=labels, **_AXIS_LOOK) for _ in "xy"]
        self._grids = [models.Grid(dimension=n, axis=axis) for n, axis in enumerate(self._axes)]
        self._hover = models.HoverTool(mode="vline", show_arrow=False, limit=1)
        self.model: Any = models.Plot(
            x_range=models.DataRange1d(range_padding=0.02),
            y_range=models.DataRange1d(),
            below=self._axes[:1],
            left=self._axes[1:],
            center=self._grids,
            title=None,
            toolbar_location=None,
            outline_line_color=None,
            min_border_right=16,
        )
        if interactive:
            self.model.toolbar.tools = [self._hover]  # The page adds zooming if there is a mouse.
            self.model.update(
                sizing_mode="stretch_both", background_fill_color=None, border_fill_color=None
            )
            self.model.js_on_change("tags", models.CustomJS(code="cb_obj.reset.emit()"))
        self.renderers: list[Any] = []
        """One for each curve."""
        self._plot = Plot("", Axis("x"), Axis("y"), ())
        self._data: list[dict[str, Any]] = []
        self._image: Any = None
        self._hovered: object = None
        self.show(plot)

    def show(self, plot: Plot) -> None:
        before, self._plot = self._plot, plot
        if plot is before:
            return
        for n, (old, new) in enumerate([(before.x, plot.x), (before.y, plot.y)]):
            if new != old:
                self._set_axis(n, old, new)

        data = [_columns(curve) for curve in plot.curves]
        readout = _readout(plot)
        data[0] |= {f"h{n}": np.asarray(values, float) for n, values in enumerate(readout.values())}
        if [curve.style for curve in plot.curves] != [curve.style for curve in before.curves]:
            self._make_renderers(plot, data)
        else:
            for renderer, old_columns, columns in zip(
                self.renderers, self._data, data, strict=True
            ):
                if not _same(old_columns, columns):
                    renderer.data_source.data = columns
        self._data = data

        if plot.shading:
            self._shade(plot, plot.shading, before.shading)
        elif readout:
            self._set_hover(self.renderers[:1], {name: f"@h{n}" for n, name in enumerate(readout)})
        else:
            self._set_hover(self.renderers, {plot.x.label: "@x", plot.y.label: "@y"})
        span = plot.x.limits or float(np.nanmax(plot.curves[0].x, initial=0))
        meaning = [f"{plot.x} {plot.y} {span}"]
        if self.model.tags != meaning:
            self.model.tags = meaning

    def _set_axis(self, n: int, old: Axis, new: Axis) -> None:
        axis, side = self._axes[n], "xy"[n]
        axis.update(axis_label=new.label, visible=bool(new.label))
        self._grids[n].visible = bool(new.label) and not new.limits
        if new.log != old.log:
            setattr(self.model, f"{side}_scale", (models.LogScale if new.log else models.LinearScale)())
            axis.ticker = models.CustomJSTicker(major_code=_LOG_TICKS) if new.log else models.BasicTicker()
        if new.limits and new.limits != old.limits:
            setattr(self.model, f"{side}_range", models.Range1d(*new.limits))
        self.model.match_aspect = not new.label

    def _make_renderers(self, plot: Plot, data: list[dict[str, Any]]) -> None:
        self.renderers = [
            models.GlyphRenderer(
                data_source=models.ColumnDataSource(columns),
                glyph=_glyph(curve.style),
                level="underlay" if curve.style.kind == "area" and not plot.shading else "glyph",
            )
            for curve, columns in zip(plot.curves, data, strict=True)
        ]
        self.model.renderers = self.renderers
        if not plot.y.limits:
            pairs = zip(self.renderers, plot.curves, strict=True)
            self.model.y_range.renderers = [r for r, curve in pairs if curve.style.sets_range]

    def _shade(self, plot: Plot, shading: Shading, before: Shading | None) -> None:
        assert plot.x.limits and plot.y.limits  # noqa: PT018
        if self._image is None:
            (left, right), (bottom, top) = plot.x.limits, plot.y.limits
            glyph = models.Image(
                image="image",
                x=left,
                y=bottom,
                dw=right - left,
                dh=top - bottom,
                color_mapper=models.LogColorMapper(palette=SHADES),
            )
            source = models.ColumnDataSource({"image": []})
            self._image = models.GlyphRenderer(data_source=source, glyph=glyph, level="image")
        if self._image not in self.model.renderers:
            self.model.renderers = [self._image, *self.renderers]
            self._hover.mode = "mouse"
        if before is None or not np.array_equal(before.values, shading.values):
            mapper = self._image.glyph.color_mapper
            mapper.update(low=shading.least, high=shading.least * 10 ** len(SHADES))
            values = _smoothed(np.clip(shading.values, 1e-30, 1e30)).astype(np.float32)
            self._image.data_source.data = {"image": [values]}
        fields = {plot.x.label: "$x", plot.y.label: "$y", shading.label: "@image"}
        self._set_hover([self._image], fields)

    def _set_hover(self, renderers: list[Any], fields: dict[str, str]) -> None:
        if self._hovered == (renderers, fields):
            return
        self._hovered = renderers, fields
        self._hover.renderers = renderers
        self._hover.tooltips = [(label, f"{name}{{%.5g}}") for label, name in fields.items()]
        self._hover.formatters = dict.fromkeys(fields.values(), "printf")


def _glyph(style: Style) -> Any:
    colour = style.colour
    match style.kind:
        case "points":
            return models.Scatter(size=style.width, fill_color=colour, line_color=None)
        case "area":
            return models.Patch(fill_color=colour, fill_alpha=0.22, line_color=None)
        case "text":
            look = {"text_align": "center", "text_baseline": "middle", "text_font_size": "13px"}
            return models.Text(text_color=colour, **look)
    return models.Line(line_color=colour, line_width=style.width, line_dash=list(style.dash))


def _smoothed(values: Any) -> Any:
    """Four times as fine each way, interpolated in the logarithm, so that no cells show."""
    logs = np.log(values)
    for _ in range(4):
        finer = np.repeat(logs, 2, axis=0)[:-1]
        finer[1::2] = (logs[:-1] + logs[1:]) / 2
        logs = finer.T
    return np.exp(logs)


def _columns(curve: Curve) -> dict[str, Any]:
    columns: dict[str, Any] = {"x": np.asarray(curve.x, float), "y": np.asarray(curve.y, float)}
    return columns | ({"text": np.array(curve.texts, object)} if curve.texts else {})


def _readout(plot: Plot) -> dict[str, Any]:
    """The values of one tooltip for all curves, or nothing if each line needs its own."""
    x = plot.curves[0].x
    if plot.readout or any(c.x is not x and c.style in LINES for c in plot.curves):
        return dict(plot.readout)
    return {plot.x.label: x} | {c.label: c.y for c in plot.curves if c.x is x and c.label}


def _same(old: dict[str, Any], new: dict[str, Any]) -> bool:
    return old.keys() == new.keys() and all(
        np.array_equal(old[name], new[name], equal_nan=name != "text") for name in new
    )
