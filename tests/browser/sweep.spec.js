// A sample of the sweep. `make screenshots` runs all of it.
import { expect, test } from "./site.js";
import { SCREENS, sweep } from "./sweep.js";

test.use({ contextOptions: { reducedMotion: "reduce" } });

for (const name of ["front", "toy-race", "english-tree", "loop-2"]) {
  test(`${name} fits every screen`, async ({ site }) => {
    for (const mode of Object.keys(SCREENS)) expect(await sweep(site, name, mode)).toEqual([]);
  });
}
