// The web worker: downloads the runtime, starts Python, and then answers each message in turn.

const STALL_SECONDS = 30;
const download = self.fetch.bind(self);

/** The bytes of one file, which must be whole. `count` is told how many have come so far. */
async function fetchWhole(file, count, cache = "default") {
  const abort = new AbortController();
  const watch = () => setTimeout(() => abort.abort(new Error("it stalled")), STALL_SECONDS * 1000);
  let timer = watch();
  try {
    const response = await download(file.url, { signal: abort.signal, cache });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const bytes = new Uint8Array(file.size);
    const reader = response.body.getReader();
    let size = 0;
    while (true) {
      const { value: chunk, done } = await reader.read();
      if (done) break;
      if (size + chunk.length > file.size) throw new Error("it is not the right file");
      bytes.set(chunk, size);
      size += chunk.length;
      count(size);
      clearTimeout(timer);
      timer = watch();
    }
    if (size < file.size) throw new Error("it was cut short");
    // The gzip trailer's checksum catches any other damage.
    const plain = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(plain).arrayBuffer());
  } finally {
    clearTimeout(timer);
  }
}

function failure(file) {
  return (error) => {
    const cause = error instanceof TypeError ? "the transfer broke off or was damaged" : error.message;
    throw new Error(`Could not download ${file.name}: ${cause}.`);
  };
}

async function start({ archives, modules, lock }) {
  const total = archives.reduce((sum, file) => sum + file.size, 0);
  const received = archives.map(() => 0);
  let reported = 0;
  const count = (index) => (size) => {
    received[index] = size;
    const done = received.reduce((sum, part) => sum + part);
    if (done === total || done - reported > total / 100) {
      reported = done;
      self.postMessage({ progress: { done, total } });
    }
  };
  const [ownCode, ownLibrary, packages] = archives.map((file, index) =>
    fetchWhole(file, count(index)).catch(failure(file)),
  );
  // Python starts while the packages, which are the largest part, are still arriving.
  const packagesFailed = packages.then(() => new Promise(() => {}));
  const needed = Promise.all([ownCode, ownLibrary, ...modules.map((file) => import(file.url).catch(failure(file)))]);
  const [interpreter, stdlib, { loadPyodide }, asm, { startPython, replies }] =
    await Promise.race([needed, packagesFailed]);

  // Pyodide fetches its own two files, and would hang on a failure; hand it the checked ones.
  const headers = { "Content-Type": "application/wasm" };
  self.fetch = async (url) => new Response(`${url}`.endsWith(".wasm") ? interpreter : stdlib, { headers });
  const options = { indexURL: "file:///runtime/", createPyodideModule: asm.default, lockFileContents: lock };
  return { replies, ...(await startPython(loadPyodide, options, packages)) };
}

/** Whether any of these files, which lie end to end in `payload`, starts as HDF5 does. */
function hasHdf5(files, payload) {
  let offset = 0;
  return files.some(({ sent }) => {
    const start = payload.subarray(offset, offset + 4);
    offset += sent;
    return String.fromCharCode(...start) === "\x89HDF";
  });
}

let python;
let hdf5Reader; // Its archive, until that has been fetched.

/** If this fails, Python says that the reader is missing, and the next such file tries again. */
async function fetchHdf5Reader(install) {
  const attempt = (cache) => fetchWhole(hdf5Reader, () => {}, cache).catch(() => null);
  const archive = (await attempt("default")) ?? (await attempt("reload")); // A cache may hold a damaged copy.
  if (!archive) return;
  install(archive);
  hdf5Reader = null;
}

self.onmessage = async ({ data }) => {
  try {
    if (data.runtime) {
      python = start(data.runtime);
      hdf5Reader = data.runtime.hdf5;
      self.pyodide = (await python).pyodide; // For the console, and for the tests.
    } else {
      const { session, replies, install } = await python;
      const files = data.payload ? JSON.parse(data.message).files : [];
      if (hdf5Reader && hasHdf5(files, data.payload)) await fetchHdf5Reader(install);
      for (const reply of replies(session.answer(data.message, data.payload))) {
        self.postMessage(reply, [...reply.buffers.values()]);
      }
      self.postMessage({ done: true });
    }
  } catch (error) {
    self.postMessage({ failure: `${error.message}`.trim().split("\n").at(-1) });
  }
};
