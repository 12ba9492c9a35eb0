// `make screenshots`: pictures to look at after a change to the page, and those in the docs.
import { expect, LONG, PHONE, RAIN, test } from "../browser/site.js";

const ENGLISH = { grammar: "english", sentence: LONG };
const SCENES = {
  front: [{}, "home"],
  toy: [{ step: 18 }],
  english: [{ ...ENGLISH, strategy: "astar:sx+f", step: 2500 }],
  figure: [{ grammar: "english", sentence: RAIN, strategy: "fom:boundary-trigram", step: 45 }],
  compare: [{ grammar: "english", sentence: RAIN, strategy: ["astar:sx+f", "fom:boundary-trigram"], agenda: "edges", beta: "viterbi", step: "end" }, "compare"],
};
const IN_DOCS = { front: "docs/front.png", toy: "docs/explore.png" };
/** Of about 20, 1,000, 40,000 and 250,000 pops. */
const SIZES = [
  {},
  { grammar: "english", sentence: RAIN },
  { ...ENGLISH, strategy: "astar:s+f" },
  { ...ENGLISH, sentence: `${LONG} We hope that it will do so soon.`, strategy: "cky" },
];

test.use({ contextOptions: { reducedMotion: "reduce" } });

for (const [name, [fields, route]] of Object.entries(SCENES)) {
  test(name, async ({ site, page }) => {
    for (const [device, size] of [["laptop", page.viewportSize()], ["phone", PHONE]]) {
      for (const colorScheme of ["light", "dark"]) {
        await page.setViewportSize(size);
        await page.emulateMedia({ colorScheme });
        await site.visit(fields, route);
        await (name === "front" ? expect(site.region("Best-first")).toContainText("It reads") : site.settled());
        await page.evaluate(() => document.fonts.ready);
        await page.screenshot({ path: `target/screenshots/${name}-${device}-${colorScheme}.png` });
        if (IN_DOCS[name] && device === "laptop" && colorScheme === "light") await page.screenshot({ path: IN_DOCS[name] });
      }
    }
  });
}

test("the hypergraph at every size", async ({ site }) => {
  for (const fields of SIZES) {
    await site.open(fields);
    const pops = Number(await site.slider.getAttribute("max"));
    for (const step of [Math.min(40, pops >> 2), pops >> 1, pops]) {
      await site.slider.fill(String(step));
      await site.at(step);
      await site.readable();
      await site.region("Hypergraph").screenshot({ path: `target/screenshots/hypergraph-${pops}-${step}.png` });
    }
  }
});
