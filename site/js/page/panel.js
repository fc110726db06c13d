// What makes the antenna's panel one from view to view, and keeps the answer in sight.

import { sectionOf } from "page/display.js";

const answer = document.getElementById("answer");
let section;
let askForWidgets;

function fill(group) {
  if (group.open && section.contains(group) && !group.querySelector("[data-slot] > *")) askForWidgets(group.dataset.group);
}

/** The answer's first sentence stays on top for as long as it has scrolled away from its controls. */
export function showAnswer() {
  const lead = section?.querySelector(".summary:not([hidden]) .lead");
  const isInSight = (element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return bottom > 100 && top < innerHeight;
  };
  const isPinned = lead?.getBoundingClientRect().top < 0 && [...section.querySelectorAll(".controls > .card, .tuning")].some(isInSight);
  answer.textContent = isPinned ? lead.textContent : "";
}

/** Marks the antenna's preset and the idle fields. A new view has the folds as the last one had them. */
export function showPanel({ view, shape, idle, unfold }) {
  const last = section;
  section = sectionOf(view);
  for (const preset of section.querySelectorAll("[data-shape]")) preset.ariaCurrent = preset.dataset.shape === shape ? "true" : null;
  for (const slot of section.querySelectorAll(".input")) slot.toggleAttribute("data-idle", idle.includes(slot.dataset.slot));
  if (!last || last === section) return;
  for (const group of section.querySelectorAll("[data-group]")) {
    const twin = last.querySelector(`[data-group="${group.dataset.group}"]`);
    if (!twin || unfold.includes(group.dataset.group)) continue;
    group.open = twin.open;
    fill(group);
  }
}

/** `onUnfold` is given the title of a group that has been opened, and has no widgets yet. */
export function watchPanel(onUnfold) {
  askForWidgets = onUnfold;
  for (const group of document.querySelectorAll("[data-group]")) group.ontoggle = () => fill(group);
  addEventListener("scroll", showAnswer, { passive: true });
}
