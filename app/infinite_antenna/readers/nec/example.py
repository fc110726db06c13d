"""The printout that the page offers as an example."""

from pathlib import Path

EXAMPLE_NAME = "example.out"


def example_printout() -> bytes:
    """What nec2c printed for `example.nec`: a bare wire five wavelengths long, at 144 MHz."""
    return Path(__file__).with_name(EXAMPLE_NAME).read_bytes()
