"""Lints the project's JavaScript with Biome, by the rules in biome.jsonc. Run it as a module."""

import platform
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from infinite_antenna.bundle.fetch import fetch
from infinite_antenna.bundle.pins import Pin

ROOT = Path(__file__).parents[2]

VERSION = "2.6.11"
# The builds for musl are static, so they run on any Linux.
HASHES = {
    "linux-x64-musl": "144a142eb362f5f31f4d6247ed0668cc144b4d64b2a9f24ccaef568e7d67aafb",
    "linux-arm64-musl": "134bf76ff3665110788b43c03a4e8c29c903014a74e2d40df18323dac15f6a6b",
    "darwin-x64": "af901d5b450d247885758896f22b545ea9cef9688e086e5bd15a9d8952a0e018",
    "darwin-arm64": "8926f552bf4c74531b7dabc000722f64c3d07fe5d6a1ddc8c8fa16c8f4f36e27",
    "win32-x64": "2cfc0623b5d98f3b476473a237e7d79cdc7d9b820a1cd4cbe721c4c92170ec37",
}


def biome_pin():
    processor = "arm64" if platform.machine().lower() in ("arm64", "aarch64") else "x64"
    builds = {"linux": f"linux-{processor}-musl", "darwin": f"darwin-{processor}"}
    build = builds.get(sys.platform, "win32-x64")
    file = f"biomejs-cli-{build}-{VERSION}.tgz"
    return Pin(f"@biomejs/cli-{build}", VERSION, "npm", file, HASHES[build])


def unpack_biome(folder):
    program = folder / ("biome.exe" if sys.platform == "win32" else "biome")
    with tarfile.open(fetch(biome_pin())) as archive:
        program.write_bytes(archive.extractfile(f"package/{program.name}").read())
    program.chmod(0o755)
    return program


def project_scripts():
    """The text of each script, by its path in the project."""
    paths = [*ROOT.glob("site/**/*.js"), *ROOT.glob("app/**/*.mjs"), *ROOT.glob("app/**/*.js")]
    return {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in paths}


def lint(scripts):
    """Biome's run on copies of `scripts`, with `null` for each value that the build fills in."""
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(ROOT / "biome.jsonc", scratch)
        for name, text in scripts.items():
            copy = Path(scratch, name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_text(re.sub(r"\{\{ [\w.]+ \| tojson \}\}", "null", text), "utf-8")
        command = [unpack_biome(Path(scratch)), "lint", "--error-on-warnings", "--colors=off"]
        return subprocess.run(
            [*command, "--max-diagnostics=none", *scripts],
            cwd=scratch,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )


if __name__ == "__main__":
    result = lint(project_scripts())
    print(result.stdout, end="")
    sys.exit(result.returncode)
