import { readFileSync } from "node:fs";
import { expect, PHONE, test } from "./site.js";
import { LESSONS, NEEDED, walk } from "./student.js";

const KEY = "chartwalk.v1.lesson.chart";

// `make screenshots` walks each of them at both sizes.
for (const [index, lesson] of LESSONS.entries()) {
  const phone = index % 2 === 1;
  test(`lesson ${lesson} is walked to its end by keyboard, on a ${phone ? "phone" : "laptop"}`, { tag: lesson === "trees" ? [] : "@slow" }, async ({ site, page }) => {
    if (phone) await page.setViewportSize(PHONE);
    await page.emulateMedia({ colorScheme: index % 3 ? "light" : "dark" });
    await walk(site, lesson, async (_, after) => {
      await site.readable({ long: phone });
      if (after) await site.accessible();
    });
    if (index + 1 < LESSONS.length && lesson !== "cost") await expect(site.region("Lesson")).toContainText(`Lesson ${index + 1}:`);
    await site.visit({}, "lessons");
    await expect(site.region("Lessons").getByRole("listitem").nth(index)).toContainText("✓ Done");
  });
}

test("the first screen leads to lesson 1 in one click, which is one tree and no controls", async ({ site, page }) => {
  for (const size of [PHONE, { width: 1366, height: 768 }]) {
    await page.setViewportSize(size);
    await page.goto("./");
    await page.getByRole("link", { name: "Learn why" }).click();
    await expect(site.region("Lesson")).toContainText("Lesson 1: Trees and their scores");
  }
  await expect(site.region("Tree")).toContainText("0.550");
  await expect(page.locator(".search .panel:visible, .search select")).toHaveCount(1);
});

test("a change made in a lesson is in its link, and can be undone", async ({ site, page }) => {
  await site.open({ lesson: "loop" }, "lessons");
  await site.button("Do it for me").click();
  await expect(site.count).toContainText("Pop 4 of");
  await expect(page).toHaveURL(/lesson=loop&part=1&.*step=4/);
  await page.reload();
  await expect(site.count).toContainText("Pop 4 of");
  await site.button("Reset the view").click();
  await expect(site.count).toContainText("Pop 0 of");
  await expect(page).toHaveURL(/lesson=loop&part=1&v=1$/);
});

test("a link to a retired part opens the part that took its place, with any scene of its own", async ({ site, page }) => {
  await site.open({ lesson: "wrong", part: 3 }, "lessons");
  await expect(site.region("Lesson")).toContainText("The item that was rated too low");
  await expect(page).toHaveURL(/lesson=guess&part=7&v=1$/);
  await site.open({ lesson: "chart", part: 2, sentence: "she saw a saw", strategy: "astar:null", view: "chart", step: 3 }, "lessons");
  await expect(site.region("Lesson")).toContainText("Items wait on the agenda");
  await expect(site.count).toContainText("Pop 3 of");
  await expect(site.region("Chart").getByRole("button", { name: "a 2–3" })).toBeVisible();
});

test("progress in the first course carries over, merges with another tab's, and can be forgotten", async ({ site, page }) => {
  const [old, loop] = ["The goal\nBe the parser\nWhat a parser wants", "chartwalk.v1.lesson.loop"];
  await site.open();
  await page.evaluate(([key, old]) => localStorage.setItem(key, old), [KEY, old]);
  await site.link("Learn").click();
  await expect(site.region("Lessons")).toContainText(/1 of 3 parts done.*1 of 6 parts done/s);
  await expect(page.getByRole("listitem").last()).toContainText(`${LESSONS.length - 1}. `);
  await site.accessible();
  await page.getByRole("link", { name: /^2\. / }).click();
  await expect(site.region("Lesson")).toContainText("The whole loop");
  await page.evaluate((key) => localStorage.setItem(key, "The whole loop\nTwo items make a third"), loop);
  await site.button("Do it for me").click();
  await page.getByRole("button", { name: /^Something with a better/ }).click();
  await expect.poll(() => page.evaluate((key) => localStorage.getItem(key).split("\n").length, loop)).toBe(4);
  expect(await page.evaluate((key) => localStorage.getItem(key), KEY)).toBe(old);
  await site.link("Learn").click();
  await site.button("Forget it").click();
  await page.reload();
  await expect(site.region("Lessons")).toContainText(/3 parts.*6 parts/s);
  await expect(site.region("Lessons")).not.toContainText("done");
});

test("the engine judges a goal and a click, and a wrong try gets its reason", async ({ site }) => {
  await site.open({ lesson: "guess" }, "lessons");
  for (const item of [...NEEDED.slice(0, -1), "N 1–2", "V 3–4", "S 0–4"]) await site.button(`Pop ${item}`).click();
  await expect(site.region("Lesson")).toContainText("Not quite. That took 13 pops or more.");
  await site.button("Try again").click();
  await expect(site.button("Pop she 0–1")).toBeVisible();

  await site.open({ lesson: "trees", part: 3 }, "lessons");
  await site.region("Tree").getByRole("button", { name: /^P 2–3/ }).click();
  await expect(site.region("Lesson")).toContainText("Not quite. The best parse is parse 1");
});

test("without storage the lessons work, and say that progress is not kept", async ({ site, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "localStorage", { get: () => { throw new Error("blocked"); } }));
  await site.open({ lesson: "trees" }, "lessons");
  await page.getByRole("textbox", { name: "Your answer" }).fill("0.044");
  await site.button("Check").click();
  await site.link("Learn").click();
  await expect(site.region("Lessons")).toContainText(/1 of 3 parts done.*will not keep your progress/s);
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
