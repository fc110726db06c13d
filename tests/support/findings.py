"""The findings that a view shows."""

import re


def finding_codes(controller, place="summary"):
    """The code of each finding in one of the view's places."""
    output = controller.outputs.get(place, "")
    return re.findall(r'data-finding="(\w+)"', output() if callable(output) else output)
