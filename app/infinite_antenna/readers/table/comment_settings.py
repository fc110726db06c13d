"""The settings that a file's comments state, and how they agree with the user's options."""

import cmath
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...model.findings import Finding
from ...numerics.checks import InputError
from ...numerics.wavenumber import wavenumber
from ...quantities.formatting import listed_in_words
from ..findings import comments_used, note, warning
from ..options import UserOptions
from ..text import one_line

_MOST_QUOTED = 6
_IN_WORDS = {"solid": "kind of wire", "z": "position"}
_IN_WAVENUMBERS = {"ka": "radius", "kg": "gap"}


class Comment(NamedTuple):
    line: int
    text: str

    def __str__(self) -> str:
        return f"'{one_line(self.text, 60)}' (line {self.line})"


@dataclass(frozen=True, eq=False)
class CommentSettings(Mapping[str, Any]):
    """The values that a file's comments state, by name and in SI units."""

    stated: dict[str, Any] = field(default_factory=dict)
    comments: dict[str, Comment] = field(default_factory=dict)
    variables: list[Comment] = field(default_factory=list)
    """Another program's design variables, which only share their names with settings."""
    warnings: list[Finding] = field(default_factory=list)
    """One for each comment that names a setting but cannot be read."""

    def __getitem__(self, name: str) -> Any:
        return self.stated[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.stated)

    def __len__(self) -> int:
        return len(self.stated)

    def ignore(self, comment: Comment, error: InputError) -> None:
        message = f"Line {comment.line} is ignored: {error}."
        self.warnings.append(warning("comment_ignored", message, line=comment.line))

    def findings(self, options: UserOptions, names: Collection[str]) -> list[Finding]:
        """Note which of `names` the comments supply, and warn where the options contradict them."""
        given = self._given(options)
        supplied, findings = {}, []
        for name, comment in self.comments.items():
            if name not in names or _IN_WAVENUMBERS.get(name) in self:
                continue
            if name not in given:
                supplied[_IN_WORDS.get(name, name)] = comment.line
            elif given[name] is not None and not _agree(given[name], self[name]):
                setting = _IN_WAVENUMBERS.get(name, name)
                message = f"What was given for the {setting} is used, but the file says {comment}."
                findings.append(warning("option_contradicts_file", message, setting=setting))
        findings += comments_used(supplied)
        if self.variables:
            findings.append(note("variables_ignored", f"{self.about_variables()}."))
        return findings

    def about_variables(self) -> str:
        """Say which variables are not used, in a sentence with no full stop."""
        quoted = listed_in_words([str(comment) for comment in self.variables[:_MOST_QUOTED]])
        return f"Another program's variables may mean anything, so these are not used: {quoted}"

    def _given(self, options: UserOptions) -> dict[str, Any]:
        """Collect the user's value of each setting, or None if another setting overrides it."""
        given = {name: value for name, value in options._asdict().items() if value is not None}
        given |= options.wire
        frequency = options.frequency or self.get("frequency")
        k = float(wavenumber(frequency)) if frequency else None
        for symbol, length in _IN_WAVENUMBERS.items():
            if length in given:
                given[symbol] = k and k * given[length]
            elif symbol in given:
                given[length] = k and given[symbol] / k
        return given


def _agree(given: Any, stated: Any) -> bool:
    if isinstance(stated, float | complex):
        return cmath.isclose(given, stated, rel_tol=1e-4)
    return bool(given == stated)
