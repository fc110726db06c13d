"""Quantities, sizes, places and loads as people type them."""
