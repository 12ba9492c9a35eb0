// The projector, and slides.
import { unzipSync } from "fflate";
import { decode } from "modern-gif";
import { downloaded, expect, test } from "./site.js";

test("a projector has the drawing, the panels that are switched on, and a clicker's keys", async ({ site, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await site.open({ grammar: "fruit-flies", step: 10 });
  await site.dialog("Share");
  await site.button("Present in large type").click();
  await expect(page).toHaveURL(/mode=present/);
  await expect(site.region("Agenda")).toHaveCount(0);
  await expect(site.narration).toHaveCSS("font-size", /^2[34]\./);
  await expect.poll(async () => (await site.region("Hypergraph").boundingBox()).width).toBeGreaterThan(1200);
  await page.keyboard.press("PageDown");
  await site.at(11);
  await page.keyboard.press("PageUp");
  await site.at(10);

  await site.expand("Show");
  for (const name of ["Agenda", "Algorithm"]) await page.getByRole("switch", { name }).click();
  await site.accessible();
  await page.keyboard.press("Escape");
  await expect(site.region("Algorithm")).toBeInViewport({ ratio: 1 });
  await expect(site.region("Agenda").getByRole("listitem").nth(1)).toBeInViewport({ ratio: 1 });
  await site.readable();
  await site.expand("Show");
  await site.button("Stop presenting").click();
  await expect(site.sentence).toBeVisible();
});

test("a range of steps is saved as slides and as an animation", async ({ site, page }) => {
  await site.open({}, "compare");
  await site.dialog("Share");
  await page.getByRole("textbox", { name: "to pop" }).fill("99");
  await expect(page.getByRole("alert")).toHaveText("The last step is 20.");
  await page.getByRole("textbox", { name: "From pop" }).fill("14");
  await page.getByRole("textbox", { name: "to pop" }).fill("16");
  await site.accessible();
  const files = unzipSync(await downloaded(page, () => site.button("Save slides (SVG)").click()));
  const titles = Object.values(files).map((file) => Buffer.from(file).toString().match(/<title>(Pop \d+)/)[1]);
  expect(titles).toEqual(["Pop 14", "Pop 15", "Pop 16"]);
  await expect(page.locator("progress")).toHaveCount(0);
  const gif = decode(new Uint8Array(await downloaded(page, () => site.button("Save an animation (GIF)").click())));
  expect([gif.frames.length, gif.width]).toEqual([3, 960]);
});

test("a link to a line of the algorithm shows it, and a clicker then runs one line at a time", async ({ site, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await site.visit({ grammar: "fruit-flies", strategy: "formula:inside", step: 24, line: 1, mode: "present" });
  await expect(site.region("Algorithm")).toBeInViewport({ ratio: 1 });
  await expect(site.narration).toContainText("line 1 of 5");
  await page.keyboard.press("PageDown");
  await expect(site.narration).toContainText("line 2 of 5");
});

test("a clicker keeps CKY's own loops, beside a table of seven words that fits", async ({ site, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await site.visit({ strategy: "cky", view: "table", step: 22, mode: "present" });
  await site.expand("Show");
  await page.getByRole("switch", { name: "Algorithm" }).click();
  await page.keyboard.press("Escape");
  await page.keyboard.press("PageDown");
  await site.at(23);
  await expect(site.region("Algorithm")).toContainText("for each width");
  const overflow = (table) => [table.scrollWidth - table.clientWidth, table.scrollHeight - table.clientHeight];
  await expect.poll(() => page.locator(".textbook").evaluate(overflow)).toEqual([0, 0]);
});

test("a clicker steps the search from a rule's slider, which it leaves alone, and the rules can be closed", async ({ site, page }) => {
  await site.visit({ step: 10, panel: "rules", mode: "present" });
  const slider = page.getByRole("slider", { name: "VP → VP PP" });
  await slider.press("PageDown");
  await site.at(11);
  await expect(slider).toHaveValue("0.3");
  await site.button("Close the rules").click();
  await expect(slider).toHaveCount(0);
});
