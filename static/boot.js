// Starts the page. Everything else is in Rust, under www/app.
import start from "./wasm/app.js";

start().catch((/** @type {unknown} */ error) => {
  const notice = document.getElementById("loading");
  if (notice) {
    notice.textContent = `chartwalk could not start (${String(error)}). Reload the page, in a browser that has WebAssembly.`;
  }
});
