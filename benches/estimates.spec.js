// `make bench`: how soon each estimate is ready in Chromium, and how much memory its worker takes.
import { test } from "../tests/browser/site.js";

const WORDS_25 =
  "The committee said on Monday that it would publish the long report on the new rules for schools before the end of the year.";
const WORDS_40 =
  "When the storm finally passed, the people who lived near the river opened their doors and quickly began " +
  "to clear the mud, although nobody could say whether two older bridges had survived or what it would cost.";
const RUNS = 5;

/** Runs a job in a new worker, so that the module, the model and every table start cold. */
async function coldRun({ sentence, strategy, toTheEnd }) {
  const started = performance.now();
  const worker = new Worker("worker.js", { type: "module" });
  const job = { grammar: "english", sentence, tags: [], strategy, encoding: "o-trie", reopening: true };
  const query = { step: { At: 1 }, show_dotted: true, unfolded: [] };
  for (let file; ; ) {
    worker.postMessage({ job, query, advance: true, lattice: false, file });
    const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
    file = data.NeedsFile && (await (await fetch(data.NeedsFile)).text());
    const [report, scene] = data.Running ?? [];
    if (data.Refused) throw new Error(data.Refused.message);
    if (scene && (!toTheEnd || report.progress === "Done")) {
      return { milliseconds: performance.now() - started, tokens: scene.words.length, pops: report.timeline.pops };
    }
  }
}

async function measure(page, options) {
  await page.goto("icon.svg");
  const spawned = page.waitForEvent("worker");
  const result = await page.evaluate(coldRun, options);
  // WebAssembly memory never shrinks, so its size now is its peak.
  const bytes = await (await spawned).evaluate(async () => (await (await import("./wasm/engine.js")).default()).memory.buffer.byteLength);
  return { ...result, megabytes: bytes / 1e6 };
}

test("first pop and memory", async ({ site, page }) => {
  await site.open();
  const names = await site.menu("Order the agenda by").locator("option").evaluateAll((all) => all.map((one) => one.value));
  console.log("| Strategy | First pop, ms | Against NULL | Worker, MB |");
  let baseline;
  for (const strategy of names.filter((name) => name.startsWith("astar:"))) {
    const runs = [];
    while (runs.length < RUNS) runs.push(await measure(page, { sentence: WORDS_25, strategy }));
    const median = runs.map((run) => run.milliseconds).sort((a, b) => a - b)[RUNS >> 1];
    const long = await measure(page, { sentence: WORDS_40, strategy, toTheEnd: true });
    if (!baseline) console.log(`First pop at ${runs[0].tokens} tokens; memory after a whole run at ${long.tokens}.`);
    baseline ??= median;
    console.log(`| ${strategy} | ${median.toFixed(0)} | ${(median / baseline).toFixed(1)} | ${long.megabytes.toFixed(0)} |`);
  }
});
