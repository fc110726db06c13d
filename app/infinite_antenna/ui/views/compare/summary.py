"""The `compare` view's result in words, and the buttons that offer what to do next."""

import re
from collections.abc import Mapping
from urllib.parse import urlencode

from markupsafe import Markup

from ....compare import Comparison, Refinement, report_lines
from ....compare.decks import finer_deck, nearest_deck
from ....compare.report import refinement_notes, refinement_rows
from ....compare.wording import as_options
from ....formats.solution import GroundError
from ....numerics.checks import InputError
from ....paper.tables import Table
from ...content import markup
from ...content.wording import sentence
from ...state.state import State
from ...state.wire_fields import WIRE_FIELDS
from .inputs import borrowed

DECK = "Download NEC deck"

_IMPEDANCE = re.compile(r" [+−] j\S+ Ω")


def refusal(error: InputError, name: str = "") -> Markup:
    """Why a file cannot be compared. Among several, it has its `name`."""
    parts = [f"{name}: {error}." if name else sentence(error)]
    if isinstance(error, GroundError):
        place, settings = nearest_deck(error)
        parts += [" ", _deck_button(f"Download its deck {place}", settings)]
    return markup.paragraph(markup.join(parts), "warning")


def summary(state: State, result: Comparison) -> Markup:
    passes = result.worst_error <= state["tolerance"] / 100
    parts = [
        markup.paragraph(_verdict(result, passes, state["tolerance"]), "lead"),
        markup.paragraph(_IMPEDANCE.sub(_unbroken, result.summary)),
    ]
    for hint in result.hints:
        if result.suggested and as_options(result.suggested) in hint:
            button = markup.offer("Compare with that wire", _query(result.suggested))
            hint = markup.join([hint, " ", button])
        parts.append(markup.paragraph(hint, "warning"))
    parts += [markup.paragraph(warning, "warning") for warning in result.warnings]
    if not passes and (finer := finer_deck(result)):
        advice = (
            "To see whether refining helps, run a finer model in the same solver and drop both "
            "printouts here. This deck is for NEC-2, with equal segments and an EK card. "
        )
        button = _deck_button(f"Download a deck with {finer['segments']} segments", finer)
        parts.append(markup.paragraph(markup.join([advice, button])))
    return markup.join([*parts, _sources(state, result)])


def study_summary(state: State, study: Refinement) -> Markup:
    verdict, _, detail = study.summary.partition(": ")
    lead = verdict + "." if detail else verdict
    advice = study.advice(state["tolerance"] / 100)
    warnings, hints = refinement_notes(study)
    return markup.join(
        [
            markup.paragraph(lead, "lead"),
            markup.paragraph(f"{detail[:1].upper()}{detail[1:]} {advice}".strip()),
            *(markup.paragraph(text, "warning") for text in hints + warnings),
            _sources(state, study),
        ]
    )


def study_table(study: Refinement) -> Markup:
    header, *rows = refinement_rows(study)
    caption = "Each model has its own gap, so the exact impedance moves a little too."
    return markup.table(
        Table("The errors and impedances of each model", caption, header, tuple(rows))
    )


def _unbroken(words: re.Match[str]) -> str:
    return words[0].replace(" ", "\N{NO-BREAK SPACE}")


def _verdict(result: Comparison, passes: bool, tolerance: float) -> str:
    """It names what was checked, unless that was both the current and the impedance."""
    good = f"good to {tolerance:g}%" if passes else f"not good to {tolerance:g}%"
    if result.ends:
        return f"Away from the feed and the ends, the fitted current is {good}."
    if result.wire is None:
        return f"Against the endless antenna, this current is {good}."
    if not result.points:
        return f"This impedance is {good}."
    if result.impedance is None:
        return f"This {'magnitude' if result.magnitude_only else 'current'} is {good}."
    return f"This model is {good}."


def _sources(state: State, result: Comparison | Refinement) -> Markup:
    """What came from the file, and what from the page."""
    names = (name for reading in state.upload.readings for name in borrowed(state, reading))
    taken = [f"{name} {state.text(name)}" for name in dict.fromkeys(names)]
    read = " ".join(report_lines(result))
    if not taken:
        return markup.paragraph(f"{read} The antenna set on this page plays no part.", "note")
    note = f"Taken from the settings here, not from the file: {', '.join(taken)}."
    return markup.paragraph(note, "warning") + markup.paragraph(read, "note")


def _query(suggested: Mapping[str, str]) -> str:
    """The settings that a hint advises. A table in wavelengths suits the page's own frequency."""
    settings = {name: text for name, text in suggested.items() if name != "frequency"}
    return urlencode({**settings, "fit": "auto"})


def _deck_button(label: str, settings: Mapping[str, str]) -> Markup:
    """A button that sets the page to a wire, and downloads its deck."""
    query = urlencode({**dict.fromkeys(WIRE_FIELDS, ""), "kg": "0", **settings})
    return Markup(
        '<button type="button" class="chip" data-set="{}" data-action="download" data-name="{}">'
        "{}</button>"
    ).format(query, DECK, label)
