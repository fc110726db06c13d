"""Tables of numbers, as solvers, scripts and spreadsheets write them."""
