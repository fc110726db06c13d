"""Tables of time, voltage and current, of a circuit whose impedance is known."""

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.compare import read_file
from infinite_antenna.readers.options import UserOptions
from support.circuits import WIRE, gaussian, impedance, records, table
from support.reader_findings import finding, warning_codes

T, V, CURRENT = records()
TABLE = table(T, V, CURRENT)


def solutions(data, **inputs):
    return read_file(data).answer(
        UserOptions(radius=5e-4, wire={"length": 0.145, "gap": 2e-3}, **inputs)
    )


def worst_error(found):
    return max(abs(each.impedance / impedance(each.frequency) - 1) for each in found)


def test_the_sweep_is_the_circuits_impedance_and_its_band_is_said():
    found = solutions(TABLE)
    assert worst_error(found) < 2e-4
    assert warning_codes(found[0]) == []
    # The Gaussian's spectrum is 20 dB down at √ln(10) / (π·0.25 ns) = 1.93 GHz.
    assert found[-1].frequency == pytest.approx(1.93e9, rel=0.02)
    assert finding(found[0], "port_band").values["high"] == found[-1].frequency


def test_any_frequency_in_the_band_may_be_chosen():
    for frequency in np.random.default_rng(1).uniform(0.7e9, 1.8e9, 5):
        (found,) = solutions(TABLE, frequency=frequency)
        assert found.frequency == frequency
        assert worst_error([found]) < 2e-4
    assert warning_codes(solutions(TABLE, frequency=2.4e9)[0]) == ["outside_band"]
    with pytest.raises(ia.InputError, match=r"no impedance at 4 GHz; choose .* to 2\.7\d* GHz"):
        solutions(TABLE, frequency=4e9)


@pytest.mark.parametrize(
    "drive",
    [
        lambda t: np.tanh((t - 2e-9) / 0.2e-9) + 1,
        lambda t: np.exp(-(((t - 8e-9) / 2e-9) ** 2)) * np.sin(2e9 * np.pi * t),
        lambda t: np.sin(2.2e9 * np.pi * t) * (1 - np.exp(-t / 1e-9)),
        lambda t: 1e-12 * gaussian(t),
    ],
    ids=["step", "burst", "sine", "faint"],
)
def test_other_drives_give_the_same_impedance(drive):
    found = solutions(table(*records(drive, stop=40e-9)))
    assert worst_error(found) < 1e-3
    assert warning_codes(found[0]) == []


@pytest.mark.parametrize("stop", [6.2e-9, 7.3e-9, 9.6e-9, 12e-9])
def test_the_error_of_truncation_is_estimated_within_a_factor_of_two(stop):
    found = solutions(table(*records(stop=stop)))
    estimate = finding(found[0], "truncated_record").values["error"]
    assert 0.5 < estimate / worst_error(found) < 2


def test_uneven_steps_are_weighted():
    t, voltage, current = records(every=1)
    kept = np.unique(np.round(np.linspace(0, 1, 2500) ** 1.5 * (len(t) - 1)).astype(int))
    assert worst_error(solutions(table(t[kept], voltage[kept], current[kept]))) < 5e-3


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("t (ns), I (mA), U (kV)", [1e9 * T, 1e3 * CURRENT, 1e-3 * V]),
        ("step, Time [ps], V_port [mV], I_port [µA]", [T / T[1], 1e12 * T, 1e3 * V, 1e6 * CURRENT]),
        ("# time_s, voltage_V, current_A", [T, V, CURRENT]),
        ("t, v, i\nns, V, mA", [1e9 * T, V, 1e3 * CURRENT]),
        ("t, V, I", [T, V, CURRENT]),
        ("t (s), V (V), t (s), I (A)", [T, V, T, CURRENT]),
        ("t (s), V (V), I (A)", [T, V, -CURRENT]),
    ],
)
def test_a_table_may_be_laid_out_in_many_ways(header, columns):
    assert worst_error(solutions(table(*columns, header=header))) < 2e-4


@pytest.mark.parametrize("header", ["t V I", "t s U V I A", "% time[s] V[V] I[A]"])
def test_names_and_units_may_have_blanks_between_them(header):
    assert worst_error(solutions(table(T, V, CURRENT, header=header).replace(b",", b""))) < 2e-4


def test_a_current_keeps_its_own_times():
    t, voltage, current = records(every=1)
    columns = t[:-5:10], voltage[:-5:10], t[5::10], current[5::10]
    assert worst_error(solutions(table(*columns, header="t_u s, u V, t_i s, i A"))) < 2e-4


def test_columns_with_no_header_can_be_named():
    bare = table(1e9 * T, CURRENT, V, header="")
    result = ia.compare_file(bare, columns="time ns, current A, voltage V", frequency=1e9, **WIRE)
    assert result.impedance == pytest.approx(impedance(1e9), rel=2e-4)


def test_a_comment_about_time_does_not_take_a_table_of_currents():
    data = b"# time convention exp(jwt), voltage 1 V, current in A\nz, real, imag\n0.1, 1, 2"
    assert read_file(data).kind == "table"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (table(1e9 * T, V, CURRENT, header="t, V, I"), "'t' has no unit"),
        (table(T, V, V, CURRENT, header="t s, V1 V, V2 V, I A"), "several ports"),
        (table(T[::-1], V, CURRENT), "line 3: the time does not rise"),
        (table(T, np.where(T > 1e-8, np.nan, V), CURRENT), "line 50.: the voltage is nan"),
        (table(T, V, 0 * T), "current never changes"),
        (table(T, V, -V / 50), "only receives"),
        (table(T[:9], V[:9], CURRENT[:9]), "needs at least 32"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_record_that_gives_no_impedance_is_refused(data, message):
    with pytest.raises(ia.InputError, match=message):
        ia.compare_file(data, **WIRE)


def test_the_wire_is_asked_for_and_a_cell_gives_two_of_its_sizes():
    with pytest.raises(ia.InputError, match=r"give its radius, length and gap. For a bare edge"):
        ia.compare_file(TABLE)
    impedances = b"f (MHz), R (ohm), X (ohm)\n1000, 70, 5"
    for data in (TABLE, impedances):
        wire = ia.compare_file(data, length=0.145, cell=5e-3, frequency=1e9).wire
        assert (wire.radius, wire.gap) == pytest.approx((0.1985 * 5e-3, 5e-3), rel=1e-4)


def test_a_count_of_steps_is_no_time_and_a_prefix_may_stand_apart():
    header = "time step, time (s), voltage (V), current (milli-amps)"
    data = table(np.arange(len(T)), T, V, 1e3 * CURRENT, header=header)
    assert worst_error(solutions(data)) < 2e-4


@pytest.mark.parametrize(
    ("lost", "code", "error"),
    [
        (slice(0, 45), "late_start", 0.05),
        (slice(55, 70), "missing_rows", 0.05),
        (55, "missing_rows", 0.01),
    ],
)
def test_rows_that_are_missing_while_the_current_flows_get_a_warning(lost, code, error):
    found = solutions(table(*(np.delete(column, lost) for column in (T, V, CURRENT))))
    assert worst_error(found) > error
    assert warning_codes(found[0]) == [code]


def test_rows_that_are_missing_before_the_pulse_do_no_harm():
    assert warning_codes(solutions(table(T[10:], V[10:], CURRENT[10:]))[0]) == []


def test_zeros_after_a_run_that_was_stopped_do_not_hide_its_ringing():
    padded = solutions(table(T, V * (T < 4e-9), CURRENT * (T < 4e-9)))
    assert warning_codes(padded[0]) == ["truncated_record"]
