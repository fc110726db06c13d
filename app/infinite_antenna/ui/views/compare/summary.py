"""The `compare` view's result in words, and the buttons that offer what to do next."""

import re
from collections.abc import Mapping, Sequence
from urllib.parse import urlencode

from markupsafe import Markup

from ....compare import Comparison, Reading, Refinement, report_lines
from ....compare.decks import finer_deck, nearest_deck
from ....compare.records import Resonance
from ....compare.report import refinement_notes, refinement_rows
from ....compare.sentences import on_resonances, resonance_words
from ....compare.wording import as_options, percent
from ....numerics.checks import InputError
from ....paper.tables import TextTable
from ....readers.solution import GroundError
from ....readers.text import listed_in_words
from ...content import markup
from ...content.wording import sentence, with_impedances_unbroken
from ...state.fields import FIELDS, THICKNESS
from ...state.state import State
from ...state.wire_fields import WIRE_FIELDS
from .inputs import borrowed
from .labels import in_labels, noun, with_value
from .onward import other_views

DECK = "Download NEC deck"

_PARAGRAPH = re.compile(r"(?<=\.) (?=The solver's current|As a share)")


def refusal(error: InputError, name: str = "") -> Markup:
    """Why a file cannot be compared. Among several, it has its `name`."""
    parts = [f"{name}: {in_labels(str(error))}." if name else in_labels(sentence(error))]
    if isinstance(error, GroundError):
        place, settings = nearest_deck(error)
        parts += [" ", _deck_button(f"Download its deck {place}", settings)]
    return markup.paragraph(markup.join(parts), "warning")


def request(state: State, reading: Reading, result: Comparison, names: Sequence[str]) -> Markup:
    """In place of a verdict that would rest on the defaults of these fields."""
    shown = listed_in_words([with_value(state, name) for name in names])
    # A default is left out of the state, so the button writes the same values another way.
    same = {
        name: state.typed.get(name) or f"{state[name]:.9g}{FIELDS[name].unit or 'e0'}"
        for name in names
    }
    if "frequency" in same:
        same["frequency"] = state.text("frequency").replace(" ", "")
    wanted = listed_in_words([noun(name) for name in names])
    them = "them" if len(names) > 1 else "it"
    standing, agree = f"this page's default of {shown}", "It used the default"
    if any(state.text(name) != State().text(name) and name in state.typed for name in names):
        standing, agree = f"{shown}, as this page was set before", "That is what it used"
    advice = (
        f"The file does not give {them}, and does not fit {standing}. Type what the solver used "
        f"into the marked {'fields' if len(names) > 1 else 'field'}. "
    )
    offers = [markup.offer(agree, urlencode(same))]
    if "cell" in reading.given and not set(names).isdisjoint(THICKNESS):
        no_thickness = urlencode({"ka": FIELDS["ka"].default})
        offers.append(markup.offer("It is a bare edge of the mesh", no_thickness))
    parts = [
        markup.paragraph(f"Give the {wanted} that the solver used.", "lead"),
        markup.paragraph(advice + Markup(" ").join(offers)),
    ]
    if "length" in result.suggested:
        parts += [_hint(hint, result) for hint in result.hints if _advises(hint, result)]
    return markup.join(parts)


def summary(state: State, result: Comparison) -> Markup:
    passes = result.worst_error <= state["tolerance"] / 100
    parts = [markup.paragraph(_verdict(result, passes, state["tolerance"]), "lead")]
    words = result.summary
    if result.resonance and result.exact_resonance:
        pair = result.resonance, result.exact_resonance
        words = words.removeprefix(on_resonances(*pair))
        parts.append(_resonances(*pair))
    for part in _PARAGRAPH.split(words.strip()) if result.sweep else [words]:
        parts.append(markup.paragraph(with_impedances_unbroken(part)))
    parts += [_hint(hint, result) for hint in result.hints]
    parts += [markup.paragraph(in_labels(warning), "warning") for warning in result.warnings]
    if not passes and (finer := finer_deck(result)):
        advice = (
            "To see whether refining helps, run a finer model in the same solver and drop both "
            "printouts here. This deck is for NEC-2, with equal segments and an EK card. "
        )
        button = _deck_button(f"Download a deck with {finer['segments']} segments", finer)
        parts.append(markup.paragraph(markup.join([advice, button])))
    return markup.join([*parts, other_views(state, result), _sources(state, result)])


def study_summary(state: State, study: Refinement) -> Markup:
    verdict, detail = study.finding()
    advice = study.advice(state["tolerance"] / 100)
    warnings, hints = refinement_notes(study)
    parts = [
        markup.paragraph(f"{verdict}.", "lead"),
        markup.paragraph(f"{detail[:1].upper()}{detail[1:]}. {advice}"),
    ]
    for hint in hints:
        advisers = (result for result in study.comparisons if _advises(hint, result))
        parts.append(_hint(hint, next(advisers, study.comparisons[0])))
    parts += [markup.paragraph(in_labels(warning), "warning") for warning in warnings]
    parts.append(other_views(state, study.comparisons[-1], f"the wire of {study.names[-1]}"))
    return markup.join([*parts, _sources(state, study)])


def study_table(study: Refinement) -> Markup:
    table = refinement_rows(study)
    # On a phone the first cell heads its row.
    header, *rows = table if study.measure else [(row[-1], *row[:-1]) for row in table]
    caption = ""
    if len({result.antenna.wire.gap for result in study.comparisons}) > 1:
        caption = "Each model has its own gap, so the exact impedance moves a little too."
    return markup.table(TextTable("The figures of each model", caption, header, tuple(rows)))


def _resonances(solver: Resonance, exact: Resonance) -> Markup:
    shift = solver.frequency / exact.frequency - 1
    way = f"{percent(abs(shift))} {'high' if shift > 0 else 'low'}"
    return markup.readings(
        {
            "The solver resonates at": resonance_words(solver),
            "The exact wire resonates at": resonance_words(exact),
            "The solver's frequency is": way if abs(shift) >= 1e-5 else "the same",
        }
    )


def _advises(hint: str, result: Comparison) -> bool:
    return bool(result.suggested) and as_options(result.suggested) in hint


def _hint(hint: str, result: Comparison) -> Markup:
    """With a button, if it advises settings."""
    if not _advises(hint, result):
        return markup.paragraph(in_labels(hint), "warning")
    button = markup.offer(
        "Compare that way" if result.in_time else "Compare with that wire", _query(result.suggested)
    )
    return markup.paragraph(
        markup.join([in_labels(hint, result.suggested), " ", button]), "warning"
    )


def _verdict(result: Comparison, passes: bool, tolerance: float) -> str:
    """It names what was checked, unless that was both the current and the impedance."""
    good = f"good to {tolerance:g}%" if passes else f"not good to {tolerance:g}%"
    if result.ends:
        return f"Away from the feed and the ends, the fitted current is {good}."
    if result.wire is None:
        return f"Against the endless antenna, this current is {good}."
    if result.match:
        return f"This magnitude of S11 is {good}."
    if not result.points:
        return f"This impedance is {good}."
    if result.impedance is None:
        return f"This {'magnitude' if result.magnitude_only else 'current'} is {good}."
    return f"This model is {good}."


def _sources(state: State, result: Comparison | Refinement) -> Markup:
    """What came from the file, and what from the page."""
    names = (name for reading in state.upload.readings for name in borrowed(state, reading))
    taken = [with_value(state, name) for name in dict.fromkeys(names)]
    read = in_labels(" ".join(report_lines(result)))
    if not taken:
        return markup.paragraph(f"{read} The antenna set on this page plays no part.", "note")
    note = f"Taken from the settings here, not from the file: {', '.join(taken)}."
    return markup.paragraph(note, "note") + markup.paragraph(read, "note")


def _query(suggested: Mapping[str, str]) -> str:
    """The settings that a hint advises. A table in wavelengths suits the page's own frequency."""
    settings = {name: text for name, text in suggested.items() if name != "frequency"}
    return urlencode({**settings, "fit": "auto"})


def _deck_button(label: str, settings: Mapping[str, str]) -> Markup:
    """A button that sets the page to a wire, and downloads its deck."""
    query = urlencode({**dict.fromkeys(WIRE_FIELDS, ""), "kg": "0", "incidence": "", **settings})
    return Markup(
        '<button type="button" class="chip" data-set="{}" data-action="download" data-name="{}">'
        "{}</button>"
    ).format(query, DECK, label)
