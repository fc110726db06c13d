"""What the page calls its settings, in a field and in a message."""

from collections.abc import Mapping
from typing import Any

from ...settings.setting import Given, Setting
from ...settings.sizes import DIAMETER, FREQUENCY
from ...settings.wire import GROUND, LENGTH


def label_of(setting: Setting[Any], texts: Mapping[str, str]) -> str:
    """Return the label of a setting's field, given the `texts` of the others."""
    return "Height" if setting is LENGTH and texts.get(GROUND.name) == "on" else setting.label


def as_given(texts: Mapping[str, str]) -> Given:
    """Make the page's texts readable: it always has a frequency, and messages use its labels."""

    def called(setting: Setting[Any]) -> str:
        # These labels are whole phrases, which would not do as the subject of a message.
        is_a_phrase = setting.is_switch or setting is DIAMETER
        return setting.name.capitalize() if is_a_phrase else label_of(setting, texts)

    given = Given({FREQUENCY.name: FREQUENCY.default, **texts}, called)
    return given.at(given[FREQUENCY])
