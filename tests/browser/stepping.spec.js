import { expect, test } from "./site.js";

test("Explore opens on a working example that steps, plays and scrubs", async ({ site, page }) => {
  await page.goto("./#/explore");
  await site.settled();
  await site.at(0);
  for (const name of ["Chart", "Agenda", "Hypergraph", "Algorithm", "Controls"]) await expect(site.region(name)).toBeInViewport({ ratio: 1 });
  await expect(site.guarantee).toContainText("✓ Exact");

  const next = await site.region("Agenda").getByRole("button").first().innerText();
  await site.button("Pop").click();
  await expect(site.narration).toContainText(`Pop 1. ${next}`);
  await expect(site.region("Chart").getByRole("button", { name: `${next}, just popped` })).toBeVisible();
  await site.button("Back").click();
  await site.at(0);

  await site.slider.fill("18");
  await expect(site.narration).toContainText("It joins VP 1–4 to make VP 1–7");
  await expect(site.region("Hypergraph").locator(".edge.fresh")).toHaveCount(2);

  await site.button("Play").click();
  await expect(site.narration).toHaveAttribute("aria-live", "off");
  await site.at(20);
  await expect(site.button("Play")).toBeVisible();
  await expect(site.narration).toHaveAttribute("aria-live", "polite");
  await expect(site.guarantee).toContainText("checked: this is the best parse");
  await site.tab("Tree").click();
  await expect(site.region("Tree").getByRole("button", { name: "in the answer" })).toHaveCount(20);
});

test("the keyboard does it all", async ({ site, page }) => {
  await site.open();
  for (const [key, step] of [["ArrowRight", 1], ["ArrowRight", 2], ["ArrowLeft", 1], ["End", 20], ["Home", 0]]) {
    await page.keyboard.press(key);
    await site.at(step);
  }
  await site.button("Pop").click();
  await page.keyboard.press("Space");
  await expect(site.button("Pause")).toBeVisible();
  await page.keyboard.press("Space");
  await expect(site.button("Play")).toBeVisible();

  // After a click on a menu, the arrows step the search and leave the menu alone.
  await site.slider.fill("3");
  await site.menu("Order the agenda by").dispatchEvent("pointerdown");
  await site.menu("Order the agenda by").press("ArrowRight");
  await site.at(4);
  await expect(site.menu("Order the agenda by")).toHaveValue("astar:sx");

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Jump to the end");
  await site.accessible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toBeHidden();

  await site.slider.fill("18");
  await site.at(18);
  await site.region("Chart").getByRole("group").focus();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expect(site.region("Inspector")).toContainText("NP 0–1 the noun phrase “she”");

  await site.sentence.press("Home");
  await site.sentence.press("ArrowRight");
  await expect(site.slider).toHaveValue("18");
});

test("an item is marked, with its derivation, in every view", async ({ site }) => {
  await site.open({ step: 19 });
  await site.region("Agenda").getByRole("button", { name: "NP 2–7" }).hover();
  for (const name of ["Chart", "Hypergraph"]) {
    await expect(site.region(name).locator(".chosen")).toHaveAttribute("aria-label", "NP 2–7, waiting");
    // Five words, their five classes, two NPs and a PP.
    await expect(site.region(name).locator(".item.marked")).toHaveCount(13);
  }
  await site.region("Hypergraph").getByRole("button", { name: "PP 4–7" }).click();
  await expect(site.region("Inspector")).toContainText("rule PP → P NP");
  await expect(site.narration.locator(".chosen")).toHaveCount(0);
  await expect(site.region("Chart").locator(".chosen")).toHaveAttribute("aria-label", "PP 4–7, finished");
});

test("scores show on three scales, and dotted rules can be hidden", async ({ site, page }) => {
  await site.open({ step: "end" });
  const formula = site.region("Inspector").locator(".formula");
  await expect(formula).toHaveText("−8.89inside+0.00estimate=−8.89priority");
  await site.set("Scores as", "probability");
  await expect(formula).toHaveText("1.4e−4inside×1.000estimate=1.4e−4priority");
  await site.set("Scores as", "cost");
  await expect(formula).toHaveText("8.89g+0.00h=8.89f");

  await site.open({ grammar: "coordination", strategy: "cky", step: "end" });
  const dotted = page.getByRole("tabpanel").locator("svg").getByRole("button", { name: "•" });
  await expect(dotted.first()).toBeVisible();
  await site.toggle("Show dotted rules");
  await expect(dotted).toHaveCount(0);
});

test("a greedy search that misses the best parse says so and shows both", async ({ site }) => {
  await site.open({ grammar: "spanish", sentence: "dejó el sobre sobre la mesa", strategy: "fom:boundary-trigram" });
  await expect(site.guarantee).toContainText("may not be the best");
  await site.button("End").click();
  await expect(site.guarantee).toContainText("the best parse is 2.0× as probable");
  await site.tab("Tree").click();
  await expect(site.region("Tree").getByRole("button", { name: "only in this tree" })).toHaveCount(2);
  await site.readable();
  await site.accessible();
});

test("the address holds the state, and the history undoes a change", async ({ site, page }) => {
  await site.open();
  await site.menu("Grammar").selectOption("arithmetic");
  await site.type("( 1 + 2 ) * 4");
  await site.choose("astar:sx+f");
  await site.settled();
  await site.slider.fill("12");
  await site.at(12);
  await expect(page).toHaveURL(/#\/explore\?grammar=arithmetic&sentence=.*%2B.*&strategy=astar%3Asx%2Bf&step=12&v=1$/);
  const told = await site.narration.innerText();
  await page.reload();
  await expect(site.narration).toHaveText(told);
  await page.goBack();
  await expect(site.menu("Order the agenda by")).toHaveValue("astar:sx");
  await site.menu("Grammar").selectOption("spanish");
  await site.menu("Grammar").selectOption("arithmetic");
  await expect(site.sentence).toHaveValue("( 1 + 2 ) * 4");
});

test("a pop is animated, unless motion is reduced", async ({ site, page }) => {
  for (const [reducedMotion, expected] of [["no-preference", ["draw", "enter", "fly", "slide"]], ["reduce", []]]) {
    await page.emulateMedia({ reducedMotion });
    await site.open({ step: 17 });
    await page.evaluate(() => {
      window.moved = new Set();
      document.addEventListener("animationend", (event) => window.moved.add(event.animationName.split("-")[0]));
    });
    await site.button("Pop").click();
    await site.at(18);
    await page.evaluate(() => Promise.all(document.getAnimations().map((animation) => animation.finished)));
    await expect.poll(() => page.evaluate(() => [...window.moved].sort())).toEqual(expected);
  }
});

test("the chosen theme is kept", async ({ site, page }) => {
  await site.open();
  await site.set("Theme", "dark");
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(20, 23, 29)");
});
