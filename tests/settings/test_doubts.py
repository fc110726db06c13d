"""Which bare numbers are doubted, and what is offered in their place."""

import pytest

from infinite_antenna.cli import main
from infinite_antenna.parsing.places import ParseContext
from infinite_antenna.settings.doubts import doubt_about
from infinite_antenna.settings.table import SETTINGS

HALF_WAVE = ParseContext(wavelength=1.0, length=0.5)


@pytest.mark.parametrize(
    ("name", "text", "first"),
    [
        ("frequency", "7.15", "7.15 MHz"),
        ("frequency", "7,15", "7,15 MHz"),
        ("fmax", "14200", "14200 kHz"),
        ("frequency", "7:7.3:31", "7 MHz:7.3 MHz:31"),
        ("diameter", "14", "14 AWG"),
        ("diameter", "1.6", "1.6 mm"),
        ("gap", "5", "5 mm"),
        ("cell", "2; 1", "2 mm; 1 mm"),
        ("length", "480", "480 mm"),
        ("length", "48", "48 cm"),
        ("feed", "33", "33%"),
        ("z", "-20", "-20 cm"),
        ("width", "2", "2 ns"),
        ("conductivity", "58", "58 MS/m"),
    ],
)
def test_the_likely_unit(name, text, first):
    assert doubt_about(SETTINGS[name], text, HALF_WAVE).values["meant"][0] == first


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("frequency", text) for text in ("7.15 Hz", "7.15e6", "1e3", "300000000", "", "1..2")),
        *(("radius", text) for text in ("0.005", "14 m", "14 AWG")),
        *(("length", text) for text in ("0.48", "5", "1000000")),
        ("gap", "0"),
        ("z", "0.2"),
        ("ka", "14"),
        ("voltage", "14"),
    ],
)
def test_a_plausible_value_or_one_with_a_unit_is_not_doubted(name, text):
    assert doubt_about(SETTINGS[name], text, HALF_WAVE) is None


def test_a_command_keeps_its_result_and_warns(capsys):
    command = ["current", "--radius", "1m", "--kz", "5", "--frequency"]
    assert main([*command, "7.15Hz"]) == 0
    in_hertz = capsys.readouterr()
    assert main([*command, "7.15"]) == 0
    bare = capsys.readouterr()
    assert (bare.out, in_hertz.err) == (in_hertz.out, "")
    assert "--frequency is taken as 7.15 Hz. Did you mean 7.15MHz or 7.15GHz?" in bare.err


def test_a_commands_refusal_asks_too(capsys):
    options = "--frequency 14.2MHz --diameter 14 --length 5m --gap 2cm"
    assert main(["admittance", *options.split()]) == 2
    error = capsys.readouterr().err
    assert error.count("\n") == 1
    assert error.endswith("--diameter is taken as 14 m. Did you mean 14AWG or 14mm?\n")
