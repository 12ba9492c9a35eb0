// `make bench`: how soon `english-words` answers, from a cold worker, and in how much memory.
import { expect, test } from "../tests/browser/site.js";

const CASES = [
  ["astar:merged", "I heard that the old school plans to open a new library next year ."],
  ["lexicalised", "The committee said on Monday that it would publish the long report on the new rules for schools before the end of the year ."],
];

for (const [strategy, sentence] of CASES) test(`words under ${strategy}`, async ({ site, page }) => {
  const rounds = [];
  for (let round = 0; round < 5; round += 1) {
    await site.open();
    const fields = new URLSearchParams({ grammar: "english-words", sentence, strategy, step: 1 });
    const [first, answer] = await page.evaluate(async (fragment) => {
      const started = performance.now();
      const when = async (selector, pattern) => {
        while (!pattern.test(document.querySelector(selector)?.textContent)) await new Promise(requestAnimationFrame);
        return Math.round(performance.now() - started);
      };
      location.hash = fragment;
      return [await when("[role=status]", /^Pop 1\./), await when(".count strong", /^Pop 1 of [\d,]{2,}$/)];
    }, `#/explore?${fields}`);
    await site.settled();
    const bytes = await page.workers()[0].evaluate(async () => (await (await import("./wasm/app.js")).default()).memory.buffer.byteLength);
    expect(bytes).toBeGreaterThan(0);
    rounds.push(`${first} / ${answer} ms, ${Math.round(bytes / 1e6)} MB`);
  }
  console.log(`The first pop / the answer for ${sentence.split(" ").length} tokens under ${strategy}, and the worker's memory: ${rounds.join("; ")}`);
});
