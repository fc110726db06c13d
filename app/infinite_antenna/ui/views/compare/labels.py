"""Advice in the page's words. A hint or a refusal names options as the command line has them."""

import re
from collections.abc import Mapping

from ....compare.wording import as_options
from ....readers.text import listed_in_words
from ...state.fields import FIELDS
from ...state.state import State

_FLAG = re.compile(r"(?<![\w-])`?--(?P<name>[a-z]+)\b`?")
_NOUNS = {"solid": "kind of wire", "z": "position", "load": "loads", "feed": "feed position"}
_SWITCHED_ON = {"solid": "a solid rod", "ground": "a perfect ground"}


def noun(name: str) -> str:
    """What a setting is called within a sentence."""
    return _NOUNS.get(name, name)


def with_value(state: State, name: str) -> str:
    """A setting and its value within a sentence, such as "radius 2 mm"."""
    text = state.text(name)
    if text == "on" and name in _SWITCHED_ON:
        return _SWITCHED_ON[name]
    if choice := FIELDS[name].choices.get(text):
        text = f"“{choice}”"
    return f"{noun(name)} {text}"


def in_labels(text: str, suggested: Mapping[str, str] | None = None) -> str:
    """The text with each option called by its field's label, and the `suggested` ones as steps."""
    if suggested:
        steps = listed_in_words(
            [_step(name, value) for name, value in suggested.items() if name in FIELDS]
        )
        text = text.replace(f"add {as_options(suggested)}", steps)
    text = text.replace("--waveform", "drop it here")  # A file, and so no field.
    return _FLAG.sub(lambda flag: _label(flag["name"]) if flag["name"] in FIELDS else flag[0], text)


def _label(name: str) -> str:
    return f"“{FIELDS[name].label}”"


def _step(name: str, value: str) -> str:
    if FIELDS[name].is_switch:
        return f"{'tick' if value == 'on' else 'clear'} {_label(name)}"
    return f"set {_label(name)} to {FIELDS[name].choices.get(value, value)}"
