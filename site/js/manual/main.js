// The manual's conveniences. It reads as well without them.

import "manual/downloads.js";
import "manual/search.js";

const root = document.documentElement;

document.querySelector("[data-action=theme]").onclick = () => {
  root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  try {
    localStorage.setItem("infinite-antenna-theme", root.dataset.theme);
  } catch {
    // Storage is switched off, so the choice lasts for this page.
  }
};

async function copy(listing, button) {
  try {
    await navigator.clipboard.writeText(listing.dataset.copy);
    button.textContent = "Copied";
  } catch {
    getSelection().selectAllChildren(listing.querySelector("code"));
    button.textContent = "Selected";
  }
  setTimeout(() => button.replaceChildren("Copy"), 2000);
}

for (const listing of document.querySelectorAll(".listing")) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Copy" });
  button.ariaLive = "polite";
  button.onclick = () => copy(listing, button);
  listing.querySelector("pre").before(button);
}

// The contents stand beside the text where there is room, and are folded above it where not.
const isNarrow = matchMedia("(max-width: 56rem)");

function arrange() {
  for (const contents of document.querySelectorAll(".contents")) contents.open = !isNarrow.matches;
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (target?.matches(".moved")) return location.replace(target.querySelector("a").href);
  target?.scrollIntoView();
  const chapter = target?.closest(".chapter") ?? document.querySelector(".chapter");
  document.title = `${chapter.dataset.title} · infinite-antenna manual`;
}

isNarrow.onchange = arrange;
addEventListener("hashchange", arrange);
arrange();
