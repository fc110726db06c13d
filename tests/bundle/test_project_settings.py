"""The workflow that publishes the site, the checkout's line ends, and the extras."""

import os
import re
import shutil
import subprocess
import textwrap
import tomllib

import pytest
from packaging.requirements import Requirement

from infinite_antenna.bundle.pins import RUNTIME
from infinite_antenna.bundle.sources import PROJECT

WORKFLOW = (PROJECT / ".github/workflows/pages.yml").read_text("utf-8")


@pytest.mark.skipif(os.name == "nt", reason="the workflow's steps run in bash, on Linux")
@pytest.mark.parametrize(
    ("github", "status", "output"),
    [("echo this", 0, "publish=true\n"), ("echo newer", 0, ""), ("return 1", 1, "")],
)
def test_only_the_newest_commit_is_published(tmp_path, github, status, output):
    step = re.search(r"- id: newest\n.*?run: \|\n(.*?)\n      - ", WORKFLOW, re.DOTALL)[1]
    (outputs := tmp_path / "outputs").touch()
    script = f"gh() {{ {github}; }}\n{textwrap.dedent(step)}"
    variables = {"GITHUB_SHA": "this", "GITHUB_OUTPUT": str(outputs), "PATH": ""}
    result = subprocess.run([shutil.which("bash"), "-ec", script], env=variables)
    assert (result.returncode, outputs.read_text()) == (status, output)


def test_the_deployment_obeys_that_check_and_no_other_run_comes_between():
    assert "if: steps.newest.outputs.publish == 'true'\n        uses: actions/deploy-" in WORKFLOW
    assert re.search(r"^concurrency:\n  group: .*github\.ref }}$", WORKFLOW, re.MULTILINE)


def test_a_checkout_on_windows_has_the_bytes_that_were_committed(tmp_path):
    files = {"site/main.js": b"a\nb\n", "tests/unix.csv": b"a\nb\n", "tests/dos.csv": b"a\r\nb\r\n"}
    shutil.copy(PROJECT / ".gitattributes", tmp_path)
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    for command in (["init", "-q"], ["add", "-A"], ["checkout-index", "-a", "--prefix=out/"]):
        subprocess.run(["git", "-c", "core.autocrlf=true", *command], cwd=tmp_path, check=True)
    assert {name: (tmp_path / "out" / name).read_bytes() for name in files} == files


def test_the_hdf5_extra_allows_the_pages_pyfive_and_none_that_needs_a_compiler():
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))["project"]
    (pyfive,) = map(Requirement, project["optional-dependencies"]["hdf5"])
    assert RUNTIME["pyfive"].version in pyfive.specifier
    assert "1.3.0" not in pyfive.specifier  # The first whose metadata requires numcodecs.
