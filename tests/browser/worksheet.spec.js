// Worksheets and their keys, on screen and on paper.
import { expect, LONG, PHONE, test } from "./site.js";

test("a link reproduces a worksheet, whose key passes the check and whose wrong answers get the working", async ({ site, page }) => {
  await site.open({ grammar: "coordination" });
  await site.expand("Settings");
  await site.link("Make a worksheet").click();
  const sheet = page.getByRole("form", { name: "Worksheet" });
  await expect(sheet.getByRole("heading", { level: 3 })).toHaveCount(4);
  const first = await sheet.getByRole("table").allInnerTexts();
  await site.button("Next variant").click();
  await expect(sheet).toContainText("Variant 2.");
  const second = await sheet.innerText();
  expect(await sheet.getByRole("table").allInnerTexts()).not.toEqual(first);
  await expect(page).toHaveURL(/worksheet\?grammar=coordination.*seed=2/);
  await page.reload();
  await expect(sheet).toHaveText(second, { useInnerText: true });

  await sheet.getByRole("textbox").first().fill("5");
  await site.button("Show the answer key").click();
  const answers = await sheet.locator(".answer").allInnerTexts();
  await site.button("Hide the answer key").click();
  for (const [index, answer] of answers.entries()) if (index > 0) await sheet.getByRole("textbox").nth(index).fill(answer);
  await site.button("Check my answers").click();
  await expect(sheet.getByRole("status")).toHaveText(`${answers.length - 1} of ${answers.length} are right.`);
  await expect(sheet.locator(".working li")).toHaveText([new RegExp(` = ${answers[0]}$`)]);
  await site.accessible();
  await page.setViewportSize(PHONE);
  await site.readable({ long: true });
});

test("an English sheet and its key fit two pages of A4 and of Letter, and a sentence with no parse says so", { tag: "@slow" }, async ({ site, page }) => {
  for (const key of ["off", "on"]) {
    await site.visit({ grammar: "english", sentence: LONG, key }, "worksheet");
    await expect(page.getByRole("heading", { level: 3 })).toHaveCount(4);
    expect(await page.getByRole("form", { name: "Worksheet" }).evaluate((sheet) => sheet.scrollHeight - sheet.clientHeight)).toBe(0);
    for (const format of ["A4", "Letter"]) expect([1, 2]).toContain((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length);
  }
  await site.visit({ sentence: "saw she" }, "worksheet");
  await expect(page.getByRole("alert")).toContainText("No parse of this sentence was found");
});
