// Plays the current along the wire, from frames that Python sent once.

const SECONDS = 12;
const STILLS = 12;
const QUIETLY = { sync: false, check_eq: false };

export class Film {
  #source;
  #plot;
  #map;
  #slider;
  #clock;
  #frame = null;
  #onStop;

  /** `source` has the frames, `plot` is the Bokeh view that shows them, and `figure` holds it. */
  constructor(source, plot, figure, onSeek) {
    this.#source = source;
    this.#plot = plot;
    this.#slider = figure.querySelector(".scrubber input");
    this.#clock = figure.querySelector(".scrubber span");
    // The frames and the curves come in one patch, so drawing waits until all of it is applied.
    const refresh = () => queueMicrotask(() => this.isPlaying || this.#draw(this.#restingShare));
    source.properties.data.change.connect(refresh);
    source.properties.tags.change.connect(refresh);
    this.#slider.oninput = () => this.#stop(this.#slider.valueAsNumber);
    this.#slider.onchange = () => onSeek(this.moment);
    this.#draw(this.#restingShare);
  }

  get isPlaying() {
    return this.#frame !== null;
  }

  /** The time that is shown, as the page's field takes it. */
  get moment() {
    const [first, last, , unit] = this.#source.tags;
    const decimals = Math.min(Math.max(Math.ceil(2.5 - Math.log10(last - first)), 0), 40);
    return `${this.#time.toFixed(decimals)} ${unit}`;
  }

  /** A line across `map`, a Bokeh view with time upward, marks the time that is shown. */
  markOn(map) {
    this.#map = map;
    map.repainted.connect(() => this.#mark());
    this.#mark();
  }

  /**
   * Runs again and again while the plot is on the page. For a visitor who prefers reduced motion it
   * runs once, as a still picture each second.
   */
  play(onStop) {
    const inStills = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const [start, first] = [performance.now(), this.share];
    const advance = () => {
      const seconds = (performance.now() - start) / 1000;
      const runs = inStills ? Math.ceil(seconds) / STILLS : seconds / SECONDS;
      if (!this.#plot.el.offsetHeight || (inStills && runs > 1)) return this.#stop(this.#restingShare);
      if ((first + runs) % 1 !== this.share) this.#draw((first + runs) % 1);
      this.#frame = requestAnimationFrame(advance);
    };
    this.#onStop = onStop;
    this.#frame = requestAnimationFrame(advance);
  }

  pause() {
    this.#stop(this.share);
    return this.moment;
  }

  /** Stops playing, and goes back to the time that the page's field has. */
  rewind() {
    if (this.isPlaying) this.#stop(this.#restingShare);
  }

  get #time() {
    const [first, last] = this.#source.tags;
    return first + this.share * (last - first);
  }

  get #restingShare() {
    const [first, last, moment] = this.#source.tags;
    return (moment - first) / (last - first);
  }

  #stop(share) {
    cancelAnimationFrame(this.#frame);
    this.#frame = null;
    this.#draw(share);
    this.#onStop?.();
  }

  /** Shows the time that is this `share` of the way through. */
  #draw(share) {
    this.share = share;
    const [line, area] = this.#plot.model.renderers.map((renderer) => renderer.data_source);
    const [frames] = this.#source.data.frames;
    const width = line.data.x.length;
    const lastFrame = frames.length / width - 1;
    const before = Math.min(Math.floor(share * lastFrame), lastFrame - 1);
    const part = share * lastFrame - before;
    const closed = new Float64Array(width + 2);
    for (let n = 0, at = before * width; n < width; n++, at++) {
      closed[n + 1] = frames[at] + part * (frames[at + width] - frames[at]);
    }
    const y = closed.subarray(1, -1);
    line.setv({ data: { ...line.data, y, h1: y } }, QUIETLY);
    area.setv({ data: { ...area.data, y: closed } }, QUIETLY);
    this.#slider.value = share;
    this.#slider.ariaValueText = this.#clock.textContent = this.moment.replace("-", "−");
    this.#mark();
  }

  #mark() {
    if (!this.#map) return;
    const { bbox, y_scale } = this.#map.frame;
    const y = y_scale.compute(this.#time);
    const { style } = this.#map.el.closest("figure").querySelector(".time-mark");
    style.width = bbox.top - 1 <= y && y <= bbox.bottom + 1 ? `${bbox.width}px` : 0;
    style.translate = `${this.#map.el.parentElement.offsetLeft + bbox.left}px ${this.#map.el.parentElement.offsetTop + y}px`;
  }
}
