// What the page says when it cannot start, and what it asks for when it can.
import { readFileSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { host } from "./host.js";
import { test } from "./hosted.js";
import { downloaded, expect } from "./site.js";

test.use({ allowedErrors: /Failed to load resource/ });

test("opened from the disk, the page says how to serve it", async ({ page }) => {
  await page.goto(pathToFileURL("dist/index.html").href);
  await expect(page.getByRole("alert")).toHaveText(/cannot run from a file on your disk.*http\.server/);
});

// With the header, which GitHub Pages sends, the modules load and only the worker is refused.
for (const [which, headers] of [["a host", {}], ["a host that allows any origin", { "access-control-allow-origin": "*" }]]) {
  test(`in a sandboxed frame from ${which}, the page names the permission that mends it`, async ({ page }) => {
    const server = await host("dist", headers);
    const frames = '<iframe id="strict" sandbox="allow-scripts" src="./"></iframe><iframe id="mended" sandbox="allow-scripts allow-same-origin" src="./"></iframe>';
    server.fail(/^course\.html$/, (response) => response.writeHead(200, { "content-type": "text/html" }).end(frames));
    try {
      await page.goto(`${server.url}course.html`);
      await expect(page.frameLocator("#strict").getByRole("alert")).toContainText(`Open ${server.url} in a tab of its own, or ask the owner of this page to add “allow-same-origin”`);
      await expect(page.frameLocator("#mended").getByRole("status")).toContainText(/Best-first|most probable/);
    } finally {
      server.stop();
    }
  });
}

for (const [file, message] of [
  ...["start.js", "styles.js", "wasm/app.js", "wasm/app.bin"].map((file) => [file, /could not start.*reload the page.*upload all of its files/]),
  ["boot.js", /If this message stays.*reload the page/],
  ["worker.js", /The parser stopped unexpectedly.*Try again/],
]) {
  test(`without ${file} the page says what to do`, async ({ site, page, server }) => {
    rmSync(join(server.folder, server.release, file));
    await site.visit();
    await expect(page.locator("#app")).toContainText(message);
  });
}

test("the font is asked for only once the module has arrived, and is then used", async ({ site, page, context }) => {
  const events = [];
  context.on("request", (request) => request.url().endsWith(".woff2") && events.push("font"));
  await context.route("**/app.bin", async (route) => {
    await page.evaluate(() => new Promise(requestAnimationFrame).then(() => document.fonts.ready.then(() => undefined)));
    events.push("module");
    await route.continue();
  });
  await site.open();
  await expect.poll(() => page.evaluate(() => [...document.fonts].map(({ family, status }) => `${family} ${status}`))).toEqual(["Inter loaded"]);
  expect(events).toEqual(["module", "font"]);
});

test("a module that is cut short is reported", async ({ site, page, server }) => {
  truncateSync(join(server.folder, server.release, "wasm/app.bin"), 500_000);
  await site.visit();
  await expect(page.getByRole("alert")).toContainText("could not start");
});

for (const grammar of ["english", "english-words"]) {
  test(`the packed ${grammar} is the model's file, byte for byte`, async ({ site, page }) => {
    await site.visit({ grammar }, "grammar");
    const saved = await downloaded(page, () => site.button("Download model").click());
    expect(saved.equals(readFileSync(`static/models/${grammar}.json`))).toBe(true);
  });
}

test("the browser composes accents for the engine", async ({ site }) => {
  await site.visit({ sentence: "she saw the cafe\u0301" });
  await expect(site.page.getByRole("alert")).toContainText("no word “caf\u00e9”");
});
