// Keeps whole releases, so that the page works offline.
//
// Only index.html keeps its name between releases, and it names all other files by their hashes. So whichever
// index.html is served, old or new, it can only get files of its own release.

declare const self: ServiceWorkerGlobalScope;
/** The page's script, whose name changes whenever anything that it loads does. */
declare const SCRIPT: string;
declare const RELEASE: string;
declare const FILES: string[];
/** Those for mathematics, which most visitors never need. Each is kept once it has been used. */
declare const FILES_ON_DEMAND: string[];

export {};

/** A hall's network may be there and not answer. */
const PATIENCE = 2500;

const family = `wellspring ${self.registration.scope} `;
const own = family + RELEASE;

async function install(): Promise<void> {
  const page = await fetch("./", { cache: "reload" });
  if (!(await page.clone().text()).includes(SCRIPT)) throw new Error("The host is between two releases.");
  const cache = await caches.open(own);
  await cache.addAll(FILES);
  // Last, so that a cache with a page in it is complete.
  await cache.put("./", page);
  await withdrawLaterReleases();
}

/** There are some after a rollback. They lose their page, and keep the files that an open tab may still need. */
async function withdrawLaterReleases(): Promise<void> {
  const names = await releases();
  for (const name of names.slice(names.indexOf(own) + 1)) await (await caches.open(name)).delete("./");
}

/** In the order in which they were first seen. */
async function releases(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(family));
}

/** The browser waits with this until no tab of another release is open, so none loses its files. */
async function activate(): Promise<void> {
  const names = await releases();
  // The next release may be on its way, into any of these caches.
  const isNewest = !self.registration.installing && !self.registration.waiting;
  if (isNewest) await Promise.all(names.filter((name) => name !== own).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function currentPage(request: Request): Promise<Response> {
  // Not a conditional request: after a rollback, a host that goes by dates would answer that nothing has changed.
  const fresh = fetch(request.url, { cache: "reload", redirect: "manual" });
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  if (response && response.status < 400) return response;
  for (const cacheName of (await releases()).reverse()) {
    const kept = await caches.match("./", { cacheName });
    if (kept) return kept;
  }
  return fresh;
}

async function file(request: Request, name: string): Promise<Response> {
  const kept = await caches.match(request, { ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(request);
  if (response.ok && FILES_ON_DEMAND.includes(name)) {
    // A full cache is no reason to withhold the file.
    await (await caches.open(own)).put(request, response.clone()).catch(() => undefined);
  }
  return response;
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const name = request.url.slice(self.registration.scope.length).replace(/[?#].*/, "");
  if (request.mode !== "navigate") {
    event.respondWith(file(request, name));
  } else if (name === "" || name === "index.html") {
    event.respondWith(currentPage(request));
  }
});
