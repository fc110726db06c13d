"""Solvers' outputs and waveforms, read from their files."""
