"""The physics: arrays in, arrays out.

The time factor is exp(+jωt). α = ka is the radius and ζ = k|z| the distance from the feed, both
in radians of free-space phase, and i = Z0·I/V is the normalised current. Numbers in brackets are
the equations of K. S. Kunz, J. Res. NBS 67D(4), 1963.

Public functions check their input; kernels trust theirs.
"""
