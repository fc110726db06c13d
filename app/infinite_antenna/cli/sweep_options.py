"""The antenna's options when any one of them may be a grid."""

import argparse
import functools
import math
import re
from typing import Any, NamedTuple

import numpy as np

from ..numerics.checks import Floats, InputError
from ..numerics.constants import SPEED_OF_LIGHT
from ..numerics.wavenumber import wavelength_at, wavenumber
from ..numerics.wire import Wire
from ..parsing.gauges import is_gauge
from ..parsing.load_text import parse_loads
from ..parsing.places import ParseContext, gap_middle, parse_feed
from ..parsing.quantities import parse_grid
from ..parsing.wire_text import ENDLESS, default_load_width, parse_diameter
from ..results.sweep import Sweep
from .options import (
    check_size_options,
    is_beyond_the_paper,
    surface_from,
    voltage_from,
    wire_arguments_from,
)


class Option(NamedTuple):
    """An option that can be swept: its kind of quantity, and its column with a label for that."""

    kind: str
    column: str
    label: str


OPTIONS = {
    "frequency": Option("frequency", "frequency_Hz", "Frequency"),
    "radius": Option("length", "radius_m", "Radius"),
    "diameter": Option("length", "radius_m", "Radius"),
    "gap": Option("length", "gap_m", "Gap"),
    "ka": Option("number", "ka", "ka"),
    "kg": Option("number", "kg", "kg"),
    "length": Option("length", "length_m", "Length"),
    "feed": Option("length", "feed_m", "Feed"),
}


class SweepOptions:
    """`grids` has the values of each option that was given, with a diameter as a radius.

    `swept` names the one that has several, or else the first.
    """

    def __init__(self, args: argparse.Namespace) -> None:
        check_size_options(args)
        self.is_wire = is_beyond_the_paper(args)
        self.surface, self.voltage = surface_from(args), voltage_from(args)
        self.grids: dict[str, Floats] = {}
        self.wavelength: float | None = None
        if self.is_wire and args.frequency is None:
            self._add("frequency", np.array([SPEED_OF_LIGHT]))
        # A percentage follows the length from row to row, so it is read for each wire.
        self._feed_share: str | None = args.feed if "%" in (args.feed or "") else None
        if self._feed_share and ":" in self._feed_share:
            raise InputError("a grid for --feed must be in lengths, not percentages")
        several = []
        for name in OPTIONS:
            text = getattr(args, name)
            if text is not None and not (name == "feed" and self._feed_share):
                grid = self._read(name, text, log=args.log)
                self._add("radius" if name == "diameter" else name, grid)
                if grid.size > 1:
                    several.append(name)
        if len(several) > 1:
            raise InputError(f"only one option can be a grid; got --{' and --'.join(several)}")
        self.swept = max(self.grids, key=lambda name: self.grids[name].size)
        self.typed: str = getattr(args, self.swept, None) or ""
        """The text of the option that is swept."""
        self._loads = ";".join(args.load or ())
        self._fixed = self._fixed_wire_arguments(args) if self.is_wire else {}

    @property
    def values(self) -> Floats:
        """Those of the option that is swept."""
        return self.grids[self.swept]

    @property
    def block(self) -> int:
        """How many rows to work on at a time. One wire's frequencies are cheaper together."""
        if not self.is_wire:
            return 500
        return 100 if self.swept == "frequency" else 20

    def at(self, values: Floats) -> Sweep:
        """The feeds for these values of the option that is swept."""
        sizes: dict[str, Any] = {name: float(grid[0]) for name, grid in self.grids.items()}
        if self.values.size > 1:
            sizes[self.swept] = values
        if not self.is_wire:
            return Sweep(**sizes, surface=self.surface, voltage=self.voltage)
        wire: Wire | list[Wire]
        if self.swept == "frequency":
            wire = self._wire(sizes)
        else:
            wire = [self._wire(sizes | {self.swept: value}) for value in values.tolist()]
        frequency = sizes["frequency"]
        return Sweep(frequency=frequency, wire=wire, surface=self.surface, voltage=self.voltage)

    def least_in_metres(self, length: str, number: str) -> float:
        """The least radius or gap of a wire, whichever way it was given."""
        least = {name: float(grid.min()) for name, grid in self.grids.items()}
        return _in_metres(least, length, number)

    def _read(self, name: str, text: str, *, log: bool) -> Floats:
        option = f"--{name}"
        if name == "length" and text.strip().lower() in ENDLESS:
            return np.array([math.inf])
        if name in ("radius", "diameter") and is_gauge(text):
            gauges = re.split("[,;]", text)
            if not all(map(is_gauge, gauges)) or ":" in text:
                raise InputError(f"{option} takes gauges as a list, such as 12AWG,14AWG")
            return np.array([parse_diameter(gauge, option) / 2 for gauge in gauges])
        kind = OPTIONS[name].kind
        grid = parse_grid(text, kind, name=option, wavelength=self.wavelength, log=log)
        return grid / 2 if name == "diameter" else grid

    def _add(self, name: str, grid: Floats) -> None:
        self.grids[name] = grid
        if name == "frequency" and grid.size == 1:
            self.wavelength = wavelength_at(grid[0])

    def _fixed_wire_arguments(self, args: argparse.Namespace) -> dict[str, Any]:
        """Those that are the same in every row: all but the sizes and the loads."""
        for number, length in (("ka", "radius"), ("kg", "gap")):
            if number in self.grids and self.wavelength is None:
                raise InputError(
                    f"a wire keeps its size as the frequency changes, so give --{length},"
                    f" not --{number}"
                )
        others = argparse.Namespace(**vars(args) | dict.fromkeys(("length", "feed", "load")))
        return wire_arguments_from(others, ParseContext(self.wavelength))

    @functools.cached_property
    def _load_width(self) -> float:
        radius, gap = self.least_in_metres("radius", "ka"), self.least_in_metres("gap", "kg")
        return default_load_width(radius, gap)

    def _wire(self, sizes: dict[str, Any]) -> Wire:
        radius, gap = _in_metres(sizes, "radius", "ka"), _in_metres(sizes, "gap", "kg")
        length, feed = sizes.get("length", math.inf), sizes.get("feed")
        ground = "ground" in self._fixed
        if self._feed_share:
            feed = parse_feed(self._feed_share, "--feed", None, length, ground)
        if feed is not None:
            feed = gap_middle(feed, gap, length, ground)
        known = ParseContext(self.wavelength, gap, self._load_width, length, ground, feed or 0.0)
        loads = parse_loads(self._loads, "--load", known)
        return Wire(radius, length, gap=gap, feed=feed, loads=loads, **self._fixed)


def _in_metres(sizes: dict[str, Any], length: str, number: str) -> float:
    if number in sizes:
        return float(sizes[number] / wavenumber(sizes["frequency"]))
    return float(sizes.get(length, 0.0))
