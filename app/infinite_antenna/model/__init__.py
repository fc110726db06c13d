"""What the layers above the solver share: the antenna in use, its excitation, and findings."""
