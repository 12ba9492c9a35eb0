// `make test-package`: each package, unpacked or installed outside the checkout.
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { launch } from "puppeteer-core";
import { archive, SENTENCE, test, TREE } from "./outside.js";

test("the site runs from a static server in Chromium", async ({ page, unpack, served }) => {
  unpack(".tar.gz");
  await page.goto(`${served}#/explore?grammar=english&sentence=${SENTENCE}&step=end`);
  await expect(page.getByRole("status")).toContainText("ROOT");
});

// Playwright drives only its own build of Firefox.
test("the site runs in Firefox: the front page, stepping, English, a race, a lesson, the editor and the Lab", async ({ unpack, served, run }) => {
  unpack(".tar.gz");
  const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? run("sh", "-c", "command -v firefox-esr || command -v firefox") });
  const [page, faults] = [await browser.newPage(), []];
  const shows = (selector, text) => expect.poll(() => page.$eval(selector, (element) => element.textContent).catch(() => ""), { timeout: 90_000 }).toMatch(text);
  const go = (route) => page.evaluate((route) => (location.hash = route), route);
  const press = (name) => page.$$eval("button", (all, name) => all.find((button) => button.textContent.trim() === name).click(), name);
  try {
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(served);
    await shows("[role=status]", /its answer is 46\.1 times less probable/);
    await go("/explore");
    await shows("[role=status]", /^Start\./);
    await press("Pop");
    await shows("[role=status]", /^Pop 1\./);
    await go(`/explore?grammar=english&sentence=${SENTENCE}&step=end`);
    await shows("[role=status]", /ROOT/);
    await page.screenshot({ path: "target/firefox.png" });
    await go("/compare?strategy=astar:sx&strategy=two-stage&step=end");
    await shows("[role=status]", /A found the best parse/);
    await go("/lessons?lesson=loop");
    await shows("main", /agenda/);
    await go("/grammar");
    await shows(".cm-content", /->/);
    await go("/lab?experiment=decoders");
    await shows(".run", /Run/);
    await press("Run");
    await shows("[role=status]", /Done: all/);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});

for (const [name, source] of [["the crate", ["--path", "."]], ["a git URL", ["--git", pathToFileURL(".").href, "chartwalk"]]]) {
  test(`cargo installs from ${name}`, ({ run, unpack }) => {
    if (source[0] === "--path") unpack(".crate");
    run("cargo", "install", "--locked", "--root", "installed", "--target-dir", resolve("target/install"), ...source);
    expect(run("installed/bin/chartwalk", "parse", "-g", "english", SENTENCE)).toBe(TREE);
  });
}

test("the npm archive installs, and its README's example runs in Node, checks as TypeScript and runs on a page", async ({ folder, run, served, page }) => {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", archive(".tgz"));
  const [, example] = readFileSync(join(folder, "node_modules/chartwalk/README.md"), "utf8").match(/```js\n(.*?)```/s);
  writeFileSync(join(folder, "example.js"), example);
  expect(run("node", "example.js")).toContain(TREE);

  writeFileSync(join(folder, "example.ts"), `${example}\n// @ts-expect-error: there is no such view.\nparser.svg("map");`);
  run(resolve("node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "example.ts");

  const imports = '<script type="importmap">{ "imports": { "chartwalk": "./node_modules/chartwalk/index.js" } }</script>';
  writeFileSync(join(folder, "index.html"), `<!doctype html>${imports}<script type="module" src="example.js"></script>`);
  await Promise.all([page.waitForEvent("console", { predicate: (message) => message.text() === TREE, timeout: 60_000 }), page.goto(served)]);
});
