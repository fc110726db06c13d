// Draws a picture's field lines at any instant, from the phasor that Python sent once.

import { contours } from "page/contours.js";

const SECONDS_PER_CYCLE = 3;
const STILLS_PER_CYCLE = 8;
const QUIETLY = { sync: false, check_eq: false };

/** The lines and their mirror images, as two paths with breaks. Bokeh is slow with many paths. */
function mirrored(lines) {
  const size = lines.reduce((sum, line) => sum + line.xs.length + 1, 0);
  const xs = new Float32Array(size).fill(NaN);
  const ys = new Float32Array(size).fill(NaN);
  let start = 0;
  for (const line of lines) {
    xs.set(line.xs, start);
    ys.set(line.ys, start);
    start += line.xs.length + 1;
  }
  return { xs: [xs, xs.map((across) => -across)], ys: [ys, ys] };
}

export class FieldLines {
  #phasor;
  #renderers;
  #frame = null;
  #onStop;

  /** Takes charge of the field lines in the Bokeh document `doc`, if it has any. */
  static of(doc) {
    const [phasor, ...renderers] = ["field-phasor", "positive-lines", "negative-lines"].map((name) => doc.get_model_by_name(name));
    return phasor && new FieldLines(phasor, renderers);
  }

  constructor(phasor, renderers) {
    this.#phasor = phasor;
    this.#renderers = renderers;
    phasor.properties.data.change.connect(() => this.#draw(this.degrees));
    phasor.properties.tags.change.connect(() => this.#draw(phasor.tags[0]));
    this.#draw(phasor.tags[0]);
  }

  get isPlaying() {
    return this.#frame !== null;
  }

  /**
   * Runs through cycle after cycle while `plot`, the Bokeh view, is on the page. For a visitor who
   * prefers reduced motion it shows one cycle, as a still picture each second.
   */
  play(plot, onStop) {
    const inStills = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const [start, first] = [performance.now(), this.degrees];
    const cycles = () => {
      const seconds = (performance.now() - start) / 1000;
      return inStills ? Math.ceil(seconds) / STILLS_PER_CYCLE : seconds / SECONDS_PER_CYCLE;
    };
    const degrees = () => (first + 360 * cycles()) % 360;
    const advance = () => this.#draw(degrees(), Math.max(-plot.model.x_range.start, plot.model.x_range.end));
    const watch = () => {
      if (!plot.el.offsetHeight || (inStills && cycles() > 1)) return this.#stop(this.#phasor.tags[0]);
      if (inStills && degrees() !== this.degrees) this.#draw(degrees());
      this.#frame = requestAnimationFrame(watch);
    };
    // Bokeh does not paint in every frame, so new lines are traced only once it has.
    if (!inStills) plot.repainted.connect(advance);
    this.#onStop = () => {
      plot.repainted.disconnect(advance);
      onStop();
    };
    this.#frame = requestAnimationFrame(watch);
    plot.request_repaint();
  }

  /** Stops at a whole number of degrees, and gives that. */
  pause() {
    this.#stop(Math.round(this.degrees));
    return this.degrees;
  }

  /** Stops playing, and goes back to the instant that the page's field has. */
  rewind() {
    if (this.isPlaying) this.#stop(this.#phasor.tags[0]);
  }

  /** Heavier lines carry to the back of a room. */
  setEnlarged(isEnlarged) {
    for (const { glyph } of this.#renderers) glyph.line_width = isEnlarged ? 2 : 1;
  }

  #stop(degrees) {
    cancelAnimationFrame(this.#frame);
    this.#frame = null;
    this.#draw(degrees);
    this.#onStop();
  }

  /** A frame that is soon replaced need not go beyond the x that the plot can `reach`. */
  #draw(degrees, reach = Infinity) {
    this.degrees = degrees;
    const { x, y, real, imag, most } = this.#phasor.get_row(0);
    const columns = Math.min(x.findLastIndex((across) => across < reach) + 2, x.length);
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
    const now = new Float32Array(columns * y.length);
    for (let node = 0; node < now.length; node++) now[node] = real[node] * cos - imag[node] * sin;
    const lines = contours(x, y, now, most);
    this.#renderers[0].data_source.setv({ data: mirrored(lines.filter(({ level }) => level > 0)) }, QUIETLY);
    this.#renderers[1].data_source.setv({ data: mirrored(lines.filter(({ level }) => level < 0)) }, QUIETLY);
  }
}
