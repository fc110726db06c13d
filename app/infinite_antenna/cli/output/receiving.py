"""What a terminal says about a wire in a plane wave."""

from collections.abc import Collection

from ...model.incident_wave import ALONG_AXIS, IncidentWave
from ...numerics.wire.load import Impedance
from ...parsing.load_text import describe_impedance
from ...quantities.formatting import format_quantity
from ...results.scattering import WHICH_PART
from ...results.table import Table

SCATTERING_LABELS = {
    "theta_deg": "Angle",
    "cross_section_m2": "Cross-section",
    "cross_section_dBsm": "In decibels",
    "field_magnitude_V": "r·E, peak",
    "field_phase_deg": "Phase",
}


def receiving_labels(table: Table, *, with_cross_section: bool) -> dict[str, str]:
    """Choose and name the columns to print. Over a ground each figure has its two conventions."""
    labels = {
        "effective_length_magnitude_m": "Eff. length",
        "antenna_factor_dB_per_m": "Ant. factor",
    }
    if "total_field_effective_height_m" in table.columns:
        labels = {
            "effective_length_magnitude_m": "h incident",
            "total_field_effective_height_m": "h total",
            "antenna_factor_dB_per_m": "AF incident",
            "total_field_antenna_factor_dB_per_m": "AF total",
        }
    labels |= {"received_magnitude_V": "Voltage", "received_power_W": "Power"}
    if with_cross_section and "cross_section_m2" in table.columns:
        labels["cross_section_m2"] = "Cross-section"
    return labels


def receiving_notes(labels: Collection[str], wave: IncidentWave, receiver: Impedance) -> list[str]:
    """Explain the columns that are printed, and no others."""
    if wave.is_along_axis:
        return [ALONG_AXIS]
    notes = [
        "The antenna factor, the peak voltage and the mean power are for a receiver of"
        f" {describe_impedance(receiver)}."
    ]
    if "total_field_effective_height_m" in labels:
        notes.append(
            "The effective length h and the antenna factor AF are given for the incident wave"
            " alone, and for the total field along the ground, which is twice that. EMC standards"
            " use the total field."
        )
    if "cross_section_m2" in labels:
        notes += ["The cross-section is back toward the source, with the gap shorted.", WHICH_PART]
    return notes


def scattering_notes(table: Table, wave: IncidentWave) -> list[str]:
    if wave.is_along_axis:
        return [ALONG_AXIS, WHICH_PART]
    back = format_quantity(table.inputs["backscatter_m2"], "number")
    return [
        "The angle is from the wire's axis. Back toward the source, the radar cross-section is"
        f" {back} m².",
        WHICH_PART,
    ]
