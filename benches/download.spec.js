// `make bench`: what the page downloads before its first example works, and then for each English.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "../tests/browser/site.js";

test("download", async ({ site, page, baseURL }) => {
  const paths = new Set();
  const kilobytes = () => Math.round([...paths].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/${path}`)).length, 0) / 1000);
  page.context().on("request", (request) => paths.add(request.url().slice(baseURL.length) || "index.html"));
  await site.open();
  const first = kilobytes();
  console.log(`${first} KB gzipped for the first example`);
  for (const grammar of ["english-words", "english"]) {
    const before = kilobytes();
    await site.menu("Grammar").selectOption(grammar);
    await expect(page).toHaveURL(new RegExp(`grammar=${grammar}&`));
    await site.settled();
    console.log(`${kilobytes() - before} KB more for ${grammar}`);
  }
});
