// `make bench`: the engine in Chromium against the native one, on the same sentences and in turns.
import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";

const ROUNDS = 5;
const DATA = process.env.CHARTWALK_DATA ?? "../shared/data";

const native = (strategy) =>
  JSON.parse(execFileSync("scripts/with-rust", ["cargo", "bench", "--quiet", "--locked", "--bench", "speed", "--", "native", DATA, strategy]));

async function inBrowser({ tags, strategy }) {
  self.grammar ??= await (await import("./npm/index.js")).builtinGrammar("english");
  const [started, scores] = [performance.now(), []];
  for (const sentence of tags) {
    const parser = await self.grammar.parser(sentence, { strategy, input: "tags" });
    scores.push(parser.finish().log_prob);
    parser.free();
  }
  return { scores, time: (performance.now() - started) / tags.length };
}

test("wasm against native", async ({ page }) => {
  await page.route("**/empty.html", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.route("**/npm/**", (route) => route.fulfill({ path: `target/npm/${route.request().url().split("/npm/")[1]}` }));
  await page.goto("empty.html");
  console.log("| Strategy | Native, ms | Chromium, ms | Ratio of times |\n|---|---|---|---|");
  for (const strategy of ["exact", "astar:coarse", "astar:sx+f"]) {
    const rounds = [];
    while (rounds.length < ROUNDS) {
      const { tags, scores, time } = native(strategy);
      if (rounds.length === 0) await page.evaluate(inBrowser, { tags, strategy });
      const wasm = await page.evaluate(inBrowser, { tags, strategy });
      expect(wasm.scores).toEqual(scores);
      rounds.push([time, wasm.time, wasm.time / time]);
    }
    const medians = [0, 1, 2].map((part) => rounds.map((round) => round[part]).sort((a, b) => a - b)[ROUNDS >> 1]);
    console.log(`| \`${strategy}\` | ${medians.map((value) => value.toFixed(2)).join(" | ")} |`);
  }
});
