// Runs inline: sets the worker to download and start Python. A worker cannot start while this
// thread is busy, as it will be with Bokeh's scripts. What it says meanwhile is kept for the Channel.
if (document.documentElement.dataset.state === "loading") {
  const { worker: script, archives, modules, hdf5, lock } = JSON.parse(document.getElementById("runtime").textContent);
  const absolute = (file) => ({ ...file, url: new URL(file.url, location.href).href });
  const worker = new Worker(script.url, { type: "module" });
  const backlog = [];
  worker.onerror = (event) => showFailure(event.message ?? `Could not download ${script.name}.`);
  worker.onmessage = (event) => backlog.push(event);
  const runtime = { archives: archives.map(absolute), modules: modules.map(absolute), hdf5: absolute(hdf5), lock };
  worker.postMessage({ runtime });
  window.startedWorker = { worker, backlog };
}
