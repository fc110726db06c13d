"""The solver: the endless tube's waves, with ports, ends, a ground, loss and a sleeve added.

It works at one real or complex frequency, with a voltage source at each port. A solid rod is a
tube whose inner waves are short-circuited at its ends.

    cross_section the metal, the sleeve and the medium, at one frequency
    wall          their impedance Z(s) and their radial fields
    spectrum      the Wiener–Hopf factor of that impedance
    guided        its zero, which is the guided wave
    tube          the waves of the endless tube, in closed form or on the `hyperbola`
    feeds         what a port must provide, and the gap; `aperture` is the line and the frill
    layout        where the ports and the ends are, with their images in the ground
    ports         the waves that they launch, and their mutual admittances
    incident      the waves that a plane wave launches, from its field at the wall (`plane_waves`)
    ends          the waves that the ends reflect
    solution      these together: the ports' admittance matrix, and the `sources` of the waves
    along, far    the current along the wire, and its far field
    power         the radiated and the dissipated power, and the `outflow` into a dielectric

Shapes name their axes as follows. docs/wires.md has the mathematics.

    waves    the terms of Σ c·exp(−sζ)
    ports    the feed, and then each other place that has a load
    gaps     the ports and then, on a ground, their images
    modes    the ports' voltages: one for each, but a line has its higher modes after its own
    drives   the modes and then, on a ground, their images
    cases    excitations that are solved together, such as 1 V at each port in turn
    2        the lower end, and then the upper
"""
