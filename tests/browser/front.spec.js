// The front page, and the page for teachers.
import { expect, PHONE, test } from "./site.js";

const MISSED = /^Best-first was the cheapest, but its answer is 46\.1 times less probable than the best\. It did 1\/882 of the exhaustive work\. A\* did 33% of the exhaustive work/;

test("its text and its empty fields show before the module arrives, and the model loads meanwhile", async ({ site, page }) => {
  const held = {};
  const arrival = new Promise((resolve) => (held.resolve = resolve));
  await page.route("**/app.bin", (route) => arrival.then(() => route.continue()));
  const model = page.waitForResponse("**/english-words.bin");
  await page.goto("./", { waitUntil: "commit" });
  await model;
  await expect(page.locator(".unfilled")).toHaveText(Array(3).fill("The book that she gave me last week was very good ."));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Three ways to find a sentence’s structure");
  const texts = () => page.locator(".intro, .racer h2, .racer > .aside").allInnerTexts();
  const early = await texts();
  await expect(site.sentence).toBeDisabled();
  held.resolve();
  await expect(site.sentence).toBeEnabled();
  await expect(site.sentence).toHaveValue("The book that she gave me last week was very good.");
  expect(await texts()).toEqual(early);
});

test("it races once by itself, can be stopped, and leads on with its sentence", async ({ site, page }) => {
  await page.goto("./");
  await expect(site.narration).toContainText("They all want the best structure");
  await expect(site.narration).toHaveText(MISSED);
  await expect(site.region("Best-first")).toContainText("It reads “she gave me last week was very good” as a clause.");
  await expect(site.region("A*")).toContainText("It reads “The book that she gave me last week” as a noun phrase.");
  expect(await site.controls().count()).toBeLessThanOrEqual(12);
  await expect(page).toHaveURL(/parsing\/$/);
  const work = (name) => site.region(name).locator(".work i").evaluateAll((all) => all.reduce((sum, each) => sum + each.offsetWidth, 0));
  expect((await work("A*")) / (await work("Exhaustive"))).toBeCloseTo(0.33, 1);

  await site.button("Another example").click();
  await expect(site.sentence).toHaveValue("She saw the man with a telescope.");

  await site.type("We win the game.");
  await site.button("Skip to the end").click();
  await expect(site.narration).toContainText("this time it found the best answer");
  await expect(page).toHaveURL(/#\/home\?sentence=We%20win/);
  await page.getByRole("link", { name: "Step through it" }).click();
  await expect(site.menu("Order the agenda by")).toHaveValue("astar:merged");
  await expect(site.sentence).toHaveValue("We win the game.");
  await site.settled();
  expect(await site.controls().count()).toBeLessThanOrEqual(25);
  await site.link("chartwalk").click();
  await expect(site.sentence).toHaveValue("We win the game.");
  await expect(site.narration).toContainText("this time it found the best answer");
  await expect(site.button("Race them")).toBeVisible();
});

for (const [colorScheme, size] of [["light", { width: 1366, height: 768 }], ["dark", PHONE]]) {
  test(`it is readable and accessible without motion, ${colorScheme} at ${size.width}`, async ({ site, page }) => {
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.goto("./");
    await expect(site.narration).toHaveText(MISSED);
    await site.readable({ long: size === PHONE });
    await site.accessible();
    if (size === PHONE) {
      await page.getByRole("button", { name: /^A\*/ }).click();
      await expect(site.region("A*")).toContainText("as a noun phrase");
    }
    await site.type("word ".repeat(100));
    await expect(page.getByRole("alert")).toContainText("It has 100 words");
    await expect(site.link("Watch A* alone")).toHaveAttribute("href", /^#\/explore.*word%20word/);
    await expect(site.sentence).toHaveValue("word ".repeat(100));
    await site.byKeyboard(page.getByRole("link", { name: "Teach with it" }));
    await expect(site.region("For teachers")).toBeVisible();
    await site.accessible();
  });
}

test("the page for teachers leads to the manual, and back", async ({ site, page }) => {
  await site.visit({}, "teachers");
  await page.getByRole("link", { name: /^Lessons, worksheets/ }).click();
  await expect(page.getByRole("heading", { name: "Worksheets" })).toBeVisible();
  await site.link("Teaching with chartwalk").click();
  await expect(site.region("For teachers")).toBeVisible();
});

test("every search that the page for teachers links to opens whole", async ({ site, page }) => {
  await site.visit({}, "teachers");
  const links = site.region("For teachers").locator("a:is([href^='#/explore'], [href^='#/compare'])");
  await expect(links).toHaveCount(9);
  for (const address of await links.evaluateAll((all) => all.map((link) => link.href))) {
    await page.goto(address);
    await site.settled();
    await expect(page.locator("[role=alert], [role=note]")).toHaveCount(0);
  }
});
