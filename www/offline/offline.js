// The service worker, which keeps the site for use offline. The site build puts `SITE` in front of it.
//
// A release's own files never change, so each is checked against its hash and then always served from its copy. The page,
// which names its release, and the lessons and corpora, which a teacher may edit, come from the host whenever it works.
/* global SITE */
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
// Several copies of the site may share an origin.
const PREFIX = `chartwalk ${scope} `;
const CACHE = PREFIX + SITE.release;
const PAGE = "index.html";
const LESSON_LIST = "lessons/index.txt";
/** How long the host may take over a file of which there is a copy. */
const PATIENCE_MILLISECONDS = 3000;
/** How long copies are served at once after that, so that a page does not wait again for each of its files. */
const STALL_MILLISECONDS = 10_000;
let stalledUntil = 0;

/** @param {string} path @returns {Promise<Response | undefined>} */
const kept = (path) => caches.match(path, { cacheName: CACHE, ignoreVary: true });

/** @param {string} path @param {Response} response @returns {Promise<void>} */
const keep = async (path, response) => (await caches.open(CACHE)).put(path, response);

/** A file of this release. It rejects any other bytes. @param {string} name @returns {Promise<Response>} */
function fetchVerified(name) {
  const [path, integrity] = [`${SITE.release}/${name}`, SITE.integrity[name]];
  // The wrong bytes may have come from the browser's ordinary cache.
  return fetch(path, { integrity }).catch(() => fetch(path, { integrity, cache: "reload" }));
}

/** @param {Response} response @param {string} body @returns {boolean} */
const isHtml = (response, body) => /html/.test(response.headers.get("content-type") ?? "") || /^\s*<(!doctype|html)/i.test(body);

/** @param {Response} response @returns {boolean} */
const isOutage = ({ status }) => status >= 500 || status === 408 || status === 429;

/** A lesson or a corpus, which is kept unless it is a page in its place, such as a login form. @param {string} path @returns {Promise<Response>} */
async function fetchContent(path) {
  const response = await fetch(path, { cache: "no-cache" });
  if (response.status !== 200) return response;
  if (isHtml(response, await response.clone().text())) return (await kept(path)) ?? response;
  // A full disk must not cost the reader the file.
  await keep(path, response.clone()).catch(() => undefined);
  return response;
}

/** It is never kept from here: it may be a login form, or name another release. @param {Request} request @returns {Promise<Response>} */
async function fetchPage(request) {
  const response = await fetch(request, { cache: "no-cache" });
  // A connection can also stall after the headers.
  await response.clone().arrayBuffer();
  return response;
}

/** The host's answer, or the copy if the host is out of reach, failing or slow. @param {Promise<Response>} answer @param {string} path @returns {Promise<Response>} */
async function orKept(answer, path) {
  const usable = answer.then((response) => (isOutage(response) ? undefined : response), () => undefined);
  const copy = await kept(path);
  if (!copy) return answer;
  if (Date.now() < stalledUntil) return copy;
  /** @type {Promise<"stalled">} */
  const stall = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, "stalled"));
  const first = await Promise.race([usable, stall]);
  if (first !== "stalled") return first ?? copy;
  stalledUntil = Date.now() + STALL_MILLISECONDS;
  return copy;
}

/** The site's own content, and the lessons that the host listed last. @returns {Promise<string[]>} */
async function contentPaths() {
  const lines = (await (await kept(LESSON_LIST))?.text())?.split(/[\r\n]/) ?? [];
  const lessons = lines.map((line) => line.trim().replace(/\.md$/, "")).filter((name) => /^[\w-]+$/.test(name));
  return [...new Set([...SITE.content, ...lessons.map((name) => `lessons/${name}.md`)])];
}

/** The parsers' statistics are large, so they are kept only on request, or once they have been used. @param {string} name @returns {boolean} */
const isUsual = (name) => !/^models\/english-(?!words)/.test(name);

/** Keeps what it can of whatever it lacks. A host may refuse some kind of file. @param {(name: string) => boolean} isWanted @returns {Promise<unknown>} */
async function keepRest(isWanted) {
  await fetchContent(LESSON_LIST).catch(() => undefined);
  const own = Object.keys(SITE.integrity).filter(isWanted).map(async (name) => {
    const path = `${SITE.release}/${name}`;
    return (await kept(path)) ?? keep(path, await fetchVerified(name));
  });
  const done = Promise.allSettled(own);
  await Promise.allSettled((await contentPaths()).map(async (path) => (await kept(path)) ?? fetchContent(path)));
  return done;
}

/** @returns {Promise<[string, number][]>} */
async function missing() {
  const names = [...Object.keys(SITE.integrity), ...(await contentPaths())];
  const copies = await Promise.all(names.map((name) => kept(name in SITE.integrity ? `${SITE.release}/${name}` : name)));
  return names.filter((_, index) => !copies[index]).map((name) => [name, SITE.bytes[name] ?? 0]);
}

/** Without all its code the site cannot start. Then nothing is kept, and the next visit tries again. @returns {Promise<void>} */
async function install() {
  const page = await (await fetch(PAGE, { cache: "no-cache" })).text();
  if (!page.includes(SITE.release)) throw new Error("the server has another release now");
  const names = Object.keys(SITE.integrity).filter((name) => /^wasm\/|\.(js|css)$/.test(name));
  const files = await Promise.all(names.map(fetchVerified));
  await Promise.all(files.map((file, index) => keep(`${SITE.release}/${names[index]}`, file)));
  await keepRest(isUsual);
  await keep(PAGE, new Response(page, { headers: { "content-type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

/** The release before stays, for the tabs that are still open on it. @returns {Promise<void>} */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** A file of another release has no hash here, so it is passed on and not kept. @param {FetchEvent} event @param {string} path @returns {Promise<Response>} */
async function releaseFile(event, path) {
  const copy = await caches.match(path, { ignoreVary: true });
  if (copy) return copy;
  const name = path.replace(`${SITE.release}/`, "");
  if (!Object.hasOwn(SITE.integrity, name)) return fetch(event.request);
  const response = await fetchVerified(name);
  event.waitUntil(keep(path, response.clone()));
  return response;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => {
  const fetching = event.data ? keepRest(() => true) : Promise.resolve();
  event.waitUntil(fetching.then(missing).then((files) => event.ports[0].postMessage(files)));
});
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const [path] = request.url.slice(scope.length).split(/[?#]/);
  if (path === "" || path === PAGE) {
    const answer = fetchPage(request);
    event.respondWith(orKept(answer, PAGE));
    event.waitUntil(answer.then((response) => response.ok && keepRest(isUsual), () => undefined));
  } else if (/^release-[\da-f]{16}\//.test(path)) {
    event.respondWith(releaseFile(event, path));
  } else if (/^(lessons|corpora|manual)\//.test(path)) {
    const answer = fetchContent(path);
    event.respondWith(orKept(answer, path));
    // An answer that comes too late still renews the copy.
    event.waitUntil(answer.catch(() => undefined));
  }
});
