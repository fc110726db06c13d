// Installs the service worker, and says when the site is stored.

export async function prepareOffline() {
  const status = document.getElementById("offline");
  if (!status || !navigator.serviceWorker) return;
  const report = (stored) => {
    status.textContent = stored ? "Ready for offline use" : "This version is not stored for offline use";
    document.documentElement.dataset.offline = stored ? "ready" : "failed";
  };
  try {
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
    report((await Promise.all(files.map((url) => caches.match(url)))).every(Boolean));
  } catch {
    report(false);
  }
}
