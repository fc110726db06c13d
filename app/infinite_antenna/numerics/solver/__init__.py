"""The solver: the endless tube's waves, with gaps, ends, a ground and loss added.

It works at one real or complex frequency, with a voltage source at each port. A solid rod is a
tube whose inner waves are short-circuited at its ends.

    spectrum      the tube's impedance Z(s), and its Wiener–Hopf factor
    tube, loss    the waves of the endless tube, perfect or lossy
    layout        where the gaps and the ends are, with their images in the ground
    gaps          the waves that a gap launches, and the gaps' mutual admittances
    incident      the waves that a plane wave launches, from its field at the wall (`plane_waves`)
    ends          the waves that the ends reflect
    solution      these together: the ports' admittance matrix, and the `sources` of the waves
    along, far    the current along the wire, and its far field
    power         the radiated and the dissipated power

Shapes name their axes as follows. docs/wires.md has the mathematics.

    waves    the terms of Σ c·exp(−sζ)
    ports    the feed, and then each other place that has a load
    gaps     the ports and then, on a ground, their images
    cases    excitations that are solved together, such as 1 V at each port in turn
    2        the lower end, and then the upper
"""
