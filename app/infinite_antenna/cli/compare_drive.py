"""The options of `compare` that say what drove the solver's wire, besides --voltage."""

import argparse
from typing import Any

from ..compare import Reading
from ..numerics.checks import InputError
from ..readers.options import GivenPulse
from .pulse_options import excitation_from, has_pulse_shape
from .wave_options import wave_from


def drive_from(args: argparse.Namespace, reading: Reading) -> dict[str, Any]:
    """As keywords of `compare_file`. What is not given is None, and so is left to the file."""
    if args.step and has_pulse_shape(args):
        raise InputError("give --step or another pulse, not both")
    may_say_its_angle = reading.kind == "printout" or "incidence" in reading.given
    leaves_the_angle = may_say_its_angle and args.incidence is None and args.voltage is None
    if leaves_the_angle:
        # The other options are read as those of a wave, whose angle the file then gives.
        args = argparse.Namespace(**vars(args) | {"incidence": "90deg"})
    has_shape = args.step or has_pulse_shape(args)
    if not has_shape and args.delay is None and args.bandwidth is None:
        wave, timing = wave_from(args), {}
    else:
        excitation = excitation_from(args)
        wave = excitation.wave
        timing = {
            "pulse": GivenPulse(excitation.pulse, excitation.name) if has_shape else None,
            "delay": None if args.delay is None else excitation.delay,
            "bandwidth": excitation.bandwidth,
        }
    return {
        "incidence": wave.theta if wave and not leaves_the_angle else None,
        "amplitude": wave.amplitude if wave and (args.amplitude or args.hemp) else None,
        **timing,
    }
