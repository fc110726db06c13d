import contextlib
import sys
from dataclasses import replace

import numpy as np
import pyfive
import pytest

import infinite_antenna as ia
from fdtd import FOLDER, GPRMAX, GPRMAX_LINE
from infinite_antenna.compare import read_file
from infinite_antenna.readers.records import record


@pytest.mark.parametrize(("name", "length"), [("gprmax", 0.205), ("network", 0.055)])
def test_a_source_has_the_impedance_that_gprmax_stores(name, length):
    with pyfive.File(str(path := FOLDER / f"{name}.h5")) as file:
        (port,) = file["ports"].values()
        frequencies, stored = port["frequency"][:], port["Zin"][:]
    for wavelengths in (0.3, 0.5, 0.7):
        index = np.abs(frequencies - wavelengths * 3e8 / length).argmin()
        result = ia.compare_file(path, length=length, frequency=float(frequencies[index]))
        assert result.impedance == pytest.approx(stored[index], rel=1e-3)


@pytest.mark.parametrize("path", [GPRMAX_LINE, FOLDER / "hard_source.h5"], ids=["line", "hard"])
def test_every_kind_of_feed_finds_the_same_antenna(path):
    found, expected = (
        ia.compare_file(each, length=0.055, frequency=2.4e9).impedance
        for each in (path, FOLDER / "network.h5")
    )
    assert found == pytest.approx(expected, rel=5e-3)


def test_a_bare_edge_acts_as_a_slightly_longer_wire_of_the_radius_taken():
    result = ia.compare_file(GPRMAX, length=0.205)
    assert result.impedance_error > 0.2
    longer = ia.compare_file(GPRMAX, wire=replace(result.wire, length=0.205 + 0.78 * 5e-3))
    assert longer.impedance_error < 0.02


def test_the_cell_follows_the_wires_direction():
    result = ia.compare_file(FOLDER / "flat_cells.h5", length=0.055, frequency=2.4e9)
    assert result.wire.gap == 5e-3
    # Peaceman's equivalent radius of a well in a rectangular grid is 0.14·√(Δx² + Δy²).
    assert result.wire.radius == pytest.approx(0.14 * np.hypot(5e-3, 2.5e-3), rel=5e-3)


def test_a_frill_is_read_as_one_with_the_radius_of_an_air_line():
    options = {"length": 0.03, "frequency": 2.4e9}
    result = ia.compare_file(FOLDER / "frill.h5", **options)
    wire = result.wire
    assert (wire.ground, wire.radius, wire.gap, result.warnings) == (True, 5e-4, 0, ())
    assert wire.aperture.radius == pytest.approx(2.3023 * wire.radius, rel=1e-4)
    assert result.exact_impedance == pytest.approx(1 / wire.current(2.4e9, 2.5e-3))
    own = ia.compare_file(FOLDER / "frill.h5", aperture=ia.Frill(2e-3), **options)
    assert own.wire.aperture.radius == 2e-3
    assert ia.compare_file(FOLDER / "frill.h5", gap=2.5e-3, **options).wire.aperture is None


def test_several_ports_are_refused():
    with pytest.raises(ia.InputError, match=r"2 ports \(tl1, tl2\)"):
        read_file(FOLDER / "two_lines.h5")


def test_a_record_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(record, "MAX_ROWS", 100)
    with pytest.raises(ia.InputError, match="samples, and the limit is 100"):
        read_file(GPRMAX)


def test_without_the_library_the_command_that_installs_it_is_given(monkeypatch):
    monkeypatch.setitem(sys.modules, "pyfive", None)
    with pytest.raises(ia.InputError, match="pip install"):
        read_file(GPRMAX)


def test_a_file_that_is_cut_short_or_sent_as_text_is_damaged():
    data = GPRMAX_LINE.read_bytes()
    for damaged in (data[:5], data[:900], data[:20_000], data.replace(b"\r\n", b"\n")):
        with pytest.raises(ia.InputError, match="damaged"):
            read_file(damaged)


def test_any_damage_is_survived():
    random, data = np.random.default_rng(2), np.frombuffer(GPRMAX_LINE.read_bytes(), np.uint8)
    outcomes = []
    for _ in range(60):
        damaged = data.copy()
        damaged[random.integers(8, len(data), 20)] = random.integers(0, 256, 20)
        with contextlib.suppress(ia.InputError):
            outcomes.append(read_file(damaged.tobytes()).program)
    assert set(outcomes) == {"gprMax"}
    assert len(outcomes) < 60
