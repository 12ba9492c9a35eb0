// Starts the page. Everything else is in Rust, under www/app.
import { applyStyles } from "./styles.js";
import start from "./wasm/app.js";

/** @param {string} text @returns {void} */
function say(text) {
  document.getElementById("loading")?.replaceChildren(text);
}

/** Without HTTPS, or in a private window, the site may work only online. @returns {Promise<unknown>} */
async function keepForOffline() {
  return navigator.serviceWorker.register("offline.js");
}

if (typeof WebAssembly === "object") {
  applyStyles(document.body);
  start().then(
    // The downloads of the first example go first.
    () => setTimeout(() => keepForOffline().catch(() => undefined), 1000),
    (/** @type {unknown} */ error) => say(`chartwalk could not start (${String(error)}). Check your connection, and reload the page.`),
  );
} else {
  say("chartwalk needs WebAssembly, which this browser lacks or has switched off. A current Firefox, Chrome, Edge or Safari has it.");
}
