"""Real wires, as the user describes them: in metres, hertz and ohms.

    spec, load, circuits, plane_wave   what a wire is made of, and what may drive it
    materials, apertures               its insulation and medium; the feeds that are not gaps
    propagation                        estimates of how fast its waves go
    geometry, limits                   which wires, frequencies and positions are allowed
    skin, textbook                     the metal's series impedance; the textbooks' sine
    wire                               `Wire`, whose methods check their arguments and pass them on
    frequency/, transient/             the responses at a frequency, and to a pulse

The solver is imported only when a wire other than Kunz's tube is first solved.
"""

from .apertures import Coax, Frill
from .load import Load
from .materials import Insulation, Medium
from .plane_wave import PlaneWave
from .wire import NearField, Wire

__all__ = ["Coax", "Frill", "Insulation", "Load", "Medium", "NearField", "PlaneWave", "Wire"]
