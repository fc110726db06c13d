"""The near field of the solver's sources: a `zone` sums its `junctions` along a `contour`."""
