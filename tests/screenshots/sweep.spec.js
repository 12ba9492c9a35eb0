// The whole sweep, with a picture of every page on every screen in both themes.
import { expect, test } from "../browser/site.js";
import { PAGES, SCREENS, sweep } from "../browser/sweep.js";

test.use({ contextOptions: { reducedMotion: "reduce" } });

for (const name of Object.keys(PAGES)) {
  test(`sweep ${name}`, async ({ site, page }) => {
    const look = async (size) => {
      for (const colorScheme of process.env.THEMES?.split(" ") ?? ["dark", "light"]) {
        await page.emulateMedia({ colorScheme });
        await page.screenshot({ path: `target/screenshots/${size}-${colorScheme}/${name}.png` });
      }
    };
    const faults = [];
    for (const mode of Object.keys(SCREENS)) faults.push(...(await sweep(site, name, mode, look)));
    expect(faults).toEqual([]);
  });
}
