"""A load's value is read as it was meant, or refused: typed in a box, or after a trip in a URL."""

import random

import pytest

from infinite_antenna.numerics.checks import InputError
from infinite_antenna.parsing.load_value import Circuit, parse_load_value

OHMS = {"ohm": 1, "Ω": 1, "ohms": 1, "kohm": 1e3, "kΩ": 1e3, "Mohm": 1e6, "mohm": 1e-3}
UNITS = {
    "resistance": {"": 1, **OHMS},
    "inductance": {"nH": 1e-9, "uH": 1e-6, "µH": 1e-6, "mH": 1e-3},
    "capacitance": {"pF": 1e-12, "nF": 1e-9, "uF": 1e-6},
}


def read(text):
    return parse_load_value(text, "Load")


def some_number(rng):
    text = rng.choice([str(rng.randint(1, 999)), f"{rng.uniform(0.1, 999):.1f}", "2e-1", "1.5e2"])
    return text, float(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("50ohm-j1.2kohm", 50 - 1200j),
        ("50 Ω − 1.2j kΩ", 50 - 1200j),
        ("1.2kohm+j50", 1200 + 50j),
        ("j1.2kohm+50", 50 + 1200j),
        ("0-j1.2kohm", -1200j),
        ("(1.5 - j 2.5) kΩ", 1500 - 2500j),
        ("50 100j", 50 + 100j),
        ("50 j 100", 50 + 100j),
        ("4 700 ohm", 4700),
        ("1 × 10^-3 kohm", 1),
        ("50+100pF", Circuit(50, 0, 1e-10)),
        ("50 10pF", Circuit(50, 0, 1e-11)),
        ("1e-3 100pF", Circuit(1e-3, 0, 1e-10)),
        ("1 000 pF", Circuit(0, 0, 1e-9)),
        ("4\u202f700 pF", Circuit(0, 0, 4.7e-9)),
        ("1 1/2 kohm", 1500),
    ],
)
def test_each_part_keeps_its_own_unit(text, value):
    assert read(text) == value


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("50 100pF", "write 50ohm+100pF for two parts in series, or 50100pF for one"),
        ("2 220 nH", "write 2ohm+220 nH"),
        ("10pF 2 220nH", "ambiguous"),
        ("50 1/2uH", "write 50ohm+1/2uH"),
        ("50-j1.2kohm", "give 50 its own unit"),
        ("50+j30+10uH", "one impedance"),
        ("50+j30+j5", "one impedance"),
        ("50//j30", "fixed reactance in parallel"),
        ("(50ohm+j3)kohm", "takes ohm"),
        ("50+", "Loads look like"),
    ],
)
def test_what_could_mean_two_things_is_refused(text, words):
    with pytest.raises(InputError, match=r"^Load ") as error:
        read(text)
    assert words in str(error.value)


def test_any_impedance_is_read_as_it_was_meant():
    rng = random.Random(21)
    for _ in range(2000):
        (real, resistance), (imag, reactance) = some_number(rng), some_number(rng)
        first, second = rng.choice(list(OHMS)), rng.choice(["", *OHMS])
        sign, space = rng.choice("+-"), rng.choice(["", " "])
        imag = rng.choice([f"j{imag}", f"{imag}j"])
        text = space.join([real, first, sign, imag, second])
        meant = complex(
            resistance * OHMS[first], float(sign + "1") * reactance * OHMS.get(second, 1)
        )
        assert read(text) == pytest.approx(meant, rel=1e-15), text
        assert read(text.replace("+", " ")) == read(text), text


def test_any_series_circuit_is_read_as_it_was_meant_or_refused_after_a_url():
    rng, refused = random.Random(22), 0
    for _ in range(2000):
        meant, parts = {}, []
        for kind in rng.sample(list(UNITS), rng.randint(2, 3)):
            (digits, value), unit = some_number(rng), rng.choice(list(UNITS[kind]))
            meant[kind] = pytest.approx(value * UNITS[kind][unit], rel=1e-15, abs=0)
            parts.append(digits + rng.choice(["", " "]) + unit)
        typed = read("+".join(parts))
        assert {kind: getattr(typed, kind) for kind in meant} == meant, parts
        try:
            assert read(" ".join(parts)) == typed, parts
        except InputError:
            refused += 1
            assert any(part.strip().isdigit() for part in parts[:-1]), parts
    assert 0 < refused < 200
