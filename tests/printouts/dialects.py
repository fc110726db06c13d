"""Printouts laid out as other NECs lay them out, for a wire whose current is known exactly."""

import cmath
import math

import numpy as np

from infinite_antenna.numerics.endless.current import current

MEGAHERTZ = 14.2
WAVELENGTH = 299.8 / MEGAHERTZ
RADIUS = 0.02
KA = 2 * math.pi * MEGAHERTZ * 1e6 / 299_792_458 * RADIUS
VOLTAGE = -2 - 1j
REFLECTIONS = (0.3 - 0.2j, -0.1 + 0.4j)
SEGMENTS = 60
STEP = 0.0487  # Wavelengths.
FED = 25
CENTRES = (np.arange(SEGMENTS) + 0.5) * STEP
LENGTH = SEGMENTS * STEP


def currents(feed):
    """The feed's wave and the two reflections, for a feed `feed` wavelengths from the start."""
    waves = [current(KA, 2 * np.pi * (CENTRES - origin) + 1e-9) for origin in (feed, 0, LENGTH)]
    return VOLTAGE * (waves[0] + REFLECTIONS[0] * waves[1] + REFLECTIONS[1] * waves[2])


def _parts(value):
    return value.real, value.imag, abs(value), math.degrees(cmath.phase(value))


def _frame(program, rule, geometry, source, title, rows):
    def heading(words):
        return f"\n{' ' * 30}{rule} {words} {rule}\n"

    return "\n".join(
        [
            "1",
            f"      NUMERICAL ELECTROMAGNETICS CODE ({program})",
            heading("COMMENTS"),
            "      12 elements over GROUND, FREQUENCY= 1.0000E+00 MHZ",
            heading("STRUCTURE SPECIFICATION"),
            *geometry(heading),
            heading("FREQUENCY"),
            f"      FREQUENCY= {MEGAHERTZ:.4E} MHZ",
            heading("STRUCTURE IMPEDANCE LOADING"),
            "      THIS STRUCTURE IS NOT LOADED",
            heading("ANTENNA ENVIRONMENT"),
            "      FREE SPACE",
            heading("ANTENNA INPUT PARAMETERS"),
            "   TAG   SEG.    VOLTAGE (VOLTS)         CURRENT (AMPS)",
            source,
            heading(title),
            *rows,
            heading("POWER BUDGET"),
        ]
    )


def nec2(program="NEC-2D", height=0.0):
    """Fortran NEC-2 and 4nec2, whose negative numbers run together, or else nec2++.

    The wire lies along −x, `height` metres up.
    """
    fortran = program != "nec2++"

    def fixed(value, width):
        text = f"{value:{width}.{5 if fortran else 4}f}"
        return text if len(text) <= width else "*" * width

    def geometry(heading):
        card = (0, 0, height, -LENGTH * WAVELENGTH, 0, height, RADIUS)
        yield f"     1{''.join(fixed(x, 11) for x in card)}{SEGMENTS:7}{1:9}{SEGMENTS:6}{1:8}"
        yield heading("SEGMENTATION DATA")
        for n, centre in enumerate(CENTRES * WAVELENGTH, 1):
            cells = (-centre, 0, height, STEP * WAVELENGTH, 0, -180, RADIUS)
            links = f"{n - 1:6}{n:5}{(n + 1) % (SEGMENTS + 1):5}{1:7}"
            yield f"{n:6}{''.join(fixed(x, 10) for x in cells)}{links}"

    cells = [VOLTAGE.real, VOLTAGE.imag, *[-1e-3] * 7]
    source = f"     1{FED:6}" + "".join(f"{x:12.{5 if fortran else 4}E}" for x in cells)
    rows = [
        f"{n:6}    1{-x:9.4f}{0:9.4f}{height / WAVELENGTH:9.4f}{STEP:9.5f} "
        + "{:12.4E}{:12.4E}{:12.4E}{:9.3f}".format(*_parts(value))
        for n, (x, value) in enumerate(zip(CENTRES, currents(CENTRES[FED - 1]), strict=True), 1)
    ]
    rule = "- - -" if fortran else "-----"
    return _frame(program, rule, geometry, source, "CURRENTS AND LOCATION", rows)


def nec5(end=1, source_type=0, radii=(RADIUS, RADIUS)):
    """NEC-5, with the second half of the wire reversed. `end` is the digit after the segment."""
    half, metres = SEGMENTS // 2, LENGTH * WAVELENGTH

    def geometry(_):
        for tag, start in enumerate((0, metres), 1):
            card = (0, start, 0, 0, metres / 2, 0, radii[tag - 1])
            yield f" GW{tag:5}{half:6}" + "".join(f"{x:13.5E}" for x in card)
        yield f" Number of nodes :{SEGMENTS + 1:6}\n Number of wire elements :{SEGMENTS:6}"
        yield " Number of patch elements:     0"
        yield f" ***** INPUT LINE  1  EX{source_type:4}    1{FED:5}    0" + "  0.00000E+00" * 6

    cells = [VOLTAGE.real, VOLTAGE.imag, *[-1e-3] * 7]
    source = f"   1{FED:6}{end:2}" + "".join(f"{x:12.4E}" for x in cells)
    values = currents((FED + 1 - end) * STEP)
    rows = []
    for n, index in enumerate([*range(half), *reversed(range(half, SEGMENTS))], 1):
        *parts, phase = _parts(values[index] * (1 if n <= half else -1))
        cells = "".join(f"{x:13.5E}" for x in (0, CENTRES[index], 0, STEP, *parts))
        rows.append(f"{n:7}{1 + (n > half):5}{cells}{phase:10.4f}")
    return _frame("NEC-5", "- - -", geometry, source, "Wire Currents", rows)
