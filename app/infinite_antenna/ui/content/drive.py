"""Checks and warnings for a wave or a wire that a view cannot show."""

import math

from markupsafe import Markup

from ...model.findings import Finding, Severity
from ...model.incident_wave import check_incidence
from ...numerics.pulses.waveforms import HEMP_PEAK
from ...settings.drive import PULSE
from ..state.state import State
from . import markup


def check_wave(state: State) -> None:
    """Refuse a wave that cannot reach the page's wire."""
    if state.wave:
        check_incidence(state.wave.theta, state.wire, "the angle of arrival")


def only_the_shape(state: State) -> Markup:
    """Warn that a HEMP pulse is not the standard's plane wave, if it is not."""
    is_standard = state.wave and math.isclose(abs(state.strength), HEMP_PEAK, rel_tol=1e-3)
    if state[PULSE] != "hemp" or is_standard:
        return Markup()
    words = "This has only the shape of a HEMP, which is a plane wave of 50 kV/m."
    wave = {"drive": "wave", "amplitude": "50 kV/m"}
    found = Finding("hemp_shape_only", Severity.WARNING, words, suggested=wave)
    return markup.finding(found, "Use that wave")


def generator_only(state: State) -> Markup:
    """Warn that this view ignores the plane wave, if one is set."""
    if not state.wave:
        return Markup()
    words = "This view cannot show a plane wave, so here the generator drives the antenna."
    found = Finding("wave_ignored", Severity.WARNING, words, suggested={"view": "current"})
    return markup.finding(found, "See what the wave induces")


def endless_only(state: State, what_counts: str) -> Markup:
    """Warn that this view is of Kunz's tube, if the page's wire is not."""
    if state.wire.is_plain:
        return Markup()
    words = f"This view is about Kunz's endless, perfect tube. {what_counts}"
    return markup.finding(Finding("wire_ignored", Severity.WARNING, words))
