// Installs the service worker, and says whether the site is stored, and how safely.
// The single file is not stored with the site, so its link says why when it cannot be had.

import { toast } from "page/display.js";

const WORDS = {
  kept: "Ready for offline use",
  stored: "Ready for offline use, until the browser clears its storage",
  failed: "This version is not stored for offline use",
};
const PATIENCE_MS = 10_000;

/** Whether this very release is stored. */
async function store() {
  // With no network this cannot look for a new release, but it still finds the stored one.
  const existing = await navigator.serviceWorker.getRegistration();
  const ours = existing?.scope === new URL(".", location.href).href;
  const registration = ours ? existing : await navigator.serviceWorker.register("./service-worker.js");
  if (ours) await registration.update().catch(() => {});
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (!["activated", "redundant"].includes(worker.state)) {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  // The worker that is active may hold an older release.
  const files = JSON.parse(document.getElementById("downloads").textContent);
  return (await Promise.all(files.map((url) => caches.match(url)))).every(Boolean);
}

export async function prepareOffline() {
  const status = document.getElementById("offline");
  if (!status || !navigator.serviceWorker) return;
  const isStored = await store().catch(() => false);
  status.textContent = isStored ? WORDS.stored : WORDS.failed;
  document.documentElement.dataset.offline = isStored ? "ready" : "failed";
  // A browser may clear what it has not agreed to keep: Safari does after a week without a visit.
  // Firefox puts the question to the visitor, so the answer may never come.
  if (isStored && (await navigator.storage?.persist?.().catch(() => false))) status.textContent = WORDS.kept;
}

/** Why the file cannot be downloaded, or "" if it can. */
async function obstacleTo(url) {
  try {
    const response = await fetch(url, { cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MS) });
    await response.body.cancel();
    return response.ok ? "" : `the server answered ${response.status}.`;
  } catch {
    const isStored = document.documentElement.dataset.offline === "ready";
    return `the site cannot be reached.${isStored ? " This page is stored, and works without it." : ""}`;
  }
}

/** The browser downloads the file itself, and so shows the progress, once it is known to be there. */
async function downloadSingleFile(event) {
  event.preventDefault();
  const link = event.currentTarget;
  const obstacle = await obstacleTo(link.href);
  if (obstacle) toast(`Could not download the single file: ${obstacle}`);
  else link.cloneNode().click();
}

document.querySelector("#offline + a[download]")?.addEventListener("click", downloadSingleFile);
