import pytest

from infinite_antenna import InputError
from infinite_antenna.readers.ports.waveform import read_waveform


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("0 0\n1e-9 2000\n2e-9 500", None),
        ("# made for a test\n0,0;0,0\n1,0e-9;2000\n2,0e-9;500", None),
        ("time (ns), voltage (kV)\n0, 0\n1, 2\n2, 0.5", "V"),
        ("t (nano-seconds), voltage (kilovolts)\n0, 0\n1, 2\n2, 0.5", "V"),
        ("t (ns), E (milli-volts/m)\n0, 0\n1, 2e6\n2, 5e5", "V/m"),
        ("t (ns), voltage (nV)\n0, 0\n1, 2e12\n2, 5e11", "V"),
        ("t V\n0 0\n1e-9 2000\n2e-9 500", None),
        ("t ps V kV\n0 0\n1000 2\n2000 0.5", "V"),
        ("n, E_z [V/cm], t_ns\n1, 0, 0\n2, 20, 1\n3, 5, 2", "V/m"),
        ("t_s, field_V_per_m\n0, 0\n1e-9, 2000\n2e-9, 500", "V/m"),
        ("Time (µs), Source (MV)\n0, 0\n0.001, 0.002\n0.002, 0.0005", "V"),
        ("t (ns), I (A), V (mV)\n0, 9, 0\n1, 9, 2e6\n2, 9, 5e5", "V"),
    ],
)
def test_a_table_is_read_in_si_units(text, unit):
    waveform = read_waveform(text.encode())
    assert waveform.pulse.t == pytest.approx([0, 1e-9, 2e-9], abs=1e-20)
    assert waveform.pulse.values == pytest.approx([0, 2000, 500])
    assert waveform.unit == unit


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 0\n1 2\n2 1", "'time' needs a plain unit; give the table a header"),
        ("0 0 0\n1e-9 2 3", "two columns"),
        ("0\n1\n2", "two columns"),
        ("t (ns), V (dB)\n0, 0\n1, 2", "needs a plain unit"),
        ("t (ns), V1 (V), V2 (V)\n0, 0, 0\n1, 2, 3", "both 'V1"),
        ("0 0\n2e-9 1\n1e-9 2", "line 3: the time does not rise"),
        ("0 0\n1e-9 0", "every value"),
        ("0 1", "at least two samples"),
    ],
)
def test_what_is_unclear_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_waveform(text.encode())
