"""Earlier names, for the files that still import them."""

from ...parsing.quantities import parse_quantity


def length_of(name: str, text: str, wavelength: float) -> float:
    return parse_quantity(text, "length", name=name, wavelength=wavelength)
