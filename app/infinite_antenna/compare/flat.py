"""A `Comparison` as release 0.2 had it, with every figure a field of its own.

Programs read those fields, pass them to the constructor and to `dataclasses.replace`, and keep
pickles that hold them. All of that works on the records.
"""

import dataclasses
import functools
from typing import Any, Generic, TypeVar

from .records import Currents, EndFit, Impedances

_Value = TypeVar("_Value")
_Class = TypeVar("_Class", bound=type[Any])

_RECORDS = {"currents": Currents, "end_fit": EndFit, "impedances": Impedances}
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


def takes_flat_fields(cls: _Class) -> _Class:
    """Lets a dataclass be made, and unpickled, from its records' fields as well as its own."""
    from_records = cls.__init__

    @functools.wraps(from_records)
    def from_either(self: object, *positional: Any, **named: Any) -> None:
        if len(positional) > len(_POSITIONAL):
            raise TypeError(f"{cls.__name__} takes at most {len(_POSITIONAL)} positional arguments")
        given = dict(**dict(zip(_POSITIONAL, positional, strict=False)), **named)
        from_records(self, **_gathered(given))

    cls.__init__ = from_either
    cls.__setstate__ = lambda self, state: from_either(self, **state)
    return cls


def _gathered(given: dict[str, Any]) -> dict[str, Any]:
    """The arguments, with those that are a record's fields moved into it."""
    parts: dict[str, dict[str, Any]] = {}
    for name in given.keys() & _RECORD_OF.keys():
        parts.setdefault(_RECORD_OF[name], {})[name] = given.pop(name)
    for name, fields in parts.items():
        is_new = name not in given
        given[name] = (
            _RECORDS[name](**fields) if is_new else dataclasses.replace(given[name], **fields)
        )
    return given
