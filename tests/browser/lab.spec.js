import { readFileSync } from "node:fs";
import { command, downloaded, expect, PHONE, test } from "./site.js";

const CORPUS = "static/corpora/english.mrg";

async function run(site) {
  await site.button("Run").click();
  await expect(site.narration).toContainText("Done: all", { timeout: 90_000 });
}

/** The cells of each table on the page are the command's, except for those that depend on the clock. */
async function expectTheCommandsCounts(page, options) {
  const { tables } = JSON.parse(command("experiment", ...options, "--quick", "--format", "json"));
  for (const { title, columns } of tables) {
    const rows = page.getByRole("group", { name: `${title}, as a table` }).locator("tbody tr");
    const shown = await rows.evaluateAll((rows) => rows.map((row) => [...row.querySelectorAll("td")].map((cell) => cell.textContent)));
    for (const [index, { name, timed, cells }] of columns.entries()) {
      if (timed) continue;
      const texts = shown.map((row) => row[index].replaceAll("−", "-").replace(/,(?=\d)/g, "").match(/-?[\d.]+/g) ?? []);
      const values = cells.map(({ value, interval }) => (value === null ? [] : [value, ...(interval ?? [])]));
      const rounded = (text) => expect.closeTo(Number(text), (text.split(".")[1]?.length ?? 0) - 0.01);
      expect(values, `${title}: ${name}`).toEqual(texts.map((row) => row.map(rounded)));
    }
  }
}

for (const [experiment, workers] of [["first-parse", 1], ["merit", 3], ["estimates", 2], ["decoders", 2], ["induction", 2], ["picky", 2], ["events", 2], ["lexicalised", 2]]) {
  test(`${experiment} on ${workers} workers has the command's counts`, { tag: "@slow" }, async ({ site, page }) => {
    test.slow();
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), workers);
    await site.visit({ experiment, seed: 3 }, "lab");
    await run(site);
    await expectTheCommandsCounts(page, [experiment, "--seed", "3"]);
  });
}

test("a plot has values, a table and files, and a sentence opens in Compare", { tag: "@slow" }, async ({ site, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await site.visit({ experiment: "free", corpus: "sampled", grammar: "coordination" }, "lab");
  const box = page.getByRole("textbox", { name: "Strategies, one to a line" });
  await box.fill("cky\nformula:inside +");
  await box.blur();
  await expect(page.getByRole("alert")).toContainText("Line 2");
  await expect(box).toHaveValue("cky\nformula:inside +");
  await box.fill("cky\nformula:inside / width");
  await box.blur();
  await run(site);
  await expectTheCommandsCounts(page, ["free", "--sample", "-g", "coordination", "-s", "cky", "-s", "formula:inside / width"]);
  const plot = page.getByRole("figure", { name: "Accuracy against work" });
  const press = (name) => plot.getByRole("button", { name }).click();
  await plot.locator(".marker path").first().hover();
  await expect(plot.locator(".tip")).toContainText(/^cky · Events for a sentence: \d/);
  expect(String(await downloaded(page, () => press("SVG")))).toMatch(/^<svg.*Labelled F1/s);
  expect(String(await downloaded(page, () => press("CSV")))).toMatch(/^\ufeff"Series","Events for a sentence","Labelled F1"\s+"cky",\d/);
  await site.accessible();
  await page.setViewportSize(PHONE);
  await press("Table");
  await expect(plot.getByRole("rowheader")).toHaveText(["cky", "formula:inside / width"]);
  await site.readable({ long: true });
  await site.accessible();
  const sentence = page.getByRole("list", { name: "The sentences" }).getByRole("button").last();
  const words = await sentence.innerText();
  await sentence.click();
  await site.settled();
  await expect(page).toHaveURL(/#\/compare\?grammar=coordination.*strategy=cky&strategy=formula/);
  await site.expand("Change the sentence or the search");
  await expect(site.sentence).toHaveValue(words);
  await site.accessible();
  await site.expand("Compare: go to another page");
  await site.link("Lab").click();
  await expect(site.narration).toContainText("Done: all");
});

test("what is being typed survives a redraw, and a bad seed is reported", async ({ site, page }) => {
  await site.visit({ experiment: "free", corpus: "sampled", seed: 7 }, "lab");
  for (const [name, text] of [["Strategies, one to a line", "cky\nstack"], ["Seed", "-12"]]) {
    const box = page.getByRole("textbox", { name });
    await box.fill(text);
    // Another tab saves a grammar, which redraws the page and leaves the focus in the box.
    await page.evaluate((name) => {
      const key = `chartwalk.v1.grammar.${name.length}`;
      localStorage.setItem(key, `Saved ${name.length}\nS -> '${name.length}'`);
      dispatchEvent(new StorageEvent("storage", { key }));
    }, name);
    await expect(page.getByRole("option", { name: `Saved ${name.length}` })).toBeAttached();
    await expect(box).toHaveValue(text);
  }
  await expect(page.getByRole("alert")).toContainText("The one in use is 7");
  await page.getByRole("textbox", { name: "Seed" }).fill("12");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/seed=12.*strategy=cky&strategy=stack|strategy=cky&strategy=stack.*seed=12/);
});

test("a run can be cancelled, and keeps what it has without a verdict", { tag: "@slow" }, async ({ site, page }) => {
  await site.visit({ experiment: "events", size: "full" }, "lab");
  await expect(site.region("Results")).toContainText(/from the MASC treebank.*two-stage parser has an accuracy of \d/);
  await expect(page.locator(".recorded img")).toHaveJSProperty("naturalWidth", 656);
  await site.button("Run").click();
  await expect(page.getByRole("img", { name: /Events a second/ })).toBeVisible({ timeout: 60_000 });
  await site.button("Cancel").click();
  await expect(site.narration).toContainText(/Stopped after \d+ of 150/);
  await expect(page.locator(".claims strong")).toHaveText(["No verdict yet", "No verdict yet"]);
  await expect(site.region("Results")).toContainText("(Roark and Charniak)");
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1);
});

test("a treebank is split to train a grammar, under which its sentences open", async ({ site, page }) => {
  const open = (buffer) => page.getByLabel("Open files").setInputFiles({ name: "mine.mrg", mimeType: "text/plain", buffer });
  await site.visit({ experiment: "decoders", corpus: "files" }, "lab");
  await site.button("Run").click();
  await expect(page.getByRole("alert")).toContainText("open or drop a treebank first");
  await open(Buffer.from("(S (NP (DT the) (NN owl))\n"));
  await expect(site.region("Experiment")).toContainText("mine.mrg");
  await site.button("Run").click();
  await expect(page.getByRole("alert")).toContainText("mine.mrg, line 1: this tree is never closed");
  await open(readFileSync(CORPUS));
  await expect(page.getByRole("alert")).toHaveCount(0);
  await run(site);
  await expectTheCommandsCounts(page, ["decoders", "--test", CORPUS, "--split"]);
  await page.getByRole("list", { name: "The sentences" }).getByRole("button").last().click();
  await site.settled();
  await expect(page).toHaveURL(/#\/explore\?.*strategy=labelled-recall/);
  await expect(site.menu("Grammar")).toContainText("Trained in the Lab");
});

test("a treebank that the site was built with is on offer", { tag: "@slow" }, async ({ site, page }) => {
  await page.route("**/corpora/treebank.txt", (route) => route.fulfill({ body: "course.mrg" }));
  await page.route("**/corpora/treebank.mrg", (route) => route.fulfill({ path: CORPUS }));
  await site.visit({}, "lab");
  await site.menu("Corpus").selectOption({ label: "course.mrg" });
  await site.menu("Parse").selectOption("whole");
  await site.menu("Grammar").selectOption("english");
  await run(site);
  await expect(page).toHaveURL(/#\/lab\?.*corpus=site.*split=off/);
  await expect(site.region("Results")).toContainText("80 sentences with their gold tags");
});
