"""The options that say what drives a wire in time."""

import argparse
import math
from pathlib import Path

from ..model.excitation import Excitation, check_unit, parse_bandwidth, parse_delay
from ..model.incident_wave import IncidentWave, parse_amplitude
from ..numerics.checks import InputError
from ..numerics.pulses.waveforms import (
    HEMP,
    HEMP_PEAK,
    LIGHTNING,
    DoubleExponential,
    Gaussian,
    Pulse,
    Step,
)
from ..readers.ports.waveform import Waveform, read_waveform
from ..readers.text import one_line, read_bytes
from .options import quantity_from, voltage_from
from .output import warn
from .wave_options import wave_from

_SHAPES = ("width", "rise", "decay", "lightning", "hemp", "waveform")


def add_pulse_options(parser: argparse.ArgumentParser, effect: str) -> argparse._ArgumentGroup:
    """Add the options that `excitation_from` reads, besides --voltage and those of a wave."""
    group = parser.add_argument_group("pulse", effect)
    group.add_argument("--width", metavar="TIME", help="a Gaussian of this width at half height")
    group.add_argument(
        "--rise", metavar="TIME", help="a double exponential with this time constant to rise"
    )
    group.add_argument("--decay", metavar="TIME", help="and this time constant to fall")
    group.add_argument(
        "--lightning", action="store_true", help="the 1.2/50 us impulse, a double exponential"
    )
    group.add_argument(
        "--hemp",
        action="store_true",
        help=(
            "the early-time HEMP of IEC 61000-2-9: a plane wave, by default of 50 kV/m from"
            " broadside; or with --voltage, its shape at the gap"
        ),
    )
    group.add_argument(
        "--waveform", metavar="FILE", help="a table of time and value, in volts or for a wave V/m"
    )
    group.add_argument("--delay", metavar="TIME", help="the pulse comes this much later")
    group.add_argument(
        "--bandwidth",
        metavar="F",
        help="the pulse is seen through this, as by an oscilloscope (default: to suit the pulse)",
    )
    return group


def has_pulse_shape(args: argparse.Namespace) -> bool:
    """Whether the options give a pulse. If they do not, `excitation_from` has a step."""
    return any(getattr(args, name) not in (None, False) for name in _SHAPES)


def excitation_from(args: argparse.Namespace) -> Excitation:
    pulse, wave, name = _pulse_from(args), _wave_from(args), ""
    if pulse is None:
        waveform, name = _read(args.waveform)
        check_unit(waveform.unit, wave)
    return Excitation(
        waveform.pulse if pulse is None else pulse,
        voltage_from(args),
        wave,
        0.0 if args.delay is None else parse_delay(args.delay, "--delay"),
        None if args.bandwidth is None else parse_bandwidth(args.bandwidth, "--bandwidth"),
        name,
    )


def _pulse_from(args: argparse.Namespace) -> Pulse | None:
    """None stands for a waveform in a file."""
    width, rise, decay = (quantity_from(args, name, "time") for name in ("width", "rise", "decay"))
    named = [name for name in _SHAPES[3:] if getattr(args, name) not in (None, False)]
    match width, rise, decay, named:
        case None, None, None, []:
            return Step()
        case None, None, None, ["lightning"]:
            return DoubleExponential(*LIGHTNING)
        case None, None, None, ["hemp"]:
            return DoubleExponential(*HEMP)
        case None, None, None, ["waveform"]:
            return None
        case float(width), None, None, []:
            return Gaussian(width)
        case None, float(rise), float(decay), []:
            return DoubleExponential(rise, decay)
    raise InputError(
        "give one pulse: --width, or both --rise and --decay, or --lightning, --hemp or --waveform"
    )


def _wave_from(args: argparse.Namespace) -> IncidentWave | None:
    if not args.hemp or getattr(args, "voltage", None) is not None:
        return wave_from(args)
    wave = None if args.incidence is None else wave_from(args)
    peak = HEMP_PEAK if args.amplitude is None else parse_amplitude(args.amplitude, "--amplitude")
    return IncidentWave(wave.theta if wave else math.pi / 2, peak)


def _read(path: str) -> tuple[Waveform, str]:
    data, name = read_bytes(path), one_line(Path(path).name, 200)
    try:
        waveform = read_waveform(data)
    except InputError as error:
        raise InputError(f"--waveform '{name}': {error}") from None
    for warning in waveform.warnings:
        warn(f"{name}: {warning}")
    return waveform, name
