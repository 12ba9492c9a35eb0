// Runs the engine off the page's thread. The page may first name a model that it will need. Then it sends its
// compiled module, and then it gets one reply for each request.
import { inRelease } from "./release.js";
import { fetchModel } from "./unpack.js";
import { Engine, initSync } from "./wasm/app.js";

/** @type {Engine} */
let engine;
/** @type {{ name: string, file: Promise<Uint8Array | undefined> } | undefined} */
let model;
let turn = Promise.resolve();

/** @param {string | WebAssembly.Module | Uint8Array} message @returns {Promise<void>} */
async function take(message) {
  if (message instanceof Uint8Array) {
    self.postMessage(engine.answer(message));
  } else if (typeof message === "string") {
    // If this fails, the page tries again and says what went wrong.
    model = { name: message, file: fetchModel(inRelease(`models/${message}.bin`)).catch(() => undefined) };
  } else {
    initSync({ module: message });
    engine = new Engine();
    const file = await model?.file;
    if (model && file) engine.preload(model.name, file);
    model = undefined;
  }
}

self.onmessage = ({ data }) => {
  // The page takes anything that is not a reply as a crash, and starts a new worker.
  turn = turn.then(() => take(data)).catch((error) => self.postMessage({ crashed: String(error) }));
};
