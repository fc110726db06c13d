"""The near field of the solver's sources.

`zone` sums the fields of the `junctions`, which are the gaps and the ends, by a spectral integral
along a `contour`. Far from a very short wire it takes the field from `multipoles` instead.
"""
