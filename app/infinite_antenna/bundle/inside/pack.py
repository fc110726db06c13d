"""Runs inside Pyodide: finds what the app uses, and packs just that as bytecode.

It writes `stdlib.zip`, and two archives that `site/js/python.js` unpacks: `packages.bin`, and
`hdf5.bin`, which the page fetches only when an HDF5 file arrives. Each is one line of JSON that
lists each path with its size, then the files end to end.

It also compresses these and the interpreter into `compressed/`, as the page downloads them.
Pyodide's zlib gives the same bytes on every machine, which the host's Python and Node do not.
"""

import importlib.util
import json
import marshal
import os
import sys
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

WORK = Path("/build")
PACKAGES = WORK / "packages"
STDLIB = Path("/lib/python{}{}.zip".format(*sys.version_info))

ALWAYS = ("encodings/cp12", "encodings/latin_1", "encodings/mac_roman", "encodings/utf_")
"""Parts of the standard library that only some uploaded file needs."""

HDF5 = ("pyfive/", "infinite_antenna/ui/drawing/tour.h5")
"""The reader, and the file with which the build proves it."""

COMPRESSED = {
    "interpreter.bin": "pyodide/pyodide.asm.wasm",
    "stdlib.bin": "stdlib.zip",
    "packages.bin": "packages.bin",
    "hdf5.bin": "hdf5.bin",
}
"""The file from which each of the page's archives is made."""

GZIP_FORMAT = 16 + zlib.MAX_WBITS


def main() -> None:
    importlib.import_module("trim").trim(PACKAGES)
    touched = _trace()
    with zipfile.ZipFile(STDLIB) as source, zipfile.ZipFile(WORK / "stdlib.zip", "w") as target:
        for name in sorted(source.namelist()):
            if f"{STDLIB}/{name}" in touched or name.startswith(ALWAYS):
                name, content = _compiled(name, source.read(name))
                target.writestr(zipfile.ZipInfo(name), content)

    files = dict(_packages(touched))
    _write("hdf5.bin", {name: files.pop(name) for name in list(files) if name.startswith(HDF5)})
    _write("packages.bin", files)

    (WORK / "compressed").mkdir()
    for name, path in COMPRESSED.items():
        content = zlib.compress((WORK / path).read_bytes(), level=9, wbits=GZIP_FORMAT)
        (WORK / "compressed" / name).write_bytes(content)


def _write(archive: str, files: dict[str, bytes]) -> None:
    index = json.dumps([[name, len(content)] for name, content in files.items()])
    (WORK / archive).write_bytes(b"".join([index.encode(), b"\n", *files.values()]))


def _trace() -> set[str]:
    """Take the tour, and return the paths that the app imports, opens or only looks for."""
    touched: set[str] = set()
    stat = os.stat

    def traced_stat(path: Any, **options: Any) -> os.stat_result:
        touched.add(str(path))
        return stat(path, **options)

    os.stat = traced_stat
    sys.addaudithook(lambda event, args: touched.add(str(args[0])) if event == "open" else None)
    importlib.import_module("infinite_antenna.ui.drawing.tour").take_tour()
    os.stat = stat
    touched.update(str(getattr(module, "__file__", "")) for module in list(sys.modules.values()))
    return {os.path.normpath(path) for path in touched}


def _packages(touched: set[str]) -> Iterator[tuple[str, bytes]]:
    paths = {Path(path) for path in touched} | set(PACKAGES.glob("infinite_antenna/**/*"))
    for path in sorted(paths):
        if path.is_relative_to(PACKAGES) and path.is_file():
            yield _compiled(path.relative_to(PACKAGES).as_posix(), path.read_bytes())


def _compiled(name: str, content: bytes) -> tuple[str, bytes]:
    """Compile a module to bytecode with no docstrings or timestamp. Leave other files as is."""
    if not name.endswith(".py"):
        return name, content
    code = compile(content, name, "exec", dont_inherit=True, optimize=2)
    return name + "c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
