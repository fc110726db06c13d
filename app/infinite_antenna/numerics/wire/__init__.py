"""Real wires, as the user describes them: in metres, hertz and ohms.

`description`, `load` and `circuits` say what an antenna is, `limits` checks it, and `wire` gives
it its methods. The rest puts it to the solver, and is imported only when a wire is first solved:

    solving    the solver's tube and layout for a wire
    sweep      many frequencies from few solutions
    network    the loads
    responses  what the methods of `Wire` return
"""

from .load import Load
from .wire import NearField, Wire

__all__ = ["Load", "NearField", "Wire"]
