// The page's side of a view's board: Bokeh documents, whose roots fill the view's slots.

import { FieldLines } from "page/field-lines.js";
import { Film } from "page/film.js";

const widgetStyle = new CSSStyleSheet();
widgetStyle.replaceSync(document.getElementById("widget-style").textContent);

const VERBATIM = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(element ? attributes : {})) {
    if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

/** A finger on a plot means to scroll the page, so the tool waits for a mouse. It is slow to make. */
function zoomByMouse({ el, model: { toolbar, match_aspect } }) {
  el.onpointerenter = ({ pointerType }) => {
    if (pointerType !== "mouse") return;
    el.onpointerenter = null;
    const zoom = new Bokeh.Models.BoxZoomTool({ match_aspect });
    toolbar.setv({ tools: [...toolbar.tools, zoom], active_drag: zoom });
  };
}

/** Moving lines have the plot's upper canvas to themselves, and Bokeh does not clip that one. */
function clipToFrame(view) {
  const clip = () => {
    const { left, top, right, bottom } = view.frame.bbox;
    view.canvas_view.overlays.el.style.clipPath = `inset(${top}px calc(100% - ${right}px) calc(100% - ${bottom}px) ${left}px)`;
  };
  view.repainted.connect(clip);
  clip();
}

export class Board {
  #documents = new Map();
  #views = new Map();
  #problems = {};

  /** `onEdit` hears of each change to a widget in `section`, and `onSeek` of a film's new time. */
  constructor(section, onEdit, onSeek) {
    Object.assign(this, { section, onEdit, onSeek });
  }

  async mount({ name, document: json }, buffers) {
    const doc = Bokeh.require("document").Document.from_json(json, undefined, buffers);
    const fieldLines = FieldLines.of(doc);
    const roots = doc.roots();
    const slots = roots.map((root) => this.section.querySelector(`[data-slot="${root.name}"]`));
    const views = await Bokeh.embed.add_document_standalone(doc, this.section, slots);
    this.#documents.set(name, doc);
    for (const root of roots) {
      this.#views.set(root.name, views.get(root));
      if (root.toolbar) zoomByMouse(views.get(root));
      else views.get(root).shadow_el.adoptedStyleSheets.push(widgetStyle);
    }
    if (fieldLines) {
      this.fieldLines = fieldLines;
      this.map = views.get(roots[0]);
      clipToFrame(this.map);
    }
    if (name === "film") {
      const frames = doc.get_model_by_name("film-frames");
      this.film = new Film(frames, views.get(roots[0]), slots[0].closest("figure"), this.onSeek);
    }
    if (name === "echoes") this.film.markOn(views.get(roots[0]));
    doc.on_change((event) => {
      if (event.sync && ["value", "active"].includes(event.attr) && roots.includes(event.model)) {
        this.onEdit(event.model.id, doc.create_json_patch([event]));
      }
    });
    this.#describe();
  }

  /** Applies Python's changes, but not to a widget that the visitor has since moved on. */
  update({ patches, problems }, buffers, isWaiting) {
    const typing = this.#typing();
    const stale = (id) => isWaiting(id) || id === typing?.model.id;
    for (const [name, events] of Object.entries(patches)) {
      this.#documents.get(name).apply_json_patch({ events: events.filter((event) => !stale(event.model.id)) }, buffers);
    }
    this.#problems = problems;
    this.#describe();
  }

  /** Sends what is being typed, as Enter would. On a touch screen a button does not take the focus. */
  commitTyping() {
    const typing = this.#typing();
    if (typing) typing.model.value = typing.shadow_el.activeElement.value;
  }

  /** The view of the text box that holds a text which has not been sent yet, if there is one. */
  #typing() {
    return [...this.#views.values()].find(
      ({ shadow_el, model }) => shadow_el.activeElement?.type === "text" && shadow_el.activeElement.value !== model.value,
    );
  }

  /** Gives the widgets what assistive technology needs and Bokeh leaves out. */
  #describe() {
    for (const [name, view] of this.#views) {
      const problem = this.#problems[name] ?? "";
      const input = view.shadow_el.querySelector("input, select");
      setAttributes(input, { "aria-invalid": `${Boolean(problem)}`, "aria-description": problem, ...VERBATIM });
      if (input?.type === "checkbox") setAttributes(input, { "aria-label": view.model.label });
      const handle = this.#views.get(`${name}-slider`)?.shadow_el.querySelector("[role=slider]");
      setAttributes(handle, { "aria-label": `Slider for ${view.model.title}`, "aria-valuetext": view.model.value });
    }
  }

  /** What the plot in slot `name` shows now, as [x start, x end, y start, y end]. */
  extent(name) {
    const { x_range, y_range } = this.#views.get(name).model;
    return [x_range.start, x_range.end, y_range.start, y_range.end];
  }

  resetZoom(name) {
    this.#views.get(name).model.reset.emit();
  }

  repaint() {
    this.fieldLines?.setEnlarged(Boolean(document.fullscreenElement));
    for (const view of this.#views.values()) view.request_repaint?.();
  }
}
