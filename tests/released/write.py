"""Stores what a new release gives, for every later one to be checked against.

List the release's new commands and links in `v4_cases.py`, add that to `cases.RELEASES`, and put
their input files in `v4/`. Then run `python -m released.write v4` in `tests/`, with that release
installed. A file that exists is never replaced.
"""

import json
import sys

import infinite_antenna as ia
from infinite_antenna.ui.controller import Controller
from released.cases import HERE, RELEASES
from released.interface import (
    command_flags,
    manual_addresses,
    public_calls,
    public_objects,
    signature_of,
)
from released.outputs import command_output, downloads, open_link
from released.pickles import write_pickles


def store(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("x", encoding="utf-8", newline="") as file:
        file.write(text)


def as_json(entries):
    """Write a dictionary as JSON, with a line for each entry."""
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    return "{\n" + ",\n".join(lines) + "\n}"


def library():
    calls = {name: signature_of(name) for name in public_calls()}
    attributes = {"package": ia.__all__} | {
        name: [attribute for attribute in dir(thing) if not attribute.startswith("_")]
        for name, thing in public_objects().items()
    }
    return f'{{"calls": {as_json(calls)},\n"attributes": {as_json(attributes)}}}\n'


def benchmark_links(names):
    """Give the link that each benchmark's short link becomes."""
    links = {}
    for name in names:
        controller = Controller(stepwise=True)
        controller.open(f"benchmark={name}")
        links[name] = controller.state.query
    return as_json(links) + "\n"


def write_release(release):
    folder, cases = HERE / release, RELEASES[release]
    for name in cases.COMMANDS:
        store(folder / name, command_output(release, name))
    for name in cases.LINKS:
        for file, text in downloads(open_link(release, name)).items():
            store(folder / "links" / name / file, text)
    store(folder / "benchmark-links.json", benchmark_links(cases.BENCHMARKS))
    store(folder / "library.json", library())
    store(folder / "flags.json", as_json(command_flags()) + "\n")
    store(folder / "manual.txt", "".join(f"{address}\n" for address in manual_addresses()))
    write_pickles(release)


if __name__ == "__main__":
    write_release(*sys.argv[1:])
