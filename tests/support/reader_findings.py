"""The findings that a reader reports."""

from infinite_antenna.model.findings import Severity, with_severity


def warning_codes(result):
    return [finding.code for finding in with_severity(result.findings, Severity.WARNING)]


def finding(result, code):
    """The one finding with this code."""
    (found,) = (each for each in result.findings if each.code == code)
    return found
