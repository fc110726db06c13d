#!/usr/bin/env python3
"""Sets up .venv, then builds the site, serves it, or runs the tests or the timings.

python3 build.py [build]        build _site/; takes the options of `infinite-antenna build`
python3 build.py serve          build, and serve on this computer
python3 build.py test           lint, types and all tests; further arguments go to pytest
python3 build.py test --quick   lint, types and the tests that need no browser or site
python3 build.py bench          the timings
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def run(*command: str) -> None:
    status = subprocess.call(command)
    if status:
        sys.exit(status)


def set_up(extra: str) -> None:
    """Installs the project with this extra, unless that was done since pyproject.toml changed."""
    stamp = VENV / f"installed-{extra}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.is_file() and stamp.read_text() == wanted and Path(PYTHON).exists():
        return
    print("Setting up .venv", file=sys.stderr)
    run(sys.executable, "-m", "venv", str(VENV))
    run(PYTHON, "-m", "pip", "install", "--quiet", "--editable", f"{ROOT}[{extra}]")
    stamp.write_text(wanted)


def main(arguments: "list[str]") -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("infinite-antenna needs Python 3.11 or later")
    if arguments in (["-h"], ["--help"]):
        print(__doc__)
        return
    if not arguments or arguments[0].startswith("-"):
        arguments = ["build", *arguments]
    command, *rest = arguments
    if command in ("build", "serve"):
        set_up("site")
        run(PYTHON, "-m", "infinite_antenna", command, "--out", str(ROOT / "_site"), *rest)
    elif command in ("test", "bench"):
        set_up(command)
        os.chdir(ROOT)
        os.environ["PYTHONPATH"] = str(ROOT / "tests")
        run(PYTHON, "-m", "support.checks" if command == "test" else "speed", *rest)
    else:
        print(f"There is no command {command!r}.\n\n{__doc__}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
