"""The solver: the endless tube's waves, with gaps, ends, a ground and loss added.

It works in radians and normalised currents, at one real or complex frequency, with a source at each
port. A solid rod is a tube whose inner waves are shorted at its ends.

    tube       the waves of the endless tube, perfect or with `loss`, from its `spectrum`
    layout     where the gaps and the ends are, with their images in the ground
    gaps       what a gap launches, and what it receives
    incident   what one of the `plane_waves` launches
    ends       what the ends send back
    solution   these together, as the `sources` of the current `along` the wire, of its `far`
               field and of its `power`

docs/wires.md has the mathematics.
"""
