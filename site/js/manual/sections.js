// Reads the manual's sections out of its own pages, so that the search needs no index to download.

const HEADINGS = "h1, h2, h3";
const NOT_TEXT = ".neighbours, .moved, .formula, .katex-mathml, button";
// As in "a gap of no width (a delta gap)".
const NAME_IN_BRACKETS = /\((?:an?|the) ([^()]+)\)/g;

/** The element's words, with a mark where a cell or a row ends. */
function textOf(element) {
  const copy = element.cloneNode(true);
  for (const part of copy.querySelectorAll(NOT_TEXT)) part.remove();
  for (const cell of copy.querySelectorAll(":is(th, td):not(:empty)")) cell.append(cell.nextElementSibling ? " · " : "; ");
  return copy.textContent.replace(/\s+/g, " ").trim();
}

/** The elements after a heading, up to the next one. */
export function bodyOf(heading) {
  const body = [];
  for (let next = heading.nextElementSibling; next && !next.matches(HEADINGS); next = next.nextElementSibling) {
    if (!next.matches(NOT_TEXT)) body.push(next);
  }
  return body;
}

/** A section's `text`, with the terms that it defines and those that open its tables' rows. */
function readBody(body, isGlossary) {
  const text = body.map(textOf).join(" ");
  const all = (selector) => body.flatMap((element) => [...element.querySelectorAll(selector)]);
  const locate = (element) => {
    const [term, block] = [textOf(element), textOf(element.closest("tr, li, p"))];
    return { text: term, start: text.indexOf(block) + block.indexOf(term), row: element.matches("td") ? block : "" };
  };
  const rows = all("td:first-child").map(locate);
  const bold = all(":is(p, li) > strong").map(locate);
  const asides = [...text.matchAll(NAME_IN_BRACKETS)].map((match) => ({ text: match[1], start: match.index }));
  return { text, rows, definitions: [...bold, ...asides, ...(isGlossary ? rows : [])] };
}

function sectionsOf(chapter, page) {
  return [...chapter.querySelectorAll(`article > :is(${HEADINGS})`)].map((heading) => {
    const title = heading.matches("h1") ? chapter.dataset.title : textOf(heading);
    const body = readBody(bodyOf(heading), [title, chapter.dataset.title].includes("Glossary"));
    return { url: `${page}#${heading.id}`, chapter: chapter.dataset.title, title, ...body };
  });
}

async function fetchSections(page) {
  const response = await fetch(page);
  if (!response.ok) throw new Error(`${page} answered ${response.status}`);
  const parsed = new DOMParser().parseFromString(await response.text(), "text/html");
  return sectionsOf(parsed.querySelector(".chapter"), page);
}

/** Every section, and how many chapters could not be read. With no `pages`, all are in this document. */
export async function readSections(pages) {
  if (pages.length === 0) {
    const chapters = [...document.querySelectorAll(".chapter")];
    return { sections: chapters.flatMap((chapter) => sectionsOf(chapter, "")), missing: 0 };
  }
  const results = await Promise.allSettled(pages.map(fetchSections));
  return {
    sections: results.flatMap((result) => result.value ?? []),
    missing: results.filter((result) => result.status === "rejected").length,
  };
}
