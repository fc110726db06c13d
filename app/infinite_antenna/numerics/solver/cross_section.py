"""A wire's cross-section at one frequency: its metal, any sleeve, and the medium round them.

Lengths are in radians of the medium's |k·√ε|, so its carrier p has the size 1. Currents are still
normalised by the Z0 of free space.
"""

import cmath
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple


class Sleeve(NamedTuple):
    """Insulation from the wire's radius outward, with air inside it."""

    thickness: float
    permittivity: complex


@dataclass(frozen=True)
class CrossSection:
    """All that is the same along an endless tube or rod."""

    alpha: float
    """The radius."""
    loss: complex = 0j
    """The series impedance w per radian, over Z0. It is 0 for a perfect conductor."""
    solid: bool = False
    free_carrier: complex = 1j
    """jω/c, per radian. Its real part is above 0 for the frequencies of a pulse."""
    permittivity: complex = 1.0
    """The medium's, relative and complex."""
    sleeve: Sleeve | None = None

    @cached_property
    def carrier(self) -> complex:
        """p: a plane wave goes as exp(−p·distance). It is j if nothing makes that wave fade."""
        p = self.free_carrier * cmath.sqrt(self.permittivity)
        return p / abs(p)

    @property
    def has_real_frequency(self) -> bool:
        """Whether the frequency is real, so that a power has a meaning."""
        return not self.free_carrier.real

    @property
    def is_bare_in_air(self) -> bool:
        return not self.sleeve and self.permittivity == 1

    @property
    def medium_conducts(self) -> bool:
        return bool(self.permittivity.imag)

    @property
    def sleeve_has_loss(self) -> bool:
        return bool(self.sleeve and self.sleeve.permittivity.imag)

    @property
    def is_lossless(self) -> bool:
        """Whether nothing turns to heat, at a real frequency."""
        return not (self.loss or self.medium_conducts or self.sleeve_has_loss)

    @property
    def thickness(self) -> float:
        """That of the sleeve, or 0."""
        return self.sleeve.thickness if self.sleeve else 0.0

    @property
    def adjacent_permittivity(self) -> complex:
        """The permittivity just outside the metal."""
        return self.sleeve.permittivity if self.sleeve else self.permittivity

    @property
    def core_permittivity(self) -> complex:
        """The permittivity inside the metal's radius."""
        return 1.0 if self.sleeve else self.permittivity

    def admittivity(self, permittivity: complex) -> complex:
        """Compute y = jωε·Z0 per radian, for a material of this relative permittivity."""
        return self.free_carrier * permittivity
