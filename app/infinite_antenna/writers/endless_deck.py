"""A NEC input deck that stands in for the endless antenna."""

import math

from ..model.antenna import Antenna
from ..numerics.checks import InputError
from ..numerics.constants import SPEED_OF_LIGHT
from ..readers.nec.cards import RADIUS_COMMENT
from ..version import __version__
from .wire_deck import FORTRAN_SEGMENTS, check_expressible

_KA_GOOD = 0.3
_KA_LIMIT = 0.5
_PER_WAVELENGTH = 20
_BARE_SEGMENTS = 160
# The resistance rises in steps, since the Fortran NEC-2 takes only 30 load cards. A step is three
# quarters of a wavelength long, so that the echoes of neighbouring steps cancel.
_STEPS = 15
_STEP_SEGMENTS = 15
_OHMS_PER_WAVELENGTH = 2500


def deck_text(antenna: Antenna) -> str:
    """Write the deck of a long, centre-fed wire whose ends absorb the wave.

    Each end carries a resistance that rises as 2500·s² ohms per wavelength, with s from 0 to 1. The
    source is one segment wide, whatever the antenna's gap. Without a frequency, the wavelength is 1
    m.
    """
    check_expressible(antenna.wire)
    if antenna.ka > _KA_LIMIT:
        raise InputError(
            f"NEC models thin wires, so a deck needs ka up to {_KA_LIMIT}; got {antenna.ka:.4g}"
        )
    frequency = antenna.frequency or SPEED_OF_LIGHT
    wavelength = SPEED_OF_LIGHT / frequency
    radius = antenna.ka * wavelength / (2 * math.pi)
    count = 2 * (_BARE_SEGMENTS + _STEPS * _STEP_SEGMENTS) + 1
    half = count / _PER_WAVELENGTH * wavelength / 2
    cards = [
        f"CM A stand-in for the infinite antenna of ka = {antenna.ka:.6g}",
        f"CM Bare for {_BARE_SEGMENTS // _PER_WAVELENGTH} wavelengths each way, then absorbing.",
        f"CM It has {count} segments. Small Fortran builds of NEC-2 stop at {FORTRAN_SEGMENTS}:",
        "CM use nec2c, nec2++ or a larger build.",
    ]
    if antenna.ka > _KA_GOOD:
        cards.append(
            f"CM Above ka = {_KA_GOOD}, expect NEC's thin-wire model to be off by 1% or 2%."
        )
    cards += [
        f"CM {RADIUS_COMMENT} {radius:.8e}",
        f"CM Written by infinite-antenna {__version__}",
        "CE",
        f"GW 1 {count} 0 0 {-half:.9g} 0 0 {half:.9g} {radius:.9g}",
        "GE 0",
        "EK 0",
    ]
    for step in range(_STEPS):
        ohms = _OHMS_PER_WAVELENGTH / _PER_WAVELENGTH * (1 - (step + 0.5) / _STEPS) ** 2
        for first in (step * _STEP_SEGMENTS, count - (step + 1) * _STEP_SEGMENTS):
            cards.append(f"LD 4 1 {first + 1} {first + _STEP_SEGMENTS} {ohms:.5g} 0")
    cards += [
        f"EX 0 1 {count // 2 + 1} 0 {antenna.voltage:.9g} 0",
        f"FR 0 1 0 0 {frequency / 1e6:.10g} 0",
        "XQ",
        "EN",
    ]
    return "\n".join(cards) + "\n"
