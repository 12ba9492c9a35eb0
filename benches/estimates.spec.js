// `make bench`: how soon each estimate is ready in Chromium, and how much memory its worker takes.
import { test } from "../tests/browser/site.js";

const WORDS_25 =
  "The committee said on Monday that it would publish the long report on the new rules for schools before the end of the year.";
const WORDS_40 =
  "When the storm finally passed, the people who lived near the river opened their doors and quickly began " +
  "to clear the mud, although nobody could say whether two older bridges had survived or what it would cost.";
const RUNS = 5;

/** Milliseconds from following a link to the narration of its first pop. */
function firstPop(link) {
  const started = performance.now();
  location.hash = link;
  return new Promise((resolve) => {
    const look = () => document.querySelector("[role=status]")?.textContent.includes("Pop 1.") && resolve(performance.now() - started);
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

/** A new page has a new worker, so every table starts cold. A search with no tables loads the model. */
async function start(site, sentence, strategy) {
  await site.open({ grammar: "english", sentence: "Yes", strategy: "cky" });
  return site.page.evaluate(firstPop, `#/explore?${new URLSearchParams({ grammar: "english", sentence, strategy, step: 1 })}`);
}

test("first pop and memory", async ({ site, page }) => {
  await site.open();
  const names = await site.menu("Order the agenda by").locator("option").evaluateAll((all) => all.map((one) => one.value));
  console.log("| Estimate | First pop, ms | Times `null` | Worker, MB |\n|---|---|---|---|");
  let first;
  for (const strategy of new Set(["astar:null", ...names.filter((name) => name.startsWith("astar:"))])) {
    const times = [];
    while (times.length < RUNS) times.push(await start(site, WORDS_25, strategy));
    const time = times.sort((a, b) => a - b)[RUNS >> 1];
    first ??= time;
    await start(site, WORDS_40, strategy);
    await site.settled();
    // WebAssembly memory never shrinks, so its size now is its peak.
    const bytes = await page.workers()[0].evaluate(async () => (await import("./wasm/app.js")).initSync().memory.buffer.byteLength);
    console.log(`| \`${strategy.slice("astar:".length)}\` | ${time.toFixed(0)} | ${(time / first).toFixed(1)} | ${(bytes / 1e6).toFixed(0)} |`);
  }
});
