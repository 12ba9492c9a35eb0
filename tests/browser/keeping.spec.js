// What the page keeps in the address, the history and the browser's storage.
import { readdirSync, readFileSync } from "node:fs";
import { downloaded, expect, test } from "./site.js";

test("the address follows the step during play, and typing changes it no faster than Safari allows", { tag: "@slow" }, async ({ site, page }) => {
  await site.open({ grammar: "english", sentence: "The owl saw a small mouse in the barn.", strategy: "cky" });
  await site.expand("Tools for the timeline");
  await site.menu("Speed").selectOption("100");
  await site.button("Play").click();
  await expect(page).toHaveURL(/step=[1-9]\d{1,2}&/);
  await expect(site.button("Pause")).toBeVisible();

  await site.visit({}, "grammar");
  await site.button("New").click();
  await expect(site.sentence).not.toHaveValue("");
  await page.getByRole("textbox", { name: "Rules" }).focus();
  await page.evaluate(() => {
    const [replace, started] = [history.replaceState.bind(history), Date.now()];
    // Safari's 100 in 30 seconds are enough for 40 at once and two a second.
    window.spare = [];
    history.replaceState = (...values) => replace(...values, window.spare.push(40 + (Date.now() - started) / 500 - window.spare.length));
  });
  await page.keyboard.type(`#${"x".repeat(90)}\n`);
  expect(Math.min(...(await page.evaluate(() => window.spare)))).toBeGreaterThan(0);
  await site.dialog("Share");
  await expect(page).toHaveURL(await page.getByRole("textbox", { name: "The link" }).inputValue());
});

test("moving through an embedded lesson leaves its host's history alone", async ({ site, page, baseURL }) => {
  const body = `<iframe src="./#/lessons?lesson=loop&mode=embed&v=1" width="1200" height="700"></iframe>`;
  await page.route(`${baseURL}host`, (route) => route.fulfill({ contentType: "text/html", body }));
  await site.page.goto(`${baseURL}host`);
  const [frame, visits] = [page.frameLocator("iframe"), await page.evaluate(() => history.length)];
  for (const part of [2, 3]) {
    await frame.getByRole("link", { name: "Next part" }).click();
    await expect(frame.getByRole("link", { name: `Part ${part}` })).toHaveAttribute("aria-current", "step");
  }
  expect(await page.evaluate(() => history.length)).toBe(visits);
});


test("two copies of the site start from the progress that they shared, and then keep their own", { tag: "@slow" }, async ({ site, page, baseURL }) => {
  await page.route(`${baseURL}other/**`, async (route) => route.fulfill({ response: await route.fetch({ url: route.request().url().replace("other/", "") }) }));
  await site.open();
  await page.evaluate(() => localStorage.setItem("chartwalk.v1.lesson.chart", "The goal\nWhat a parser wants"));
  await site.open({ lesson: "trees", part: 2 }, "lessons");
  await page.getByRole("textbox", { name: "Your answer" }).fill("-4.05");
  await site.button("Check").click();
  await expect(page.getByRole("link", { name: /^Part 2.*done$/ })).toBeVisible();
  await page.goto("./other/#/lessons");
  await expect(site.region("Lessons")).toContainText("1 of 3 parts done");
  await site.button("Forget it").click();
  await page.reload();
  await expect(site.region("Lessons").getByRole("listitem").nth(1)).toContainText(/3 parts(?! done)/);
  await page.goto("./#/lessons");
  await expect(site.region("Lessons")).toContainText("2 of 3 parts done");
});

test("a backup restores the library and the progress, once, and a damaged one says why not", async ({ site, page }) => {
  const buffer = readFileSync(new URL("../fixtures/backup-v1.json", import.meta.url));
  const open = (buffer) => page.getByLabel("Open files").setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });
  await site.visit({}, "grammar");
  for (const added of ["1 grammar", "0 grammars"]) {
    await open(buffer);
    await expect(page.getByRole("alert")).toContainText(`Restored from mine.json: ${added} that`);
  }
  await open(buffer.subarray(0, 90));
  await expect(page.getByRole("alert")).toContainText(/mine.json could not be restored: it is damaged or cut short .* line 4/);
  await site.visit({}, "lessons");
  await expect(site.region("Lessons")).toContainText(/1 of 3 parts done.*1 of 6 parts done/s);
  expect(JSON.parse(await downloaded(page, () => site.button("Save a backup").click()))).toMatchObject(JSON.parse(buffer));
});

test("the colours need nothing that the browsers of 2023 lack", async ({ site, page }) => {
  const folder = new URL("../../static/css/", import.meta.url);
  for (const name of readdirSync(folder)) expect(readFileSync(new URL(name, folder), "utf8"), name).not.toContain("light-dark(");
  await site.open();
  for (const [colorScheme, colour] of [["light", "rgb(245, 244, 240)"], ["dark", "rgb(20, 23, 29)"]]) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveCSS("background-color", colour);
  }
});
