"""Keeps the released fields of `Comparison` working, though it now holds records and findings.

Programs read those fields, pass them to the constructor and to `dataclasses.replace`, and keep
pickles that hold them.
"""

import dataclasses
import functools
from collections.abc import Iterable, Mapping
from typing import Any, Generic, TypeVar

from ..model.findings import Finding, Severity
from .records import Currents, EndFit, Impedances

_Value = TypeVar("_Value")
_Class = TypeVar("_Class", bound=type[Any])

_RECORDS = {"currents": Currents, "end_fit": EndFit, "impedances": Impedances}
_SEVERITIES = {"notes": Severity.NOTE, "warnings": Severity.WARNING, "hints": Severity.HINT}
_POSITIONAL = (
    *("name", "program", "columns", "antenna", "voltage", "kz", "current", "exact", "model"),
    *("error", "left_out", "ends", "reflections", "points", "rms_error", "max_error", "warnings"),
    *("hints", "reference", "wire", "segments", "impedance", "exact_impedance"),
    *("impedance_frequency", "sweep", "notes", "suggested"),
)
_RECORD_OF = {
    field.name: name for name, record in _RECORDS.items() for field in dataclasses.fields(record)
}


class FromRecord(Generic[_Value]):
    """An attribute that is read from the record that has a field of its name."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._record, self._name = _RECORD_OF[name], name

    def __get__(self, instance: object, owner: type | None = None) -> _Value:
        holder = None if instance is None else getattr(instance, self._record)
        value: Any = self if holder is None else getattr(holder, self._name)
        return value  # type: ignore[no-any-return]


def accepts_released_fields(cls: _Class) -> _Class:
    """Let the dataclass be constructed, and unpickled, from its released fields or its own."""
    from_own_fields = cls.__init__

    @functools.wraps(from_own_fields)
    def from_either(self: object, *positional: Any, **named: Any) -> None:
        if len(positional) > len(_POSITIONAL):
            raise TypeError(f"{cls.__name__} takes at most {len(_POSITIONAL)} positional arguments")
        given = dict(**dict(zip(_POSITIONAL, positional, strict=False)), **named)
        _move_into_records(given)
        if given.keys() & {*_SEVERITIES, "suggested"}:
            _move_into_findings(given)
        from_own_fields(self, **given)

    cls.__init__ = from_either
    cls.__setstate__ = lambda self, state: from_either(self, **state)
    return cls


def first_suggestion(findings: Iterable[Finding]) -> Mapping[str, str]:
    """Return the settings advised by the first hint that advises any."""
    return next((x.suggested for x in findings if x.severity == Severity.HINT and x.suggested), {})


def _move_into_records(given: dict[str, Any]) -> None:
    parts: dict[str, dict[str, Any]] = {}
    for name in given.keys() & _RECORD_OF.keys():
        parts.setdefault(_RECORD_OF[name], {})[name] = given.pop(name)
    for name, fields in parts.items():
        is_new = name not in given
        given[name] = (
            _RECORDS[name](**fields) if is_new else dataclasses.replace(given[name], **fields)
        )


def _move_into_findings(given: dict[str, Any]) -> None:
    """Turn bare sentences into findings with the code "text", replacing those of their severity."""
    findings = list(given.get("findings", ()))
    suggested = given.pop("suggested", first_suggestion(findings))
    for name, severity in _SEVERITIES.items():
        if name in given:
            findings = [finding for finding in findings if finding.severity != severity]
            findings += [Finding("text", severity, sentence) for sentence in given.pop(name)]
    if suggested != first_suggestion(findings):
        # Settings that come apart from any sentence are held by a hint that has no message.
        findings = [dataclasses.replace(x, suggested={}) for x in findings if x.message]
        findings.append(Finding("text", Severity.HINT, "", suggested=suggested))
    given["findings"] = tuple(findings)
