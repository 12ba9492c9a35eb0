// Loads the page's module and shows the page. Everything else is in Rust, under www/app.
import { keepForOffline } from "./keeping.js";
import { inRelease, prepareWorker } from "./release.js";
import { applyStyles } from "./styles.js";
import { fetchModule } from "./unpack.js";
import load, { showPage } from "./wasm/app.js";

/** @returns {Promise<void>} */
export async function start() {
  applyStyles(document.body);
  const module = WebAssembly.compileStreaming(fetchModule(inRelease("wasm/app.bin")));
  // The front page needs this model, and so does a link that names it.
  const isEnglish = /^#?\/?(home|$)|[?&]grammar=english-words/.test(location.hash);
  await prepareWorker(module, isEnglish ? "english-words" : undefined);
  await load({ module_or_path: module });
  // A style sheet would ask for the font at once, and the module would have to share the connection with it.
  document.fonts.add(new FontFace("Inter", `url("${inRelease("fonts/inter.woff2")}")`, { weight: "100 900", display: "swap" }));
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  showPage(visit?.type === "reload");
  // The downloads of the first example go first.
  setTimeout(() => keepForOffline().catch(console.warn), 1000);
}
