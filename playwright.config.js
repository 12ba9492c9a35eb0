import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

/**
 * The headless shell comes first. A whole Chromium draws its own toolbar for every test, which makes them take nearly twice as long.
 * @returns {string | undefined} the browser named by CHROMIUM, or the first one on PATH
 */
function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
}

const port = process.env.TEST_PORT ?? "8471";
// The site must work under any sub-path, so the tests never see it at the root.
const base = "/course/parsing/";
const baseURL = `http://127.0.0.1:${port}${base}`;

export default defineConfig({
  testDir: "tests/browser",
  timeout: 180_000,
  expect: { timeout: 30_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL,
    // Requests that pass through the service worker cannot be intercepted. It has tests of its own.
    serviceWorkers: "block",
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
  webServer: {
    command: `scripts/with-rust cargo run --quiet --locked -p xtask -- serve --port ${port} --base ${base}`,
    cwd: import.meta.dirname,
    url: baseURL,
    timeout: 600_000,
  },
});
