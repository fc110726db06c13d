// Writes the words of a reply into the page. Only `texts` is markup, and Python has escaped it.

export const sectionOf = (view) => document.getElementById(`view-${view}`);

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

let shown;

function turnTo(view) {
  for (const section of document.querySelectorAll(".view")) section.hidden = section !== sectionOf(view);
  for (const tab of document.querySelectorAll("nav a")) {
    tab.ariaCurrent = tab.dataset.set === `view=${view}` ? "page" : null;
  }
  document.title = `${sectionOf(view).dataset.title} · infinite-antenna`;
}

export function showTexts(view, texts) {
  for (const [name, markup] of Object.entries(texts)) {
    sectionOf(view).querySelector(`[data-text="${name}"]`).innerHTML = markup;
  }
}

export function showReply({ view, texts, hidden, problems, failure, notices }) {
  const section = sectionOf(view);
  if (view !== shown) turnTo((shown = view));
  showTexts(view, texts);
  for (const part of section.querySelectorAll("[data-part]")) {
    part.toggleAttribute("hidden", hidden.includes(part.dataset.part));
  }
  for (const line of section.querySelectorAll("[data-problem]")) {
    setText(line, problems[line.dataset.problem] ?? "");
  }
  setText(section.querySelector(".view-failure"), failure);
  setText(document.getElementById("notices"), notices.join("\n"));
}

export function showProgress({ done, total }) {
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  const bar = document.querySelector("#loading progress");
  bar.value = done / total;
  setText(
    document.querySelector("#loading span"),
    done < total ? `Downloading Python: ${megabytes(done)} of ${megabytes(total)} MB` : "Starting Python…",
  );
}

let toastTimer;

export function toast(text) {
  const element = document.getElementById("toast");
  element.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ""), 3000 + 50 * text.length);
}
