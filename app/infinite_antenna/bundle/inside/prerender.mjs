// node prerender.mjs WORK SITE: starts the cut bundle as the page's worker does, and prints the
// reply that opens the default view. It then takes the tour, so that a module missing from the
// bundle fails the build and not a visitor.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [work, site] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${work}/pyodide/pyodide.mjs`));
const { startPython } = await import(pathToFileURL(`${site}/js/python.js`));
globalThis.XMLHttpRequest = class {}; // Panel imports it, and Node has none.

// Binary arrays cannot stand in a page, so they go as base64.
const base64 = (buffer) => Buffer.from(buffer).toString("base64");

try {
  const { pyodide, answer } = await startPython(
    loadPyodide,
    { stdLibURL: `${work}/stdlib.zip` },
    readFileSync(`${work}/packages.bin`),
  );
  const { text, buffers } = answer(JSON.stringify({ type: "open", query: "" }));
  pyodide.runPython("from infinite_antenna.ui.tour import take_tour; take_tour()");
  const encoded = [...buffers].map(([id, buffer]) => [id, base64(buffer)]);
  const output = JSON.stringify({ reply: JSON.parse(text), buffers: encoded });
  process.stdout.write(output, () => process.exit()); // Panel leaves a timer running.
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
