"""Tables of impedance against frequency."""
