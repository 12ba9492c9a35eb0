// Starts the page. Everything else is in Rust, under www/app.
import { applyStyles } from "./styles.js";
import load, { showPage } from "./wasm/app.js";

/** @param {string} text @returns {void} */
function say(text) {
  document.getElementById("loading")?.replaceChildren(text);
}

/** Without HTTPS, or in a private window, the site may work only online. @returns {Promise<unknown>} */
async function keepForOffline() {
  return navigator.serviceWorker.register("offline.js");
}

/** @returns {boolean} */
function canRun() {
  // A module with nothing but the type of a function that returns a vector, which needs the SIMD instructions.
  const module = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b);
  return typeof WebAssembly === "object" && WebAssembly.validate(module);
}

if (canRun()) {
  applyStyles(document.body);
  load().then(showPage).then(
    // The downloads of the first example go first.
    () => setTimeout(() => keepForOffline().catch(() => undefined), 1000),
    (/** @type {unknown} */ error) => say(`chartwalk could not start (${String(error)}). Check your connection, and reload the page.`),
  );
} else {
  say("chartwalk needs WebAssembly with SIMD, which this browser lacks or has switched off. A current Firefox, Chrome, Edge or Safari has it.");
}
