// Keeps the address in step with the state. A tab, preset or link is a step in the history;
// typing and dragging are not.

import { toast } from "page/display.js";

// Browsers refuse more than about ten changes of address a second.
const INTERVAL_MS = 120;
const AFTER_PAINT_MS = 60;

let wanted = location.href;
let timer = null;

function write() {
  timer = wanted === location.href ? null : setTimeout(write, INTERVAL_MS);
  if (timer !== null) history.replaceState(null, "", wanted);
}

export function setAddress(query, isStep) {
  const url = new URL(location.href);
  url.search = query;
  if (isStep && url.href !== wanted) {
    history.replaceState(null, "", wanted);
    history.pushState(null, "", url);
  }
  wanted = url.href;
  timer ??= setTimeout(write, AFTER_PAINT_MS);
}

export function onAddressChange(open) {
  addEventListener("popstate", () => {
    wanted = location.href;
    open(location.search);
  });
}

export async function copyLink() {
  try {
    await navigator.clipboard.writeText(wanted);
    toast("Link copied. It holds every setting.");
  } catch {
    prompt("Copy this link:", wanted);
  }
}
