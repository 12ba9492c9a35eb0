// The games, formulas and the cut-off.
import { expect, PHONE, test } from "./site.js";

const ENVELOPE = { grammar: "spanish", sentence: "dejó el sobre sobre la mesa" };

test("a prediction is judged, with the reason", async ({ site, page }) => {
  await page.setViewportSize(PHONE);
  await site.open({ step: 17, play: "predict" });
  await expect(site.region("Agenda")).not.toContainText("−8.89");
  await site.button("Predict N 1–2").click();
  await expect(site.region("Game")).toContainText(/No\. N 1–2 had .* = −9\.00, but PP 4–7 had .* = −8\.89.*better inside score/);
  await site.button("Predict VP 1–7").click();
  await expect(site.region("Game")).toContainText(/1 right of 2.*Right\. VP 1–7 had the best priority/);
  await site.readable();
  await site.accessible();
  await site.expand("Tools for the timeline");
  await site.button("Go to the start").click();
  await site.button("Predict she 0–1").click();
  await expect(site.region("Game")).toContainText(/Right\. she 0–1 tied.*took with 4–5/);
});

test("popping freely can be undone, and is measured against A*", async ({ site, page }) => {
  await site.open({ sentence: "she saw the man with a telescope", strategy: "fom:straight" });
  await site.set("Play the agenda", "Pop freely");
  await site.button("Pop man 3–4").click();
  await expect(site.narration).toContainText("man 3–4 is your choice, ahead of 3 other items");
  await site.button("Back").click();
  await site.at(0);
  const items = "she 0–1,NP 0–1,saw 1–2,V 1–2,the 2–3,Det 2–3,man 3–4,N 3–4,NP 2–4,with 4–5,P 4–5,a 5–6,Det 5–6,telescope 6–7,N 6–7,NP 5–7,PP 4–7,NP 2–7,VP 1–7,S 0–7";
  for (const [index, item] of items.split(",").entries()) {
    await site.button(`Pop ${item}`).press("Enter");
    await site.at(index + 1);
    await expect(site.region("Agenda").locator(":focus")).toHaveCount(1);
  }
  await expect(site.region("Game")).toContainText("You took 20 pops, and A* · SX takes 20. ✗ Your parse is 1.5 times less probable");
  await expect(page).toHaveURL(/picks=7%20.*step=20/);
  await page.reload();
  await expect(site.region("Game")).toContainText("1.5 times less probable");
});

test("a bad formula is marked at its place, and is kept", async ({ site, page }) => {
  await site.open();
  await site.choose("formula");
  const box = page.getByRole("textbox", { name: "Formula" });
  await box.fill("inside + <b>");
  await box.press("Enter");
  await expect(page.locator(".custom mark")).toHaveText("<");
  await expect(box).toHaveAccessibleDescription(/At character 10: a term or a number is missing/);
  await site.accessible();
  await site.choose("cky");
  await site.choose("formula");
  await expect(box).toHaveValue("inside + <b>");

  await site.visit({ strategy: "formula:inside / widht" });
  await expect(box).toHaveAccessibleDescription(/At character 10: there is no term “widht”; did you mean width\?/);
  await box.fill("inside / width");
  await box.press("Enter");
  await expect(site.count).toHaveText("Pop 0 of 21");
});

test("priorities that are infinite or not numbers are shown, and lose no parse", async ({ site, page }) => {
  await site.open({ strategy: "formula:0 / inside" });
  await expect(site.region("Inspector")).toContainText("0 / 0 is not a number, so the item waits behind all others");
  await site.open({ strategy: "formula:1 / (width - 1)", step: 9 });
  await expect(site.region("Agenda")).toContainText("∞");
  for (const view of ["Estimates", "Tree"]) {
    await site.tab(view).click();
    await site.settled();
    expect(await page.locator("main").innerHTML()).not.toMatch(/NaN|inf\b/);
  }
  await site.button("End").click();
  await expect(site.narration).toContainText("It is the goal");
});

test("the weight slider trades work for score, and the audit follows it", async ({ site, page }) => {
  await site.open({ ...ENVELOPE, view: "weights", step: "end" });
  await site.button("try inside + 1.5 * sx").click();
  await expect(site.region("Weights")).toContainText("Weight 1.5: 18 pops, a parse 2.0 times less probable");
  await expect(site.region("Audit")).toContainText("It is not admissible");
  await page.getByRole("slider", { name: "Weight" }).fill("1");
  await expect(site.region("Weights")).toContainText("Weight 0.5: 26 pops, the best parse");
  await expect(site.region("Audit")).toContainText("It is admissible");
  await expect(page.getByRole("textbox", { name: "Formula" })).toHaveValue("inside + 0.5 * sx");
});

test("a sharper estimate pushes items under the line, where none is popped", async ({ site, page }) => {
  await site.open({ view: "cutoff", step: "end" });
  const row = (name) => page.getByRole("row", { name }).getByRole("cell");
  for (const [estimate, above, under] of [["NULL", "26", "1"], ["SX", "16", "8"], ["TRUE", "0", "8"]]) {
    await site.button(estimate).click();
    await expect(row("Above the line")).toHaveText([above, above]);
    await expect(row("Under it")).toHaveText([under, "0"]);
  }
  await site.choose("cky");
  await expect(site.region("Cut-off")).toContainText("Choose an estimate");
});
