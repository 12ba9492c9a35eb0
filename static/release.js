// Each release of the site has a folder of its own, so that a page never gets a file of another.

/** @param {string} path @returns {string} */
export function inRelease(path) {
  return new URL(path, import.meta.url).href;
}

/** @type {Worker | undefined} */
let first;
/** @type {WebAssembly.Module} */
let compiled;

/** @returns {Worker} */
function spawn() {
  return new Worker(inRelease("worker.js"), { type: "module" });
}

/**
 * Lets the first worker load its scripts, and perhaps a model, while the module is on its way. It then reads the model while the page is drawn.
 * @param {Promise<WebAssembly.Module>} module @param {string | undefined} model @returns {Promise<void>}
 */
export async function prepareWorker(module, model) {
  first = spawn();
  if (model) first.postMessage(model);
  first.addEventListener("error", () => (first = undefined));
  compiled = await module;
  first?.postMessage(compiled);
}

/** @returns {Worker} a worker that has been sent the module */
export function newWorker() {
  const worker = first ?? spawn();
  if (worker !== first) worker.postMessage(compiled);
  first = undefined;
  return worker;
}
