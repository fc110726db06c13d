"""Findings: what a reader or a comparison has noticed, as data.

Code decides by a finding's `code`, `values` and `suggested` settings, and never by its sentence.
The terminal, the page and JSON each render the sentence, and name settings in their own way.
"""

import shlex
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple, TypeAlias

from ..numerics.checks import InputError


class Severity(StrEnum):
    NOTE = "note"
    """Something that was assumed."""
    HINT = "hint"
    """A likely cause of an error, or something to try."""
    WARNING = "warning"
    """A reason to doubt the result."""
    ERROR = "error"
    """The reason that there is no result."""


class Mention(NamedTuple):
    """A setting that a sentence refers to, perhaps with a value as it would be typed."""

    name: str
    text: str = ""


Message: TypeAlias = str | tuple[str | Mention, ...]
"""A sentence, in pieces if it mentions settings."""


def as_option(mention: Mention) -> str:
    """Word a setting as a command line gives it: "--solid", or "--length 2m"."""
    option = f"--{mention.name.replace('_', '-')}"
    return option if mention.text in ("", "on") else f"{option} {shlex.quote(mention.text)}"


@dataclass(frozen=True)
class Finding:
    """One thing that was noticed. `str` gives its sentence as the terminal shows it."""

    code: str
    """A stable name in lower case, such as "truncated_record"."""
    severity: Severity
    message: Message
    values: Mapping[str, Any] = field(default_factory=dict)
    """The figures behind it, in SI units and in types that JSON can hold."""
    suggested: Mapping[str, str] = field(default_factory=dict)
    """The settings that it advises, by name, as they would be typed."""

    def render(self, word_setting: Callable[[Mention], str] = as_option) -> str:
        """Return the sentence, with each setting that it mentions worded by `word_setting`."""
        pieces = (self.message,) if isinstance(self.message, str) else self.message
        return "".join(word_setting(x) if isinstance(x, Mention) else x for x in pieces)

    def __str__(self) -> str:
        return self.render()


class FindingError(InputError):
    """A refusal that callers can recognise by its `finding`, and word for their own medium."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(str(finding))
        self.finding = finding

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.finding,)


def with_severity(findings: Iterable[Finding], severity: Severity) -> list[Finding]:
    return [finding for finding in findings if finding.severity == severity]
