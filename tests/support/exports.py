"""The wire that an exported file records."""

from infinite_antenna.settings.wire import WIRE_SETTINGS, read_line


def wire_arguments(inputs):
    """The keyword arguments of `Wire` that the lines of `wire_inputs` record. Case is ignored."""
    lines = {name.lower(): str(value).strip() for name, value in inputs.items()}
    return {
        setting.keyword: read_line(setting, lines[setting.line.lower()])
        for setting in WIRE_SETTINGS
        if setting.line.lower() in lines
    }
