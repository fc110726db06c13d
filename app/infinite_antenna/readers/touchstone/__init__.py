"""Touchstone files of one port, in versions 1 and 2."""
