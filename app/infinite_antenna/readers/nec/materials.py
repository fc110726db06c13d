"""What a NEC model's wire is made of, and what surrounds it.

Cards for insulation, a medium and a magnetic metal belong to NEC-4, NEC-5 and 4nec2. They are
recognised, but their values are left to the user, since no real output has confirmed their layout.
"""

import math
import re
from collections.abc import Mapping
from typing import Any

from ...model.findings import Finding, Mention
from ...numerics.wire.skin import series_impedance
from ..findings import note, refusal
from ..printout import AGREEMENT, skin_conductivity
from ..segments import SegmentChain
from ..solution import THICKEST_COAT
from .cards import METAL_COMMENTS
from .loads import METAL_LOAD, LoadCard, conductivities, conductivity
from .printout import NecRun
from .sections import numbers

_PER_METRE_LOAD = 2
_EXAMPLES = {"insulation": "0.8mm:3.5", "medium": "81:4S/m", "permeability": "100"}


def shown_materials(program: str, run: NecRun) -> dict[str, str]:
    """Name each argument of `Wire` that the run's cards call for, with the evidence in words."""
    shown = {}
    # NEC-5 prints no table of segments.
    has_permeability = program.startswith("NEC-4") or not run.segments.text
    for card in run.load_cards:
        kind, _, _, _, *values = (numbers(card) + [0.0] * 7)[:7]
        if _is_a_coat(kind, values):
            shown["insulation"] = "the wire is loaded along its length, as an insulated one is"
        if kind == METAL_LOAD and has_permeability and values[1] > 1:
            shown["permeability"] = "by its LD 5 card, the wire is magnetic"
    if run.insulation_card:
        shown["insulation"] = f"by its {run.insulation_card} card, the wire is insulated"
    if run.is_in_a_medium:
        shown["medium"] = "by its UM card, the wire is in a medium"
    return shown


def read_materials(
    program: str,
    run: NecRun,
    cards: list[LoadCard],
    line: SegmentChain,
    radius: float,
    given: Mapping[str, Any],
) -> tuple[dict[str, Any], list[LoadCard], list[Finding]]:
    """Return the materials as arguments of `Wire`, the cards that are left, and the findings."""
    shown, arguments, findings = shown_materials(program, run), {}, []
    if not (run.insulation_card or any(_coats_the_wire(card, line) for card in cards)):
        shown.pop("insulation", None)  # It is a coil, or covers only a part.
    for name, evidence in shown.items():
        if given.get(name) in (None, 1):
            lead = f"{evidence}. If that holds for the whole wire, give its values in the form "
            raise refusal("missing_material", (lead, Mention(name, _EXAMPLES[name])), setting=name)
        arguments[name] = given[name]
        message = f"The {name} is taken as given, for the whole wire; it is not checked."
        findings.append(note("material_as_given", message, setting=name))
    if "insulation" in shown:
        cards = [card for card in cards if not _coats_the_wire(card, line)]
    if not conductivities(cards):
        for place, card in enumerate(cards):
            if metal := _metal_of(card, run, line, radius):
                as_metal = card._replace(kind=METAL_LOAD, values=(metal.pop("conductivity"), 0, 0))
                cards, arguments = (
                    [*cards[:place], as_metal, *cards[place + 1 :]],
                    arguments | metal,
                )
    arguments["conductivity"] = conductivity(cards, line, findings)
    return arguments, cards, findings


def _is_a_coat(kind: float, values: list[float]) -> bool:
    """Check for a small inductance per metre, which is how a thin-wire code models insulation."""
    resistance, inductance, capacitance = values
    return (
        kind == _PER_METRE_LOAD
        and not (resistance or capacitance)
        and 0 < inductance < THICKEST_COAT
    )


def _coats_the_wire(card: LoadCard, line: SegmentChain) -> bool:
    return _is_a_coat(card.kind, list(card.values)) and len(card.segments) == len(line.length)


def _metal_of(card: LoadCard, run: NecRun, line: SegmentChain, radius: float) -> dict[str, float]:
    """Find the metal whose skin effect an LD 2 card gives the whole wire, if there is one."""
    resistance, inductance, capacitance = card.values
    if card.kind != _PER_METRE_LOAD or capacitance or len(card.segments) < len(line.length):
        return {}
    per_metre = complex(resistance, 2 * math.pi * run.frequency * inductance)
    stated = {
        name: float(match[1])
        for name, label in METAL_COMMENTS.items()
        if (match := re.search(rf"(?i){label} (\d[\d.]*(?:e[-+]\d\d)?)\s", run.comments.text))
        and match[1].count(".") < 2
    }
    if len(stated) > 1 and all(stated.values()) and "conductivity" in stated:
        skin = complex(series_impedance(radius, frequency=run.frequency, **stated))
        if abs(per_metre / skin - 1) <= AGREEMENT:
            return stated
    value = skin_conductivity(per_metre, radius, run.frequency)
    return {"conductivity": value} if value else {}
