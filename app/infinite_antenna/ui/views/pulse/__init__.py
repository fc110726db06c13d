"""The `pulse` view."""

from .view import VIEW

__all__ = ["VIEW"]
