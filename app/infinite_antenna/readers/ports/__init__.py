"""A time-domain solver's port: its voltage and current, and the impedance that they give."""
