"""The benchmarks. People paste their values into tests, so a released case never changes.

Where it can be, a gap is an odd fraction of the length, so that equal segments make it exactly.
"""

from ..numerics.checks import InputError
from ..parsing.quantities import quoted
from .benchmark import Benchmark

_HALLEN = "collocation on Hallén's equation with the exact kernel"
_ELEMENTS = "spectral elements on the magnetic field"
_ONE_METRE = {"frequency": "299.792458MHz"}
_HALF_WAVE = {**_ONE_METRE, "length": "0.5m"}
_ON_AN_AIR_LINE = {"length": "5cm", "radius": "2mm", "ground": "on", "solid": "on", "coax": "5mm"}


def _steps(step: float, first: int, last: int) -> tuple[float, ...]:
    """List the multiples of `step` from `first` to `last`, as round numbers."""
    return tuple(float(f"{n * step:.12g}") for n in range(first, last + 1))


_CASES = (
    Benchmark(
        name="endless-tube",
        title="Kunz's endless tube",
        purpose="It tests the source and the kernel alone, with no ends. A solver that ends the"
        " wire in an absorber shows what that absorber reflects.",
        settings={**_ONE_METRE, "ka": "0.08"},
        view="current",
        places=_steps(0.2, 1, 15),
        oracle="the paper's equation (1), in mpmath",
        error=1e-13,
    ),
    Benchmark(
        name="thin-dipole",
        title="A thin half-wave dipole",
        purpose="It is the first check of any solver. A wrong sign of time, a wrong constant or a"
        " wire that acts a cell too long shows at once in the reactance.",
        settings={**_HALF_WAVE, "radius": "1mm", "gap": "2cm"},
        places=_steps(0.025, -9, 9),
        oracle=_HALLEN,
        error=1e-8,
    ),
    Benchmark(
        name="thick-dipole",
        title="A thick half-wave dipole",
        purpose="It shows up the thin-wire kernel, which fails once segments are shorter than a"
        " few radii, and a poor model of the charge at the ends.",
        settings={**_HALF_WAVE, "radius": "7.022mm", "gap": "2cm"},
        places=_steps(0.025, -9, 9),
        oracle=_HALLEN,
        error=1e-8,
    ),
    Benchmark(
        name="solid-rod",
        title="A solid rod with a narrow gap",
        purpose="It tests the port of a volume mesh. The gap's two faces are a capacitor, which a"
        " lumped port of finite elements includes and a loop round the gap leaves out.",
        settings={
            "frequency": "74.9MHz",
            "length": "2.01m",
            "radius": "5cm",
            "gap": "1cm",
            "solid": "on",
        },
        places=(-0.6231, 0.5025, 0.7437, 0.9849),
        oracle=_ELEMENTS,
        error=1e-7,
    ),
    Benchmark(
        name="monopole",
        title="A quarter-wave monopole",
        purpose="It tests the image in the ground, and a source that touches the ground. Its"
        " impedance is exactly half the thin dipole's.",
        settings={**_ONE_METRE, "length": "0.25m", "radius": "1mm", "gap": "1cm", "ground": "on"},
        places=_steps(0.025, 0, 9),
        oracle=_HALLEN,
        error=1e-8,
    ),
    Benchmark(
        name="short-dipole",
        title="A short dipole",
        purpose="It shows up a loss of digits at low frequencies. The resistance is a millionth"
        " of the reactance, so check it by itself.",
        settings={"frequency": "3MHz", "length": "1m", "radius": "1mm", "gap": "4cm"},
        places=_steps(0.05, -9, 9),
        oracle=_HALLEN,
        error=1e-6,
    ),
    Benchmark(
        name="long-wire",
        title="A long wire",
        purpose="It shows up errors of phase that add up over ten wavelengths: from coarse"
        " segments, a mesh's dispersion or a rounded speed of light.",
        settings={**_ONE_METRE, "length": "10.5m", "radius": "1mm", "gap": "6cm"},
        places=_steps(0.2, -25, 25),
        oracle=_HALLEN,
        error=1e-8,
    ),
    Benchmark(
        name="copper-wire",
        title="A dipole of fine copper wire",
        purpose="It tests the skin effect. The radius is two skin depths, where neither the"
        " resistance at DC nor the formula for high frequencies holds.",
        settings={
            "frequency": "1.8MHz",
            "length": "80m",
            "radius": "0.1mm",
            "gap": "3.2m",
            "conductivity": "5.8e7",
        },
        places=_steps(4, -9, 9),
        oracle=_HALLEN,
        error=1e-8,
    ),
    Benchmark(
        name="loading-coil",
        title="A whip with a loading coil",
        purpose="It tests a lumped load's sign, place and width. The coil cancels nearly all of"
        " the whip's reactance, which magnifies any error in either.",
        settings={
            "frequency": "3.6MHz",
            "length": "10m",
            "radius": "1cm",
            "gap": "40cm",
            "ground": "on",
            "load": "33uH+4ohm@5m:40cm",
        },
        places=_steps(1, 0, 9),
        oracle=_HALLEN,
        error=1e-8,
    ),
    Benchmark(
        name="plane-wave",
        title="A wire in an oblique plane wave",
        purpose="It tests the incident field's sign, direction and phase, with no source to"
        " model. The current is lopsided, so a wave from the wrong side shows.",
        settings={
            **_ONE_METRE,
            "length": "1.5m",
            "radius": "1mm",
            "gap": "2cm",
            "incidence": "60deg",
        },
        view="current",
        places=_steps(0.05, -14, 14),
        oracle=_HALLEN,
        error=1e-8,
    ),
    Benchmark(
        name="gaussian-pulse",
        title="A dipole driven by a Gaussian pulse",
        purpose="It tests the timing and the damping of the echoes, in a solver that steps"
        " through time. The generator has no resistance.",
        settings={"length": "1m", "radius": "5mm", "gap": "2cm", "width": "0.7ns"},
        view="pulse",
        places=(0.0, 0.3),
        times=_steps(0.5e-9, 1, 40),
        oracle="a sum over real frequencies, until the ringing has died",
        error=1e-9,
    ),
    Benchmark(
        name="holland-wire",
        title="Holland's wire",
        purpose="It is the usual test of a thin wire in FDTD, by the period and the damping of"
        " its ringing. The field is exp(−2.38e8·t) − exp(−4.6e8·t) V/m.",
        settings={
            "length": "1m",
            "radius": "2cm",
            "incidence": "90deg",
            "amplitude": "0.238116022530V/m",
            "rise": "2.173913043478ns",
            "decay": "4.201680672269ns",
            "bandwidth": "8GHz",
        },
        view="pulse",
        places=(0.0,),
        times=_steps(0.75e-9, 1, 40),
        oracle="a sum over real frequencies, with reciprocity for the wave",
        error=2e-4,
    ),
    Benchmark(
        name="insulated-dipole",
        title="An insulated dipole",
        purpose="It tests a thin-wire code's model of a coat, which adds 50 Ω to the reactance. The"
        " insulation runs on past the ends; cutting it flush moves the impedance by about 0.2%.",
        settings={
            "frequency": "7.1MHz",
            "length": "20m",
            "radius": "0.8mm",
            "gap": "80cm",
            "solid": "on",
            "insulation": "0.8mm:3.5",
        },
        places=_steps(1, 1, 9),
        oracle=_ELEMENTS,
        error=1e-8,
    ),
    Benchmark(
        name="sea-water",
        title="A bare dipole in sea water",
        purpose="It tests a complex wavenumber. The wire is four skin depths long, and conduction"
        " is 900 times the displacement current. The sea fills the gap too.",
        settings={
            "frequency": "1MHz",
            "length": "1m",
            "radius": "5mm",
            "gap": "4cm",
            "solid": "on",
            "medium": "81:4S/m",
        },
        places=_steps(0.05, 1, 9),
        oracle=_ELEMENTS,
        error=1e-7,
    ),
    Benchmark(
        name="tissue",
        title="An insulated dipole in tissue",
        purpose="It tests a sleeve in a dense, lossy medium, where the wire acts as a coaxial line."
        " The sleeve runs on past the ends with air inside it, so no metal touches the medium.",
        settings={
            "frequency": "403MHz",
            "length": "15cm",
            "radius": "0.25mm",
            "gap": "6mm",
            "solid": "on",
            "insulation": "0.25mm:2.1",
            "medium": "57:0.8S/m",
        },
        places=_steps(0.01, 1, 7),
        oracle=_ELEMENTS,
        error=1e-7,
    ),
    Benchmark(
        name="coax-monopole",
        title="A monopole on an air line",
        purpose="It tests a meshed coaxial feed and the de-embedding of its port, with no gap to"
        " guess. The impedance is that of the line's TEM wave, at the ground plane.",
        settings={"frequency": "1.5GHz", **_ON_AN_AIR_LINE},
        places=_steps(0.005, 1, 9),
        oracle=_ELEMENTS,
        error=1e-7,
    ),
    Benchmark(
        name="coax-pulse",
        title="A pulse reflected into an air line",
        purpose="It is the classic test of FDTD, as a reflectometer shows it. The load matches the"
        " generator to the line, so the incident wave is half of the pulse. The reflected voltage"
        " is that at the ground plane.",
        settings={**_ON_AN_AIR_LINE, "load": "54.9394ohm@base:4mm", "width": "0.2ns"},
        view="pulse",
        places=(0.025,),
        times=_steps(0.075e-9, 1, 40),
        oracle="a sum over real frequencies, until the ringing has died",
        error=1e-8,
    ),
    Benchmark(
        name="frill-dipole",
        title="A dipole with a magnetic frill",
        purpose="It tests the textbooks' source for a moment method, which has no width to tie to"
        " a segment. Such a method reports the voltage over the current at the centre.",
        settings={**_HALF_WAVE, "radius": "1mm", "frill": "2.3mm"},
        places=_steps(0.025, -9, 9),
        oracle=_HALLEN,
        error=1e-7,
    ),
)

BENCHMARKS = {case.name: case for case in _CASES}


def named(name: str) -> Benchmark:
    """Find the benchmark of this name, in any letter case and with `_` or a space for `-`."""
    key = name.strip().lower().replace("_", "-").replace(" ", "-")
    if key not in BENCHMARKS:
        raise InputError(f"there is no benchmark {quoted(name)}; they are {', '.join(BENCHMARKS)}")
    return BENCHMARKS[key]
