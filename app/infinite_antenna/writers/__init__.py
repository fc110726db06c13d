"""The file formats that are written: CSV, Touchstone and NEC decks."""
