"""The field round a solid rod, by spectral elements on H = Z0·H_φ.

It shares no method with the library. Lengths are times a wavenumber K, `k0` is free space's
wavenumber over K, and the time factor is exp(+jωt). With CH = (1/ρ)·∂(ρH)/∂ρ, the weak form for
every test function W is

    ∫∫ [(CH·CW + ∂H/∂z·∂W/∂z)/ε − k0²·H·W] ρ dρ dz + j·k0 ∫ η·H·W ρ dl = j·k0 ∫ E·W ρ dl

The line integrals run over the boundary, where η is the surface impedance over Z0 and E is the
impressed tangential field. A perfect conductor is the natural boundary, and H is 0 on the axis.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse, special
from scipy.sparse.linalg import splu

MARGIN = 1.5
"""How far the real mesh reaches beyond the antenna. Fields are given only within this."""

_REFINEMENT_STEPS = 8


class Resolution(NamedTuple):
    """The polynomials' order, and the finest element at a rim as a fraction of the radius."""

    order: int = 8
    finest: float = 1e-6

    def refined(self):
        return Resolution(self.order + 1, self.finest / 2)

    def at_rim(self, radius):
        return self.finest * radius

    def at_gap_edge(self, radius, gap):
        return 30 * self.finest * min(radius, gap)


class Region(NamedTuple):
    """A rectangle of one relative permittivity. `rho` and `z` each hold its two bounds."""

    rho: tuple[float, float]
    z: tuple[float, float]
    permittivity: complex = 1.0

    def contains(self, rho, z):
        return self.rho[0] <= rho < self.rho[1] and self.z[0] <= z < self.z[1]


class Term(NamedTuple):
    """A term of the weak form. In each of ρ and z it is an operator and its quadrature weights."""

    in_rho: sparse.csr_matrix
    rho_weights: np.ndarray
    in_z: sparse.csr_matrix
    z_weights: np.ndarray

    def matrix(self):
        radial = self.in_rho.T @ sparse.diags(self.rho_weights) @ self.in_rho
        return sparse.kron(radial, self.in_z.T @ sparse.diags(self.z_weights) @ self.in_z)

    def apply(self, field):
        """Multiply a field by the matrix in factors, so that thin elements cost no digits."""
        at_points = self.in_rho @ (self.in_z @ field.T).T
        weighted = np.outer(self.rho_weights, self.z_weights) * at_points
        return (self.in_z.T @ (self.in_rho.T @ weighted).T).T


class ElementField:
    """The weak form on a product of two bases. Add any surfaces with an impedance, then `solve`.

    `values` then holds H for 1 V, with shape (rho.size, z.size).
    """

    def __init__(self, rho, z, regions, k0=1.0):
        self.rho, self.z, self._regions, self._k0 = rho, z, regions, k0
        self._terms = []
        for region in regions:
            rho_weights, z_weights = self._rho_weights(*region.rho), self._z_weights(*region.z)
            self._terms += [
                Term(rho.curl, rho_weights / region.permittivity, z.value, z_weights),
                Term(rho.value, rho_weights / region.permittivity, z.slope, z_weights),
                Term(rho.value, -(k0**2) * rho_weights, z.value, z_weights),
            ]

    def add_cylinder(self, radius, z_bounds, impedance):
        """Give the boundary at this radius a surface impedance, which is relative to Z0."""
        weight = np.array([1j * self._k0 * impedance * radius])
        on_surface = sparse.csr_matrix(self.rho.at(radius))
        self._terms.append(Term(on_surface, weight, self.z.value, self._z_weights(*z_bounds)))

    def add_disc(self, rho_bounds, z, impedance):
        """Give the boundary at this z a surface impedance, which is relative to Z0."""
        weight = np.array([1j * self._k0 * impedance])
        on_surface = sparse.csr_matrix(self.z.at(z))
        self._terms.append(Term(self.rho.value, self._rho_weights(*rho_bounds), on_surface, weight))

    def gap_source(self, radius, low, high):
        """Make ∫ E·W ρ dl for 1 V that is spread evenly along the cylinder from `low` to `high`."""
        along_z = self.z.value.T @ self._z_weights(low, high) / (high - low)
        return radius * np.outer(self.rho.at(radius), along_z)

    def tem_source(self, inner, outer, z):
        """Make ∫ E·W ρ dl for 1 V across an annulus, whose field goes as 1/ρ."""
        along_rho = self.rho.value.T @ (self.rho.weights * self.rho.between(inner, outer))
        return np.outer(along_rho / np.log(outer / inner), self.z.at(z))

    def solve(self, source):
        """Find the field, and return the source's admittance, Z0·Y = 2π ∫ E·H ρ dl."""
        is_free = np.zeros(source.shape, bool)
        for rho_bounds, z_bounds, _ in self._regions:
            in_rho, in_z = (
                self.rho.unknowns_between(*rho_bounds),
                self.z.unknowns_between(*z_bounds),
            )
            is_free |= np.outer(in_rho, in_z)
        is_free[0] = False

        matrix = sum(term.matrix() for term in self._terms).tocsr()
        matrix = matrix[is_free.ravel()][:, is_free.ravel()]
        scale = sparse.diags(np.abs(matrix.diagonal()) ** -0.5)
        factors = splu(
            (scale @ matrix @ scale).tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )

        # Iterative refinement wins back the digits that the assembled matrix has lost.
        self.values = np.zeros(source.shape, complex)
        for _ in range(_REFINEMENT_STEPS):
            residual = 1j * self._k0 * source - sum(term.apply(self.values) for term in self._terms)
            correction = scale @ factors.solve(scale @ residual[is_free])
            self.values[is_free] += correction
        if not np.abs(correction).max() < 1e-10 * np.abs(self.values).max():
            raise ArithmeticError("the solution has not converged; make the finest element larger")
        return complex(2 * np.pi * (source * self.values).sum())

    def current(self, radius, z):
        """Compute Z0·I = 2πρ·H through the circle of this radius."""
        return 2 * np.pi * radius * self._at(radius, z)

    def near_field(self, rho, z):
        """Compute E_ρ, E_z and Z0·H_φ, each over K·V, from Ampère's law."""
        region = next((each for each in self._regions if each.contains(rho, z)), None)
        if region is None or rho == 0:
            raise ValueError("a point of the near field must be off the metal and off the axis")
        factor, h_phi = 1j / (self._k0 * region.permittivity), self._at(rho, z)
        e_rho = factor * self._at(rho, z, z_derivative=1)
        e_z = -factor * (self._at(rho, z, rho_derivative=1) + h_phi / rho)
        return e_rho, e_z, h_phi

    def _at(self, rho, z, rho_derivative=0, z_derivative=0):
        return complex(self.rho.at(rho, rho_derivative) @ self.values @ self.z.at(z, z_derivative))

    def _rho_weights(self, low, high):
        return self.rho.weights * self.rho.points * self.rho.between(low, high)

    def _z_weights(self, low, high):
        return self.z.weights * self.z.between(low, high)


def cut_admittance(radius, gap, k0=1.0, permittivity=1.0):
    """Compute Z0·Y of the radial line between a cut's faces: 2πj·k0·ε·a²·J1(u)/(u·g·J0(u)).

    Here u = k0·√ε·a. For a thin rod it is the faces' capacitance.
    """
    u = k0 * np.sqrt(permittivity + 0j) * radius
    static = 1j * np.pi * k0 * permittivity * radius**2 / gap
    return complex(static * 2 * special.jv(1, u) / (u * special.jv(0, u)))
