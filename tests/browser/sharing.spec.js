// Links, frames and exports.
import { command, expect, LONG, saved, test } from "./site.js";

/** The text, and every shape with its attributes. */
const picture = (page) =>
  page.locator("main").evaluate((main) => [
    main.innerText,
    ...[...main.querySelectorAll("svg *")].map((shape) => [...shape.attributes].map(({ name, value }) => `${name}=${value}`).sort().join()),
  ]);

async function shared(site, name) {
  await site.dialog("Share");
  await site.button(`Copy ${name}`).click();
  await expect(site.page.getByRole("dialog")).toContainText("Copied.");
  await site.button("Close").click();
  return site.page.evaluate(() => navigator.clipboard.readText());
}

test.use({ permissions: ["clipboard-read", "clipboard-write"], contextOptions: { reducedMotion: "reduce" } });

test("a link restores the step and the selection in a fresh profile", async ({ site, page, browser }) => {
  await site.open({ grammar: "english", sentence: LONG, strategy: "formula:inside + 1.5 * sx", step: "end", scores: "cost" });
  await site.button("Back").click();
  await site.tab("Chart").click();
  await page.getByRole("button", { name: /^Cell 0–22/ }).press("Enter");
  await page.locator(".cell-items .chip").first().click();
  await site.tab("Overview").click();
  const link = await shared(site, "link");
  expect(link).toMatch(/cell=0-22&select=/);

  const context = await browser.newContext({ viewport: page.viewportSize() });
  const fresh = await context.newPage();
  await fresh.goto(link);
  // The mouse may have come to rest on an item, which no link records.
  await page.mouse.move(0, 0);
  await expect(async () => expect(await picture(fresh)).toEqual(await picture(page))).toPass({ timeout: 30_000 });
  await context.close();
});

test("the embed code works in a frame, and leaves its host's history alone", async ({ site, page, baseURL }) => {
  await site.open({ step: 18 });
  const code = await shared(site, "embed code");
  await page.route(`${baseURL}host`, (route) => route.fulfill({ contentType: "text/html", body: `<div style="width: 800px">${code}</div>` }));
  await page.goto(`${baseURL}host`);
  const [frame, visits] = [page.frameLocator("iframe"), await page.evaluate(() => history.length)];
  await expect(frame.getByRole("status")).toContainText("Pop 18.");
  await expect(frame.getByRole("button", { name: "Pop", exact: true })).toBeInViewport({ ratio: 1 });
  await frame.getByRole("combobox", { name: "Kind of search" }).selectOption("exhaustive");
  await expect(frame.getByRole("link", { name: "Open in chartwalk" })).toHaveAttribute("href", /strategy=cky&step=0&v=1$/);
  expect(await page.evaluate(() => history.length)).toBe(visits);
});

test("the page saves the SVG that the command renders", async ({ site }) => {
  const sentence = "old dogs and cats sleep";
  for (const [view, step] of [["Chart", "12"], ["Agenda", "12"], ["Hypergraph", "12"], ["Tree", "end"]]) {
    await site.open({ grammar: "coordination", sentence, strategy: "fom:trigram", step, view: view === "Agenda" ? "chart" : view.toLowerCase() });
    const options = ["render", "-g", "coordination", "-s", "fom:trigram", "--step", step, "--view", view.toLowerCase(), sentence];
    expect(String(await saved(site, view, "SVG"))).toBe(command(...options));
  }
});

test("views, trees, the hypergraph and the trace are saved in their other formats", { tag: "@slow" }, async ({ site, page }) => {
  await site.open({ sentence: "she saw", step: "end" });
  const png = await saved(site, "Hypergraph", "PNG");
  expect(String(png.subarray(1, 4))).toBe("PNG");
  expect(png.length).toBeGreaterThan(10_000);
  expect(String(await saved(site, "Hypergraph", "Graphviz DOT"))).toMatch(/^digraph.*"VP 1–2"/s);
  expect(JSON.parse(await saved(site, "Timeline", "Every pop as JSON")).map((pop) => pop.label)).toEqual(["saw", "V", "VP", "she", "NP", "S"]);
  expect(String(await saved(site, "Timeline", "Every pop as CSV"))).toMatch(/^\ufeffstep,label,start,end,inside,priority\n1,"saw",1,2,0,/);
  await site.tab("Tree").click();
  expect(String(await saved(site, "Tree", "Brackets"))).toBe("(S (NP she) (VP (V saw)))\n");
  expect(String(await saved(site, "Tree", "LaTeX forest"))).toContain("[{NP} [{she}]]");
  for (const dialog of ["Save Tree", "Share"]) {
    if (dialog === "Share") await site.byKeyboard(site.button("Settings"));
    await site.byKeyboard(site.button(dialog));
    await site.accessible();
    await page.keyboard.press("Escape");
  }
});
