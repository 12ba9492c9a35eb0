import { expect, LONG, PHONE, test } from "./site.js";

const surveyed = (site) => expect(site.region("Lattice").getByRole("button", { name: /^Use NULL.*\d pops$/ })).toBeVisible({ timeout: 60_000 });

test("the lattice shows each estimate's pops, and chooses and joins them", async ({ site }) => {
  await site.open({ grammar: "english", sentence: "The students read a book about parsing." });
  await site.tab("Estimates").click();
  await site.button("All estimates").click();
  await surveyed(site);
  await site.readable();
  const lattice = site.region("Lattice");
  const node = lattice.getByRole("button", { name: "Use SXR," });
  const [, pops] = (await node.getAttribute("aria-label")).match(/([\d,]+) pops/);
  await node.click();
  await expect(site.menu("Order the agenda by")).toHaveValue("astar:sxr");
  await expect(site.count).toHaveText(`Pop 0 of ${pops}`);
  await site.button("Join XBAR").click();
  await site.button("Join F").click();
  await site.button("Drop SXR").click();
  await expect(site.menu("Order the agenda by")).toHaveValue("astar:xbar+f");
  await expect(site.region("Audit")).toContainText(/✓ It is admissible.*✓ It is monotonic/);
});

test("S is audited, and without reopening it loses the best parse", async ({ site, page }) => {
  await site.open({ grammar: "spanish", sentence: "vio sobre bajo", strategy: "astar:s", view: "lattice", step: "end" });
  await expect(site.region("Audit")).toContainText(/✓ It is admissible.*✗ It is not monotonic.*Reopening mends that/);
  await site.expand("Tools for the timeline");
  await expect(site.button("Go to the next reopening")).toBeVisible();
  await expect(site.guarantee).toContainText("checked: this is the best parse");

  await site.toggle("Reopen items");
  await expect(site.guarantee).toContainText("✗ Not exact");
  await site.button("Back").click();
  await expect(site.guarantee).toContainText("Not exact without reopening");
  await expect(site.button("Settings")).toContainText("no reopening");
  await site.expand("Tools for the timeline");
  await expect(site.button("Go to the next reopening")).toHaveCount(0);

  const culprit = await site.region("Audit").locator(".chip").last().innerText();
  await site.button("Show it in the search").click();
  await expect(site.region("Inspector").locator(".chosen").first()).toHaveText(culprit);
  await expect(page).toHaveURL(/reopen=off/);
});

test("the witness has the estimate's score and marks what it invents", { tag: "@slow" }, async ({ site }) => {
  await site.open({ grammar: "english", sentence: LONG, strategy: "astar:sxl", step: 300 });
  const estimate = await site.region("Inspector").locator(".formula .outside b").innerText();
  const [, start, end] = (await site.region("Inspector").locator(".subject .span").innerText()).match(/(\d+)–(\d+)/);
  await site.region("Inspector").locator(".subject .chip").click();
  await site.button("Show the imagined tree").click();
  const witness = site.region("Imagined tree");
  await expect(witness).toContainText(`What SXL hopes for: ${estimate}`);
  await expect(witness).toContainText("The real outside score: −");
  // SXL knows one of the words outside, and invents the others.
  await expect(witness.locator("svg .invented")).toHaveCount(22 - (end - start) - 1);
  await site.readable();
  await site.choose("astar:null");
  await expect(witness).toContainText("no tree backs this priority");
});

test("the I-trie is a choice, and both encodings of a rule are shown", async ({ site }) => {
  await site.open({ view: "encodings" });
  await site.button("Try Coordination").click();
  await site.menu("Rule").selectOption({ label: "N → N Conj N" });
  await expect(site.region("Encodings")).toContainText(/N → … • N.*\? → N Conj • …/);
  await site.set("Encoding", "i-trie");
  await site.toggle("Fold them");
  await site.tab("Overview").click();
  await site.button("End").click();
  await expect(site.region("Hypergraph").getByRole("button", { name: "? → NP Conj • … 0–3, in the answer" })).toBeVisible();
  await expect(site.guarantee).toContainText("checked: this is the best parse");
  await site.readable();
});

test("tables that would not fit are refused with advice", async ({ site, page }) => {
  await site.visit({ grammar: "english", sentence: `${LONG} `.repeat(4), strategy: "astar:b" });
  await expect(page.getByRole("alert")).toContainText("would not fit in memory. Shorten the sentence");
});

for (const [colorScheme, size] of [["light", { width: 1366, height: 768 }], ["dark", PHONE]]) {
  test(`the Estimates tab is readable and accessible, ${colorScheme} at ${size.width}`, { tag: "@slow" }, async ({ site, page }) => {
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme });
    await site.open({ grammar: "coordination", strategy: "astar:s+f", step: 12, view: "lattice" });
    await surveyed(site);
    for (const [part, text] of [["The imagined tree", "hopes for"], ["Long rules", "I-trie: 3"], ["All estimates", "It is admissible"]]) {
      await site.button(part).click();
      await expect(page.getByRole("tabpanel")).toContainText(text);
      await site.readable();
      await site.accessible();
    }
  });
}
