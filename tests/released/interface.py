"""The public interface as it is now: calls, objects, flags and the manual's sections."""

import contextlib
import inspect
import io
import operator
import re

import infinite_antenna as ia
from infinite_antenna.bundle.manual.chapters import Place, read_chapters
from infinite_antenna.bundle.manual.layouts import SeparatePages
from infinite_antenna.bundle.sources import PROJECT
from infinite_antenna.cli import main
from released.cases import HERE


def public_calls():
    """List the public functions, classes and methods, such as "Wire.current"."""
    calls = [name for name in ia.__all__ if callable(getattr(ia, name))]
    methods = [
        f"{name}.{method}"
        for name in calls
        for method, _ in inspect.getmembers(getattr(ia, name), inspect.isfunction)
        if not method.startswith("_")
    ]
    # An exception has no signature, and only `compare_file` is documented to make a `Comparison`.
    return [name for name in calls if name not in ("InputError", "Comparison")] + methods


def signature_of(name):
    """List the name, the kind and the default of each parameter of a public call."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(operator.attrgetter(name)(ia)).parameters.values()
    ]


def public_objects():
    """Make one object of each kind that the library takes or gives."""
    comparison = ia.compare_file(HERE / "v1/printout.out")
    wire, short = ia.Wire(0.001, 0.5), ia.Wire(0.001, 0.156, gap=0.002)
    fitted = ia.compare_file(HERE / "v3/long.s1p", wire=short)
    dipole, pulse = ia.Wire(0.005, 1.0, gap=0.02), ia.Gaussian(3e-9)
    record = ia.compare_file(HERE / "v3/record.csv", wire=dipole, z=0.25, pulse=pulse)
    return {
        "wire": wire,
        "load": ia.Load(0.1, 50, 0.01),
        "plane_wave": ia.PlaneWave(1.0),
        "near_field": wire.near_field(3e8, 1.0, 0.0),
        "comparison": comparison,
        "antenna": comparison.antenna,
        "best_fit": fitted.best_fit,
        "resonance": fitted.resonance,
        "match": ia.compare_file(HERE / "v3/s11.csv", wire=short).match,
        "in_time": record.in_time,
        "coefficients": ia.coefficients(2),
        "gaussian": pulse,
        "double": ia.DoubleExponential(1e-9, 2e-9),
        "step": ia.Step(),
        "sampled": ia.Sampled([0, 1e-9], [0, 1]),
    }


def command_flags():
    """Give the flags in each command's line of usage, under the command's name."""
    commands = re.findall(r"^    (\w+)", _help_text(), re.MULTILINE)
    usages = {command: _help_text(command).split("\n\n")[0] for command in commands}
    return {command: re.findall(r"--[\w-]+", usage) for command, usage in usages.items()}


def _help_text(*words):
    with contextlib.redirect_stdout(io.StringIO()) as text:
        main([*words, "--help"])
    return text.getvalue()


def address_of(place):
    """Give a section's address in the hosted manual, such as "pulses.html#the-endless-tube"."""
    return SeparatePages().url(place)


def manual_addresses():
    """List the address of each section of the manual."""
    return [
        address_of(Place(path, heading.anchor))
        for path, chapter in read_chapters(PROJECT).items()
        for heading in chapter.headings
    ]
