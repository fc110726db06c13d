// The line to Python. One message is under way at a time; while it is, a newer message takes
// the place of a waiting one with the same key, so that a drag never queues stale work.

export class Channel {
  #worker;
  #waiting = [];
  #busy = false;

  /** `worker` is already starting, and `backlog` is what it has said so far. */
  constructor({ worker, backlog }, { onProgress, onReply, onIdle, onFailure }) {
    this.#worker = worker;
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
    for (const event of backlog) worker.onmessage(event);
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
