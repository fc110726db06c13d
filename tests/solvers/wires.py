"""nec2c, pymininec and momwire on the benchmarks. Each function runs one mesh."""

import subprocess
import sys
from pathlib import Path

from infinite_antenna.cli import main


def nec2c(case, segments, folder):
    """The deck is the command's own: equal segments, with the extended kernel."""
    deck, printout = folder / "wire.nec", folder / "wire.out"
    count = ["--segments", str(segments)] if case.segments else []
    assert main(["deck", "--benchmark", case.name, *count, "--out", str(deck)]) == 0
    subprocess.run(["nec2c", "-i", deck.name, "-o", printout.name], cwd=folder, check=True)
    return [printout]


def pymininec(case, unknowns, folder):
    """Its pulses lie on the junctions, so one more segment puts one at the wire's middle."""
    wire, segments = case.wire, unknowns + 1
    low, high = wire.span

    def pulse_at(z):
        return round((z - low) / wire.length * segments) + wire.ground

    options = {
        "--frequency": case.frequency / 1e6,
        "--wire": f"{segments},0,0,{low},0,0,{high},{wire.radius}",
        "--excitation-pulse": pulse_at(0),
        "--option": "none",
    }
    if wire.ground:
        options["--medium"] = "0,0,0"
    if "conductivity" in case.settings:
        options["--skin-effect-conductivity"] = wire.conductivity
    if coat := wire.insulation:
        options["--insulation-load"] = f"{wire.radius + coat.thickness},{coat.permittivity}"
    if wire.loads:
        (load,) = wire.loads
        options["--load"] = load.impedance(case.frequency)
        options["--attach-load"] = f"1,{pulse_at(load.z)}"
    words = [f"{name}={value}" for name, value in options.items()]
    with (folder / "wire.out").open("w") as printout:
        subprocess.run(
            [Path(sys.executable).with_name("pymininec"), *words], stdout=printout, check=True
        )
    return [folder / "wire.out"]
