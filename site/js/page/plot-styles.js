// Bokeh takes a plot's colours from CSS variables, and asks the browser for each of them, and for
// the font size, hundreds of times as it paints. That is a third of a redraw, and here they change
// only with the theme, or when a plot is enlarged.

export function cachePlotStyles() {
  const known = new Map();

  Bokeh.require("core/visuals/visual").VisualProperties.prototype._get_css_value = function (name) {
    if (this.obj.root.model.output_backend === "svg") return ""; // For print: black on white.
    const enlarged = document.fullscreenElement;
    const key = `${document.documentElement.dataset.theme} ${Boolean(enlarged)} ${this.css_prefix}${name}`;
    if (!known.has(key)) {
      const sample = (enlarged ?? document).querySelector(".plot");
      known.set(key, getComputedStyle(sample).getPropertyValue(this.css_prefix + name));
    }
    return known.get(key);
  };
  // Every size in our plots is in pixels.
  Object.defineProperty(Bokeh.require("models/plots/plot").PlotView.prototype, "base_font_size", { value: 13 });
}
