"""Files laid out as programs that the tests cannot run lay them out, around nec2c's numbers."""

import re

import numpy as np

import infinite_antenna as ia
from printouts import printout

_ROW = re.compile(r"^ +\d+ +\d+(?: +\S+){2} +(\S+) +\S+ +(\S+E\S+) +(\S+E\S+) +\S+ +\S+$", re.M)
ROUND_TO_TRUE = 299_792_458 / 299.8e6


def nec2c_currents(name, length):
    """z and the current for a wire of equal segments along z, read without the project's reader."""
    text = printout(name).partition("CURRENTS AND LOCATION")[2].partition("POWER BUDGET")[0]
    current = np.array([complex(float(row[2]), float(row[3])) for row in _ROW.finditer(text)])
    count = len(current)
    return (np.arange(count) - (count - 1) / 2) * length / count, current


def table(z, current, header="z (m),real (A),imag (A)", row="{z!r},{i.real!r},{i.imag!r}"):
    rows = (
        row.format(z=place, i=value, n=n)
        for n, (place, value) in enumerate(zip(z.tolist(), current.tolist(), strict=True), 1)
    )
    return "\n".join([header, *rows, ""]).encode()


def xnec2c(name, length, megahertz=(299.8,), base=None, short_names=False):
    z, current = nec2c_currents(name, length)
    half = length / len(z) / 2
    z = z if base is None else z + length / 2 + base
    names = "cur_real,cur_imag" if short_names else "current_real,current_imag"
    lines = [f"mhz,seg,tag,{names},charge_real,charge_imag,x1,y1,z1,x2,y2,z2"]
    for frequency in megahertz:
        for n, (place, i) in enumerate(zip(z, current, strict=True), 1):
            ends = f"0,0,{place - half:.17g},0,0,{place + half:.17g}"
            lines.append(f"{frequency:.6f},{n},1,{i.real:.17g},{i.imag:.17g},1e-4,-1e-3,{ends}")
    return "\n".join([*lines, ""]).encode()


def fortran(name, program="NEC-2D"):
    """A nec2c printout with Fortran's banner and echo, whose numbers fill their fields."""
    text = printout(name).replace("(nec2c)", f"({program})").replace("FREQUENCY : ", "FREQUENCY= ")
    text = text.replace("  DATA CARD No:  ", " ***** DATA CARD NO.").replace(" MHz", " MHZ")
    text = re.sub(r"(E[-+]\d\d) -", r"\1-", text).replace("NT 9901", "NT ***")
    text = text.replace("    0.0000 9901.0000", "   0.000009901.00000", 1)
    text = text.replace("    0.0000 9901.0000", "   0.00009901.0000")
    return text.replace("\n", "\r\n").encode()


def basic_mininec(name):
    """A pymininec printout as the BASIC program words it."""
    text = printout(f"mininec_{name}").replace("GEO-OBJECTS", "WIRES").replace(": +1", ":  1 ")
    text = text.replace("MININEC\n", "MININEC\n            01-02-2023     10:20:30\n", 1)
    text = re.sub(r"(?<=[ -])(\d)\.(\d{6})E-02", r".0\1\2", text).replace(" , -", " ,-")
    return text.replace("\n\n", "\n \n").replace("\n", "\r\n").encode()


def nec5(wire, segments, megahertz, factor, *, cards=(), loads=(), environment=None):
    """NEC-5's printout of an upright `wire` with a current source, off the exact by `factor`."""
    step = wire.length / segments
    z = wire.span[0] + (np.arange(segments) + 0.5) * step
    junction = 0.0 if wire.ground else wire.feed
    fed, end = (1, 2) if wire.ground else (round((junction - wire.span[0]) / step), 1)

    def heading(words):
        return f"\n{' ' * 30}- - - {words} - - -\n"

    def reals(*values):
        return "".join(f"{value:13.5E}" for value in values)

    lines = [
        "*  NUMERICAL ELECTROMAGNETICS CODE (NEC-5)    *",
        heading("STRUCTURE SPECIFICATION"),
        f" GW    1{segments:6}" + reals(0, 0, wire.span[0], 0, 0, wire.span[1], wire.radius),
        "   CURRENT WILL BE INTERPOLATED TO IMAGE IN GROUND PLANE." if wire.ground else "",
        f" Number of nodes :{segments + 1:6}\n Number of wire elements :{segments:6}",
    ]
    for name, *fields in [("EX", 4, 1, fed, 0, 1.0), *cards]:
        whole = "".join(f"{field:5}" for field in fields[:4])
        lines.append(f" ***** INPUT LINE  1  {name}{whole}" + reals(*[*fields[4:], *[0] * 6][:6]))
    for frequency in megahertz:
        per_volt = factor * wire.current(1e6 * frequency * ROUND_TO_TRUE, np.append(z, junction))
        impedance = 1 / per_volt[-1]
        source = (impedance.real, impedance.imag, 1, 0, impedance.real, impedance.imag, 0, 0, 0)
        lines += [
            heading("FREQUENCY"),
            f"      FREQUENCY= {frequency:.4E} MHZ",
            heading("ANTENNA ENVIRONMENT"),
            environment or ("PERFECT GROUND" if wire.ground else "FREE SPACE"),
            heading("STRUCTURE IMPEDANCE LOADING"),
            *loads,
            heading("ANTENNA INPUT PARAMETERS"),
            f"   1{fed:6}{end:2}" + "".join(f"{value:12.4E}" for value in source),
            heading("Wire Currents"),
        ]
        wavelength = 299.8 / frequency
        for n, (place, i) in enumerate(zip(z, impedance * per_volt, strict=False), 1):
            cells = reals(0, 0, place / wavelength, step / wavelength, i.real, i.imag, abs(i))
            lines.append(f"{n:7}    1{cells}{np.angle(i, deg=True):10.4f}")
        lines.append(heading("POWER BUDGET"))
    return "\n".join(lines).encode()


def stopped_fortran(*last_lines):
    head = [
        "1",
        "NUMERICAL ELECTROMAGNETICS CODE (NEC-2D)",
        "",
        "- - - - COMMENTS - - - -",
        "A wire",
    ]
    return "\n".join([*head, "", *last_lines, ""]).encode()


def nec2c_impedances():
    """The frequencies and impedances in `impedance_sweep`, read without the project's reader."""
    rows = re.findall(
        r"^ +1 +11(?: +\S+){4} +(\S+) +(\S+)(?: +\S+){3}$", printout("impedance_sweep"), re.M
    )
    return 1e6 * np.arange(500, 1501, 50), np.array([complex(*map(float, row)) for row in rows])


SHORT_DIPOLE = {"radius": 0.001, "length": 0.15, "gap": 0.15 / 21}
"""The wire of those impedances."""

NEC5_DIPOLE = ia.Wire(5e-4, 0.5, gap=0.5 / 11, feed=0.25 / 11)
NEC5_MONOPOLE = ia.Wire(0.02, 10.0, gap=0.5, ground=True)
