"""Uses a copy of the package whose wires can be painted, for `test_new_property.py`."""

import contextlib
import io
import json
from pathlib import Path

import infinite_antenna as ia
from infinite_antenna.cli import main
from infinite_antenna.ui.content.stages import Job
from infinite_antenna.ui.controller import Controller

WIRE = "--frequency 300MHz --radius 1mm --length 0.5m --gap 1cm"
PAINT = "--paint 0.8mm:red --paint-gloss 0.25"
COMMANDS = "admittance coefficients compare current deck field pattern pulse"


def output_of(command):
    with (
        contextlib.redirect_stdout(io.StringIO()) as out,
        contextlib.redirect_stderr(io.StringIO()) as err,
    ):
        main(command.split())
    return out.getvalue() or err.getvalue()


def opened(query):
    page = Controller()
    page.open(query)
    return page


def use_commands():
    yield (
        "commands with the options",
        [name for name in COMMANDS.split() if "--paint-gloss" in output_of(f"{name} --help")],
    )
    yield "gloss alone", output_of(f"current {WIRE} --paint-gloss 0.25")
    yield "admittance", output_of(f"admittance {WIRE} {PAINT}")
    exported = output_of(f"current {WIRE} {PAINT}")
    yield "current", exported
    yield "read back", repr(ia.compare_file(exported.encode()).wire.paint)

    Path("bare.csv").write_text("f (MHz), R (ohm), X (ohm)\n300, 85, 48\n")
    lines = output_of(f"compare bare.csv {WIRE} {PAINT}").splitlines()
    recorded = dict(line[2:].split(" = ", 1) for line in lines if line.startswith("# paint"))
    texts = "&".join(f"{name}={text}" for name, text in recorded.items())
    yield "compared with the options", repr(opened(texts).state.wire.paint)


def use_page():
    page = opened("radius=1mm&length=0.5m&gap=1cm&rows=5")
    page.edit("paint", "0.8mm:red")
    page.edit("paint_gloss", "0.25")
    yield "fields", page.view.fields
    yield "typed", repr(page.state.wire.paint)
    yield "reopened", repr(opened(page.state.query).state.wire.paint)
    yield "download", Job(page.view.downloads["Download CSV"], page.state).result[1]

    code, names = page.view.code(page.state), {}
    with contextlib.redirect_stdout(io.StringIO()):
        exec(code.python, names)
    yield "shown Python", repr(names["wire"].paint)
    yield "shown command", code.command

    page.set("preset=Endless tube")
    yield "after a preset", repr(page.state.wire.paint)
    yield "endless tube is plain", page.state.wire.is_plain


if __name__ == "__main__":
    print(json.dumps(dict(use_commands()) | dict(use_page())))
