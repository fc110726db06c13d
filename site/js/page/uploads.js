// Takes the files that the visitor chooses, or drops anywhere on the page.

import { toast } from "page/display.js";

const chooser = document.getElementById("upload");

/** Python refuses a file that is too large by its size alone, so that one is not read. */
async function contentOf(file) {
  try {
    return file.size <= Number(chooser.dataset.limit) ? await file.arrayBuffer() : new ArrayBuffer(0);
  } catch {
    throw new Error(`${file.name} could not be read. Is it a folder?`);
  }
}

/**
 * `send` gets the type of the message, each file's name, size and count of bytes sent, and then those
 * bytes end to end.
 */
export function onFiles(send) {
  async function take([...files], type = "upload") {
    if (!files.length) return;
    try {
      const contents = await Promise.all(files.map(contentOf));
      const list = files.map(({ name, size }, index) => ({ name, size, sent: contents[index].byteLength }));
      send(type, list, new Uint8Array(await new Blob(contents).arrayBuffer()));
    } catch (error) {
      toast(error.message);
    }
  }

  chooser.onchange = () => take(chooser.files).then(() => (chooser.value = ""));
  for (const input of document.querySelectorAll("input[data-waveform]")) {
    input.onchange = () => take(input.files, "waveform").then(() => (input.value = ""));
  }
  const asksForWaveform = () => document.querySelector("#view-pulse:not([hidden]) [data-part=waveform]:not([hidden])");
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    take(event.dataTransfer.files, asksForWaveform() ? "waveform" : "upload");
  });
}
