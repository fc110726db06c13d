"""The physics: arrays in, arrays out.

Conventions, which hold throughout:

    time factor   exp(+jωt), so an outgoing wave goes as exp(−jkr)
    phasors       peak values, per volt at the feed or per V/m of a plane wave
    geometry      the wire lies along z, θ is measured from +z, and a ground is the plane z = 0
    units         SI in `wire`. Elsewhere a length is in radians of free-space phase: α = ka is the
                  radius, ζ = k|z| the distance from the feed and g = k·gap the gap's full width
    currents      normalised as i = Z0·I/V, and admittances as Z0·Y, everywhere but in `wire` and
                  the public functions
    waves         the current is a sum Σ c·exp(−sζ), with s = p + y. The carrier p is jω/|ω|, which
                  is j at a real frequency, and y is the wave's decay. κ² = p² − s² is the square
                  of its radial decay constant
    equations     numbers in brackets are those of K. S. Kunz, J. Res. NBS 67D(4), 1963

Public functions check their input; kernels trust theirs.
"""
