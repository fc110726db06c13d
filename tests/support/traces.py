"""A dipole's current in a pulsed plane wave, and the files in which OpenSEMBA would hold it."""

import math

import numpy as np

import infinite_antenna as ia

DIPOLE, PULSE, WAVE = ia.Wire(5e-3, 0.5), ia.Gaussian(2e-9), math.radians(60)
T = np.linspace(0, 20e-9, 201)
RECEIVED = DIPOLE.pulse_response(0.0, T, PULSE, source=ia.PlaneWave(WAVE))


def probe_file(t, current):
    header = (
        "t              a case.fdtd_mid_Wz_11_11_12_s2.dat       -E*dl Vplus Vminus Vplus-Vminus"
    )
    rows = (
        f"   {a:.17E}  {b:.9E}" + "  -0.000000000E+000" * 4 for a, b in zip(t, current, strict=True)
    )
    return "\n".join([header, *rows, ""]).encode()


def waveform_file():
    t = np.linspace(0, 16e-9, 801)
    return "".join(f"{a} {b}\n" for a, b in zip(t, PULSE.voltage(t), strict=True)).encode()
