// The offline copy, when the host fails, stalls, asks for a login or gains a lesson.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { goOffline, kept, LESSON_COUNT, test } from "./hosted.js";
import { expect } from "./site.js";
import { PAGES } from "./sweep.js";

test.use({ serviceWorkers: "allow", allowedErrors: /Failed to load resource|integrity|Fetch API cannot load/ });

const LOGIN = "<!doctype html><title>Log in</title><link rel=icon href=data:,><h1>Log in</h1>";
const login = (type) => (response) => response.writeHead(200, { "content-type": type, "cache-control": "max-age=600" }).end(LOGIN);
const isKept = (page, path) => page.evaluate(async (path) => Boolean(await caches.match(path)), path);

async function install(site) {
  await site.open();
  await expect.poll(() => kept(site.page)).toBe(1);
}

async function listsLessons(site, count, options) {
  await site.visit({}, "lessons");
  await expect(site.page.locator(".lesson-index li a")).toHaveCount(count, options);
}

function addLesson({ folder }) {
  writeFileSync(join(folder, "lessons/ours.md"), readFileSync("tests/fixtures/lesson-v1.md"));
  appendFileSync(join(folder, "lessons/index.txt"), "ours\r\n");
}

for (const [what, answer] of [
  ["answers 503", (response) => response.writeHead(503).end("Down for maintenance")],
  ["never answers", () => undefined],
  ["stalls after its headers", (response) => response.writeHead(200, { "content-type": "text/html" }).write("<!doctype html>")],
]) {
  test(`the copy serves when the host ${what}`, { tag: "@slow" }, async ({ site, page, server }) => {
    await install(site);
    server.fail(/./, answer);
    page.setDefaultNavigationTimeout(20_000);
    // A wait for each lesson in turn would take longer.
    await listsLessons(site, LESSON_COUNT, { timeout: 20_000 });
  });
}

test("a login page in place of a model is refused, and the model is kept once it comes", { tag: "@slow" }, async ({ site, page, server }) => {
  await install(site);
  const fields = { grammar: "english", sentence: "We win.", strategy: "picky" };
  server.fail(/english-picky/, login("text/html"));
  await site.visit(fields);
  await expect(page.getByRole("alert")).toContainText("could not be downloaded");
  server.recover();
  await site.button("Try again").click();
  await site.settled();
  await goOffline(page, server);
  await site.open(fields);
});

test("a release with a wrong file is not kept, and the next visit tries again", { tag: "@slow" }, async ({ site, page, server }) => {
  server.fail(/slides\.js/, login("text/html"));
  await site.open();
  const state = await page.evaluate(async () => {
    const { installing } = await navigator.serviceWorker.register("offline.js");
    await new Promise((resolve) => installing.addEventListener("statechange", resolve));
    return installing.state;
  });
  expect([state, await page.evaluate(() => caches.keys())]).toEqual(["redundant", []]);
  server.recover();
  await install(site);
  await goOffline(page, server);
  await site.open({ grammar: "english", sentence: "We win." });
});

for (const type of ["text/html", "text/plain"]) {
  test(`a login page sent as ${type} does not replace a lesson`, { tag: "@slow" }, async ({ site, page, server }) => {
    await install(site);
    server.fail(/\.md$/, login(type));
    await listsLessons(site, LESSON_COUNT);
    await goOffline(page, server);
    await listsLessons(site, LESSON_COUNT);
  });
}

test("a login page in place of the site is shown, and not kept", { tag: "@slow" }, async ({ site, page, server }) => {
  await install(site);
  server.fail(/./, login("text/html"));
  await site.visit();
  await expect(page.locator("h1")).toHaveText("Log in");
  await goOffline(page, server);
  await listsLessons(site, LESSON_COUNT);
});

for (const when of ["before", "after"]) {
  test(`a lesson added on the host ${when} the first visit is kept without being opened`, { tag: "@slow" }, async ({ site, page, server }) => {
    if (when === "before") addLesson(server);
    await install(site);
    if (when === "after") {
      addLesson(server);
      await site.open();
    }
    await expect.poll(() => isKept(page, "lessons/ours.md")).toBe(true);
    await goOffline(page, server);
    await listsLessons(site, LESSON_COUNT + 1);
  });
}

test("a host that refuses one kind of file costs only those, and the page names them", async ({ site, page, server }) => {
  server.fail(/\.(pcfg|mrg)$/, (response) => response.writeHead(403).end());
  await install(site);
  await site.dialog("Use it offline");
  await page.getByRole("button", { name: /^Keep everything/ }).click();
  await expect(page.getByRole("dialog")).toContainText(/could not be fetched.*grammars\/attachment\.pcfg/);
  await goOffline(page, server);
  await site.open({ grammar: "english", sentence: "We win." });
});

test("once everything is kept, every part of every lesson opens with the server stopped", { tag: "@slow" }, async ({ site, page, server }) => {
  await install(site);
  await site.dialog("Use it offline");
  await expect(page.getByRole("dialog")).toContainText("head words on English (lesson 10)");
  await page.getByRole("button", { name: /^Keep everything \(2\.\d MB more\)/ }).click();
  await expect(page.getByRole("dialog")).toContainText("has kept everything");
  await goOffline(page, server);
  await site.visit({}, "lessons");
  for (const { lesson, part } of Object.values(PAGES).map(([, fields]) => fields).filter((fields) => fields.lesson)) {
    await page.goto(`./#/lessons?lesson=${lesson}&part=${part}`);
    await expect(page.locator(`.guide [aria-current][href*="lesson=${lesson}&part=${part}&"]`)).toBeVisible();
    await site.settled();
    await expect(page.locator("[role=alert], .fact.failed")).toHaveCount(0);
  }
});

test("a lesson edited on the host is shown at once, and replaces its copy", { tag: "@slow" }, async ({ site, page, server }) => {
  await install(site);
  const file = join(server.folder, "lessons/trees.md");
  writeFileSync(file, readFileSync(file, "utf8").replace(/^# .*/m, "# Our own title"));
  await listsLessons(site, LESSON_COUNT);
  await expect(page.locator(".lesson-index")).toContainText("Our own title");
  await goOffline(page, server);
  await listsLessons(site, LESSON_COUNT);
  await expect(page.locator(".lesson-index")).toContainText("Our own title");
});
