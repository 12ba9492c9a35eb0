// `make bench`: what the first race downloads, and how soon its first pop comes. OLD_SITE names another build to take turns with.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { TYPES } from "../tests/browser/host.js";
import { test } from "../tests/browser/site.js";

const ROUND_TRIP_MILLISECONDS = 40;
const SLICE_MILLISECONDS = 4;
const TRIES = 7;

/** A host that gzips, behind one link that all downloads share evenly. The browser's own throttle would miss those of the worker. */
async function slowHost(folder, megabits) {
  const [zipped, flows, sent] = [new Map(), new Set(), new Map()];
  let last = performance.now();
  const timer = setInterval(() => {
    const now = performance.now();
    let [budget, left] = [(now - last) * megabits * 125, flows.size];
    last = now;
    for (const flow of [...flows].sort((a, b) => a.rest.length - b.rest.length)) {
      const part = flow.rest.subarray(0, Math.floor(budget / left));
      [budget, left, flow.rest] = [budget - part.length, left - 1, flow.rest.subarray(part.length)];
      flow.response.write(part);
      if (!flow.rest.length && flows.delete(flow)) flow.response.end();
    }
  }, SLICE_MILLISECONDS);
  const server = createServer((request, response) => {
    const path = request.url.slice(1) || "index.html";
    if (!zipped.has(path)) zipped.set(path, gzipSync(readFileSync(join(folder, path))));
    sent.set(path, zipped.get(path).length);
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream", "content-encoding": "gzip", "cache-control": "max-age=600" });
    setTimeout(() => flows.add({ response, rest: zipped.get(path) }), ROUND_TRIP_MILLISECONDS);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const stop = () => [clearInterval(timer), server.close(), server.closeAllConnections()];
  return { url: `http://127.0.0.1:${server.address().port}/`, stop, kilobytes: () => Math.round([...sent.values()].reduce((a, b) => a + b) / 1000) };
}

/** Seconds from the request for the page until a lane shows some work. */
async function firstPop(browser, url) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  const page = await context.newPage();
  await page.goto(url, { waitUntil: "commit" });
  const time = await page.waitForFunction(() => /[1-9][\d,.]* (million )?(calculations|phrases? tried)/.test(document.querySelector("main")?.textContent) && performance.now());
  const seconds = (await time.jsonValue()) / 1000;
  await page.evaluate(() => document.fonts.ready.then(() => undefined));
  await context.close();
  return seconds;
}

for (const megabits of [10, 1.6]) {
  test(`the first race at ${megabits} Mbit/s`, async ({ browser }) => {
    const folders = ["dist", process.env.OLD_SITE].filter(Boolean);
    const hosts = await Promise.all(folders.map((folder) => slowHost(folder, megabits)));
    const times = hosts.map(() => []);
    // The first round lets the host gzip its files.
    for (let round = 0; round <= (megabits < 10 ? 1 : TRIES); round += 1) {
      for (const [index, host] of hosts.entries()) times[index].push(await firstPop(browser, host.url));
    }
    const medians = times.map((all) => all.slice(1).sort((a, b) => a - b)[(all.length - 1) >> 1]);
    hosts.forEach((host, index) => console.log(`${folders[index]}: ${host.kilobytes()} KB, first pop after ${medians[index].toFixed(2)} s at ${megabits} Mbit/s`));
    if (hosts.length > 1) console.log(`ratio of times: ${(medians[0] / medians[1]).toFixed(2)}`);
    hosts.forEach((host) => host.stop());
  });
}
