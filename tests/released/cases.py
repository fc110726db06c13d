"""The releases, each with the folder of what it wrote."""

from pathlib import Path

from released import v1_cases, v2_cases, v3_cases

RELEASES = {"v1": v1_cases, "v2": v2_cases, "v3": v3_cases}
HERE = Path(__file__).parent

MOST_ROWS = 12


def cases(group):
    """List (release, name) for each name in a group of the cases, such as "COMMANDS"."""
    return [
        (release, name) for release in RELEASES for name in getattr(RELEASES[release], group, ())
    ]


def thinned(name, text):
    """Keep only every so many of a CSV file's rows, so that what is stored stays small."""
    if not name.endswith(".csv"):
        return text
    lines = text.splitlines(keepends=True)
    heading = sum(line.startswith("#") for line in lines) + 1
    step = -(-(len(lines) - heading) // MOST_ROWS)
    return "".join(lines[:heading] + lines[heading::step])
