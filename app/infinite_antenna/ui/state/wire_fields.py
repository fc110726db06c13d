"""Earlier names, for the files that still import them."""

from ...settings.wire import WIRE_SETTINGS

WIRE_FIELDS = {setting.name: setting for setting in WIRE_SETTINGS}
