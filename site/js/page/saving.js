// Hands things to the visitor: data and code from Python, and plots drawn afresh for print.

import { toast } from "page/display.js";
import { FieldLines } from "page/field-lines.js";

const PNG_SCALE = 3;

export function saveFile(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

export async function copyText(element, text = element.textContent) {
  try {
    await navigator.clipboard.writeText(text);
    toast("Copied.");
  } catch {
    getSelection().selectAllChildren(element);
    toast("This browser does not let the page copy. It is selected for you to copy.");
  }
}

async function rasterise(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(await svg.text())}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  const context = canvas.getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function saveFigure({ name, document: json }, buffers) {
  const doc = Bokeh.require("document").Document.from_json(json, undefined, buffers);
  FieldLines.of(doc);
  const drawn = new Promise((resolve) => doc.idle.connect(resolve));
  const views = await Bokeh.embed.add_document_standalone(doc, document.getElementById("darkroom"));
  await drawn;
  const svg = await views.get(doc.roots()[0]).export("svg").to_blob();
  views.clear();
  Bokeh.documents.splice(Bokeh.documents.indexOf(doc), 1);
  saveFile(name, name.endsWith(".png") ? await rasterise(svg) : svg);
}
