// The words and the pictures of a textbook, and an estimate of one's own.
import { expect, test } from "./site.js";

const FLIES = { grammar: "fruit-flies", step: "end" };

test("as costs, the panels speak of g, h and f, and g + h can be typed", async ({ site, page }) => {
  await site.open({ scores: "cost", step: 12 });
  await expect(site.narration).toContainText("has the lowest f");
  await expect(site.region("Agenda").locator(".headings")).toHaveText(/lowest f on top.*g.*\+ h.*= f/);
  await expect(site.region("Algorithm")).toContainText("f = g + h");
  await expect(page.locator("#views")).not.toContainText(/priority|inside score/);
  await site.menu("Kind of search").selectOption("formula");
  await page.getByRole("textbox", { name: "Formula" }).fill("g + h");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/formula%3Ag%20%2B%20h/);
  await site.menu("Kind of search").selectOption("textbook");
  await site.menu("Order the agenda by").selectOption("weighted");
  await expect(site.region("Algorithm")).toContainText("f = g + 1.5×h");
});

test("the table has probabilities and back-pointers, lists the ways, and turns max into sum", async ({ site, page }) => {
  await site.open({ ...FLIES, strategy: "cky", view: "chart" });
  await page.getByRole("switch", { name: "As a table" }).click();
  const table = site.region("Table");
  await expect(table.getByRole("button", { name: /^S 0.0000048 NP\s\[0,\s2\] VP\s\[2,\s5\]/ })).toBeVisible();
  await expect(table.locator(".ways li")).toHaveText([/0.0000048 ✓ best$/, /0.00000288$/]);
  await expect(site.region("Algorithm")).toContainText("for each split k");
  await page.getByRole("switch", { name: "Sum, not max" }).click();
  await expect(table).toContainText("In all: 0.00000768");
  await expect(page).toHaveURL(/ways=sum/);
  await site.accessible();
});

test("a table is opened from a file, a fault in it keeps its text, and the link carries it", async ({ site, page }) => {
  await site.open({ ...FLIES, strategy: "formula:inside + table" });
  await expect(page.getByRole("note")).toContainText("No table has been given");
  await site.button("Give a table").click();
  await page.getByLabel("Open a file").setInputFiles({ name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from("label,estimate\nP,low") });
  await expect(page.getByRole("dialog")).toContainText("Line 2: the estimate must be a number");
  await page.getByRole("textbox", { name: "Your table" }).fill("label,estimate\nP,-99");
  await site.button("Use this table").click();
  await expect(site.count).toHaveText("Pop 24 of 24");
  await expect(page).toHaveURL(/table=label/);
  await page.reload();
  await expect(site.count).toHaveText("Pop 24 of 24");
});

test("a students' link has no key, and a reload keeps the answers", async ({ site, page }) => {
  await site.visit({ grammar: "attachment" }, "grammar");
  await site.link("Make a worksheet").click();
  await site.button("Link for students").click();
  await page.goto(await page.getByRole("textbox", { name: "The students’ link" }).inputValue());
  await expect(site.button("Show the answer key")).toHaveCount(0);
  await page.locator(".paper input").first().fill("7");
  await page.reload();
  await expect(page.locator(".paper input").first()).toHaveValue("7");
  await site.button("Check my answers").click();
  await expect(page.locator(".paper .fails")).toHaveCount(1);
  await expect(page.locator(".working li")).toHaveCount(0);
});

test.describe(() => {
  test.use({ allowedErrors: /404/ });

  test("a lesson from disk has its hopeless question named, and asks for its file after a reload", async ({ site, page }) => {
    const lesson = "# Mine\n## One\n```number\nask: What?\nanswer: inside PP 0-2\nworking: So.\n```";
    await site.visit({}, "lessons");
    await page.getByLabel("Try its Markdown file").setInputFiles({ name: "mine.md", mimeType: "text/markdown", buffer: Buffer.from(lesson) });
    await expect(page.getByRole("alert")).toContainText("cannot be answered");
    await page.reload();
    await expect(page.getByRole("alert")).toContainText("came from a file on your disk");
    await expect(page.getByLabel("Open your file again")).toBeVisible();
  });
});

test("feedback about an earlier pop says so, and leads back to it", async ({ site }) => {
  await site.open({ lesson: "loop", part: 2 }, "lessons");
  for (const step of [7, 8]) {
    await site.button("Pop").click();
    await expect(site.count).toContainText(`Pop ${step} of`);
  }
  await site.button("Go back to it").click();
  await expect(site.count).toContainText("Pop 7 of");
});
