"""The result of `compare` in words, with the command to run next."""

import math

from ..compare import Comparison, Refinement, report_lines
from ..compare.decks import finer_deck
from ..compare.report import refinement_notes, refinement_rows
from ..compare.wording import as_options
from .command import PROGRAM

_GOOD_ENOUGH = 0.01  # With no tolerance, a finer model is offered above this error.


def in_words(result: Comparison | Refinement, tolerance: float) -> list[str]:
    goal = tolerance if tolerance < math.inf else _GOOD_ENOUGH
    if isinstance(result, Refinement):
        return _study_lines(result, goal)
    return _comparison_lines(result, goal)


def _comparison_lines(result: Comparison, goal: float) -> list[str]:
    lines = [*report_lines(result), result.summary]
    lines += [f"Warning: {warning}" for warning in result.warnings]
    lines += [f"Hint: {hint}" for hint in result.hints]
    if result.worst_error > goal and (finer := finer_deck(result)):
        lines.append(
            "To see whether refining helps, compare it together with a finer model from the same "
            "solver. For NEC-2, with equal segments and an EK card:"
        )
        lines.append(f"  {deck_command(finer)}")
    return lines


def _study_lines(study: Refinement, goal: float) -> list[str]:
    rows = refinement_rows(study)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = report_lines(study)
    for *figures, name in rows:
        lines.append("  ".join([*map(str.rjust, figures, widths), name]))
    lines.append(f"{study.summary} {study.advice(goal)}")
    warnings, hints = refinement_notes(study)
    return lines + [f"Warning: {text}" for text in warnings] + [f"Hint: {text}" for text in hints]


def deck_command(settings: dict[str, str]) -> str:
    return f"{PROGRAM} deck {as_options(settings)}"
