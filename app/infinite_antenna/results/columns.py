"""The former home of `angle_columns`."""

from .table import angle_columns

__all__ = ["angle_columns"]
