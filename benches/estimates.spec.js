// `make bench`: how soon each estimate is ready in Chromium, and how much memory its worker takes.
import { readdirSync } from "node:fs";
import { test } from "@playwright/test";

const WORDS_25 =
  "The committee said on Monday that it would publish the long report on the new rules for schools before the end of the year.";
const WORDS_40 =
  "When the storm finally passed, the people who lived near the river opened their doors and quickly began " +
  "to clear the mud, although nobody could say whether two older bridges had survived or what it would cost.";
const RUNS = 5;

/** Runs a job in a new worker, so that every table starts cold. Loading the model is timed apart. */
async function coldRun({ sentence, strategy, toTheEnd }) {
  const started = performance.now();
  let loaded;
  const worker = new Worker("worker.js", { type: "module" });
  const job = { grammar: "english", sentence, tags: [], strategy, encoding: "o-trie", reopening: true, dotted_wait: false, viterbi: false, stop: "first" };
  const query = { step: { At: 1 }, show_dotted: true, unfolded: [], posteriors: false };
  for (let file; ; ) {
    // The request that carries the model only loads it, for a strategy that has no tables.
    worker.postMessage({ job: loaded ? job : { ...job, strategy: "cky" }, want: { Watch: { query, advance: Boolean(loaded) } }, file });
    const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
    file = data.NeedsFile && (await (await fetch(data.NeedsFile)).text());
    if (data.Running) loaded ??= performance.now();
    const [report, scene] = data.Running ?? [];
    if (data.Refused) throw new Error(data.Refused.message);
    if (scene && (!toTheEnd || report.progress === "Done")) {
      return { load: loaded - started, pop: performance.now() - loaded, tokens: scene.words.length, pops: report.timeline.pops };
    }
  }
}

async function measure(page, options) {
  await page.goto(`${readdirSync("dist").find((name) => name.startsWith("release-"))}/icon.svg`);
  const spawned = page.waitForEvent("worker");
  const result = await page.evaluate(coldRun, options);
  // WebAssembly memory never shrinks, so its size now is its peak.
  const bytes = await (await spawned).evaluate(async () => (await (await import("./wasm/engine.js")).default()).memory.buffer.byteLength);
  return { ...result, megabytes: bytes / 1e6 };
}

test("first pop and memory", async ({ page }) => {
  await page.goto("./");
  const menu = page.getByRole("combobox", { name: "Order the agenda by" });
  await menu.waitFor();
  const names = await menu.locator("option").evaluateAll((all) => all.map((one) => one.value));
  console.log("| Strategy | Start and load, ms | Then first pop, ms | Ratio | Worker, MB | Tokens |");
  for (const strategy of names.filter((name) => name.startsWith("astar:"))) {
    const runs = [];
    while (runs.length < RUNS) runs.push(await measure(page, { sentence: WORDS_25, strategy }));
    const [load, pop] = ["load", "pop"].map((part) => runs.map((run) => run[part]).sort((a, b) => a - b)[RUNS >> 1]);
    const long = await measure(page, { sentence: WORDS_40, strategy, toTheEnd: true });
    const cells = [load.toFixed(0), pop.toFixed(0), (pop / load).toFixed(1), long.megabytes.toFixed(0)];
    console.log(`| ${strategy} | ${cells.join(" | ")} | ${runs[0].tokens}, ${long.tokens} |`);
  }
});
