"""Named cases with exact values, for solvers to be checked against."""
