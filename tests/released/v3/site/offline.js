// Installs the service worker, and says whether the site is stored, and how safely.

const WORDS = {
  kept: "Ready for offline use",
  stored: "Ready for offline use, until the browser clears its storage",
  failed: "This version is not stored for offline use",
};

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
