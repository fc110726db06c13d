"""A time-domain solver's files, dropped on the page. test_offline.py drops them with no network."""

import pytest

from fdtd import GPRMAX, OPENEMS
from support.records import DIPOLE, assert_ports_are_compared, compared
from support.traces import RECEIVED, T, probe_file, waveform_file


def test_a_pair_may_be_dropped_one_at_a_time(visitor):
    voltage, current = OPENEMS
    assert "port_ut_1" in visitor.go(DIPOLE).drop(current).summary
    assert visitor.view.locator("figure:visible").count() == 0
    assert compared(visitor.drop(voltage))["program"] == "openEMS"
    python, command = visitor.code()
    assert "['port_ut_1', 'port_it_1']" in python
    assert "compare port_ut_1 port_it_1" in command


def test_a_record_of_current_is_dropped_with_its_waveform(visitor):
    files = {"probe.dat": probe_file(T + 2e-9, -RECEIVED), "field.exc": waveform_file()}
    visitor.go("?view=compare&length=0.5m&radius=5mm&incidence=60deg&bandwidth=1.5GHz")
    assert "2 ns late and has the other sign" in visitor.upload_several(files).summary
    assert "is good to 1%" in visitor.click("Compare that way").summary
    exact, solver = visitor.plot("record-current")["curves"]
    assert solver["y"] == pytest.approx(exact["y"], abs=1e-3 * max(exact["y"]))


def test_the_hdf5_reader_is_fetched_when_it_is_needed_and_again_if_that_fails(host, newcomer):
    visitor = newcomer(host.url, service_workers="block").visit(DIPOLE).drop(*OPENEMS)
    assert not any("hdf5" in path for path in host.requests)
    host.faults["hdf5"] = "garbled"
    assert "could not be downloaded" in visitor.drop(GPRMAX).summary
    host.faults.clear()
    assert_ports_are_compared(visitor)
    assert "damaged" in visitor.upload("cut.h5", GPRMAX.read_bytes()[:30_000]).summary
