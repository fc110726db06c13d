// node typeset.mjs KATEX: a JSON list of [TeX, whether displayed] in, and a JSON list out, which
// has {html} or {error} for each.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const katex = createRequire(import.meta.url)(process.argv[2]);

/** Equations that stand side by side are set apart, and each may wrap, as it must on a phone. */
function display(tex) {
  try {
    const parts = tex.split(String.raw`\qquad`);
    return parts.map((part) => katex.renderToString(String.raw`\displaystyle ${part}`)).join("");
  } catch {
    // It is one whole, such as an alignment or a numbered equation.
    return katex.renderToString(tex, { displayMode: true });
  }
}

function typeset([tex, displayed]) {
  try {
    return { html: displayed ? display(tex) : katex.renderToString(tex) };
  } catch (error) {
    return { error: error.message };
  }
}

process.stdout.write(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(typeset)));
