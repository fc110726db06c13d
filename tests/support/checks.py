"""What `python3 build.py test` runs. Its arguments, but for `--quick`, go to pytest."""

import os
import subprocess
import sys

from support.browsers import install_missing

LINTERS = {
    "ruff check": ["ruff", "check"],
    "ruff format": ["ruff", "format", "--check"],
    "Biome": ["support.javascript"],
    "mypy": ["mypy"],
}

IN_PARALLEL = ["-n", "auto", "--maxprocesses=4"]
# A file's tests may share a running page, so each file goes whole to one process. In their own
# order the slow folders come first, and the many quick files then even out the processes' loads.
WHOLE = ["--dist=loadfile", "--no-loadscope-reorder"]
QUICK = ["--dist=worksteal", "-m", "not needs_site"]
# The oracles solve large systems, and their threads would fight the other test processes.
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "VECLIB_MAXIMUM_THREADS": "1"}


def main(arguments):
    quick = "--quick" in arguments
    install_missing(browsers=not quick)
    environment = os.environ | ONE_THREAD
    if quick:
        environment.setdefault("INFINITE_ANTENNA_ORACLES", "replay")  # See oracles/recording.py.
    pytest = ["pytest", *IN_PARALLEL, *(QUICK if quick else WHOLE)]
    pytest += [argument for argument in arguments if argument != "--quick"]

    failed = []
    for name, command in {**LINTERS, "pytest": pytest}.items():
        if subprocess.call([sys.executable, "-m", *command], env=environment):
            failed.append(name)
    if failed:
        sys.exit(f"Failed: {', '.join(failed)}")


if __name__ == "__main__":
    main(sys.argv[1:])
