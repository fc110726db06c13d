"""Advice in the page's words. A hint or a refusal names options as the command line has them."""

import re
from collections.abc import Mapping

from ....compare.wording import as_options
from ....formats.text import listed_in_words
from ...state.fields import FIELDS

_FLAG = re.compile(r"(?<![\w-])`?--(?P<name>[a-z]+)\b`?")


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
