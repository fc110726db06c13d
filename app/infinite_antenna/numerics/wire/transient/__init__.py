"""A wire's response to a pulse. `request.transient` is the way in."""

from typing import Any


class Transient:  # OLD
    grid: Any

    def __init__(self, wire: Any, pulse: Any, t: Any, **options: Any) -> None:
        import importlib

        transient = importlib.import_module(f"{__name__}.request").transient

        def grid() -> Any:
            return (yield from transient(wire, pulse, **options).tabulate(t))[0]

        self.grid = grid
