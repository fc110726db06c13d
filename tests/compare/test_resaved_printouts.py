"""A printout means the same after an editor has turned its spaces into tabs."""

import re

import pytest

import infinite_antenna as ia
from printouts import imitations, printout

PRINTOUTS = {
    name: printout(name)
    for name in ("microwave", "loaded", "thin_steel", "waves", "necpp_long", "mininec_loaded")
} | {"nec5": imitations.nec5(imitations.NEC5_MONOPOLE, 10, [7], 1.1).decode()}


def with_tabs(text):
    return re.sub(" {2,}", "\t", text).encode()


@pytest.mark.parametrize("name", PRINTOUTS)
def test_the_verdict_is_the_same(name):
    clean, resaved = (
        ia.compare_file(data) for data in (PRINTOUTS[name].encode(), with_tabs(PRINTOUTS[name]))
    )
    assert (resaved.wire, resaved.frequency) == (clean.wire, clean.frequency)
    assert (resaved.max_error, resaved.warnings) == (clean.max_error, clean.warnings)


@pytest.mark.parametrize(
    ("name", "reason"), [("insulated", "loaded along its length"), ("stepped", "radius varies")]
)
def test_a_refusal_is_the_same(name, reason):
    with pytest.raises(ia.InputError, match=reason):
        ia.compare_file(with_tabs(printout(name)))
