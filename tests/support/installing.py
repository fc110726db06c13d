"""Installs the project as a user would, away from the checkout."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
NEXT_VERSION = "99.0.0"
AWKWARD = "Zoë's (2) #1 50%25 & [x]"
"""A folder's name, with what shells, URLs, globs and stack traces each take for their own."""


@dataclass
class Installed:
    folder: Path

    def run(self, program, *arguments, status=0, **variables):
        """Runs a program of the environment in `folder`, with these further variables."""
        scripts = self.folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
        environment = {name: x for name, x in os.environ.items() if name != "PYTHONPATH"}
        result = subprocess.run(
            [scripts / program, *arguments],
            cwd=self.folder,
            env={**environment, **variables},
            capture_output=True,
            text=True,
        )
        assert result.returncode == status, result.stderr
        return result


def copy_project(folder):
    for name in ("app", "docs", "site"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", "CITATION.cff", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    return folder


def install(requirement, folder):
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    installed = Installed(folder)
    installed.run("python", "-m", "pip", "install", "--quiet", "--no-compile", requirement)
    return installed
