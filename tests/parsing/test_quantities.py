import math
import random

import numpy as np
import pytest

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.parsing.quantities import parse_grid, parse_quantity
from infinite_antenna.quantities.formatting import format_quantity
from infinite_antenna.quantities.units import KINDS


def read(text, kind):
    return parse_quantity(text, kind, name="Field", wavelength=2.0)


def grid(text, kind="number", **options):
    return parse_grid(text, kind, name="Field", **options).tolist()


@pytest.mark.parametrize(
    ("kind", "value", "texts"),
    [
        ("number", 1e-3, ["1e-3", "1E−3", "1.0D-03", ".001", "0,001", "+1/1000", "1 × 10^-3"]),
        ("number", 1500, ["1500.", "1 500", "1\u202f500", "1_500", "1,500.0", "1.500,0"]),
        ("number", 1.5, ["1,5", "1.500", "1,5000", "3/2", "1 1/2", "1½", "\ufeff 1.5\n"]),
        ("number", 1.5e6, ["1,500,000", "1.500.000", "1 500 000"]),
        ("number", -2, ["-2", "−2", "– 2"]),
        ("length", 0.005, ["5mm", "5 mm", "5\u00a0mm", "5 MM", "0.5cm", "5 Millimetres", "5e-3"]),
        ("length", 0.0005, ["0,5 mm", "0,500 mm", "½ mm"]),
        ("length", 0.0007, ["0.7 mm", "700 um"]),
        ("length", 50e-6, ["50 µm", "50 μm", "50um", "50 micrometers"]),
        ("length", 0.02, ["0.01λ", "0.01 lambda", "0.01wl", "0.01 Wavelengths", "λ/100"]),
        ("length", 1.5, ["3λ/4", "3/4 λ", "0.75*lambda", "1.5 M"]),
        ("frequency", 2.4e9, ["2.4 GHz", "2.4ghz", "2,4 GHZ", "2400 MHz", "2400mhz", "2400 Mhz"]),
        ("frequency", 5e4, ["50 kHz", "50KHz", "50 kilohertz", "5e4 Hz"]),
        ("voltage", 2e-3, ["2 mV", "2mv", "2 millivolts", "2000 µV"]),
        ("voltage", 2e6, ["2 MV", "2 Mv", "2000 KV", "2 megavolts"]),
        ("time", 1.2e-6, ["1.2us", "1,2 µs", "1200 NS", "0.0012 ms", "1.2 microseconds"]),
        ("resistance", 75, ["75", "75 ohm", "75 Ohms", "75\u03a9", "75 \u2126", "0.075 kohm"]),
        ("resistance", 1e6, ["1 MΩ", "1e9 mohm"]),
    ],
)
def test_a_decimal_gives_the_nearest_float(kind, value, texts):
    assert [read(text, kind) for text in texts] == [value] * len(texts)


@pytest.mark.parametrize(
    ("kind", "value", "texts"),
    [
        ("length", 0.003175, ["1/8 in", '1/8"', "⅛″", "0.125 inches", "125 mil", "3175 microns"]),
        ("length", 0.0381, ["1 1/2 in", "1-1/2in", "1½ inch"]),
        ("length", 1.6764, ["5.5 ft", "5.5'", "5 ft 6 in", "5'6\"", "5 feet 5 2/2 inches"]),
        (
            "angle",
            math.pi / 4,
            ["45°", "45 deg", "45 Degrees", "pi/4", "0.25π", "0.7853981633974483"],
        ),
    ],
)
def test_other_units(kind, value, texts):
    np.testing.assert_allclose([read(text, kind) for text in texts], value, rtol=4e-16)


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        ("1,500", "number", "'1,500' is ambiguous: write 1500 or 1.5"),
        ("12,345 mm", "length", "write 12345 or 12.345"),
        ("144 mHz", "frequency", "write MHz"),
        ("10 MF", "capacitance", "write uF or mF"),
        (" ", "length", "must be a length such as 5 mm; got nothing"),
        ("mm", "length", "got 'mm'"),
        ("5 MHz", "length", "takes m, cm, mm"),
        ("5 Gm", "length", "got 'Gm'"),
        ("5 m", "time", "takes s, ms"),
        ("5 mm", "number", "takes no unit"),
        ("10²", "number", "takes no unit"),
        ("1e400", "number", "too large"),
        ("1e-400", "number", "too small"),
        ("1e" + "9" * 70, "number", "too large"),
        pytest.param("9" * 10**7, "number", "too long", id="long"),
        *((text, "number", "must be a number") for text in ["nan", "inf", "1/0", "1.2.3", "--1"]),
        *(
            (text, "number", "must be a number")
            for text in ["1 2", "1+2j", "0x10", "1,23,4", "2*3"]
        ),
    ],
)
def test_what_cannot_be_read_gets_a_short_message(text, kind, words):
    with pytest.raises(InputError, match=r"^Field .{10,90}$") as error:
        read(text, kind)
    assert words in str(error.value)


def test_wavelengths_need_a_frequency():
    with pytest.raises(InputError, match=r"^radius can be in wavelengths only when"):
        parse_quantity("0.01λ", "length", name="radius")


def test_mangled_text_gives_finite_numbers_or_our_own_message():
    rng = random.Random(5)
    pieces = [
        *"0011259..,,::;/ -+eEd_*'\"\n\0½λπµ°٣²\udc80",
        "mm",
        "MHz",
        "ft",
        "in",
        "x10^",
        "000",
    ]
    messages, numbers = [], []
    for _ in range(20_000):
        text = "".join(rng.choices(pieces, k=rng.randint(0, 9)))
        try:
            numbers += grid(text, rng.choice(list(KINDS)), log=rng.random() < 0.3, limit=99)
        except InputError as error:
            messages.append(str(error))
    assert len(numbers) > 300
    assert np.isfinite(numbers).all()
    assert all(m.startswith("Field ") and m.isprintable() and len(m) < 160 for m in messages)


@pytest.mark.parametrize(
    ("text", "kind", "values"),
    [
        ("0,5", "number", [0.5]),
        ("-2:2:5", "number", [-2, -1, 0, 1, 2]),
        ("3 : 1 : 3", "number", [3, 2, 1]),
        ("0,5:1,5:3", "number", [0.5, 1, 1.5]),
        ("2:2:1", "number", [2]),
        ("1:pi:2", "number", [1, math.pi]),
        ("1,2,5", "number", [1, 2, 5]),
        ("1, 2", "number", [1, 2]),
        ("0.5,1.5", "number", [0.5, 1.5]),
        ("0,5; 1,5;", "number", [0.5, 1.5]),
        ("1e-3,2", "number", [0.001, 2]),
        ("0:1:2,10:20:2", "number", [0, 1, 10, 20]),
        ("50cm:1.5m:3", "length", [0.5, 1, 1.5]),
        ("0:50cm:2", "length", [0, 0.5]),
        ("1:2m:2", "length", [1, 2]),
        ("299,792,458", "frequency", [299_792_458]),
        ("14 200 000", "frequency", [14.2e6]),
        ("1m,25cm", "length", [1, 0.25]),
    ],
)
def test_grids(text, kind, values):
    assert grid(text, kind) == values


def test_logarithmic_grids_keep_their_ends():
    assert grid("1e-2:100:5", log=True) == [0.01, 0.1, 1, 10, 100]
    assert grid("-100:-1:3", log=True) == [-100, -10, -1]
    assert grid("1e-9:1e12:7", log=True)[::6] == [1e-9, 1e12]


def test_a_grid_through_the_feed_meets_it_exactly():
    for n in range(1, 60):
        assert grid(f"-{n / 10}:{n / 5}:{3 * n + 1}")[n] == 0
    assert 0 not in grid("-1e-30:1:3") + grid("-1:1:4")


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("0:1:10000001", {}, "at most 10,000,000 points; got 10,000,001"),
        ("0:1:1e90", {}, "at most 10,000,000 points; got 1e90"),
        ("0:1:6e4; 0:1:6e4", {"limit": 100_000}, "at most 100,000 points"),
        ("0:1", {}, "start:stop:count"),
        *((f"0:1:{count}", {}, "whole count") for count in (0, 1, -3, 0.1, 2.5)),
        ("0:1:many", {}, "count must be a number"),
        ("0:1:5", {"log": True}, "cannot reach or cross 0"),
        ("-1:1:5", {"log": True}, "cannot reach or cross 0"),
        ("10:200cm:5", {}, "give each value its unit"),
        ("1,2,5mm", {}, "give each value its unit"),
        ("1,500", {}, "ambiguous"),
        *((text, {}, "put semicolons") for text in ("100,200,300", "50 100 150 mm")),
        ("1;;2", {}, "got nothing"),
        pytest.param("1;" * 10**6, {}, "too long", id="long list"),
        pytest.param("." * 20_000, {}, "too long", id="long item"),
    ],
)
def test_bad_grids(text, options, words):
    with pytest.raises(InputError, match=r"^Field ") as error:
        grid(text, "length", **options)
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("value", "kind", "text"),
    [
        (0.012723, "length", "12.72 mm"),
        (0.99996, "length", "1 m"),
        (0, "length", "0 m"),
        (1.5e-19, "length", "1.5e-19 m"),
        (144e6, "frequency", "144 MHz"),
        (0.05, "frequency", "0.05 Hz"),
        (-2.5e-6, "current", "-2.5 µA"),
        (3.4e-3, "admittance", "3.4 mS"),
        (1200, "resistance", "1.2 kΩ"),
        (86_400, "time", "86400 s"),
        (math.pi / 6, "angle", "30°"),
        (1e12, "number", "1e12"),
        (math.inf, "current", "inf A"),
    ],
)
def test_formatting(value, kind, text):
    assert format_quantity(value, kind) == text


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_written_reads_back(kind):
    rng = random.Random(6)
    for _ in range(500):
        value, digits = rng.choice([-1, 1]) * 10 ** rng.uniform(-16, 16), rng.randint(1, 15)
        text = format_quantity(value, kind, digits)
        assert abs(read(text, kind) / value - 1) < 5.2 * 10.0**-digits, text


def test_a_list_of_whole_numbers_is_that_list_or_is_refused():
    rng = random.Random(8)
    for _ in range(2000):
        values = sorted(rng.sample(range(1, rng.choice([20, 1000, 5000])), rng.randint(3, 5)))
        for separator in (",", " ", ", ", ";"):
            try:
                assert grid(separator.join(map(str, values))) == values
            except InputError:
                assert separator in (",", " ")
