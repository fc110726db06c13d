"""The endless tube in 160-bit arithmetic, from the integrals of Kunz's paper.

Lengths are times k, currents are Z0·I/V, and the time factor is exp(+jωt). With κ = √(γ² − 1),
equation (1) for a uniform field across a gap of width kg is

    Z0·I/V = 2j·ka ∫ S(γ)·cos(γ·kz)·sinc(γ·kg/2) dγ   over γ > 0

where S = K1(κ·ka)/(κ·K0(κ·ka)) outside the tube, and I takes the place of K inside it.
`series_impedance` is the metal's impedance per unit length, over k·Z0.
"""

from typing import NamedTuple

from flint import acb, arb

from oracles.generators.quadrature import (
    PI,
    J,
    hankel_modulus_squared,
    integral_from_minus_infinity,
    path_integral,
    scaled_bessel_i,
    scaled_bessel_k,
)

_NEGLIGIBLE_DECAY = 90
"""An integral is cut off where its integrand has fallen by exp(−90)."""


class Exponential(NamedTuple):
    """The term coefficient·exp(j·distance·γ)/γ^power."""

    coefficient: acb
    distance: arb
    power: int

    def at(self, gamma):
        return self.coefficient * (J * self.distance * gamma).exp() / gamma**self.power


def current(ka, kz, kg=0.0, surface="outer", series_impedance=0):
    """Compute the current at kz ≥ 0 from equation (1). kg = 0 is the delta gap."""
    z, half_gap = arb(kz), arb(kg) / 2
    return _inverse_transform(
        ka,
        _spectrum(ka, surface, series_impedance),
        lambda gamma: (gamma * z).cos() * (gamma * half_gap).sinc(),
        _cosine_window(kz, kg),
        turn=_beyond_the_pole(series_impedance),
    )


def admittance(ka, kg, surface="outer", series_impedance=0):
    """Compute the mean current over the gap: equation (1) with sinc²(γ·kg/2) as its window."""
    gap = arb(kg)
    exponentials = [
        Exponential(2 / gap**2, 0, 2),
        Exponential(-1 / gap**2, gap, 2),
        Exponential(-1 / gap**2, -gap, 2),
    ]
    return _inverse_transform(
        ka,
        _spectrum(ka, surface, series_impedance),
        lambda gamma: (gamma * gap / 2).sinc() ** 2,
        exponentials,
        turn=_beyond_the_pole(series_impedance),
    )


def near_field(ka, krho, kz, kg=0.0):
    """Compute E_ρ, E_z and Z0·H_φ outside a perfect tube, each over k·V.

    The spectrum of E_z goes as K0(κρ), and that of H_φ as K1(κρ)/κ. E_ρ is j·∂H_φ/∂z.
    """
    radius, z, half_gap = arb(ka), arb(kz), arb(kg) / 2

    def transform(order, window, exponentials):
        def spectrum(gamma):
            kappa = _kappa(gamma)
            ratio = scaled_bessel_k(order, kappa * krho) / scaled_bessel_k(0, kappa * radius)
            return ratio * (kappa * (radius - krho)).exp() / (kappa**order * 2 * PI * radius)

        return _inverse_transform(ka, spectrum, window, exponentials, reach=krho)

    def window(gamma):
        return (gamma * z).cos() * (gamma * half_gap).sinc()

    def window_slope(gamma):
        return -gamma * (gamma * z).sin() * (gamma * half_gap).sinc()

    e_rho = 1j * transform(1, window_slope, _cosine_window(kz, kg, z_derivative=1))
    e_z = 1j * transform(0, window, _cosine_window(kz, kg))
    return e_rho, e_z, transform(1, window, _cosine_window(kz, kg))


def delta_gap_current(ka, kz):
    """Compute the outer current of a delta gap from the branch-cut integral (8), as it is printed.

    Z0·I/V = (4j/π)·exp(−j·kz) ∫ exp(−y·kz) / (y·(y + 2j)·[J0² + Y0²](ka·η)) dy over y > 0,
    where η = √(y·(y + 2j)). It is integrated over t = ln y.
    """

    def integrand(t):
        y = t.exp()
        eta = (t / 2).exp() * (y + 2 * J).sqrt()
        return (-y * kz).exp() / ((y + 2 * J) * hankel_modulus_squared(eta * ka))

    end = float((arb(_NEGLIGIBLE_DECAY) / kz).log())
    integral = integral_from_minus_infinity(integrand, min(end, 0) - 80, end)
    return complex(4 * J / PI * (-J * kz).exp() * integral)


def conductance(ka):
    """Compute the outer conductance of a delta gap, from the power in its far field.

    Z0·G = (4/π) ∫ dθ / (sinθ·[J0² + Y0²](ka·sinθ)) from 0 to π/2, with sinθ = sech t.
    """
    integral = integral_from_minus_infinity(
        lambda t: 1 / hankel_modulus_squared(ka / t.cosh()), -70, 0
    )
    return complex(4 / PI * integral).real


def step_response(tau):
    """Compute the outer current after a voltage step, at τ = √(c²t² − z²)/a.

    Z0·I/V = 2π ∫ I0(x)·K0(xτ) / (x·K0(x)·[K0(x)² + π²·I0(x)²]) dx over x > 0, with x = exp(t).
    """

    def integrand(t):
        x = t.exp()
        k0, i0 = scaled_bessel_k(0, x), scaled_bessel_i(0, x)
        numerator = i0 * scaled_bessel_k(0, x * tau) * (-x * tau).exp()
        return numerator / (k0 * (k0 * k0 * (-4 * x).exp() + PI**2 * i0 * i0))

    end = float((arb(_NEGLIGIBLE_DECAY) / tau).log())
    return complex(2 * PI * integral_from_minus_infinity(integrand, min(end, 0) - 60, end)).real


def _kappa(gamma):
    """Compute √(γ² − 1), on the branch that is continuous above the real axis."""
    return (gamma - 1).sqrt() * (gamma + 1).sqrt()


def _spectrum(ka, surface, series_impedance):
    """Make S(γ). The metal's impedance acts on the total current, whichever surface is wanted."""
    radius = arb(ka)

    def spectrum(gamma):
        kappa = _kappa(gamma)
        x = kappa * radius
        outer, inner = scaled_bessel_k(1, x) / scaled_bessel_k(0, x) / kappa, 0
        if series_impedance or surface != "outer":
            inner = scaled_bessel_i(1, x) / scaled_bessel_i(0, x) / kappa
        wanted = {"outer": outer, "inner": inner, "total": outer + inner}[surface]
        return wanted / (1 + 2 * PI * J * radius * acb(series_impedance) * (outer + inner))

    return spectrum


def _beyond_the_pole(series_impedance):
    """Choose a γ that lies beyond the pole of a lossy wire's surface wave."""
    return 2 + int(4 * abs(series_impedance) ** 0.5)


def _cosine_window(kz, kg, z_derivative=0):
    """Write cos(γ·kz)·sinc(γ·kg/2), or its derivative in kz, as a sum of exponentials."""
    z, half_gap = arb(kz), arb(kg) / 2
    if kg == 0:
        gap_terms = [Exponential(acb(1), 0, 0)]
    else:
        gap_terms = [Exponential(sign / (2 * J * half_gap), sign * half_gap, 1) for sign in (1, -1)]
    return [
        Exponential(
            term.coefficient * (sign * J) ** z_derivative / 2,
            term.distance + sign * z,
            term.power - z_derivative,
        )
        for term in gap_terms
        for sign in (1, -1)
    ]


def _inverse_transform(ka, spectrum, window, exponentials, *, turn=2, reach=0):
    """Compute 2j·ka ∫ spectrum·window dγ over γ > 0.

    The path arches over the branch point and any pole, and is back on the real axis at γ = `turn`.
    From there the window is taken as the sum of its `exponentials`, and each leaves along the ray
    on which it decays. `reach` is any further length over which the spectrum oscillates.
    """
    longest = max(reach, *(abs(float(term.distance)) for term in exponentials))
    height = min(0.25, 2 / longest)
    panels = int(turn / height)
    arch = [acb(0), *(acb(arb(turn * n) / panels, height) for n in range(1, panels)), acb(turn)]
    total = path_integral(lambda gamma: spectrum(gamma) * window(gamma), arch)
    for term in exponentials:
        ray = [turn + step for step in _steps_along_ray(ka, float(term.distance), longest)]
        total += path_integral(lambda gamma, term=term: spectrum(gamma) * term.at(gamma), ray)
    return complex(2 * J * ka * total)


def _steps_along_ray(ka, distance, longest):
    """Give corners that grow threefold, in the direction in which exp(j·distance·γ) decays."""
    if distance == 0:  # Only the powers of γ make this term fall.
        direction, end = acb(1), 1e14 / min(ka, 1)
    else:
        direction, end = acb(1, 1 if distance > 0 else -1), _NEGLIGIBLE_DECAY / abs(distance)
    steps = [0.0, min(0.5, end / 16, 4 / longest)]
    while steps[-1] < end:
        steps.append(3 * steps[-1])
    return [direction * step for step in steps]
