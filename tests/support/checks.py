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

# A file's tests share fixtures, so each file goes whole to one process. In their own order the
# slow folders come first, and the many quick files then even out the processes' loads.
IN_PARALLEL = ["-n", "auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "VECLIB_MAXIMUM_THREADS": "1"}


def main(arguments):
    quick = "--quick" in arguments
    install_missing(browsers=not quick)
    pytest = ["pytest", *IN_PARALLEL]
    if quick:
        pytest += ["-m", "not needs_site"]
    pytest += [argument for argument in arguments if argument != "--quick"]

    failed = []
    for name, command in {**LINTERS, "pytest": pytest}.items():
        if subprocess.call([sys.executable, "-m", *command], env=os.environ | ONE_THREAD):
            failed.append(name)
    if failed:
        sys.exit(f"Failed: {', '.join(failed)}")


if __name__ == "__main__":
    main(sys.argv[1:])
