"""The options that put a plane wave in the generator's place."""

import argparse

from ...model.incident_wave import IncidentWave, check_incidence
from ...numerics.checks import InputError
from ...numerics.wire import Wire
from ...settings.drive import AMPLITUDE, INCIDENCE, VOLTAGE
from ...settings.records import read_wave
from .arguments import add_options, given_by


def add_wave_options(parser: argparse.ArgumentParser, effect: str) -> None:
    """Add the options that `wave_from` reads. `effect` says what they do to this command."""
    add_options(parser.add_argument_group("plane wave", effect), INCIDENCE, AMPLITUDE)


def wave_from(args: argparse.Namespace, wire: Wire | None = None) -> IncidentWave | None:
    """Build the wave, if one was asked for. With a `wire`, check that the wave can reach it."""
    given = given_by(args)
    if AMPLITUDE in given and INCIDENCE not in given:
        raise InputError("--amplitude is the field of a plane wave, so it needs --incidence")
    if INCIDENCE in given and VOLTAGE in given:
        raise InputError(
            "give --voltage or --incidence, not both: a plane wave takes the generator's place,"
            " and its strength is --amplitude"
        )
    wave = read_wave(given)
    if wave and wire is not None:
        check_incidence(wave.theta, wire, INCIDENCE.option)
    return wave
