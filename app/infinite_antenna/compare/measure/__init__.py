"""The errors of a solver's result against the exact answer. Nothing here is fitted to a wire."""
