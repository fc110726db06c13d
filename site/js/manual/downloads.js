// Saves the manual's files. Chromium sends a link's own download past the service worker, so with
// no network it would fail even though the file is stored. A fetch does go through the worker.

const toast = document.getElementById("toast");
let toastTimer;

async function save({ href, download }) {
  const response = await fetch(href);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const content = new Blob([await response.blob()], { type: "application/octet-stream" });
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

function reportFailure(name, error) {
  const cause = error instanceof TypeError ? "the site cannot be reached, and this file is not stored" : error.message;
  toast.textContent = `Could not download ${name}: ${cause}.`;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.replaceChildren(), 8000);
}

// The single file's links hold their own data.
for (const link of document.querySelectorAll("a[download]:not([href^='data:'])")) {
  link.onclick = (event) => {
    event.preventDefault();
    save(link).catch((error) => reportFailure(link.download, error));
  };
}
