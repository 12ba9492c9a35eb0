// `make screenshots`: pictures to look at after a change to the page, and the one in the README.
import { LONG, PHONE, test } from "../browser/site.js";

const SCENES = {
  toy: { step: 18 },
  english: { grammar: "english", sentence: LONG, strategy: "astar:sx+f", step: 2500 },
};

for (const [name, fields] of Object.entries(SCENES)) {
  test(name, async ({ site, page }) => {
    await site.open(fields);
    await page.evaluate(() => document.fonts.ready);
    if (name === "toy") await page.screenshot({ path: "docs/explore.png" });
    for (const [device, size] of [["laptop", page.viewportSize()], ["phone", PHONE]]) {
      for (const colorScheme of ["light", "dark"]) {
        await page.setViewportSize(size);
        await page.emulateMedia({ colorScheme });
        await site.open(fields);
        await page.screenshot({ path: `target/screenshots/${name}-${device}-${colorScheme}.png` });
      }
    }
  });
}
