"""Sections of a released manual that are now elsewhere. Their old addresses lead on to them."""

from .chapters import FRONT, README, Place

_CHECKING = "docs/checking-a-solver.md"
_FILES = "docs/solver-files.md"

MOVED = {
    Place(FRONT, "infinite-antenna"): Place(README),
    Place(FRONT, "real-wires"): Place(README, "real-wires"),
    Place(FRONT, "the-field"): Place("docs/field.md"),
    Place(FRONT, "limits-of-the-model"): Place(README, "limits-of-the-model"),
    Place(FRONT, "headline-figures"): Place(README, "headline-figures"),
    Place(FRONT, "documentation"): Place(README, "documentation"),
    Place(_CHECKING, "printouts"): Place(_FILES, "printouts"),
    Place(_CHECKING, "tables-of-currents"): Place(_FILES, "tables-of-currents"),
    Place(_CHECKING, "impedance-against-frequency"): Place(_FILES, "impedance-against-frequency"),
    **{
        Place(_CHECKING, section): Place(_FILES, section)
        for section in (
            *("hints", "openems", "gprmax", "the-result", "options", "the-endless-antenna"),
            *("the-fit-of-the-ends", "the-deck-with-absorbing-ends"),
        )
    },
    Place("docs/field.md", "url-parameters"): Place("docs/links.md", "field"),
    Place("docs/page.md", "feed"): Place("docs/page.md", "impedance"),
    Place("docs/pulses.md", "the-front-and-the-feed"): Place("docs/pulses.md", "the-endless-tube"),
    Place("docs/accuracy.md", "against-the-reference-tables"): Place(
        "docs/accuracy.md", "the-reference-tables"
    ),
    Place("docs/accuracy.md", "against-physics"): Place("docs/accuracy.md", "identities"),
    Place("docs/field.md", "files"): Place("docs/field.md", "against-distance"),
    Place("docs/method.md", "many-positions"): Place("docs/method.md", "large-arrays"),
    Place("docs/method.md", "many-radii"): Place("docs/method.md", "large-arrays"),
}
