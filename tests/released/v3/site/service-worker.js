// Stores one whole release for use with no network. The build fills in the two constants.
//
// A page is taken from the network when there is one, and names its files by their hashes, so
// a visitor runs the new release or the stored one and never a mix.

const RELEASE = {{ release | tojson }};
const HASHES = {{ hashes | tojson }};
const PATIENCE_MS = 3000;

// Other sites may share this origin, and its caches.
const SCOPE = self.registration.scope;
const PREFIX = `infinite-antenna ${SCOPE} `;
const CACHE = PREFIX + RELEASE;

/** Every file or none: one that is missing, cut short or from another release fails the hash. */
async function store() {
  const entries = await Promise.all(
    Object.entries(HASHES).map(async ([path, integrity]) => {
      const response = await fetch(path, { integrity }).catch(() => fetch(path, { integrity, cache: "reload" }));
      // A redirected response cannot answer a navigation, and a copy of it can.
      return [path, new Response(await response.blob(), { headers: response.headers })];
    }),
  );
  const cache = await caches.open(CACHE);
  await Promise.all(entries.map(([path, response]) => cache.put(path, response)));
  await self.skipWaiting();
}

async function dropOlderReleases() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

const stored = (path) => caches.match(path, { cacheName: CACHE });

async function page(request, path) {
  try {
    const response = await fetch(request.url, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE_MS) });
    const text = await response.text();
    if (response.ok && text.trimEnd().endsWith("</html>")) return new Response(text, { headers: response.headers });
  } catch {
    // No network, or one too poor to use.
  }
  return (await stored(path)) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(dropOlderReleases()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(SCOPE)) return;
  let path = request.url.slice(SCOPE.length).replace(/[?#].*/, "");
  if (path === "" || path.endsWith("/")) path += "index.html";
  if (!Object.hasOwn(HASHES, path)) return;
  if (path.endsWith(".html")) {
    event.respondWith(page(request, path));
  } else {
    event.respondWith(stored(path).then((response) => response ?? fetch(request)));
  }
});
