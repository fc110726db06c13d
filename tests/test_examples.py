"""The scripts in docs/examples run, use only what is public, and are shown in the manual.

`python tests/test_examples.py [NAME ...]` draws their stored pictures again.
"""

import ast
import contextlib
import runpy
import shutil
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from PIL import Image

import infinite_antenna as ia

FOLDER = Path(__file__).parents[1] / "docs/examples"
SCRIPTS = sorted(path.stem for path in FOLDER.glob("*.py"))


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_script_draws_the_picture_beside_it(name, tmp_path, monkeypatch):
    if name == "nec_refinement" and not shutil.which("nec2c"):
        pytest.skip("nec2c is not installed to run the example")
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    names = runpy.run_path(str(FOLDER / f"{name}.py"), run_name="__main__")
    plt.close("all")
    drawn, stored = plt.imread(f"{name}.png"), plt.imread(FOLDER / f"{name}.png")
    assert drawn.shape[:2] == stored.shape[:2]
    # Fonts differ from one machine to the next, so only the amount of ink is compared.
    assert 1 - drawn[..., :3].mean() == pytest.approx(1 - stored[..., :3].mean(), rel=0.15)
    for key, value in names.items():
        if key.startswith("test_"):
            value()


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_script_uses_only_what_is_public(name):
    allowed = {"infinite_antenna", "matplotlib.pyplot", "numpy", *sys.stdlib_module_names}
    for node in ast.walk(ast.parse((FOLDER / f"{name}.py").read_bytes())):
        if isinstance(node, ast.Import):
            assert {alias.name for alias in node.names} <= allowed
        elif isinstance(node, ast.ImportFrom):
            assert node.module in sys.stdlib_module_names
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "ia":
            assert node.attr in ia.__all__


def test_the_manual_shows_each_script_with_a_small_picture():
    page = FOLDER.with_suffix(".md").read_text("utf-8")
    assert len(SCRIPTS) >= 6
    for name in SCRIPTS:
        assert f"\n[{name}.py](examples/{name}.py)\n" in page
        assert f"](examples/{name}.png)" in page
        assert (FOLDER / f"{name}.png").stat().st_size < 100_000


def redraw(name):
    """Store a script's picture with a palette, which takes a third of the bytes."""
    with contextlib.chdir(FOLDER):
        runpy.run_path(f"{name}.py", run_name="__main__")
        picture = Image.open(f"{name}.png").convert("RGB")
        picture.quantize(256, dither=Image.Dither.NONE).save(f"{name}.png", optimize=True)


if __name__ == "__main__":
    for script in sys.argv[1:] or SCRIPTS:
        redraw(script)
