import { expect, LONG, PHONE, test } from "./site.js";

const SCENES = {
  toy: { grammar: "coordination", strategy: "fom:boundary-trigram", step: 14 },
  english: { grammar: "english", sentence: LONG, strategy: "astar:sx+f", step: 2500 },
};

for (const colorScheme of ["light", "dark"]) {
  for (const [name, fields] of Object.entries(SCENES)) {
    test(`${name} is readable and accessible on a laptop, ${colorScheme}`, { tag: name === "english" || colorScheme === "dark" ? "@slow" : [] }, async ({ site, page }) => {
      await page.emulateMedia({ colorScheme });
      for (const step of name === "toy" ? [0, fields.step, "end"] : [colorScheme === "dark" ? "end" : fields.step]) {
        await site.open({ ...fields, step });
        await site.readable();
        await site.accessible();
      }
    });

    test(`${name} is readable and accessible on a phone, ${colorScheme}`, { tag: name === "english" || colorScheme === "dark" ? "@slow" : [] }, async ({ site, page }) => {
      await page.setViewportSize(PHONE);
      await page.emulateMedia({ colorScheme });
      await site.open(fields);
      for (const view of ["Hypergraph", "Agenda", "Algorithm", "Tree", "Chart"]) {
        await site.tab(view === "Hypergraph" ? "Graph" : view).click();
        await expect(site.region(view)).toBeInViewport({ ratio: 1 });
        await site.readable();
        await site.accessible();
      }
      expect((await site.button("Pop").boundingBox()).y).toBeGreaterThan(PHONE.height * 0.85);
    });
  }
}

test("every example of every grammar is readable at its end", { tag: "@slow" }, async ({ site }) => {
  await site.open();
  const values = (menu) => site.menu(menu).locator("option:not([hidden])").evaluateAll((all) => all.map((one) => one.value));
  const grammars = await values("Grammar");
  expect(grammars.length).toBeGreaterThanOrEqual(6);
  for (const grammar of grammars) {
    await site.menu("Grammar").selectOption(grammar);
    for (const sentence of await values("Examples")) {
      await site.open({ grammar, sentence, strategy: grammar === "english-words" ? "astar:merged" : "astar:sx", step: "end" });
      await expect(site.narration).toContainText("It is the goal");
      await site.readable();
    }
  }
});

test("Explore is calm, and gives its room to the drawings", async ({ site, page }) => {
  for (const fields of [{}, { grammar: "english", sentence: LONG, step: 300 }, { grammar: "english", sentence: LONG, strategy: "fom:boundary-trigram", step: 58 }]) {
    await site.open(fields);
    expect(await site.controls().count()).toBeLessThanOrEqual(25);
  }
  expect((await site.region("Hypergraph").locator("svg.drawing").boundingBox()).height).toBeGreaterThanOrEqual(0.65 * page.viewportSize().height);
  await expect(site.region("Agenda").getByRole("listitem").nth(5)).toBeInViewport({ ratio: 1 });
  await expect(site.region("Inspector").getByRole("img")).toContainText(/inside.*left.*right.*trigram/s);
  await site.inSettings(() => site.accessible());
});
