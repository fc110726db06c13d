from decimal import Decimal

import pytest

from infinite_antenna.paper.tables import (
    coefficient_table,
    moments_table,
    route_table,
    table_1,
    table_2,
    tables,
)


def rounds_to(computed, printed):
    half_a_digit = Decimal("0.5").scaleb(Decimal(printed).as_tuple().exponent)
    return abs(Decimal(computed) - Decimal(printed)) <= half_a_digit


def test_table_1_rounds_to_the_printed_one():
    rows = table_1().rows
    pairs = [
        pair
        for computed, printed in zip(rows[::2], rows[1::2], strict=True)
        for pair in zip(computed[2:], printed[2:], strict=True)
    ]
    assert len(pairs) == 25
    assert [pair for pair in pairs if not rounds_to(*pair)] == []


def test_table_2_rounds_to_the_printed_one_but_for_b5():
    table = table_2()
    pairs = [row[k : k + 2] for row in table.rows for k in (1, 3, 5) if row[k + 1] not in ("", "?")]
    assert len(pairs) == 10
    assert [pair for pair in pairs if not rounds_to(*pair)] == [("8.374568", "8.3743")]
    assert "B₅ = 8.3743 should be 8.3746; (57) gives 8.3743" in table.caption


@pytest.mark.parametrize(("make", "rows"), [(moments_table, 6), (route_table, 9)])
def test_the_route_is_shown_within_its_bound(make, rows):
    assert len(make().rows) == rows
    for row in make().rows:
        route, closed, difference, bound = map(float, row[-4:])
        assert 0 < difference <= bound < 3e-5
        assert abs(route - closed) == pytest.approx(difference, abs=1.1e-7)


def test_the_coefficient_table_goes_to_the_chosen_order():
    assert coefficient_table(2).rows[-1] == ("2", "1.97811199066", "-0.577215664902", "0.5", "1")
    assert len(coefficient_table(40).rows) == 41


def test_every_row_fills_its_header():
    for table in (*tables(), coefficient_table(0)):
        assert {len(row) for row in table.rows} == {len(table.header)}
