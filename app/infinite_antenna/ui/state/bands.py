"""The amateur radio bands, with their edges in the Americas (ITU Region 2)."""

from typing import NamedTuple


class AmateurBand(NamedTuple):
    """Its edges are in hertz."""

    name: str
    low: float
    high: float


BANDS = (
    AmateurBand("160 m", 1.8e6, 2e6),
    AmateurBand("80 m", 3.5e6, 4e6),
    AmateurBand("40 m", 7e6, 7.3e6),
    AmateurBand("30 m", 10.1e6, 10.15e6),
    AmateurBand("20 m", 14e6, 14.35e6),
    AmateurBand("17 m", 18.068e6, 18.168e6),
    AmateurBand("15 m", 21e6, 21.45e6),
    AmateurBand("12 m", 24.89e6, 24.99e6),
    AmateurBand("10 m", 28e6, 29.7e6),
    AmateurBand("6 m", 50e6, 54e6),
    AmateurBand("2 m", 144e6, 148e6),
    AmateurBand("70 cm", 430e6, 440e6),
)


def band_at(frequency: float) -> AmateurBand | None:
    return next((band for band in BANDS if band.low <= frequency <= band.high), None)
