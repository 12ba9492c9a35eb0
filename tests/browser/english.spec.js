import { existsSync, readFileSync } from "node:fs";
import { expect, LONG, saved, test } from "./site.js";

for (const strategy of ["astar:sx+f", "fom:boundary-trigram", "astar:null"]) {
  test(`a long sentence is stepped, played, scrubbed and finished under ${strategy}`, { tag: "@slow" }, async ({ site }) => {
    await site.open({ strategy });
    await site.menu("Grammar").selectOption("english");
    await site.type(LONG);
    await site.inSettings(() => expect(site.menu("Tag of word 21, year")).toHaveValue("NN"));
    await site.settled();
    await site.button("Pop").click();
    await site.at(1);

    await site.button("Play").click();
    await expect.poll(async () => Number(await site.slider.inputValue())).toBeGreaterThan(5);
    await site.button("Pause").click();

    const total = Number(await site.slider.getAttribute("max"));
    for (const share of [0.9, 0.2, 0.5, 0.7]) {
      await site.slider.fill(String(Math.round(total * share)));
      await site.at(Math.round(total * share));
      await site.readable();
    }
    await site.button("End").click();
    await expect(site.narration).toContainText("It is the goal");
    await expect(site.guarantee).toContainText(strategy.startsWith("fom:") ? "the best parse is 6.2× as probable" : "checked: this is the best");
    await site.readable();
    await site.tab("Tree").click();
    await expect(site.region("Tree")).toContainText("−42.33");
    await site.readable();
  });
}

test("a cell opens to a list, and the chart zooms and pans", { tag: "@slow" }, async ({ site, page }) => {
  await site.open({ grammar: "english", sentence: LONG, strategy: "astar:sx+f", step: "end" });
  const [chart, graph] = [site.region("Chart"), site.region("Hypergraph")];
  await site.tab("Chart").click();
  // The answer's label lies over the middle of its tile.
  await chart.getByRole("button", { name: "Cell 3–21:" }).press("Enter");
  await page.locator(".cell-items").getByRole("button", { name: "SBAR 3–21", exact: true }).click();
  await site.tab("Overview").click();
  await expect(graph.locator(".chosen")).toHaveAccessibleName(/^SBAR 3–21, /);
  await expect(graph.getByRole("button", { name: "ROOT 0–22" })).toHaveCount(0);
  await expect(chart.locator(".word.marked")).toHaveCount(18);
  await site.accessible();
  await page.keyboard.press("Escape");
  await expect(graph.getByRole("button", { name: "ROOT 0–22" })).toBeVisible();

  await site.tab("Chart").click();
  await site.button("Zoom in on the chart").click();
  await page.mouse.move(300, 500);
  await page.mouse.down();
  await page.mouse.move(200, 420, { steps: 4 });
  await page.mouse.up();
  expect(await chart.getByRole("group").evaluate((element) => element.scrollLeft)).toBeGreaterThan(50);
  await expect(page.locator(".cell-items")).toHaveCount(0);
});

test("a tag can be changed, and the change travels in the link", async ({ site, page }) => {
  await site.open({ grammar: "english", sentence: "Time flies like an arrow." });
  await site.set("Tag of word 2, flies", "VBZ");
  await expect(page).toHaveURL(/tags=2%3AVBZ/);
  await page.reload();
  await site.button("End").click();
  await expect(site.region("Chart").getByRole("button", { name: "VBZ 1–2, in the answer" })).toBeVisible();
  await site.inSettings(() => site.button("Use the tagger’s tags").click());
  await site.inSettings(() => expect(site.menu("Tag of word 2, flies")).toHaveValue("NNS"));
  await site.dialog("About this grammar");
  await expect(page.getByRole("dialog")).toContainText("CC BY 3.0 US");
});

test("a long wait shows progress, can be stopped, and is dropped for a new sentence", async ({ site }) => {
  await site.visit({ grammar: "english", sentence: `${LONG} `.repeat(4), strategy: "astar:sx", step: "end" });
  await expect(site.narration).toContainText("Working out the estimate’s tables");
  await site.button("Stop").click();
  await expect(site.narration).toContainText("Stopped.");
  await site.button("Carry on").click();
  await expect(site.narration.getByRole("progressbar")).toBeVisible();
  await site.type("We win.");
  await site.settled();
  await expect(site.narration).toContainText("The 3 words wait");
});

test("a long search can be stopped and resumed, and at its budget it says so and can still be explored", { tag: "@slow" }, async ({ site }) => {
  await site.visit({ grammar: "english", sentence: `${LONG} `.repeat(4), strategy: "astar:null", step: "end" });
  await expect(site.narration).toContainText(/Searching: [1-9]/);
  await site.button("Stop").click();
  await expect(site.narration).toContainText(/^Pop [\d,]+\./);
  await site.button("Resume").click();
  await site.button("End").click();
  await expect(site.narration).toContainText("reached its limit", { timeout: 60_000 });
  await site.readable();
  await expect(site.guarantee).toContainText("No guarantee");
  await site.slider.fill("1000");
  await site.at(1000);
});

test("exact strategies give the reference scores in the browser", { tag: "@slow" }, async ({ site }) => {
  test.slow();
  const data = `${process.env.CHARTWALK_DATA ?? "../shared/data"}/masc`;
  test.skip(!process.env.CI && !existsSync(data), "needs the treebank: set CHARTWALK_DATA");
  const trees = readFileSync(`${data}/test.mrg`, "utf8").split("\n");
  const rows = readFileSync(`${data}/expected-test.tsv`, "utf8").split("\n").slice(1, 4);
  for (const [line, , viterbi] of rows.map((row) => row.split("\t"))) {
    const tokens = [...trees[line - 1].matchAll(/\(([^ ()]+) ([^ ()]+)\)/g)];
    const sentence = tokens.map(([, tag, word]) => `${word}/${tag}`).join(" ");
    for (const strategy of ["astar:null", "astar:sx", "astar:f", "astar:sx+f", "cky", "stack"]) {
      await site.visit({ grammar: "english", sentence, strategy, view: "tree", step: "end" });
      await expect(site.region("Tree"), `${strategy} on line ${line}`).toContainText(`: −${(-viterbi).toFixed(2)}`);
      // The page rounds scores to two places, and its trace does not.
      const pops = String(await saved(site, "Timeline", "Every pop as CSV")).split("\n");
      const [, , , , score] = pops.findLast((pop) => pop.includes(`,"ROOT",0,${tokens.length},`)).split(",");
      expect(Math.abs(score - viterbi), `${strategy} on line ${line}`).toBeLessThan(1e-4);
    }
  }
});

test("the word-level English comes with its own estimate, chooses the tags, and takes a pin", async ({ site, page }) => {
  await site.open();
  await site.menu("Grammar").selectOption("english-words");
  await expect(site.menu("Order the agenda by")).toHaveValue("astar:merged");
  await site.open({ grammar: "english-words", strategy: "astar:merged", step: "end", view: "tree" });
  await expect(site.region("Tree").getByRole("button", { name: /^VBZ_\w+ 2–3/ })).toHaveText(/VBZ$/);
  await site.region("Tree").getByRole("button", { name: /^VP_/ }).click();
  await expect(site.region("Inspector")).toContainText("is one of several kinds of VP");
  await site.inSettings(() => site.menu("Tag of word 3, barks").selectOption("NNS"));
  await expect(site.region("Tree").getByRole("button", { name: /^NNS_\w+ 2–3/ }).first()).toBeVisible();
  await site.inSettings(() => site.menu("Tag of word 3, barks").selectOption(""));
  await expect(page).not.toHaveURL(/tags=/);
  await site.choose("astar:null");
  await expect(page.getByRole("note")).toContainText("astar:null can take many seconds");
});
