import { expect, LONG, PHONE, test } from "./site.js";

const SPANISH = { grammar: "spanish", sentence: "dejó el sobre sobre la mesa", strategy: "fom:boundary-trigram" };

test("the gauge, the verdict and the stopping rules agree", async ({ site, page }) => {
  const gauge = page.locator(".gauge b");
  await site.open(SPANISH);
  await expect(gauge).toHaveText("0%");
  await site.button("End").click();
  // There are two parses, one twice as probable as the other.
  await expect(site.narration).toContainText("The first parse is 2.0 times less probable than the best.");
  await expect(gauge).toHaveText("33%");
  await site.button("Show both trees").click();
  await expect(site.region("Tree")).toContainText("2. The best parse");

  await site.set("Stopping rule", "mass:0.95");
  await site.tab("Overview").click();
  await expect(site.narration).toContainText("share of the probability that was asked for");
  await expect(gauge).toHaveText("100%");
  await site.button("Back").click();
  await expect(gauge).toHaveText("33%");

  await site.set("Stopping rule", "exhaustion");
  await expect(site.guarantee).toContainText("✓ Exact");
  await expect(page).toHaveURL(/stop=exhaustion/);
});

test("an increase in the inside score travels up the hypergraph and re-ranks the agenda", async ({ site }) => {
  await site.open({ sentence: "she saw the man on the hill with a telescope", strategy: "fom:straight", stop: "exhaustion" });
  await site.expand("Tools for the timeline");
  await site.button("Go to the next improvement").click();
  await expect(site.narration).toContainText("It adds to the inside score of VP 1–7");
  // The new way to build it has NP → NP PP at 0.2 where the old one has VP → VP PP at 0.3.
  await expect(site.region("Hypergraph").locator(".gain")).toHaveText("+67%");
  await expect(site.region("Hypergraph").locator(".edge.carries")).toHaveCount(1);
  await site.region("Agenda").locator(".raised").getByRole("button", { name: "VP 1–7" }).click();
  await expect(site.region("Inspector")).toContainText("All the ways found to build it add up to");
  await site.readable();
});

test("the parser can be made like A*, and each figure shows its own factors", { tag: "@slow" }, async ({ site }) => {
  await site.open({ grammar: "coordination", strategy: "fom:straight", step: "end" });
  const paper = Number(await site.slider.getAttribute("max"));
  await site.set("Best-first loop", "a-star");
  await site.at(0);
  await site.settled();
  const alike = await site.slider.getAttribute("max");
  expect(paper).toBeLessThan(Number(alike));
  // With A*'s parser, the inside score alone is A* with no estimate.
  await site.open({ grammar: "coordination", strategy: "astar:null" });
  await expect(site.slider).toHaveAttribute("max", alike);

  for (const [figure, factors] of [
    ["prefix", ["inside", "left outside", "trigram"]],
    ["normalized-left", ["inside", "left outside", "per word"]],
    ["boundary-only", ["left", "right"]],
    ["left-boundary", ["inside", "left", "trigram"]],
    ["ideal", ["exact inside", "outside", "sentence"]],
  ]) {
    await site.open({ strategy: `fom:${figure}`, step: "end" });
    await expect(site.region("Inspector").locator(".formula small")).toHaveText([...factors, "priority"]);
    await expect(site.region("Agenda").getByRole("listitem").first().locator(".term")).toHaveCount(factors.length);
    await expect(site.region("Agenda")).not.toContainText("NaN");
  }
});

test("posteriors are a layer on the chart", { tag: "@slow" }, async ({ site, page }) => {
  await site.open({ ...SPANISH, view: "chart" });
  await page.getByRole("switch", { name: "Chances" }).check();
  await expect(site.region("Chart").locator(".drawing")).toContainText(/SV.*67%/);
  await site.readable();
  await site.accessible();
  await site.open({ grammar: "english", sentence: LONG, strategy: "fom:prefix", step: 40, shade: "posterior", view: "chart" });
  await expect(site.region("Chart").getByRole("button", { name: "Cell 0–22: ROOT, with a chance of 100%" })).toBeVisible();
  await site.readable();
  await site.accessible();
});

test("on a phone the figure's menus are among the settings", async ({ site, page }) => {
  await page.setViewportSize(PHONE);
  await site.open({ grammar: "english", sentence: "We win the game.", strategy: "fom:trigram" });
  await site.set("Stopping rule", "edges:1000");
  await expect(page).toHaveURL(/stop=edges%3A1000/);
  await site.settled();
  await site.readable();
});
