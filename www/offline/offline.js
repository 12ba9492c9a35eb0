// The service worker, which keeps the site for use offline. The site build puts `SITE` in front of it.
//
// A release's own files never change, so a kept copy always serves. The page, which names its release, and
// the lessons and corpora, which a teacher may edit on the server, come from the network whenever it is there.
/* global SITE */
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Several copies of the site may share an origin.
const PREFIX = `chartwalk ${scope} `;
const CACHE = PREFIX + SITE.release;
const PAGE = "index.html";

/** @param {string} path @returns {Request} */
const fresh = (path) => new Request(path, { cache: "no-cache" });

/** @returns {Promise<void>} */
async function install() {
  const page = await (await fetch(fresh(PAGE))).text();
  if (!page.includes(SITE.release)) throw new Error("the server has another release now");
  const cache = await caches.open(CACHE);
  await cache.addAll(SITE.files);
  await Promise.allSettled(SITE.content.map((path) => cache.add(fresh(path))));
  await cache.put(PAGE, new Response(page, { headers: { "content-type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

/** The release before stays, for the tabs that are still open on it. @returns {Promise<void>} */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {FetchEvent} event @param {Request} request @returns {Promise<Response>} */
async function fetchAndKeep(event, request) {
  const response = await fetch(request);
  const copy = response.status === 200 && response.clone();
  if (copy) event.waitUntil(caches.open(CACHE).then((cache) => cache.put(request, copy)));
  return response;
}

/** @param {Promise<Response>} response @param {string} path @returns {Promise<Response>} */
const orKept = (response, path) => response.catch(async () => (await caches.match(path, { cacheName: CACHE, ignoreVary: true })) ?? Response.error());

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const [path] = request.url.slice(scope.length).split(/[?#]/);
  if (path === "" || path === PAGE) {
    event.respondWith(orKept(fetch(request, { cache: "no-cache" }), PAGE));
  } else if (/^release-[\da-f]{16}\//.test(path)) {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetchAndKeep(event, request)));
  } else if (/^(lessons|corpora)\//.test(path)) {
    event.respondWith(orKept(fetchAndKeep(event, fresh(path)), path));
  }
});
