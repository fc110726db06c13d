"""The exact current on an infinite cylindrical antenna, beside the series of Kunz (1963).

The time factor is exp(+jωt). Currents are in amperes per volt, admittances in siemens, lengths in
metres, times in seconds and angles in radians. Arguments broadcast as in NumPy, and scalars give
scalars. These names are the whole public interface; the modules below them may change.
"""

from .compare import Comparison, compare_file
from .numerics.admittance import admittance
from .numerics.checks import InputError
from .numerics.coefficients import coefficients
from .numerics.conductance import conductance
from .numerics.constants import Z0
from .numerics.current import current
from .numerics.far_field import far_field
from .numerics.pulse import pulse_response
from .numerics.series import asymptotic_current
from .numerics.step import step_response
from .numerics.waveforms import DoubleExponential, Gaussian, Step
from .numerics.wavenumber import wavenumber
from .version import __version__

__all__ = [
    "Z0",
    "Comparison",
    "DoubleExponential",
    "Gaussian",
    "InputError",
    "Step",
    "__version__",
    "admittance",
    "asymptotic_current",
    "coefficients",
    "compare_file",
    "conductance",
    "current",
    "far_field",
    "pulse_response",
    "step_response",
    "wavenumber",
]
