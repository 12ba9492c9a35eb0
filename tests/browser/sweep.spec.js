// A sample of the sweep. `make screenshots` runs all of it.
import { expect, test } from "./site.js";
import { SCREENS, sweep } from "./sweep.js";

test.use({ contextOptions: { reducedMotion: "reduce" } });

test("on a phone, the question that follows a task comes into view", async ({ site, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await site.open({ lesson: "loop", part: 6 }, "lessons");
  await site.button("Pop").click();
  await expect(page.locator(".question > p").first()).toBeInViewport({ ratio: 0.9 });
  await expect(page.locator(".canvas")).toBeInViewport({ ratio: 0.9 });
});

for (const name of ["front", "toy-race", "english-tree", "loop-2"]) {
  test(`${name} fits every screen`, async ({ site }) => {
    for (const mode of Object.keys(SCREENS)) expect(await sweep(site, name, mode)).toEqual([]);
  });
}
