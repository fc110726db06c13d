"""A rod on a ground plane, by spectral elements: insulated, in a medium, or fed by an aperture.

It is also half of a symmetric dipole. Lengths are times K, the size of the largest wavenumber, and
`k0` is free space's wavenumber over K. Permittivities are relative and may be complex. Currents
are Z0·I/V, and admittances are good to about 1e-9.
"""

from typing import NamedTuple

import numpy as np

from oracles.generators.element_basis import (
    ABSORBING_LAYER,
    UNGRADED,
    AxialBasis,
    RadialBasis,
    graded_edges,
)
from oracles.generators.element_field import MARGIN, ElementField, Region, cut_admittance

_LINE_LENGTH = 5
"""That of a coaxial line, in widths of its annulus. Its higher modes die out within this."""


class Gap(NamedTuple):
    """A uniform field on the rod's surface, from the plane up to `height`."""

    height: float


class Frill(NamedTuple):
    """The TEM field alone, impressed on the plane out to `radius`."""

    radius: float


class Coax(NamedTuple):
    """A coaxial line below the plane, with the rod as its inner conductor."""

    radius: float
    permittivity: complex


class Sleeve(NamedTuple):
    """Insulation out to `radius`. It runs `overhang` past the rod's end, with air inside it."""

    radius: float
    permittivity: complex
    overhang: float = np.inf


class LayeredMonopole:
    """A rod of this `radius` and `height`, whose `feed` is a `Gap`, a `Frill` or a `Coax`.

    `medium` is the permittivity round it. `series_impedance` is the metal's impedance per unit
    length over K·Z0; the end face has the surface impedance of the side.
    """

    def __init__(
        self,
        radius,
        height,
        feed,
        resolution,
        *,
        k0=1.0,
        sleeve=None,
        medium=1.0,
        series_impedance=0.0,
    ):
        self._radius, self._height, self._feed, self._k0 = radius, height, feed, k0
        self._sleeve, self._medium = sleeve, medium
        self.field = field = ElementField(*self._bases(resolution), self._regions(), k0)
        if series_impedance:
            surface_impedance = 2 * np.pi * radius * series_impedance
            field.add_cylinder(radius, (0, height), surface_impedance)
            field.add_disc((0, radius), height, surface_impedance)
        match feed:
            case Gap(gap):
                faces = cut_admittance(radius, gap, k0, 1.0 if sleeve else medium)
                self.admittance = field.solve(field.gap_source(radius, 0, gap)) + faces
            case Frill(outer):
                self.admittance = field.solve(field.tem_source(radius, outer, 0))
            case Coax():
                self.admittance = self._solve_with_line()

    @property
    def _line_length(self):
        return _LINE_LENGTH * (self._feed.radius - self._radius)

    def _bases(self, resolution):
        """Grade the mesh toward each rim of the metal, and less finely toward a sleeve's."""
        radius, height, feed, sleeve = self._radius, self._height, self._feed, self._sleeve
        at_rim = resolution.at_rim(radius)
        radii, heights = {0: UNGRADED, radius: at_rim}, {height: at_rim}
        if sleeve and sleeve.overhang == np.inf:
            radii[sleeve.radius] = sleeve.radius - radius
        elif sleeve:
            radii[sleeve.radius] = 1e-3 * radius
            heights.setdefault(height + sleeve.overhang, 1e-3 * radius)
        if isinstance(feed, Gap):
            heights |= {0: feed.height, feed.height: resolution.at_gap_edge(radius, feed.height)}
        else:
            radii[feed.radius] = heights[0] = at_rim
        if isinstance(feed, Coax):
            heights[-self._line_length] = feed.radius - radius

        absorber = ABSORBING_LAYER / abs(self._k0 * np.sqrt(self._medium))
        rho, z = (graded_edges(x | {max(x) + MARGIN: UNGRADED}) for x in (radii, heights))
        return (
            RadialBasis(np.r_[rho, rho[-1] + absorber], resolution.order, radius),
            AxialBasis(np.r_[z, z[-1] + absorber], resolution.order),
        )

    def _regions(self):
        radius, height, feed = self._radius, self._height, self._feed
        outer, coat, overhang = self._sleeve or Sleeve(radius, self._medium, 0.0)
        sleeve_top = height + overhang
        regions = [
            Region((outer, np.inf), (0, np.inf), self._medium),
            Region((0, outer), (sleeve_top, np.inf), self._medium),
            Region((radius, outer), (0, sleeve_top), coat),
            Region((0, radius), (height, sleeve_top), 1.0),
        ]
        if isinstance(feed, Coax):
            regions.append(Region((radius, feed.radius), (-np.inf, 0), feed.permittivity))
        return regions

    def _solve_with_line(self):
        """Drive the line by a matched generator, and refer all to the TEM voltage at the plane."""
        field, annulus, length = self.field, (self._radius, self._feed.radius), self._line_length
        index = np.sqrt(self._feed.permittivity)
        field.add_disc(annulus, -length, 1 / index)
        generator_current = field.solve(field.tem_source(*annulus, -length))

        line_impedance = np.log(annulus[1] / annulus[0]) / (2 * np.pi * index)
        delay = np.exp(-1j * self._k0 * index * length)
        incident, reflected = 0.5 * delay, (0.5 - line_impedance * generator_current) / delay
        field.values /= incident + reflected
        return complex((incident - reflected) / (incident + reflected) / line_impedance)
