import { readFileSync } from "node:fs";
import { expect, PHONE, test } from "./site.js";
import { LESSONS, walk } from "./student.js";

const KEY = "chartwalk.v1.lesson.chart";

// `make screenshots` walks each of them at both sizes.
for (const [index, lesson] of LESSONS.entries()) {
  const phone = index % 2 === 1;
  test(`lesson ${lesson} is walked to its end by keyboard, on a ${phone ? "phone" : "laptop"}`, async ({ site, page }) => {
    if (phone) await page.setViewportSize(PHONE);
    await page.emulateMedia({ colorScheme: index % 3 ? "light" : "dark" });
    await walk(site, lesson, async (_, after) => {
      await site.readable({ long: phone });
      if (after) await site.accessible();
    });
    if (index + 1 < LESSONS.length) await expect(site.region("Lesson")).toContainText(`Lesson ${index + 2}:`);
    await site.visit({}, "lessons");
    await expect(site.region("Lessons").getByRole("listitem").nth(index)).toContainText("✓ Done");
  });
}

test("the first screen leads to lesson 1 in one click, and its numbers are the search's", async ({ site, page }) => {
  for (const size of [PHONE, { width: 1366, height: 768 }]) {
    await page.setViewportSize(size);
    await page.goto("./");
    await page.getByRole("link", { name: "Learn why" }).click();
    await expect(site.region("Lesson")).toContainText("Lesson 1: Chart, agenda and hypergraph");
  }
  await page.getByRole("link", { name: /^Part 5/ }).click();
  await site.settled();
  await expect(site.count).toHaveText(`Pop 15 of ${await page.locator(".fact").first().innerText()}`);
  await page.goBack();
  await expect(site.region("Tree")).toBeVisible();
});

test("a change made in a lesson is in its link, and can be undone", async ({ site, page }) => {
  await site.open({ lesson: "chart", part: 2 }, "lessons");
  await site.button("Do it for me").click();
  await site.at(4);
  await expect(page).toHaveURL(/lesson=chart&part=2&.*step=4/);
  await page.reload();
  await site.at(4);
  await site.button("Reset the view").click();
  await site.at(0);
  await expect(page).toHaveURL(/lesson=chart&part=2&v=1$/);
});

test("progress of version 1 opens, merges with another tab's, and can be forgotten", async ({ site, page }) => {
  await site.open();
  await page.evaluate((key) => localStorage.setItem(key, "The goal\nBe the parser\nWhat a parser wants"), KEY);
  await site.link("Learn").click();
  await expect(site.region("Lessons")).toContainText("2 of 5 parts done");
  await expect(page.getByRole("listitem").last()).toContainText(`${LESSONS.length}. `);
  await site.accessible();
  await page.getByRole("link", { name: /^1\. / }).click();
  await page.evaluate((key) => localStorage.setItem(key, "The goal\nTwo items make a third"), KEY);
  await page.getByRole("button", { name: /^Valid items/ }).click();
  await expect.poll(() => page.evaluate((key) => localStorage.getItem(key).split("\n").length, KEY)).toBe(5);
  await site.link("Learn").click();
  await site.button("Forget it").click();
  expect(await page.evaluate((key) => localStorage.getItem(key), KEY)).toBeNull();
});

test("without storage the lessons work, and say that progress is not kept", async ({ site, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new Error("blocked"); } }));
  await site.open({ lesson: "chart" }, "lessons");
  await site.button("−2").click();
  await site.link("Learn").click();
  await expect(site.region("Lessons")).toContainText(/1 of 5 parts done.*will not keep your progress/s);
});

test.describe(() => {
  test.use({ allowedErrors: /404/ });
  test("a teacher's file runs from the disk, and its faults are listed by line", async ({ site, page }) => {
    const open = async (buffer) => {
      await site.visit({}, "lessons");
      await page.getByLabel("Try its Markdown file").setInputFiles({ name: "mine.md", mimeType: "text/markdown", buffer });
    };
    await open(readFileSync(new URL("../fixtures/lesson-v1.md", import.meta.url)));
    await expect(page.getByRole("alert")).toHaveText("This part claims “admissible = no”, which is not so.");
    await site.link("Next part").click();
    await expect(site.region("Lesson")).toContainText("Text such as <b> stays text.");
    await site.button("Show the trees").click();
    await expect(site.region("Trees")).toContainText("A, B: the best parse");

    await open(Buffer.from("# T\n\n## P\n\n```scene\nview: pie\n```\n"));
    await expect(page.getByRole("alert")).toContainText("Line 6: “pie” is not a valid value for “view”.");
    await site.visit({ lesson: "absent" }, "lessons");
    await expect(page.getByRole("alert")).toContainText("lessons/absent.md could not be downloaded");
  });
});
