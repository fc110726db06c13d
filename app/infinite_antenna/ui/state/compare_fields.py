"""Earlier names, for the files that still import them."""

COMPARE_FIELDS = ("cell", "own_radius", "fit", "columns", "solution", "tolerance", "segments")
