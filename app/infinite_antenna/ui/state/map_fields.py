"""The settings of the `field` view."""

from .setting import Field

MAP_FIELDS: dict[str, Field] = {}
