// The site on a host of its own: offline, redeployed, and under a strict policy.
import { createHash } from "node:crypto";
import { appendFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { goOffline, kept, LESSON_COUNT, test } from "./hosted.js";
import { expect } from "./site.js";

test.use({ serviceWorkers: "allow" });

test("after one visit every page works offline, with its styles, under a strict policy", async ({ site, page, server }) => {
  await site.open();
  await expect.poll(() => kept(page)).toBe(1);
  await goOffline(page, server);
  await site.open({ grammar: "english", sentence: "The owl saw a mouse.", step: 3 });
  await site.at(3);
  await expect(site.region("Agenda").locator(".bar").first()).toHaveAttribute("style", /width: [\d.]+%/);
  await site.link("Learn").click();
  await expect(page.locator(".lesson-index li a")).toHaveCount(LESSON_COUNT);
  await site.visit({}, "grammar");
  await expect(page.locator(".cm-scroller")).toHaveCSS("display", "flex");
  await site.visit({ experiment: "decoders" }, "lab");
  await site.button("Run").click();
  await expect(site.narration).toContainText("Done: all", { timeout: 60_000 });
});

test("after a deployment an open tab keeps its release, and a new one has only the new", { tag: "@slow" }, async ({ site, page, server, context }) => {
  await site.open();
  await expect.poll(() => kept(page)).toBe(1);
  const [old, next] = [server.release, "release-0123456789abcdef"];
  renameSync(join(server.folder, old), join(server.folder, next));
  const theme = join(server.folder, next, "site.css");
  const hash = () => createHash("sha256").update(readFileSync(theme)).digest("base64");
  const oldHash = hash();
  appendFileSync(theme, "h1 { order: 7; }");
  for (const file of ["index.html", "offline.js"].map((name) => join(server.folder, name))) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(old, next).replace(oldHash, hash()));
  }
  const [tab, releases] = [await context.newPage(), new Set()];
  tab.on("request", (request) => releases.add(request.url().match(/release-\w+/)?.[0] ?? next));
  await tab.goto("./");
  await expect(tab.locator("h1")).toHaveCSS("order", "7");
  await expect.poll(() => kept(tab)).toBe(2);
  await expect.poll(() => tab.evaluate(async () => navigator.serviceWorker.ready.then(({ installing, waiting }) => installing ?? waiting))).toBeNull();
  expect([...releases]).toEqual([next]);

  await site.menu("Grammar").selectOption("english");
  await site.settled();
  await expect(site.region("Hypergraph")).toContainText("DT");
  await expect(page.locator("h1")).toHaveCSS("order", "0");
  await goOffline(tab, server);
  await tab.reload();
  await expect(tab.locator("h1")).toHaveCSS("order", "7");
});

for (const [what, remove] of [
  ["WebAssembly", () => delete globalThis.WebAssembly],
  ["its SIMD instructions", () => (WebAssembly.validate = () => false)],
]) {
  test(`without ${what} the page says so`, async ({ site, page }) => {
    await page.addInitScript(remove);
    await site.visit();
    await expect(page.locator("body")).toContainText("needs WebAssembly with SIMD, which this browser lacks");
  });
}
