// The search dialog. Nothing is read until it is first opened.

import { highlight, marked } from "manual/marking.js";
import { Finder } from "manual/ranking.js";
import { readSections } from "manual/sections.js";

const MOST_RESULTS = 20;
const STORAGE_KEY = "infinite-antenna-search";

const dialog = document.getElementById("search");
const input = dialog.querySelector("input");
const status = dialog.querySelector("[role=status]");
const list = dialog.querySelector("ol");
const opener = document.querySelector("[data-action=search]");

/** A promise of the finder, and of how many chapters it lacks. */
let reading = null;

/** The last search that led somewhere: its `query`, and until it is shown, its `url` and `stems`. */
let last = {};

function remember(search) {
  last = search;
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(search));
  } catch {
    // Storage is switched off, so another page starts with no search.
  }
}

function recall() {
  try {
    last = JSON.parse(sessionStorage.getItem(STORAGE_KEY)) ?? {};
  } catch {
    // As above.
  }
}

function showWhatWasFound() {
  CSS.highlights?.delete("found");
  const heading = document.getElementById(last.url?.split("#")[1]);
  if (last.url !== location.href || !heading) return;
  highlight(heading, last.stems);
  remember({ query: last.query });
}

function result(section, stems) {
  const item = dialog.querySelector("template").content.cloneNode(true);
  const link = item.querySelector("a");
  link.href = section.url;
  link.querySelector("strong").append(...marked(section.title, stems));
  link.querySelector("small").append(section.chapter === section.title ? "" : section.chapter);
  link.querySelector("span").append(...marked(section.excerpt, stems));
  link.onclick = () => {
    remember({ query: input.value, url: link.href, stems });
    dialog.close();
    if (link.href === location.href) setTimeout(showWhatWasFound);
  };
  return item;
}

function inWords(query, { count, isWhole }) {
  if (query === "") return "Type a word, an option such as --gap, or a name such as near_field.";
  if (count === 0) return `Nothing was found for “${query}”.`;
  const sections = count === 1 ? "1 section" : `${count} sections`;
  const shown = count > MOST_RESULTS ? ` These are the best ${MOST_RESULTS}.` : "";
  return isWhole ? `Found in ${sections}.${shown}` : `No section has all those words. Some are in ${sections}.${shown}`;
}

async function update() {
  const { finder, missing } = await reading;
  const query = input.value.trim();
  const found = finder.find(query, MOST_RESULTS);
  const lack = missing > 0 ? ` ${missing} of the manual's pages could not be loaded, and were not searched.` : "";
  status.textContent = inWords(query, found) + lack;
  list.replaceChildren(...found.sections.map((section) => result(section, found.stems)));
  list.scrollTop = 0;
}

async function read() {
  status.textContent = "Reading the manual…";
  const { sections, missing } = await readSections(JSON.parse(dialog.dataset.pages));
  return { finder: new Finder(sections), missing };
}

function open() {
  if (dialog.open) return;
  dialog.showModal();
  input.value ||= last.query ?? "";
  input.select();
  // Pages that could not be loaded are tried again.
  reading = reading?.then((before) => (before.missing > 0 ? read() : before)) ?? read();
  update();
}

function moveFocus(step) {
  const stops = [input, ...list.querySelectorAll("a")];
  stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
}

dialog.onkeydown = (event) => {
  if (event.isComposing) return;
  if (event.key === "ArrowDown") moveFocus(1);
  else if (event.key === "ArrowUp") moveFocus(-1);
  else if (event.key === "Escape") dialog.close();
  else return;
  event.preventDefault();
};

dialog.querySelector("form").onsubmit = async (event) => {
  event.preventDefault();
  await update();
  // On a touch screen, Enter puts the keyboard away so that the results can be seen.
  const first = list.querySelector("a");
  if (matchMedia("(hover: none)").matches) first?.focus();
  else first?.click();
};

dialog.onclick = (event) => {
  if (event.target === dialog || event.target.matches("[data-action=close]")) dialog.close();
};

addEventListener("keydown", (event) => {
  const isCommand = event.ctrlKey || event.metaKey;
  if (dialog.open || event.key !== (isCommand ? "k" : "/")) return;
  event.preventDefault();
  open();
});

input.oninput = update;
opener.onclick = open;
opener.hidden = false;
recall();
// Each waits until the browser has scrolled to the heading in the address.
for (const type of ["load", "hashchange"]) addEventListener(type, () => setTimeout(showWhatWasFound));
