"""Files with no solution in them, and tables of other results: each is named, with what to do."""

import pytest

import infinite_antenna as ia

DECK = """CM a dipole
CE
GW 1 21 0 -5.1 0 0 5.1 0 1E-3
GE 0
EX 0 1 11 0 1 0
FR 0 1 0 0 14.1 0
XQ
EN
"""
MMANA = "A dipole\n*\n14.1\n{}\n1\n0.0,\t-5.1,\t0.0,\t0.0,\t5.1,\t0.0,\t0.001,\t-1\n"
ROWS = "\n30,0,-5.4\n60,0,0.4\n90,0,2.15\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (DECK, "not a printout; run it, as in 'nec2c"),
        (DECK.replace("XQ", "RP 0 37 1 1000 0 0 5 0"), "not a printout; run it"),
        (DECK.replace("1E-3", "1E-3  the wire"), "not a printout; run it"),
        (DECK.replace("XQ\n", ""), "missing an XQ card"),
        (DECK.replace("XQ\n", "").lower().replace(" ", ","), "missing an XQ card"),
        (DECK.replace("EX 0", "CM 0"), "missing an EX card"),
        (DECK.replace("GW", "SY half=5.1\nGW"), r"4nec2's dialect, with SY cards.* \.out"),
        (DECK.replace("1E-3", "#14"), "4nec2's dialect, with names, units or gauges"),
        (DECK.replace("1E-3", "1mm"), "4nec2's dialect"),
        (DECK.replace("EX 0", "EX 6"), "4nec2's dialect, with an EX 6"),
        (DECK.replace("XQ", "IS 0 1 0 0 2.2 0 0.002\nXQ"), "in NEC-4, whose IS card"),
        (MMANA.format("***Wires***"), "MMANA model"),
        (MMANA.format("* Провода *"), "MMANA model"),
        ("theta_deg,phi_deg,directivity_dBi" + ROWS, "radiation pattern.* pattern command"),
        ('"Freq [GHz]","Theta [deg]","dB(GainTotal) []"' + ROWS, "radiation pattern"),
        ("Theta [deg.]  Phi [deg.]  Abs(Dir.)[dBi]" + ROWS.replace(",", "  "), "pattern command"),
        ("x (m),y (m),Ez (V/m)" + ROWS, "near field.* field command"),
    ],
    ids=range(17),
)
def test_a_file_that_cannot_be_compared_is_named(text, message):
    with pytest.raises(ia.InputError, match=message):
        ia.compare_file(text.encode())


def test_a_project_is_known_by_its_name():
    with pytest.raises(ia.InputError, match="EZNEC model"):
        ia.compare_file(bytes(100), name="Dipole.EZ")
