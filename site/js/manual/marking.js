// Shows the words that were found: in a result, and in the section to which it leads.

import { bodyOf } from "manual/sections.js";
import { wordsOf } from "manual/words.js";

const foundIn = (text, stems) => wordsOf(text).filter((word) => stems.includes(word.stem));

/** The text as nodes, with a <mark> round each word that was found. */
export function marked(text, stems) {
  const nodes = [];
  let done = 0;
  for (const { start, end } of foundIn(text, stems)) {
    const mark = document.createElement("mark");
    mark.textContent = text.slice(start, end);
    nodes.push(text.slice(done, start), mark);
    done = end;
  }
  return [...nodes, text.slice(done)];
}

function* rangesIn(element, stems) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    for (const { start, end } of foundIn(node.data, stems)) {
      const range = new Range();
      range.setStart(node, start);
      range.setEnd(node, end);
      yield range;
    }
  }
}

/** Lights the words under a heading, and scrolls on to the first if none is in view. */
export function highlight(heading, stems) {
  const ranges = [heading, ...bodyOf(heading)].flatMap((element) => [...rangesIn(element, stems)]);
  CSS.highlights?.set("found", new window.Highlight(...ranges));
  if (ranges[0]?.getBoundingClientRect().bottom > innerHeight) {
    ranges[0].startContainer.parentElement.scrollIntoView({ block: "center" });
  }
}
