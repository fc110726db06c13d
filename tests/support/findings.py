"""The findings that a view shows, or that a comparison holds."""

import re


def finding_codes(controller, place="summary"):
    """The code of each finding in one of the view's places."""
    output = controller.outputs.get(place, "")
    return re.findall(r'data-finding="(\w+)"', output() if callable(output) else output)


def codes(result, severity):
    """The codes of a comparison's findings of one severity."""
    return [each.code for each in result.findings if each.severity == severity]


def finding(result, code):
    """A comparison's one finding with this code."""
    (found,) = (each for each in result.findings if each.code == code)
    return found
