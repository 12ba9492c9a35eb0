// Runs the engine off the page's thread. The page sends its compiled module, and then gets one reply for each request.
import { Engine, initSync } from "./wasm/app.js";

/** @type {Engine} */
let engine;

self.onmessage = (/** @type {MessageEvent<WebAssembly.Module | Uint8Array>} */ { data }) => {
  try {
    if (data instanceof Uint8Array) {
      self.postMessage(engine.answer(data));
    } else {
      initSync({ module: data });
      engine = new Engine();
    }
  } catch (error) {
    // The page takes anything that is not a reply as a crash, and starts a new worker.
    self.postMessage({ crashed: String(error) });
  }
};
