// Keeps the address in step with the state. A tab, preset or link is a step in the history;
// typing and dragging are not.

import { toast } from "page/display.js";

// Browsers refuse more than about ten changes of address a second, and older WebKit more than
// 100 in 30 s. The address then lags behind the state until it is taken again.
const INTERVAL_MS = 120;
const AFTER_REFUSAL_MS = 1000;
const AFTER_PAINT_MS = 60;

let wanted = location.href;
let isWriting = false;

/** Whether the browser let `change` be made. */
function attempt(change) {
  try {
    change();
    return true;
  } catch {
    return false;
  }
}

function write() {
  isWriting = wanted !== location.href;
  if (!isWriting) return;
  const isTaken = attempt(() => history.replaceState(null, "", wanted));
  setTimeout(write, isTaken ? INTERVAL_MS : AFTER_REFUSAL_MS);
}

/** A tab that is opened in a new window keeps the settings, as one that is clicked does. */
function linkTabs(query) {
  const settings = new URLSearchParams(query);
  for (const tab of document.querySelectorAll("nav a[data-set]")) {
    settings.set("view", new URLSearchParams(tab.dataset.set).get("view"));
    tab.setAttribute("href", `?${settings}`);
  }
}

export function setAddress(query, isStep) {
  const url = new URL(location.href);
  url.search = query;
  if (isStep && url.href !== wanted) {
    attempt(() => {
      if (wanted !== location.href) history.replaceState(null, "", wanted);
      history.pushState(null, "", url);
    });
  }
  wanted = url.href;
  linkTabs(query);
  if (!isWriting) setTimeout(write, AFTER_PAINT_MS);
  isWriting = true;
}

export function onAddressChange(open) {
  addEventListener("popstate", () => {
    wanted = location.href;
    open(location.search);
  });
}

/** `screen` is Python's latest, which says whether anything on the page is missing from the link. */
export async function copyLink({ unlinked }) {
  try {
    await navigator.clipboard.writeText(wanted);
    toast(unlinked ? `Link copied. It holds every setting, but not ${unlinked}.` : "Link copied. It holds every setting.");
  } catch {
    prompt("Copy this link:", wanted);
  }
}
