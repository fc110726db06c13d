"""Real wires, as the user describes them: in metres, hertz and ohms.

`description`, `load`, `circuits` and `plane_wave` say what an antenna is, `geometry` and `limits`
check it, and `wire` gives it its methods. The rest puts it to the solver, and is imported when
first needed:

    solving    the solver's tube and layout for a wire
    sweep      many frequencies from few solutions, and `point_sweep` the same for currents
    cuts       the faces of the gap and the loads in a solid rod
    network    the loads
    driven     all these together, at one frequency
    responses  what the methods of `Wire` return
    transient  their responses to a pulse, with its `timing` and the `causality` of the loads
"""

from .load import Load
from .plane_wave import PlaneWave
from .wire import NearField, Wire

__all__ = ["Load", "NearField", "PlaneWave", "Wire"]
