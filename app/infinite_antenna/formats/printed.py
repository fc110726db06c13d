"""What the printouts of all solvers share: they describe their own wire and source."""

from collections.abc import Callable

from ..numerics.checks import InputError
from .reading import Answer, File, Reading
from .samples import Inputs

_GIVEN = frozenset({"frequency", "radius", "voltage", "length"})


def printout_reading(
    file: File, program: str, frequencies: tuple[float, ...], answer: Callable[[Inputs], Answer]
) -> Reading:
    def checked(inputs: Inputs) -> Answer:
        named = {"voltage": inputs.voltage, "cell": inputs.cell, **inputs.wire}
        given = [name for name, value in named.items() if value is not None and name != "gap"]
        if given:
            raise InputError(
                f"a printout gives its own {' and '.join(given)}; only its frequency, radius and "
                "gap can be given"
            )
        return answer(inputs)

    return Reading(file.name, "printout", checked, program, frequencies, _GIVEN)
