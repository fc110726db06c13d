// node pack.mjs WORK SITE: runs pack.py inside Pyodide, on the whole unpacked runtime.
import { pathToFileURL } from "node:url";

const [work, site] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${work}/pyodide/pyodide.mjs`));
const { environment } = await import(pathToFileURL(`${site}/js/python.js`));
globalThis.XMLHttpRequest = class {}; // Panel imports it, and Node has none.

// Bytecode with no column numbers is a fifth smaller, and with no source there is none to point at.
const env = { ...environment, PYTHONNODEBUGRANGES: "1" };
// Left to itself, Pyodide reads its folder off a stack trace, and wrongly if that has parentheses.
const pyodide = await loadPyodide({ indexURL: `${work}/pyodide/`, env });
for (const [point, root] of [["/build", work], ["/inside", import.meta.dirname]]) {
  pyodide.FS.mkdir(point);
  pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root }, point);
}
try {
  pyodide.runPython(`
import sys
sys.path += ["/build/packages", "/inside"]
import pack
pack.main()`);
  process.exit(); // Panel leaves a timer running.
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
