"""Text in and out, with no physics: quantities with units, CSV, Touchstone, solvers' files."""
