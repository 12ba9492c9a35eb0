// The site on a host of its own: offline, redeployed, and under a strict policy.
import { appendFileSync, cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { host } from "./host.js";
import { expect, test as base } from "./site.js";

const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; font-src 'self'; img-src 'self' data:; connect-src 'self'";

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
  server: async ({}, use, { outputDir }) => {
    const folder = join(outputDir, "site");
    cpSync("dist", folder, { recursive: true });
    const server = await host(folder, { "content-security-policy": POLICY, "cache-control": "max-age=600" });
    await use({ ...server, folder, release: readdirSync(folder).find((name) => name.startsWith("release-")) });
    server.stop();
  },
  baseURL: ({ server }, use) => use(server.url),
});
test.use({ serviceWorkers: "allow" });

const kept = (page) => page.evaluate(async () => navigator.serviceWorker.controller && (await caches.keys()).length);

/** Empties the browser's ordinary cache, so that only the service worker's copies are left. */
async function goOffline(page, server) {
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  server.stop();
}

test("after one visit every page works offline, with its styles, under a strict policy", async ({ site, page, server }) => {
  await site.open();
  await expect.poll(() => kept(page)).toBe(1);
  await goOffline(page, server);
  await site.open({ grammar: "english", sentence: "The owl saw a mouse.", step: 3 });
  await site.at(3);
  await expect(site.region("Agenda").locator(".bar .tick").first()).toHaveAttribute("style", /left: [\d.]+%/);
  await site.link("Lessons").click();
  await expect(page.locator(".lesson-index li a")).toHaveCount(9);
  await site.visit({}, "grammar");
  await expect(page.locator(".cm-scroller")).toHaveCSS("display", "flex");
  await site.visit({ experiment: "decoders" }, "lab");
  await site.button("Run").click();
  await expect(site.narration).toContainText("Done: all", { timeout: 60_000 });
});

test("after a deployment an open tab keeps its release, and a new one has only the new", async ({ site, page, server, context }) => {
  await site.open();
  await expect.poll(() => kept(page)).toBe(1);
  const [old, next] = [server.release, "release-0123456789abcdef"];
  renameSync(join(server.folder, old), join(server.folder, next));
  appendFileSync(join(server.folder, next, "css/theme.css"), "h1 { order: 7; }");
  for (const file of ["index.html", "offline.js"].map((name) => join(server.folder, name))) {
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(old, next));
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
  await expect(site.region("Chart")).toContainText("DT");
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
