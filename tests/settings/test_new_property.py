"""A new property of a wire needs an argument of `Wire` and its rows of the table, and no more.

The test makes those edits to a copy of the package, for a made-up coat of paint. `painted_wire.py`
then uses that copy as a user would, and reports what it saw.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import infinite_antenna as ia

CLASS = """
@dataclass(frozen=True)
class Paint:
    thickness: float
    colour: str
    gloss: float = 0.0

"""

ROWS = """
from ..numerics.wire.spec import Paint
from .syntax import quantity


def _read_paint(text, name, context):
    thickness, colour = text.split(":")
    return Paint(parse_length(thickness, name), colour)


PAINT = WireSetting(
    "paint",
    Syntax(_read_paint, lambda paint: f"{in_full(paint.thickness)}m:{paint.colour}"),
    keyword="paint",
    line="paint",
    help="a coat of paint, such as 0.1mm:red",
    label="Paint",
)
PAINT_GLOSS = WireSetting(
    "paint_gloss",
    quantity("number", 0, 1),
    keyword="paint",
    part="gloss",
    line="paint_gloss",
    help="how glossy it is",
    label="Gloss",
)
WIRE_SETTINGS += (PAINT, PAINT_GLOSS)
"""

PAINT = "Paint(thickness=0.0008, colour='red', gloss=0.25)"


def insert(path, text, *, before):
    source = path.read_text("utf-8")
    assert before in source
    path.write_text(source.replace(before, text + before, 1), "utf-8")


@pytest.fixture(scope="module")
def seen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("painted")
    package = shutil.copytree(Path(ia.__file__).parent, folder / "infinite_antenna")
    spec, wire = package / "numerics/wire/spec.py", package / "numerics/wire/wire.py"
    insert(spec, CLASS, before="@dataclass(frozen=True)\nclass WireSpec")
    insert(spec, "    paint: Paint | None = None\n", before="    solid: bool = False\n")
    insert(wire, "        paint=None,\n", before="        solid: bool = False,\n")
    insert(wire, '            "paint": paint,\n', before='            "solid": bool(solid),\n')
    insert(package / "__init__.py", "from .numerics.wire.spec import Paint\n", before="__all__ =")
    with (package / "settings/wire.py").open("a", encoding="utf-8") as table:
        table.write(ROWS)

    script = Path(__file__).with_name("painted_wire.py")
    environment = os.environ | {"PYTHONPATH": str(folder)}
    run = subprocess.run(
        [sys.executable, script], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def test_every_command_on_a_wire_has_its_options(seen):
    commands = ["admittance", "compare", "current", "deck", "field", "pattern", "pulse"]
    assert seen["commands with the options"] == commands
    assert seen["gloss alone"] == "infinite-antenna: error: --paint-gloss needs --paint\n"


def test_the_page_has_its_fields_and_a_link_keeps_them(seen):
    assert {"paint", "paint_gloss"} <= set(seen["fields"])
    assert seen["typed"] == seen["reopened"] == seen["after a preset"] == PAINT


def test_it_alone_makes_the_tube_a_real_wire(seen):
    assert seen["endless tube is plain"] is False


@pytest.mark.parametrize("export", ["current", "admittance", "download"])
def test_an_export_records_it(seen, export):
    assert "# paint = 0.0008m:red\n# paint_gloss = 0.25\n" in seen[export]


def test_an_export_is_read_back_with_it(seen):
    assert seen["read back"] == seen["compared with the options"] == PAINT


def test_the_shown_code_has_it(seen):
    assert seen["shown Python"] == PAINT
    assert "--paint 0.0008m:red --paint-gloss 0.25" in seen["shown command"]
