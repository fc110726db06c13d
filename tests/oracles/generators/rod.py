"""A solid rod in free space, by spectral elements. Lengths are times k; currents are Z0·I/V."""

import numpy as np
from scipy import special

from oracles.generators.element_basis import (
    ABSORBING_LAYER,
    UNGRADED,
    AxialBasis,
    RadialBasis,
    graded_edges,
)
from oracles.generators.element_field import MARGIN, ElementField, Region, cut_admittance


class Rod:
    """A rod from −length/2 to length/2, with a uniform field on its surface across the gap.

    `series_impedance` is the metal's impedance per unit length, over k·Z0. The end faces have the
    surface impedance of the side. `admittance` is `outer_admittance` plus that of the gap's faces.
    """

    def __init__(self, radius, length, gap, resolution, *, feed=0.0, series_impedance=0.0):
        top = length / 2
        self._radius, self._top, self._gap_edges = radius, top, (feed - gap / 2, feed + gap / 2)
        at_rim, at_gap = resolution.at_rim(radius), resolution.at_gap_edge(radius, gap)
        rho = graded_edges({0: UNGRADED, radius: min(at_rim, at_gap), radius + MARGIN: UNGRADED})
        z = graded_edges(
            dict.fromkeys((-top - MARGIN, top + MARGIN), UNGRADED)
            | dict.fromkeys((-top, top), at_rim)
            | dict.fromkeys(self._gap_edges, at_gap)
        )
        rho = np.r_[rho, rho[-1] + ABSORBING_LAYER]
        z = np.r_[z[0] - ABSORBING_LAYER[::-1], z, z[-1] + ABSORBING_LAYER]
        regions = [
            Region((radius, np.inf), (-np.inf, np.inf)),
            Region((0, radius), (-np.inf, -top)),
            Region((0, radius), (top, np.inf)),
        ]
        bases = RadialBasis(rho, resolution.order, radius), AxialBasis(z, resolution.order)
        self.field = field = ElementField(*bases, regions)
        if series_impedance:
            surface_impedance = 2 * np.pi * radius * series_impedance
            field.add_cylinder(radius, (-top, top), surface_impedance)
            for end in (-top, top):
                field.add_disc((0, radius), end, surface_impedance)
        self.outer_admittance = field.solve(field.gap_source(radius, *self._gap_edges))
        self.admittance = self.outer_admittance + cut_admittance(radius, gap)

    def far_field(self, theta):
        """Compute r·exp(jkr)·E_θ/V of a perfect rod.

        It is the reaction of a plane wave from θ on the electric currents of the side and the two
        faces, and on the magnetic current of the gap.
        """
        rho, z, values, radius = self.field.rho, self.field.z, self.field.values, self._radius
        sine, cosine = np.sin(theta), np.cos(theta)
        phases = z.weights * np.exp(1j * z.points.real * cosine)

        on_side = z.value @ (rho.at(radius) @ values) * z.between(-self._top, self._top)
        side = radius * sine * special.j0(radius * sine) * (on_side @ phases)

        face_rho = rho.points.real * rho.between(0, radius)
        face_weights = rho.weights * face_rho * special.j1(face_rho * sine)
        faces = 0
        for end in (-self._top, self._top):
            on_face = rho.value @ (values @ z.at(end))
            phase = np.exp(1j * end * cosine)
            faces += np.sign(end) * 1j * cosine * phase * (on_face @ face_weights)

        low, high = self._gap_edges
        mean_phase = z.between(low, high) @ phases / (high - low)
        gap = 1j * radius * special.j1(radius * sine) * mean_phase
        return complex(0.5j * (side + faces + gap))
