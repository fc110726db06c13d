"""Physical constants and the limits of the inputs."""

import math

Z0 = 376.730313412
"""Impedance of free space in ohms (CODATA 2022). Fixed here, since SciPy's moves with releases."""

SPEED_OF_LIGHT = 299_792_458.0
"""In metres per second."""

EULER = 0.5772156649015329
"""Euler's constant, the paper's log Γ."""

GAMMA = math.exp(EULER)
"""The paper's Γ."""

KA_MIN = 1e-9
KA_MAX = 1e3
KZ_MAX = 1e12
KG_MAX = 100.0
THETA_MIN = 1e-290
"""A smaller angle counts as the axis. Not far below it, an endless wire's far field overflows."""

MAX_ORDER = 40
SURFACES = ("outer", "inner", "total")
