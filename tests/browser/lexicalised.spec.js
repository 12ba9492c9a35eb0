import { expect, PHONE, test } from "./site.js";

test("a search with heads steps, splits its priority in four and draws its arcs", async ({ site, page }) => {
  await site.open({ grammar: "pizza", strategy: "lexicalised", step: "end", select: "NP 2-5@2" });
  await expect(page.locator(".guarantee")).toHaveText("✓ Exact for rules × dependencies");
  await expect(site.narration).toContainText("The grammar alone prefers another tree.");
  const inspector = site.region("Inspector");
  await expect(inspector).toContainText("link pizza → anchovies");
  await expect(inspector.locator(".formula small")).toHaveText(["rules inside", "links inside", "rules outside", "links outside", "priority"]);
  await site.accessible();
  await site.narration.getByRole("button", { name: "Show both trees" }).click();
  await expect(page.locator(".drawing .arc")).toHaveCount(4);
  await page.setViewportSize(PHONE);
  await site.readable();
});

test("on English it fetches its dependencies, and races a search without heads", async ({ site, page }) => {
  const fetched = page.waitForResponse("**/english-lexicalised.bin");
  await site.open({ grammar: "english-words", sentence: "The dog barks.", strategy: ["lexicalised", "astar:merged"], step: "end" }, "compare");
  await fetched;
  await expect(site.narration).toContainText(/A found a parse with head words in \d+ pops.*bought the same parse/);
});
