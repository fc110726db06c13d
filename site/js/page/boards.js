// Each view's widgets and plots are one Bokeh document, a board, whose roots fill the view's slots.

const widgetStyle = new CSSStyleSheet();
widgetStyle.replaceSync(document.getElementById("widget-style").textContent);

export class Board {
  #document;
  #views;

  /** Draws `json` into the slots of `section`. `onEdit` hears of each change to a widget. */
  static async mount(section, json, buffers, onEdit) {
    const board = new Board();
    const doc = (board.#document = Bokeh.require("document").Document.from_json(json, undefined, buffers));
    const slots = doc.roots().map((root) => section.querySelector(`[data-slot="${root.name}"]`));
    if (matchMedia("(pointer: coarse)").matches) {
      // A finger that is dragged over a plot means to scroll the page.
      for (const root of doc.roots()) root.toolbar?.setv({ active_drag: null });
    }
    const views = await Bokeh.embed.add_document_standalone(doc, section, slots);
    board.#views = new Map(doc.roots().map((root) => [root.name, views.get(root)]));
    for (const view of board.#views.values()) {
      if (!view.model.toolbar) view.shadow_el.adoptedStyleSheets.push(widgetStyle);
    }
    doc.on_change((event) => {
      if (event.sync && ["value", "active"].includes(event.attr) && doc.roots().includes(event.model)) {
        onEdit(event.model.id, doc.create_json_patch([event]));
      }
    });
    return board;
  }

  /** Applies Python's changes, but not to a widget that the visitor has since moved on. */
  patch(patch, buffers, isWaiting) {
    const typing = [...this.#views.values()].find(
      ({ shadow_el, model }) => shadow_el.activeElement?.type === "text" && shadow_el.activeElement.value !== model.value,
    );
    const stale = (id) => isWaiting(id) || id === typing?.model.id;
    const events = patch.events.filter((event) => !stale(event.model?.id));
    this.#document.apply_json_patch({ events }, buffers);
  }

  /** Gives the widgets what assistive technology needs and Bokeh leaves out. */
  describe(problems) {
    for (const [name, view] of this.#views) {
      const input = view.shadow_el.querySelector("input, select");
      const problem = Object.hasOwn(problems, name) ? problems[name] : "";
      input?.setAttribute("aria-invalid", Boolean(problem));
      input?.setAttribute("aria-description", problem);
      for (const off of ["autocomplete", "autocapitalize", "autocorrect"]) input?.setAttribute(off, "off");
      input?.setAttribute("spellcheck", false);
      const handle = this.#views.get(`${name}-slider`)?.shadow_el.querySelector("[role=slider]");
      handle?.setAttribute("aria-label", `Slider for ${view.model.title}`);
      handle?.setAttribute("aria-valuetext", view.model.value);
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
    for (const view of this.#views.values()) view.request_repaint?.();
  }
}
