"""Waveforms, and the currents that a step or a pulse drives along the endless tube."""
