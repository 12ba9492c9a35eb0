// Each release of the site has a folder of its own, so that a page never gets a file of another.

/** @param {string} path @returns {string} */
export function inRelease(path) {
  return new URL(path, import.meta.url).href;
}

/** @type {Worker | undefined} */
let spare;

/** @returns {Worker} */
export function newWorker() {
  const worker = spare ?? new Worker(inRelease("worker.js"), { type: "module" });
  spare = undefined;
  return worker;
}

/** Lets the first worker load its scripts, and perhaps a model, while the module is on its way. @param {string | undefined} model @returns {void} */
export function prepareWorker(model) {
  spare = newWorker();
  if (model) spare.postMessage(model);
  spare.addEventListener("error", () => (spare = undefined));
}
