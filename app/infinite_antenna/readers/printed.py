"""What the printouts of all solvers share: they describe their own wire and source.

The user may still give what a printout rounds or leaves open: the radius, the length, the gap, and
whether the wire is solid.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from ..numerics.checks import InputError
from ..quantities.formatting import format_quantity, in_metres
from .reading import Answer, File, Reading
from .samples import Inputs
from .solution import SolverResult, shorted_gap, with_gap, with_length

_GIVEN = frozenset({"frequency", "radius", "voltage", "length"})
_LEFT_OPEN = ("length", "gap", "solid")


class Printed(NamedTuple):
    """A printed size in metres, and the most by which rounding may have changed it."""

    value: float
    rounding: float

    def admits(self, other: "Printed") -> bool:
        return abs(self.value - other.value) <= 1.001 * (self.rounding + other.rounding)


def printout_reading(
    file: File, program: str, frequencies: tuple[float, ...], answer: Callable[[Inputs], Answer]
) -> Reading:
    def checked(inputs: Inputs) -> Answer:
        named = {"voltage": inputs.voltage, "amplitude": inputs.amplitude, "cell": inputs.cell}
        if not inputs.is_whole:
            named |= {name: x for name, x in inputs.wire.items() if name not in _LEFT_OPEN}
        if given := [name for name, value in named.items() if value is not None]:
            raise InputError(
                f"a printout gives its own {' and '.join(given)}; only its frequency, radius, "
                "length and gap can be given, and whether it is solid"
            )
        found = answer(inputs)
        if inputs.incidence is not None and not (isinstance(found, list) and found[0].source):
            raise InputError("no plane wave drives this printout's wire; leave the incidence out")
        if isinstance(found, list):
            return [_as_given(solution, inputs) for solution in found]
        if inputs.is_of_a_real_wire and not inputs.is_whole:
            raise InputError(
                "this printout is compared with the endless tube; of its wire, give only the radius"
            )
        return found

    @cache
    def printed_length() -> Printed | None:
        try:
            found = answer(Inputs(frequency=max(frequencies)))
        except InputError:
            return None
        return _length(found[0]) if isinstance(found, list) else None

    def rounds_to_length(length: float) -> bool:
        printed = printed_length()
        return printed is not None and printed.admits(Printed(length, 0.0))

    return Reading(
        file.name,
        "printout",
        checked,
        program,
        frequencies,
        _GIVEN,
        rounds_to_length=rounds_to_length,
    )


def radius_to_use(
    printed: Printed, given: float | None, warnings: list[str]
) -> tuple[float, float]:
    """The radius, and the fraction by which rounding in the printout may have changed it."""
    if given is None:
        if printed.value <= 0:
            raise InputError("the wire is so thin that its radius is printed as 0; give the radius")
        return printed.value, min(printed.rounding / printed.value, 0.5)
    if not printed.admits(Printed(given, 1e-3 * given)):
        warnings.append(_contradiction("radius", given, printed.value, 4))
    return given, 0.0


def _length(solution: SolverResult) -> Printed:
    return Printed(solution.wire.length, solution.length_spread * solution.wire.length)


def _as_given(solution: SolverResult, inputs: Inputs) -> SolverResult:
    """The solution with what the user gives of its wire, and a warning for each contradiction."""
    warnings = []
    if (length := inputs.length) is not None:
        if not 0 < length < math.inf:
            raise InputError(
                f"a printout's wire has a finite length, above 0; got {in_metres(length)}"
            )
        if not _length(solution).admits(Printed(length, 1e-5 * length)):
            warnings.append(_contradiction("length", length, solution.wire.length, 6))
        solution = with_length(solution, length)
    wire = solution.wire
    if inputs.is_whole and (unlike := _unlike(solution, inputs)):
        warnings.append(
            f"The wire given differs from the printout's in its {' and '.join(unlike)}; there the "
            "printout is followed."
        )
    if solution.source and inputs.gap and not inputs.is_whole:
        warnings.append("The gap plays no part, since a plane wave finds it shorted.")
    elif inputs.gap is not None and not solution.source and (inputs.gap or not inputs.is_whole):
        if not math.isclose(inputs.gap, wire.gap, rel_tol=0.01):
            used, own = (format_quantity(gap, "length") for gap in (inputs.gap, wire.gap))
            warnings.append(f"The gap given, {used}, is used, but the source is {own} wide.")
        wire = with_gap(wire, inputs.gap)
    if inputs.wire.get("solid"):
        cut: dict[str, Any] = shorted_gap(wire.loads) if solution.source else {}
        wire = replace(wire, solid=inputs.wire["solid"], **cut)
    if wire is solution.wire and not warnings:
        return solution
    return replace(solution, wire=wire, warnings=(*solution.warnings, *warnings))


def _unlike(solution: SolverResult, inputs: Inputs) -> list[str]:
    """What a whole wire says otherwise than the printout, among the things that it cannot set."""
    given, wire = inputs.wire, solution.wire
    apart = abs(abs(given["feed"]) - abs(wire.feed))
    alike = {
        "feed": solution.source or apart <= (wire.gap + given["gap"]) / 2,
        "ground": given["ground"] == wire.ground,
        "conductivity": math.isclose(given["conductivity"], wire.conductivity, rel_tol=0.01),
        "loads": len(given["loads"]) == len(wire.loads),
    }
    return [name for name, agrees in alike.items() if not agrees]


def _contradiction(name: str, given: float, printed: float, digits: int) -> str:
    used, read = (format_quantity(value, "length", digits) for value in (given, printed))
    return f"The {name} given, {used}, is used, but the printout says {read}."
