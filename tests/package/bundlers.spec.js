// `make test-package`: the npm archive in an application that Vite or webpack builds, with no configuration for it.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { archive, test, TREE } from "./outside.js";

for (const [bundler, ...options] of [
  ["vite", "build", "--base", "./"],
  ["webpack", "--mode", "production", "--entry", "./main.js"],
]) {
  test(`built by ${bundler}, the npm archive steps the same parses in Chromium as in Node`, async ({ folder, run, served, page }) => {
    cpSync("tests/package/bundled", folder, { recursive: true });
    run("npm", "install", "--no-audit", "--prefer-offline", archive(".tgz"));
    run(`node_modules/.bin/${bundler}`, ...options);
    if (bundler === "webpack") cpSync(join(folder, "index.html"), join(folder, "dist/index.html"));

    const printed = new Promise((resolve) => {
      page.on("console", (message) => message.type() === "log" && resolve(message.text()));
      page.on("pageerror", (error) => resolve(String(error)));
    });
    await page.goto(`${served}dist/index.html`);
    expect(await printed).toBe(run("node", "main.js"));
    const [small, english] = JSON.parse(await printed);
    expect([small.tree, english.tree]).toEqual(["(S (NP she) (VP (V saw) (NP (Det the) (N man))))", TREE]);
    expect(Math.min(small.steps, english.steps)).toBeGreaterThan(5);
  });
}
