"""The result of `compare` in words, with the command to run next."""

import math

from ...compare import Comparison, Convergence, report_lines
from ...compare.report.decks import finer_deck
from ...compare.report.studies import study_findings, study_rows
from ...model.findings import Finding, Mention, Severity, as_option, with_severity
from ..command import PROGRAM

_GOOD_ENOUGH = 0.01  # With no tolerance, a finer model is offered above this error.
_SHOWN = (Severity.WARNING, Severity.HINT)


def in_words(result: Comparison | Convergence, tolerance: float) -> list[str]:
    """Word a result as lines for a terminal. With no tolerance, it is infinite."""
    goal = tolerance if tolerance < math.inf else _GOOD_ENOUGH
    if isinstance(result, Convergence):
        return _study_lines(result, goal)
    return _comparison_lines(result, goal)


def _comparison_lines(result: Comparison, goal: float) -> list[str]:
    lines = [*report_lines(result), result.summary]
    lines += [_labelled(x) for severity in _SHOWN for x in with_severity(result.findings, severity)]
    if result.worst_error > goal and (finer := finer_deck(result)):
        lines.append(
            "To see whether refining helps, compare it together with a finer model from the same "
            "solver. For NEC-2, with equal segments and an EK card:"
        )
        lines.append(f"  {deck_command(finer)}")
    return lines


def _study_lines(study: Convergence, goal: float) -> list[str]:
    rows = study_rows(study)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = report_lines(study)
    for *figures, name in rows:
        lines.append("  ".join([*map(str.rjust, figures, widths), name]))
    lines += [f"{study.summary} {study.advice(goal)}", study.order_in_words]
    return lines + [_labelled(x) for severity in _SHOWN for x in study_findings(study, severity)]


def _labelled(finding: Finding) -> str:
    return f"{finding.severity.capitalize()}: {finding}"


def deck_command(settings: dict[str, str]) -> str:
    return f"{PROGRAM} deck {' '.join(as_option(Mention(*item)) for item in settings.items())}"
