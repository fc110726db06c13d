// Writes the words of a reply into the page. Only `texts` is markup, and Python has escaped it.

export const sectionOf = (view) => document.getElementById(`view-${view}`);

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function showReply({ view, texts, hidden, problems, failure, notices }) {
  const section = sectionOf(view);
  for (const other of document.querySelectorAll(".view")) other.hidden = other !== section;
  for (const tab of document.querySelectorAll("nav a")) {
    tab.ariaCurrent = tab.dataset.set === `view=${view}` ? "page" : null;
  }
  document.title = `${section.dataset.title} · infinite-antenna`;

  for (const [name, markup] of Object.entries(texts)) {
    section.querySelector(`[data-text="${name}"]`).innerHTML = markup;
  }
  for (const part of section.querySelectorAll("[data-part]")) {
    part.hidden = hidden.includes(part.dataset.part);
  }
  for (const line of section.querySelectorAll("[data-problem]")) {
    setText(line, problems[line.dataset.problem] ?? "");
  }
  setText(section.querySelector(".view-failure"), failure);
  setText(document.getElementById("notices"), notices.join("\n"));
}

/** Downloads come first, and take about as long as starting Python, whose end is `ready`. */
export function showProgress({ done, total }) {
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  const bar = document.querySelector("#loading progress");
  if (done < total) bar.value = done / total;
  else bar.removeAttribute("value");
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
