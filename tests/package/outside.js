// What the tests of the packages share: a folder outside the checkout, in which to unpack, run and serve them.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test as base } from "@playwright/test";
import { host } from "../browser/host.js";

export const SENTENCE = "The owl saw a mouse.";
export const TREE = "(ROOT (S (NP (DT The) (NN owl)) (VP (VBD saw) (NP (DT a) (NN mouse))) (. .)))";
export const archive = (ending) => resolve("target/packages", readdirSync("target/packages").find((name) => name.endsWith(ending)));

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern.
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "chartwalk-"));
    await use(folder);
    rmSync(folder, { recursive: true });
  },
  run: ({ folder }, use) => use((program, ...options) => String(execFileSync(program, options, { cwd: folder, stdio: "pipe" })).trim()),
  unpack: ({ run }, use) => use((ending) => run("tar", "-xzf", archive(ending), "--strip-components=1")),
  served: async ({ folder }, use) => {
    const server = await host(folder);
    await use(server.url);
    server.stop();
  },
});
