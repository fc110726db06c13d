"""What `python3 build.py test` runs. Its arguments go to pytest."""

import subprocess
import sys

from support.browsers import install_missing

if __name__ == "__main__":
    install_missing()
    steps = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["pytest", *sys.argv[1:]])
    failed = [step[0] for step in steps if subprocess.call([sys.executable, "-m", *step])]
    sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)
