"""What a file's comments state about the antenna, and how that stands with the user's options."""

import cmath
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...numerics.wavenumber import wavenumber
from ..samples import Inputs
from ..text import commented_note, listed_in_words, one_line

_MOST_QUOTED = 6
_IN_WORDS = {"solid": "kind of wire", "z": "position"}
_IN_WAVENUMBERS = {"ka": "radius", "kg": "gap"}


class Comment(NamedTuple):
    line: int
    text: str

    def __str__(self) -> str:
        return f"'{one_line(self.text, 60)}' (line {self.line})"


@dataclass(frozen=True, eq=False)
class Settings(Mapping[str, Any]):
    """The values by name, in SI units."""

    stated: dict[str, Any] = field(default_factory=dict)
    comments: dict[str, Comment] = field(default_factory=dict)
    variables: list[Comment] = field(default_factory=list)
    """Another program's, which only share their names with settings."""

    def __getitem__(self, name: str) -> Any:
        return self.stated[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.stated)

    def __len__(self) -> int:
        return len(self.stated)

    def remarks(self, inputs: Inputs, names: Collection[str]) -> tuple[list[str], list[str]]:
        """Notes on those of `names` that the comments supply, and warnings where options differ."""
        given = self._given(inputs)
        supplied, warnings = {}, []
        for name, comment in self.comments.items():
            if name not in names or _IN_WAVENUMBERS.get(name) in self:
                continue
            if name not in given:
                supplied[_IN_WORDS.get(name, name)] = comment.line
            elif given[name] is not None and not _agree(given[name], self[name]):
                warnings.append(
                    f"What was given for the {_IN_WAVENUMBERS.get(name, name)} is used, but the "
                    f"file says {comment}."
                )
        notes = commented_note(supplied)
        if self.variables:
            notes.append(f"{self.about_variables()}.")
        return notes, warnings

    def about_variables(self) -> str:
        """A sentence with no full stop."""
        quoted = listed_in_words([str(comment) for comment in self.variables[:_MOST_QUOTED]])
        return f"Another program's variables may mean anything, so these are not used: {quoted}"

    def _given(self, inputs: Inputs) -> dict[str, Any]:
        """The user's value of each setting, or None where it is overruled in other terms."""
        given = {name: value for name, value in inputs._asdict().items() if value is not None}
        given |= inputs.wire
        frequency = inputs.frequency or self.get("frequency")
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
