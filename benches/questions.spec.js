// `make bench`: how soon a question is answered on English, and how soon a toy follows a weight.
import { test } from "../tests/browser/site.js";

const SENTENCE = "The committee said on Monday that it would publish the long report on the new rules for schools before the end of the year .";
const TREES = ["[the long report on the new rules]", "[VP said on Monday]", "[NP schools before the end of the year]", "[the long] [report on the new rules]"];

/** Milliseconds from each input to the end of the first frame that shows its result. */
async function latencies({ kind, inputs }) {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => scheduler.postTask(resolve, { priority: "user-blocking" })));
  const fire = (element, value, type) => Object.assign(element, { value }).dispatchEvent(new Event(type, { bubbles: true }));
  const watched = () => document.querySelector(kind === "weight" ? ".contrast-table tfoot" : ".answer-text");
  const times = [];
  for (const input of inputs) {
    const before = watched().textContent;
    const shown = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        const now = watched()?.textContent ?? before;
        if (now !== before && now && !now.includes("Working out")) resolve(observer.disconnect());
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    });
    const started = performance.now();
    if (kind === "weight") fire(document.querySelector("[aria-label='NP → NP PP']"), input, "input");
    if (kind === "phrase") fire(document.querySelector("[aria-label='First word']"), input, "change");
    if (kind === "tree") {
      fire(document.querySelector("[aria-label='Your tree']"), input, "input");
      document.querySelector(".own-tree").requestSubmit();
    }
    await shown.then(painted);
    times.push(performance.now() - started);
    await new Promise((resolve) => setTimeout(resolve, kind === "weight" ? 60 : 300));
  }
  return times.sort((a, b) => a - b);
}

test("questions", async ({ site, page }) => {
  const measure = async (what, kind, inputs) => {
    const times = await page.evaluate(latencies, { kind, inputs });
    console.log(`| ${what} | ${times.length} | ${times[times.length >> 1].toFixed(0)} | ${times.at(-1).toFixed(0)} |`);
  };
  console.log("| | Times | Median, ms | Longest, ms |\n|---|---|---|---|");
  for (const [grammar, strategy] of [["english", "astar:sx+f"], ["english-words", "astar:merged"]]) {
    await site.open({ grammar, strategy, sentence: SENTENCE, step: "end", cell: "23-24" });
    await measure(`A phrase, under \`${grammar}\``, "phrase", [21, 19, 18, 14, 13, 9, 5, 0]);
    await measure(`Brackets, under \`${grammar}\``, "tree", TREES);
  }
  await site.open({ step: "end", cell: "2-7", panel: "rules" });
  await measure("A weight of a toy", "weight", Array.from({ length: 40 }, (_, index) => (1 + ((index * 7) % 19)) / 100));
});
