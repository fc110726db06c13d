"""What a terminal says about a wire in a plane wave."""

from ...model.incident_wave import ALONG_AXIS, IncidentWave
from ...quantities.formatting import format_quantity
from ...results.scattering import NO_CROSS_SECTION, WHICH_PART
from ...results.table import Table

RECEIVING_LABELS = {
    "effective_length_magnitude_m": "Eff. length",
    "antenna_factor_dB_per_m": "Ant. factor",
    "received_magnitude_V": "Voltage",
    "received_power_W": "Power",
    "cross_section_m2": "Cross-section",
}
SCATTERING_LABELS = {
    "theta_deg": "Angle",
    "cross_section_m2": "Cross-section",
    "cross_section_dBsm": "In decibels",
    "field_magnitude_V": "r·E, peak",
    "field_phase_deg": "Phase",
}


def receiving_notes(table: Table, wave: IncidentWave) -> list[str]:
    if wave.is_along_axis:
        return [ALONG_AXIS]
    receiver = format_quantity(table.inputs["reference_ohm"], "resistance")
    notes = [
        f"The antenna factor, the peak voltage and the mean power are for a receiver of {receiver}."
    ]
    if "cross_section_m2" not in table.columns:
        return [*notes, f"{NO_CROSS_SECTION.capitalize()}."]
    return [
        *notes,
        "The cross-section is back toward the source, with the gap shorted.",
        WHICH_PART,
    ]


def scattering_notes(table: Table, wave: IncidentWave) -> list[str]:
    if wave.is_along_axis:
        return [ALONG_AXIS, WHICH_PART]
    back = format_quantity(table.inputs["backscatter_m2"], "number")
    return [
        "The angle is from the wire's axis. Back toward the source, the radar cross-section is"
        f" {back} m².",
        WHICH_PART,
    ]
