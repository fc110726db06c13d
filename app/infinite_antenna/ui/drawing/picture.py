"""Shows a `Picture` with Bokeh. `site/js/page/field-lines.js` traces its lines."""

from typing import Any

import numpy as np
from bokeh import models

from ..content.picture import Picture, palette

_LINE_COLOURS = {"positive": "#ffffff", "negative": "#7fdcff"}
"""By the sign of a line's level, which changes with each half of a wave."""


class PictureLayers:
    """`image` is the renderer of the colours, and `lines` are those of the field lines."""

    def __init__(self, *, animated: bool) -> None:
        self.level = "overlay" if animated else "glyph"
        """For the lines and all above them. A canvas of their own makes frames cheaper."""
        self._shown: Picture | None = None
        self._mapper = models.LogColorMapper(palette=palette(), nan_color="rgba(0, 0, 0, 0)")
        self.image: Any = models.GlyphRenderer(
            data_source=models.ColumnDataSource(),
            glyph=models.Image(color_mapper=self._mapper),
            level="image",
        )
        self._phasor: Any = models.ColumnDataSource(name="field-phasor")
        self.lines = [
            models.GlyphRenderer(
                name=f"{sign}-lines",
                data_source=models.ColumnDataSource({"xs": [], "ys": []}),
                # With no graphics card, a line any wider than this is slow to paint.
                glyph=models.MultiLine(line_color=colour, line_width=1),
                level=self.level,
                tags=[self._phasor],  # A model reaches the page only if another refers to it.
            )
            for sign, colour in _LINE_COLOURS.items()
        ]

    def show(self, picture: Picture) -> None:
        before, self._shown = self._shown, picture
        colours, lines = picture.colours, picture.lines
        if before is None or colours is not before.colours:
            (left, right), (bottom, top) = colours.x, colours.y
            self._mapper.update(low=colours.scale[0], high=colours.scale[1])
            self.image.data_source.data = {
                "image": [colours.values.astype(np.float32)],
                "x": [left],
                "y": [bottom],
                "dw": [right - left],
                "dh": [top - bottom],
            }
        if before is None or lines is not before.lines:
            self._phasor.data = {
                "x": [lines.x],
                "y": [lines.y],
                "real": [lines.phasor.real.astype(np.float32).ravel()],
                "imag": [lines.phasor.imag.astype(np.float32).ravel()],
                "most": [lines.most],
            }
        self._phasor.tags = [picture.degrees]

    def colour_bar(self, picture: Picture) -> Any:
        """Make a colour bar for print. On the page the bar is in the caption."""
        return models.ColorBar(
            color_mapper=self._mapper,
            ticker=models.FixedTicker(ticks=picture.colours.ticks),
            formatter=models.PrintfTickFormatter(format="%g"),
            title=picture.colours.label,
            title_text_font_style="normal",
            title_standoff=6,
            width=14,
            padding=12,
        )
