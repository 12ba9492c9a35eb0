// A copy of the site on a host of its own, under a strict policy.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { host } from "./host.js";
import { test as base } from "./site.js";

const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; font-src 'self'; img-src 'self' data:; connect-src 'self'";

export const test = base.extend({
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

export const LESSON_COUNT = readFileSync("static/lessons/index.txt", "utf8").trim().split("\n").length;

export const kept = (page) => page.evaluate(async () => navigator.serviceWorker.controller && (await caches.keys()).length);

/** Empties the browser's ordinary cache, so that only the service worker's copies are left. */
export async function goOffline(page, server) {
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
  server.stop();
}
