"""Shows a `Film` and a `SignedMap` with Bokeh. `site/js/page/film.js` plays the film."""

from typing import Any

import numpy as np
from bokeh import models

from ..content.film import Film, SignedMap, signed_palette


class Reel:
    """`source` takes all of a film's frames to the page at once."""

    def __init__(self) -> None:
        self.source: Any = models.ColumnDataSource(name="film-frames")
        self._frames: object = None

    def show(self, film: Film) -> None:
        if film.frames is not self._frames:
            self._frames = film.frames
            self.source.data = {"frames": [film.frames.astype(np.float32).ravel()]}
        self.source.tags = [*film.span, film.moment, film.unit]


class SignedImage:
    def __init__(self) -> None:
        self._values: object = None
        self._mapper = models.LinearColorMapper(palette=signed_palette())
        self.renderer: Any = models.GlyphRenderer(
            data_source=models.ColumnDataSource(),
            glyph=models.Image(color_mapper=self._mapper),
            level="image",
        )

    def show(self, signed: SignedMap, x: tuple[float, float], y: tuple[float, float]) -> None:
        if signed.values is self._values:
            return
        self._values = signed.values
        self._mapper.update(low=-signed.limit, high=signed.limit)
        self.renderer.data_source.data = {
            "image": [np.ascontiguousarray(signed.values, np.float32)],
            "x": [x[0]],
            "y": [y[0]],
            "dw": [x[1] - x[0]],
            "dh": [y[1] - y[0]],
        }

    def colour_bar(self, signed: SignedMap) -> Any:
        """Make a colour bar for print. On the page the bar is in the caption."""
        return models.ColorBar(
            color_mapper=self._mapper,
            ticker=models.FixedTicker(ticks=signed.ticks),
            formatter=models.PrintfTickFormatter(format="%g"),
            title=signed.label,
            title_text_font_style="normal",
            title_standoff=6,
            width=14,
            padding=12,
        )
