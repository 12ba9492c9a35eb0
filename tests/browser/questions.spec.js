// The reader's own questions: why not this phrase, why not my tree, and what if.
import { expect, LONG, PHONE, test } from "./site.js";

const SECOND = "(S (NP she) (VP (V saw) (NP (NP (Det the) (N man)) (PP (P with) (NP (Det a) (N telescope))))))";

const middle = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
};

test("a drag across words asks about them, and a weight makes their tree win", async ({ site, page }) => {
  await site.open({ step: "end" });
  const [inspector, word] = [site.region("Inspector"), (name) => site.region("Hypergraph").getByRole("button", { name })];
  await page.mouse.move(...(await middle(word(/^the 2–3/))));
  await page.mouse.down();
  await page.mouse.move(...(await middle(word(/^telescope 6–7/))), { steps: 4 });
  await page.mouse.up();
  await expect(inspector).toContainText("Why not “the man with a telescope”?");
  await expect(inspector).toContainText("so it missed by a factor of 1.5.");
  await expect(inspector.getByRole("row")).toHaveText([/Rules/, /12 that both use/, /NP → NP PP−1.61/, /VP → VP PP−1.20/, /In all−9.30−8.89/]);

  await site.button("What if? Change the rules").click();
  const slider = page.getByRole("slider", { name: "NP → NP PP" });
  await expect(slider).toHaveAttribute("aria-valuetext", "0.200. The other tree wins above 0.300.");
  await site.accessible();
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + 0.25 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 8 });
  await expect(inspector).toContainText("It is in the answer.");
  await page.mouse.move(x + 0.15 * width, y + height / 2, { steps: 8 });
  await expect(inspector).toContainText("was never popped");
  await page.mouse.move(x + 0.6 * width, y + height / 2, { steps: 8 });
  await page.mouse.up();

  await expect(page).toHaveURL(/weight=NP%20-%3E%20NP%20PP%200%2E[56]/);
  await page.reload();
  await expect(inspector).toContainText("It is in the answer.");
  await site.button("Reset the probabilities").click();
  await expect(inspector).toContainText("was never popped");
});

test("an item that was never reached leads to the part that it lacks", async ({ site }) => {
  await site.open({ step: 6, strategy: "astar:null" });
  const inspector = site.region("Inspector");
  await site.region("Hypergraph").getByRole("button", { name: "PP 4–7, not built" }).click();
  await expect(inspector).toContainText("PP 4–7 has not been built yet. The best way to build it needs P 4–5");
  await inspector.locator(".answer-text").getByRole("button", { name: "P 4–5" }).first().click();
  await expect(inspector).toContainText("Why not “with”?");
  await site.menu("Label").selectOption("VP");
  await expect(inspector).toContainText("No rule of this grammar can build VP over these words");
  await site.button("Close the question").click();
  await expect(site.region("Agenda")).toBeVisible();
});

test("every question can be asked with the keyboard alone", async ({ site, page }) => {
  await site.open({ step: "end" });
  await site.byKeyboard(site.button("Ask why not, or what if"));
  await expect(page.getByRole("textbox", { name: "Your tree" })).toBeFocused();
  await page.keyboard.insertText(SECOND);
  await page.keyboard.press("Enter");
  await expect(site.region("Inspector")).toContainText("It is number 2 in the list of parses, and 1.5 times less probable");
  await site.byKeyboard(site.menu("First word"), "ArrowDown");
  await expect(site.menu("First word")).toBeFocused();
  await expect(site.menu("Label")).toHaveValue("S");
  await site.byKeyboard(page.getByRole("slider", { name: "VP → VP PP" }), "Home");
  await expect(site.region("Rules")).toContainText("with 1 rule changed");
  await expect(site.narration).toContainText("It is the goal");
});

test("a tree typed as the sentence is drawn beside the best, and a faulty one is kept", async ({ site, page }) => {
  await site.open();
  await site.type(SECOND);
  await expect(site.sentence).toHaveValue("she saw the man with a telescope");
  await site.button("Show both trees").click();
  await expect(site.region("Tree")).toContainText(/Your tree: −9.30.*The best parse: −8.89/);
  const box = page.getByRole("textbox", { name: "Your tree" });
  await box.fill("(S (NP <b>she</b>) (VP");
  await box.press("Enter");
  await expect(site.region("Inspector").getByRole("alert")).toContainText("never closed");
  await expect(box).toHaveValue("(S (NP <b>she</b>) (VP");
});

test("on English an empty tile can be asked about", async ({ site, page }) => {
  await site.open({ grammar: "english-words", sentence: LONG, strategy: "astar:merged", view: "chart", step: 30 });
  const { x, y, width, height } = await site.region("Chart").locator(".scroller svg").boundingBox();
  await page.mouse.click(x + width / 2, y + height / 3);
  await expect(site.region("Inspector")).toContainText(/has not been built yet|rules it out/);
  await site.accessible();
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: PHONE });

  test("a finger drags across words, and the question has a tab of its own", async ({ site, page }) => {
    await site.open({ step: "end" });
    await site.tab("Why?").tap();
    await expect(page.getByRole("textbox", { name: "Your tree" })).toBeInViewport();
    await site.button("Close the question").tap();
    const finger = await page.context().newCDPSession(page);
    for (const [type, name] of [["touchStart", /^the 2–3/], ["touchMove", /^with 4–5/], ["touchMove", /^telescope 6–7/], ["touchEnd"]]) {
      const [x, y] = name ? await middle(page.getByRole("button", { name })) : [];
      await finger.send("Input.dispatchTouchEvent", { type, touchPoints: name ? [{ x, y }] : [] });
    }
    await expect(site.region("Inspector")).toContainText("Why not “the man with a telescope”?");
    await site.button("Show both trees").tap();
    await expect(site.region("Tree")).toContainText("The best with your phrases");
    await site.tab("Why?").tap();
    await site.button("What if? Change the rules").tap();
    await page.getByRole("slider", { name: "NP → NP PP" }).tap();
    await expect(site.region("Inspector")).toContainText("It is in the answer.");
    await site.readable();
  });
});
