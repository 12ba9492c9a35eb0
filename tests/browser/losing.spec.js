// No work is lost, and no result outlives its choices.
import { readFileSync } from "node:fs";
import { host } from "./host.js";
import { downloaded, expect, test } from "./site.js";

const editor = (page) => page.getByRole("textbox", { name: "Rules" });
const title = (page) => page.getByRole("textbox", { name: "Title" });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const open = (page, name, text) => page.getByLabel("Open files").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const stored = (page) => page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.includes(".grammar.")).map(([, value]) => value).sort());
const backup = async (page) => JSON.parse(await downloaded(page, () => button(page, "Save a backup").click()));
const TREES = readFileSync("static/corpora/pizza.mrg", "utf8");

async function write(page, text) {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** Fills the browser's storage to its last character, or frees it again. */
const fill = (page, isFull) => page.evaluate((isFull) => {
  for (const key of Object.keys(localStorage).filter((key) => key.startsWith("filler"))) localStorage.removeItem(key);
  for (let [size, count] = [1 << 22, 0]; isFull && size >= 1; count += 1) {
    try {
      localStorage.setItem(`filler${count}`, "x".repeat(size));
    } catch {
      size >>= 1;
    }
  }
}, isFull);

test("a backup has another tab's edit, and a grammar that it deletes is no longer called saved", async ({ site, page, context }) => {
  await site.visit({}, "grammar");
  await open(page, "mine.pcfg", "S -> 'old'");
  await expect(page).toHaveURL(/title=mine/);
  const other = await context.newPage();
  await other.goto(page.url());
  await write(other, "S -> 'new'");
  await expect.poll(() => stored(page)).toEqual(["mine\nS -> 'new'"]);
  expect((await backup(page)).grammars).toEqual([{ title: "mine", text: "S -> 'new'" }]);
  await button(page, "Use the library’s").click();
  await button(other, "Delete").click();
  await expect(button(page, "Keep in my library")).toBeVisible();
});

test("with storage full, a restore says that it could not save", async ({ site, page }) => {
  await site.visit({}, "grammar");
  await fill(page, true);
  await open(page, "backup.json", readFileSync("tests/fixtures/backup-v1.json"));
  await expect(page.getByRole("alert")).toContainText("could not be saved");
  await expect(page.getByText("Restored from")).toHaveCount(0);
});

test("of two grammars with one text, a reload stays with the one on show, and keeps a sentence that was not entered", async ({ site, page }) => {
  await site.visit({}, "grammar");
  for (const name of ["First", "Second"]) {
    await button(page, "New").click();
    await expect(title(page)).toHaveValue("New grammar");
    await title(page).fill(name);
  }
  await expect(site.sentence).not.toHaveValue("");
  await site.sentence.fill("cats chase");
  await page.reload();
  await expect(site.sentence).toHaveValue("cats chase");
  await write(page, "S -> 'typed'");
  await expect.poll(async () => (await stored(page))[1]).toBe("Second\nS -> 'typed'");
});

test("a reload keeps the last keystrokes in a large grammar", async ({ site, page }) => {
  await site.visit({}, "grammar");
  await open(page, "large.pcfg", Array.from({ length: 9000 }, (_, number) => `S -> 'w${number}'`).join("\n"));
  await expect(page).toHaveURL(/grammar=own-/);
  await editor(page).press("ControlOrMeta+Home");
  await page.keyboard.insertText("# the last words\n");
  await page.reload();
  await expect(editor(page)).toContainText("# the last words");
});

test("other options leave a saved, renamed model as it is", async ({ site, page }) => {
  await site.visit({}, "grammar");
  await open(page, "food.mrg", TREES);
  await title(page).fill("Week 3");
  await page.reload();
  const before = await stored(page);
  await open(page, "food.mrg", TREES);
  await expect(page.getByRole("list", { name: "The trees" }).getByRole("button").first()).toBeVisible();
  await page.getByRole("switch", { name: "Parent annotation" }).click();
  await expect(page.getByRole("alert")).toContainText("“Week 3” is kept as it was");
  await expect.poll(() => stored(page)).toEqual([before[0], expect.stringContaining("parent_annotation")]);
});

test("a friend's grammar with the title of one's own brings a remark that can be dismissed", async ({ site, page }) => {
  await site.visit({}, "grammar");
  await button(page, "New").click();
  await write(page, "S -> 'theirs'");
  await expect(page).toHaveURL(/theirs/);
  const link = page.url();
  await write(page, "S -> 'mine'");
  await expect(page).toHaveURL(/mine/);
  await page.goto(link);
  await button(page, "Dismiss").click();
  await expect(page.locator(".notice, .hint")).toHaveCount(0);
});

test("after the front page, the Grammar page's search opens in Explore as the same exact one", async ({ site, page }) => {
  await site.open({ strategy: "fom:boundary-trigram" });
  await site.link("chartwalk").click();
  await site.link("Explore").click();
  await site.choose("fom:boundary-trigram");
  await site.link("Grammar").click();
  await site.link("Watch this search in Explore").click();
  await expect(page).toHaveURL(/strategy=exact/);
  await expect(site.guarantee).toContainText("✓ Exact");
});

test("in the Lab a run goes on behind another experiment, and a stopped one is partial and names its setting", async ({ site, page }) => {
  await site.visit({ experiment: "merit", size: "full" }, "lab");
  await button(page, "Run").click();
  await site.menu("Experiment").selectOption("picky");
  await button(page, "Show it").click();
  await expect(page.getByText("So far.")).toBeVisible({ timeout: 90_000 });
  await button(page, "Cancel").click();
  await expect(site.region("Results")).toContainText("Corpus: the built-in sentences, which are model-labelled. Grammar: english.");
  await expect(site.region("Results")).toContainText("These results are partial");
  expect(String(await downloaded(page, () => page.locator("figure.panel:has(table)").last().getByRole("button", { name: "CSV" }).first().click()))).toMatch(/^.*\(partial: \d+ of \d+\)/);
});

test("the Lab shows no result under another grammar, keeps a file without trees, and names a treebank that is too small", async ({ site, page }) => {
  await site.visit({ experiment: "free", corpus: "sampled", strategy: "exact" }, "lab");
  await button(page, "Run").click();
  await expect(site.narration).toContainText("Done: all");
  await site.menu("Grammar").selectOption("spanish");
  await expect(page.getByText("The answer on the sentences")).toHaveCount(0);

  await page.getByRole("textbox", { name: "Strategies" }).fill("astar:nonsense");
  await site.menu("Experiment").focus();
  await site.menu("Experiment").selectOption("merit");
  await expect(button(page, "Run")).toBeEnabled();
  await site.menu("Corpus").selectOption("files");
  await open(page, "notes.txt", "no trees here");
  await expect(page.getByRole("alert")).toContainText("notes.txt has no trees");
  await open(page, "two.mrg", "(S (N a) (V b))\n(S (N c) (V d))");
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText("2 trees are too few");
  await expect(page.getByText("0 of 0")).toHaveCount(0);
});

test("in the manual's sandbox, an answer can be checked and a picture saved, and the site has its notices", async ({ page }) => {
  const sandbox = readFileSync("docs/hosting.md", "utf8").match(/^allow-scripts.*/m)[0];
  const server = await host("dist");
  server.fail(/^course\.html$/, (response) => response.writeHead(200, { "content-type": "text/html" }).end(`<iframe sandbox="${sandbox}" width="1300" height="700" src="./#/lessons?lesson=trees&part=2"></iframe>`));
  try {
    await page.goto(`${server.url}course.html`);
    const frame = page.frameLocator("iframe");
    await frame.getByRole("textbox", { name: "Your answer" }).fill("-4.05");
    await button(frame, "Check").click();
    await expect(frame.getByText("✓ Right")).toBeVisible();
    await button(frame, "Share").click();
    await expect(frame.getByRole("textbox", { name: "The embed code" })).toHaveValue(/allow="clipboard-write"/);
    await button(frame, "Close").click();
    await frame.getByRole("link", { name: "Learn" }).click();
    expect(String(await downloaded(page, () => button(frame, "Save a backup").click()))).toContain("chartwalk-backup");
  } finally {
    server.stop();
  }
  expect(readFileSync("dist/manual/notices.txt", "utf8")).toMatch(/creativecommons\.org[^]*WordNet[^]*\nyew v[^]*@codemirror/);
  expect([readFileSync("dist/.nojekyll", "utf8"), readFileSync("dist/lessons/loop.md", "utf8").slice(0, 4)]).toEqual(["", "\n---"]);
});

for (const seed of [1, 2]) {
  test(`two tabs lose nothing that was reported as saved, seed ${seed}`, { tag: "@slow" }, async ({ site, page, context }) => {
    let state = seed * 7919;
    const random = (bound) => (state = (state * 48271) % 2147483647) % bound;
    const tabs = [page, await context.newPage()];
    await site.visit({}, "grammar");
    await tabs[1].goto(page.url());
    // A text leaves this set only when the tab that shows it replaces it or deletes it.
    const saved = new Set();
    const textOf = async (tab) => (await editor(tab).innerText()).trim();
    const isSaved = async (tab) => (await title(tab).count()) > 0 && !(await tab.locator("[aria-current] .fails").count());
    const rest = () => Promise.all(tabs.map((tab) => tab.evaluate(() => new Promise((resolve) => setTimeout(resolve, 120)))));
    let [isFull, kept] = [false, undefined];
    let textsChecked = 0;
    for (let step = 0; step < 60; step += 1) {
      const tab = tabs[random(2)];
      const [act, fresh] = [random(12), `S -> 'text${step}${"x".repeat(step)}'`];
      const [old, wasSaved] = [await textOf(tab), await isSaved(tab)];
      const hasEntry = (await title(tab).count()) > 0;
      if (act < 2) await open(tab, `g${step}.pcfg`, fresh);
      else if (act < 5) await write(tab, fresh);
      else if (act === 5 && hasEntry) await title(tab).fill(`Title ${step}`);
      else if (act === 6 && wasSaved) await button(tab, "Delete").click();
      else if (act === 7) await tab.reload();
      else if (act === 8) await fill(tab, (isFull = !isFull));
      else if (act === 9) {
        kept = await backup(tab);
        expect(kept.grammars.map(({ text }) => text)).toEqual(expect.arrayContaining([...saved]));
      } else if (act === 10 && kept) await open(tab, "backup.json", JSON.stringify(kept));
      else if (act === 11 && saved.size) await tab.locator(".shelves ul").first().getByRole("button").first().click();
      await expect(editor(tab)).toContainText(act < 5 ? fresh : "->");
      await rest();
      // An entry whose change was refused keeps its old text in storage, until there is room for the new.
      if ((act >= 2 && act < 5 && hasEntry) || (act === 6 && wasSaved)) saved.delete(old);
      if (act < 5 && (await isSaved(tab))) saved.add(fresh);
      if (act === 10 && kept && (await tab.getByText("Restored from").count())) kept.grammars.forEach(({ text }) => saved.add(text));
      const texts = (await stored(tab)).map((value) => value.slice(value.indexOf("\n") + 1));
      expect(texts, `step ${step}, act ${act}`).toEqual(expect.arrayContaining([...saved]));
      textsChecked += saved.size;
    }
    // How many texts are left at the end varies from run to run, so this counts over all the steps.
    expect(textsChecked).toBeGreaterThan(40);
  });
}
