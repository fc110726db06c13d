"""Tables against time, as solvers, oscilloscopes and circuit simulators write them."""
