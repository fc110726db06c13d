"""The positions of the rows in the `current` view's CSV, and the code that gives them."""

from typing import NamedTuple

import numpy as np

from ....numerics.checks import Floats
from ...content.snippets import call, number


class Rows(NamedTuple):
    """A rising `grid` in even steps or even ratios, and the chosen position if it is off that."""

    grid: Floats
    is_log: bool
    extra: float | None

    @property
    def values(self) -> Floats:
        return self.grid if self.extra is None else np.sort(np.append(self.grid, self.extra))

    def source(self, name: str) -> list[str]:
        """Write the Python that puts `values` in the variable `name`."""
        spread = "np.geomspace" if self.is_log else "np.linspace"
        lines = [call(f"{name} = {spread}", *_range(self.grid))]
        if self.extra is not None:
            lines.append(f"{name} = np.sort(np.append({name}, {number(self.extra)}))")
        return lines

    def option(self) -> str:
        """Write `values` as a command takes them: a range, or two with the position between."""
        if self.extra is None:
            return ":".join(_range(self.grid))
        below, above = self.grid[self.grid < self.extra], self.grid[self.grid > self.extra]
        parts = [part for part in (below, np.array([self.extra]), above) if part.size]
        return ";".join(":".join(_range(x)) if x.size > 1 else number(x[0]) for x in parts)


def _range(grid: Floats) -> tuple[str, str, str]:
    return number(grid[0]), number(grid[-1]), str(grid.size)
