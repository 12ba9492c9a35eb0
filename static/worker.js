// Runs the engine off the page's thread: one reply for each request.
import load, { Engine } from "./wasm/engine.js";

/** @type {Promise<Engine>} */
const engine = load().then(() => new Engine());
// The download may fail before the first request comes. That request reports it.
engine.catch(() => undefined);

self.onmessage = async (/** @type {MessageEvent<unknown>} */ event) => {
  try {
    self.postMessage((await engine).answer(event.data));
  } catch (error) {
    // The page takes anything that is not a reply as a crash, and starts a new worker.
    self.postMessage({ crashed: String(error) });
  }
};
