// `make bench`: how soon the page answers a step or a seek in a long run, and whether playing blocks it.
import { expect, test } from "../tests/browser/site.js";

const SENTENCE =
  "The committee said on Monday that it would publish the long report on the new rules for schools in the north of the country before the end of the year.";
const MOVES = 200;
const PLAY_MILLISECONDS = 5000;

/** Milliseconds from each input to the end of the first frame that shows its step. */
async function latencies({ kind, moves, pops }) {
  const [slider, narration] = [document.querySelector("[aria-label=Step]"), document.querySelector("[role=status]")];
  const pop = [...document.querySelectorAll(".transport button")].find((button) => button.textContent === "Pop");
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => scheduler.postTask(resolve, { priority: "user-blocking" })));
  const times = [];
  for (let move = 1; move <= moves; move += 1) {
    // Multiples of the golden ratio spread the seeks evenly, and far apart.
    const step = kind === "step" ? Number(slider.value) + 1 : 1 + Math.floor(((move * 0.618034) % 1) * (pops - moves - 1));
    const shown = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (narration.textContent.includes(`Pop ${step.toLocaleString("en")}.`)) resolve(observer.disconnect());
      });
      observer.observe(narration, { subtree: true, childList: true, characterData: true });
    });
    const started = performance.now();
    if (kind === "step") pop.click();
    else Object.assign(slider, { value: step }).dispatchEvent(new Event("input", { bubbles: true }));
    await shown.then(painted);
    times.push(performance.now() - started);
    await pause(100 + (move % 17));
  }
  return times.sort((a, b) => a - b);
}

/** The lengths of the main thread's tasks that take over 50 ms. */
async function longTasks(milliseconds) {
  const tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  return tasks;
}

test("latency", async ({ site, page }) => {
  await site.open({ grammar: "english", sentence: SENTENCE, strategy: "cky" });
  const pops = Number(await site.slider.getAttribute("max"));
  expect(pops).toBeGreaterThan(250_000);
  console.log(`| In ${pops.toLocaleString("en")} pops | Median, ms | 95% within, ms | Longest, ms |\n|---|---|---|---|`);
  for (const kind of ["seek", "step"]) {
    const times = await page.evaluate(latencies, { kind, moves: MOVES, pops });
    console.log(`| A ${kind} | ${[0.5, 0.95, 1].map((share) => times[Math.ceil(share * MOVES) - 1].toFixed(0)).join(" | ")} |`);
  }
  for (const speed of ["20", "10000"]) {
    await site.slider.fill(String(pops >> 1));
    await site.expand("Tools for the timeline");
    await site.menu("Speed").selectOption(speed);
    await site.button("Play").click();
    const tasks = await page.evaluate(longTasks, PLAY_MILLISECONDS);
    await site.button("Pause").click();
    console.log(`Playing at ${speed} a second: ${tasks.length} tasks over 50 ms in ${PLAY_MILLISECONDS} ms`, ...tasks);
  }
});

test("parses", async ({ site, page }) => {
  const [sentence, times] = ["The committee said on Monday that it would publish the long report on the new rules for schools before the end of the year .", []];
  for (let round = 0; round < 5; round += 1) {
    await site.open({ grammar: "english", sentence, strategy: "fom:boundary-trigram", step: "end" });
    const started = performance.now();
    await page.evaluate(() => (location.hash += "&view=tree&reading=100"));
    await page.getByText("Parse 100:").waitFor();
    times.push(performance.now() - started);
  }
  console.log(`The count and the 100 best parses of 25 tokens take ${times.sort((a, b) => a - b).map(Math.round).join(", ")} ms`);
});
