// The line to Python. One message is under way at a time; while it is, a newer message takes
// the place of a waiting one with the same key, so that a drag never queues stale work.

export class Channel {
  #worker;
  #waiting = [];
  #busy = false;

  constructor({ worker, ...runtime }, { onProgress, onReply, onIdle, onFailure }) {
    const absolute = (file) => ({ ...file, url: new URL(file.url, location.href).href });
    this.#worker = new Worker(worker.url, { type: "module" });
    this.#worker.onerror = (event) => onFailure(event.message ?? `Could not download ${worker.name}.`);
    const receive = async (data) => {
      if (!data.done) return onReply(JSON.parse(data.text), data.buffers);
      this.#busy = false;
      if (this.#waiting.length) this.#next();
      else onIdle();
    };
    let inTurn = Promise.resolve();
    this.#worker.onmessage = ({ data }) => {
      if (data.progress) return onProgress(data.progress);
      if (data.failure) return onFailure(data.failure);
      inTurn = inTurn.then(() => receive(data)).catch((error) => {
        console.error(error);
        onFailure(`The page could not draw: ${error.message}`);
      });
    };
    const [archives, modules] = [runtime.archives, runtime.modules].map((files) => files.map(absolute));
    this.#worker.postMessage({ runtime: { ...runtime, archives, modules } });
  }

  send(message, { key, payload } = {}) {
    if (key !== undefined) this.#waiting = this.#waiting.filter((entry) => entry.key !== key);
    this.#waiting.push({ message, key, payload });
    document.documentElement.dataset.busy = "";
    if (!this.#busy) this.#next();
  }

  isWaiting(key) {
    return this.#waiting.some((entry) => entry.key === key);
  }

  #next() {
    const { message, payload } = this.#waiting.shift();
    this.#busy = true;
    this.#worker.postMessage({ message: JSON.stringify(message), payload }, payload ? [payload.buffer] : []);
  }
}
