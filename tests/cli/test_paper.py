import pytest

from infinite_antenna.cli import main
from infinite_antenna.paper.claims import claims
from infinite_antenna.paper.tables import tables


def test_prints_every_table_and_claim(capsys):
    assert main(["paper"]) == 0
    out, err = capsys.readouterr()
    text = " ".join(out.split())
    assert err == ""
    for table in tables():
        assert table.title in text
        assert " ".join(cell for row in table.rows for cell in row if cell) in text
    for claim in claims():
        assert f"({claim.source}) Verdict: {claim.verdict} {claim.measured[:12]}" in text
        for check in claim.checks:
            assert (
                f"{check.label} {check.value_text} {'within' if check.passed else 'over'}" in text
            )


@pytest.mark.parametrize(("columns", "limit"), [(80, 80), (90, 90), (300, 100)])
def test_fits_the_terminal(capsys, monkeypatch, columns, limit):
    monkeypatch.setenv("COLUMNS", str(columns))
    main(["paper"])
    assert limit - 5 < max(map(len, capsys.readouterr().out.splitlines())) < limit


def test_writes_a_file(capsys, tmp_path):
    assert main(["paper", "--out", str(tmp_path / "kunz.txt")]) == 0
    assert capsys.readouterr().out == ""
    assert "u₃/ζ" in (tmp_path / "kunz.txt").read_text(encoding="utf-8")
