// node typeset.mjs KATEX: a JSON list of formulas in, each a list of TeX parts, and
// a JSON list of their HTML out.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const katex = createRequire(import.meta.url)(process.argv[2]);
const formulas = JSON.parse(readFileSync(0, "utf8"));
const typeset = (tex) => katex.renderToString(String.raw`\displaystyle ${tex}`);
process.stdout.write(JSON.stringify(formulas.map((parts) => parts.map(typeset).join(""))));
