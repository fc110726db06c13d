"""The findings that readers report: notes on what was assumed, warnings and refusals."""

from collections.abc import Iterable
from typing import Any

from ..model.findings import Finding, FindingError, Message, Severity, with_severity


def note(code: str, message: Message, **values: Any) -> Finding:
    return Finding(code, Severity.NOTE, message, values)


def warning(code: str, message: Message, **values: Any) -> Finding:
    return Finding(code, Severity.WARNING, message, values)


def refusal(code: str, message: Message, **values: Any) -> FindingError:
    return FindingError(Finding(code, Severity.ERROR, message, values))


def sentences(findings: Iterable[Finding], severity: Severity) -> tuple[str, ...]:
    return tuple(map(str, with_severity(findings, severity)))
