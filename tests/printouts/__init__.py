"""NEC printouts for the tests: runs of nec2c, and imitations of the other dialects."""

from pathlib import Path

FOLDER = Path(__file__).parent


def printout(name):
    """The text that nec2c printed for the deck of this name in `generate.py`."""
    return (FOLDER / f"{name}.out").read_text()
