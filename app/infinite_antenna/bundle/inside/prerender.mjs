// node prerender.mjs WORK SITE: starts the cut bundle as the page's worker does, and prints the
// replies that open the default view. It then takes the tour, so that a module missing from the
// bundle fails the build and not a visitor.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [work, site] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${work}/pyodide/pyodide.mjs`));
const { replies, startPython } = await import(pathToFileURL(`${site}/js/python.js`));
globalThis.XMLHttpRequest = class {}; // Panel imports it, and Node has none.

// Binary arrays cannot stand in a page, so they go as base64.
const base64 = (buffer) => Buffer.from(buffer).toString("base64");

try {
  const { pyodide, session, install } = await startPython(
    loadPyodide,
    { indexURL: `${work}/pyodide/`, stdLibURL: `${work}/stdlib.zip` },
    readFileSync(`${work}/packages.bin`),
  );
  const opening = session.answer(JSON.stringify({ type: "open", query: "", adopt: true }));
  const page = [...replies(opening), ...replies(session.snapshot())].map(({ text, buffers }) => ({
    reply: JSON.parse(text),
    buffers: [...buffers].map(([id, buffer]) => [id, base64(buffer)]),
  }));
  install(readFileSync(`${work}/hdf5.bin`));
  pyodide.runPython("from infinite_antenna.ui.drawing.tour import take_tour; take_tour()");
  process.stdout.write(JSON.stringify(page), () => process.exit()); // Panel leaves a timer running.
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
