"""Files that are thinned, cut off or of another model are never compared in silence."""

import contextlib

import numpy as np
import pyfive
import pytest

import infinite_antenna as ia
from fdtd import GPRMAX, GPRMAX_LINE, OPENEMS
from infinite_antenna.compare.reading import read_file, with_columns
from infinite_antenna.model.findings import FindingError
from infinite_antenna.readers.options import GivenPulse, UserOptions
from infinite_antenna.readers.ports import gprmax
from infinite_antenna.readers.segments import chain_from_ends
from printouts import printout
from support.reader_findings import finding, warning_codes

VOLTAGE, CURRENT = (path.read_text().splitlines(keepends=True) for path in OPENEMS)
DIPOLE = UserOptions(wire={"length": 0.205})


def first_solution(text, options=None):
    return read_file(text.encode()).answer(options or UserOptions())[0]


def port_solution(voltage, current):
    return read_file(["".join(lines).encode() for lines in (voltage, current)]).answer(DIPOLE)[0]


def refusal_of(text):
    with pytest.raises(FindingError) as error:
        first_solution(text)
    return error.value.finding


@pytest.mark.parametrize(("every", "is_aliased"), [(1, False), (2, False), (5, True), (8, True)])
def test_a_thinned_port_gets_a_warning_once_it_is_aliased(every, is_aliased):
    found = port_solution(*(lines[:4] + lines[4::every] for lines in (VOLTAGE, CURRENT)))
    assert ("aliased_record" in warning_codes(found)) == is_aliased


@pytest.mark.parametrize("which", [0, 1], ids=["voltage", "current"])
@pytest.mark.parametrize(
    ("start", "stop", "code"),
    [
        (40, 41, "missing_rows"),
        (30, 36, "missing_rows"),
        (4, 24, "late_start"),
        (90, 9999, "truncated_record"),
    ],
)
def test_rows_that_either_file_lacks_get_a_warning(which, start, stop, code):
    files = [VOLTAGE, CURRENT]
    files[which] = files[which][:start] + files[which][stop:]
    codes = warning_codes(port_solution(*files))
    assert code in codes
    assert "aliased_record" not in codes


def test_a_radius_from_the_cells_on_one_side_says_so():
    assert finding(port_solution(VOLTAGE, CURRENT), "equal_cells_assumed")
    uniform = read_file(GPRMAX).answer(DIPOLE)[0]
    assert "equal_cells_assumed" not in [each.code for each in uniform.findings]


def test_gprmax_before_3_1_4_names_its_cell_with_commas(monkeypatch):
    expected = gprmax.gprmax_port(GPRMAX_LINE.read_bytes()).stated.cell
    with pyfive.File(str(GPRMAX_LINE)) as file:
        root = type("Root", (dict,), {})({name: file[name] for name in file})
        root.attrs = dict(file.attrs)
        root.attrs["dx, dy, dz"] = root.attrs.pop("dx_dy_dz")
        monkeypatch.setattr(gprmax, "opened", lambda data: contextlib.nullcontext(root))
        assert gprmax.gprmax_port(b"").stated.cell == expected


@pytest.mark.parametrize("marker", ["- FREQUENCY -", "ANTENNA INPUT PARAMETERS"])
def test_a_sweep_that_is_cut_off_gets_a_warning(marker):
    text = printout("impedance_sweep")
    count = len(read_file(text.encode()).frequencies)
    assert "truncated_printout" not in warning_codes(first_solution(text))
    values = finding(first_solution(text[: text.rindex(marker)]), "truncated_printout").values
    assert values == {"planned": count, "solved": count - 1}


def test_a_printout_that_lacks_only_its_last_lines_gets_no_warning():
    text = printout("impedance_sweep")
    assert warning_codes(first_solution(text[: text.rindex("DATA CARD")])) == []


def with_card(card):
    text = printout("dipole")
    place = text.index("  DATA CARD")
    echo = f"  DATA CARD No:   1 {card}   1   0   0  2.3E+00  2.0E-03  0.0E+00\n"
    return text[:place] + echo + text[place:]


def test_a_card_that_is_not_understood_is_never_ignored():
    with pytest.raises(ia.InputError, match="LD 7 card, the wire is insulated"):
        first_solution(with_card("LD   7"))
    assert refusal_of(with_card("LD   6")).code == "unknown_card"
    assert finding(first_solution(with_card("ZZ   0")), "unknown_card").values == {"cards": ["ZZ"]}


@pytest.mark.parametrize(("offsets", "distance"), [([0, 0.6], 0.6), ([0, 0.25, 0.7], 0.25)])
def test_separate_wires_are_counted_and_their_distance_given(offsets, distance):
    z = np.linspace(-0.5, 0.5, 8)
    nodes = np.array([[[x, 0, height] for height in z] for x in offsets])
    with pytest.raises(FindingError) as error:
        chain_from_ends(nodes[:, :-1].reshape(-1, 3), nodes[:, 1:].reshape(-1, 3), 1e-5)
    assert error.value.finding.values == {
        "wires": len(offsets),
        "distance": pytest.approx(distance),
    }


def test_a_branch_is_not_taken_for_a_separate_wire():
    starts = np.array([[0, 0, -1.0], [0, 0, 0], [1, 0, 0]])
    with pytest.raises(ia.InputError, match="bent or branched"):
        chain_from_ends(starts, np.array([[0, 0, 0], [0, 0, 1.0], [0, 0, 0]]), 1e-5)


@pytest.mark.parametrize(
    ("header", "first", "second", "code"),
    [
        ("kh", "1.2", "1.4", "length_sweep"),
        ("L/lambda", "0.4", "0.5", "length_sweep"),
        ("half length (wavelengths)", "0.2", "0.25", "length_sweep"),
        ("frequency (MHz),length (m)", "300,0.4", "300,0.5", "length_sweep"),
        ("f (MHz),arm (mm)", "300,240", "150,480", "length_sweep"),
        ("f (MHz),radius (mm)", "300,1", "300,2", "radius_sweep"),
    ],
)
@pytest.mark.parametrize("parts", ["R (ohm),X (ohm)", "Re(Z),Im(Z)", "G (mS),B (mS)"])
def test_a_sweep_of_the_wires_size_is_named(header, first, second, code, parts):
    found = refusal_of(f"{header},{parts}\n{first},44,-107\n{second},63,-30\n")
    assert found.code == code
    assert "ia.compare_values(" in str(found)


@pytest.mark.parametrize("column", ["kh,1.2,1.4", "length (m),0.5,0.5", "L (nH),12,14"])
def test_a_sweep_of_frequency_may_list_its_wires_size(column):
    title, first, second = column.split(",")
    text = f"f (MHz),{title},R,X\n240,{first},44,-107\n280,{second},63,-30\n"
    assert read_file(text.encode()).frequencies == (240e6, 280e6)


def test_a_table_with_no_phase_says_that_only_magnitudes_are_compared():
    options = UserOptions(frequency=240e6, radius=2e-4, wire={"length": 0.6})
    found = first_solution("z (m),|I| (pA)\n-0.3,0\n0,13e9\n0.3,0\n", options)
    assert found.current == pytest.approx([0, 0.013, 0])
    assert finding(found, "magnitudes_only")


def test_a_multiwire_probe_of_opensemba_is_known_by_its_name():
    data = b"time conductor_1\n  3.0E-11  1.0E-05\n  6.0E-11  2.0E-05\n  9.0E-11  4.0E-05\n"
    options = UserOptions(
        radius=0.02, wire={"length": 1.0, "gap": 0.01}, pulse=GivenPulse(ia.Gaussian(1e-9))
    )
    named = read_file(data, name="case.fdtd_mid_point_wire_I_11_11_12.dat")
    assert named.answer(options).current.tolist() == [1e-5, 2e-5, 4e-5]
    with pytest.raises(ia.InputError, match="holds a voltage"):
        read_file(data, name="case.fdtd_mid_point_wire_V_11_11_12.dat")
    renamed = read_file(data, name="probe.dat")
    with pytest.raises(ia.InputError, match="--columns 'time s, current A'"):
        renamed.answer(options)
    assert with_columns(renamed, "time s, current A").answer(options).current[-1] == 4e-5
