"""Computes a case of a JSON table, in SI units and per volt.

Each function takes a case, and gives its admittances and its rows of values. Only the coordinates
at the start of the case's own rows are read.
"""

import math

import numpy as np
from scipy import special

from oracles.generators.element_field import Resolution
from oracles.generators.layered_monopole import Coax, Frill, Gap, LayeredMonopole, Sleeve
from oracles.generators.rod import Rod
from oracles.hallen import LIGHT, Z0

COORDINATES = {"current": 1, "far_field": 1, "near_field": 2}
"""For each kind of row, how many of its numbers say where it is: z, θ, or ρ and z."""

_METAL = ("conductivity", "permeability", "wall")


def endless_wire_values(case):
    """Compute an endless tube's total current and admittance, and a perfect one's near field."""
    from oracles.generators import endless_tube  # It needs python-flint, and rods do not.

    wire = _checked_wire(case, ("radius", "gap"), ("conductivity",))
    k = 2 * math.pi * case["frequency"] / LIGHT
    ka, kg = k * wire["radius"], k * wire["gap"]
    metal = series_impedance(wire, case["frequency"]) / (k * Z0)
    if case.get("far_field") or (metal and case.get("near_field")):
        raise ValueError("no far field is computed here, nor the near field of a lossy tube")
    return _in_si_units(
        case,
        k,
        {"admittance": endless_tube.admittance(ka, kg, "total", metal)},
        current=lambda kz: endless_tube.current(ka, abs(kz), kg, "total", metal),
        near_field=lambda krho, kz: endless_tube.near_field(ka, krho, kz, kg),
    )


def rod_values(case, resolution=None):
    """Compute a bare rod in free space, or one on a ground that is fed at its base."""
    optional = ("feed", "ground", *_METAL)
    wire = _checked_wire(case, ("radius", "length", "gap", "solid"), optional)
    k = 2 * math.pi * case["frequency"] / LIGHT
    metal = series_impedance(wire, case["frequency"]) / (k * Z0)
    if wire.get("ground") and "feed" in wire:
        raise ValueError("a rod on a ground is fed at its base, so it takes no feed")
    if metal and case.get("far_field"):
        raise ValueError("the far field of a lossy rod is not computed")

    # With its image, a monopole at 1 V is a dipole of twice the size at 2 V.
    doubling = 2 if wire.get("ground") else 1
    ka, sizes = k * wire["radius"], (doubling * k * wire[name] for name in ("length", "gap"))
    feed = k * wire.get("feed", 0.0)
    rod = Rod(ka, *sizes, resolution or Resolution(), feed=feed, series_impedance=metal)
    return _in_si_units(
        case,
        k,
        {"admittance": rod.admittance, "outer_admittance": rod.outer_admittance},
        volts=doubling,
        current=lambda kz: rod.field.current(ka, kz),
        far_field=rod.far_field,
        near_field=rod.field.near_field,
    )


def layered_rod_values(case, resolution=None):
    """Compute a rod with insulation, a medium or an aperture, at z ≥ 0.

    It is fed at its middle, or at its base if it stands on a ground.
    """
    optional = ("gap", "aperture", "ground", "insulation", "medium", *_METAL)
    wire = _checked_wire(case, ("radius", "length", "solid"), optional)
    if ("gap" in wire) == ("aperture" in wire):
        raise ValueError("the wire needs either a gap or an aperture")
    if case.get("far_field") or any(row[0] < 0 for row in case.get("current", ())):
        raise ValueError("no far field is computed here, nor a current at z < 0")
    k = 2 * math.pi * case["frequency"] / LIGHT
    surroundings, insulation = wire.get("medium", {}), wire.get("insulation", {})
    medium, coat = _permittivity(surroundings, k), _permittivity(insulation, k)
    largest_k = k * math.sqrt(max(abs(medium), abs(coat)))

    # Half of a dipole at 1 V is a monopole at ½ V.
    share = 1.0 if wire.get("ground") else 0.5
    radius = largest_k * wire["radius"]
    sleeve = None
    if insulation:
        sleeve = Sleeve(largest_k * (wire["radius"] + insulation["thickness"]), coat)
    rod = LayeredMonopole(
        radius,
        share * largest_k * wire["length"],
        _feed_of(wire, largest_k, share),
        resolution or Resolution(),
        k0=k / largest_k,
        sleeve=sleeve,
        medium=medium,
        series_impedance=series_impedance(wire, case["frequency"]) / (largest_k * Z0),
    )
    return _in_si_units(
        case,
        largest_k,
        {"admittance": rod.admittance},
        volts=share,
        current=lambda z: rod.field.current(radius, z),
        near_field=rod.field.near_field,
    )


def series_impedance(wire, frequency):
    """Compute the internal impedance of a round wire or a pipe, in ohms per metre.

    With m = √(jωμσ), and the outer and inner radii a and c, it is

        (m/2πaσ)·[I0(ma) + r·K0(ma)] / [I1(ma) − r·K1(ma)],   r = I1(mc)/K1(mc)
    """
    if "conductivity" not in wire:
        return 0.0
    radius, conductivity = wire["radius"], wire["conductivity"]
    permeability = wire.get("permeability", 1.0) * Z0 / LIGHT
    m = np.sqrt(2j * math.pi * frequency * permeability * conductivity)
    outer, inner = m * radius, m * (radius - wire.get("wall", radius))
    ratio = 0.0
    if inner:  # The exponential makes up for the scaling of the Bessel functions.
        ratio = special.ive(1, inner) / special.kve(1, inner)
        ratio *= np.exp((inner - outer) + (inner - outer).real)
    field = special.ive(0, outer) + ratio * special.kve(0, outer)
    current = special.ive(1, outer) - ratio * special.kve(1, outer)
    return complex(m * field / (2 * math.pi * radius * conductivity * current))


def _checked_wire(case, required, optional):
    """Give the case's wire, unless it lacks a property or has one that would be ignored."""
    wire = case["wire"]
    if missing := [name for name in required if not wire.get(name)]:
        raise ValueError(f"this generator needs the wire's {', '.join(missing)}")
    if unknown := [name for name in wire if name not in (*required, *optional)]:
        raise ValueError(f"this generator does not model a wire's {', '.join(unknown)}")
    return wire


def _permittivity(material, k):
    """Compute εᵣ·(1 − j·tanδ) − jσ/ωε₀, for a material's entry in a case."""
    loss = material.get("loss_tangent", 0.0)
    conduction = material.get("conductivity", 0.0) * Z0 / k
    return material.get("permittivity", 1.0) * (1 - 1j * loss) - 1j * conduction


def _feed_of(wire, k, share):
    match wire.get("aperture"):
        case None:
            return Gap(share * k * wire["gap"])
        case {"kind": "Frill", "radius": radius}:
            return Frill(k * radius)
        case {"kind": "Coax", "radius": radius, **rest} if wire.get("ground"):
            return Coax(k * radius, rest.get("permittivity", 1.0))
    raise ValueError('an aperture has a radius, and is of the kind "Frill", or "Coax" on a ground')


def _in_si_units(case, k, admittances, *, current, near_field, far_field=None, volts=1.0):
    """Scale a solution, whose lengths are times `k`, to amperes and metres."""
    field_units = np.array([k, k, k / Z0])
    evaluate = {
        "current": lambda z: [current(k * z) / Z0],
        "far_field": lambda theta: [far_field(theta)],
        "near_field": lambda rho, z: field_units * near_field(k * rho, k * z),
    }

    def as_floats(values):
        return [float(volts * part) for value in values for part in (value.real, value.imag)]

    results = {name: as_floats([value / Z0]) for name, value in admittances.items()}
    for name, count in COORDINATES.items():
        places = [row[:count] for row in case.get(name, ())]
        if places:
            results[name] = [[*place, *as_floats(evaluate[name](*place))] for place in places]
    return results
