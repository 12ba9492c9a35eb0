import { expect, LONG, PHONE, test } from "./site.js";

test("Picky shows its predictions and phases, and a partial parse after a false start", async ({ site, page }) => {
  await site.open();
  await site.choose("picky");
  await expect(site.narration).toContainText("Phase I predicts");
  await expect(site.region("Chart").getByRole("button", { name: "NP → • she 0–1, waiting" })).toBeVisible();
  await site.type("she saw the she saw the man");
  await site.button("II: bidirectional").click();
  await expect(site.narration).toContainText("Phase II predicts");
  await site.button("End").click();
  await expect(site.narration).toContainText("Its partial parse is S 3–7");
  await site.set("Phases", "1");
  await expect(page).toHaveURL(/strategy=picky%3Aphases%3D1/);
  await expect(site.button("II: bidirectional")).toHaveCount(0);
});

test("a recall decoder fills its table beside the most probable tree", async ({ site }) => {
  await site.open({ grammar: "four-trees", strategy: "labelled-recall", step: "end" });
  await expect(site.region("Chart").getByRole("button", { name: "Cell 0–4: S 100%, MAXC 2.00" })).toBeVisible();
  await expect(site.region("Tree")).toContainText(/The answer: 2\.00 phrases.*Most probable: 1\.75 phrases/s);
  await expect(site.guarantee).toContainText("the grammar cannot build this tree");
});

test.describe(() => {
  test.use({ allowedErrors: /ERR_FAILED/ });

  test("a parser's statistics are fetched on first use, and again after a failure", async ({ site, page }) => {
    const fetched = [];
    page.on("request", (request) => fetched.push(...(request.url().match(/english-.*bin/) ?? [])));
    await site.open({ grammar: "english" });
    expect(fetched).toEqual([]);
    await page.route("**/english-two-stage.bin", (route) => route.abort(), { times: 1 });
    await site.choose("two-stage");
    await expect(page.getByRole("alert")).toContainText("statistics could not be downloaded");
    await site.button("Try again").click();
    await site.button("2: rescore").click();
    await site.button("Pop").click();
    await expect(site.narration).toContainText("Pruning has kept");
    // The family's menu starts on Picky.
    expect(fetched).toEqual(["english-picky.bin", "english-two-stage.bin", "english-two-stage.bin"]);
  });
});

test("a race can go by events, one pop at a time", async ({ site, page }) => {
  await site.open({ strategy: ["astar:true", "beam:base=0.1", "picky", "bracketed-recall"] }, "compare");
  await site.button("Race by events").click();
  await site.settled();
  await site.button("Pop").click();
  await expect(site.narration).toContainText(/A has yet to pop\. B last popped/);
  await site.button("End").click();
  await expect(site.narration).toContainText("A found the best parse in 89 events");
  await expect(page).toHaveURL(/work=events/);
  await site.tab("Difference").click();
  await expect(site.region("Items")).toContainText("only B");
  await site.accessible();
});

for (const [strategy, colorScheme] of [["picky", "light"], ["beam", "dark"], ["two-stage", "dark"], ["labelled-recall", "light"]]) {
  test(`${strategy} is readable and accessible`, { tag: "@slow" }, async ({ site, page }) => {
    await page.emulateMedia({ colorScheme });
    await site.open({ grammar: "english", sentence: LONG, strategy, step: "end" });
    await site.readable();
    await page.setViewportSize(PHONE);
    await site.open({ strategy, step: 25 });
    await site.readable();
    await site.accessible();
  });
}
