"""Earlier names, for the files that still import them."""

from ...settings.sizes import SIZES, WIRE_THICKNESS
from ...settings.table import SETTINGS

FIELDS = SETTINGS
THICKNESS = WIRE_THICKNESS.names
RIVALS = {name: tuple(set(size.names) - {name}) for size in SIZES for name in size.names}
