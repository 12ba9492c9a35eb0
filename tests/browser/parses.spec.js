// Every parse of a sentence, in the Tree view.
import { command, expect, LONG, PHONE, saved, test } from "./site.js";

test("the parses are counted and stepped through, with their differences marked", async ({ site, page }) => {
  await site.open({ sentence: "she saw the man on the hill with a telescope", view: "tree", step: "end" });
  const tree = site.region("Tree");
  await expect(tree).toContainText("The sentence has 5 parses.");
  await site.button("List the parses").click();
  for (const rank of [2, 3, 4]) {
    await expect(tree).toContainText(new RegExp(`Parse 1: .*Parse ${rank}: −[\\d.]+, a share of \\d+%`, "s"));
    await site.button("Next parse").click();
  }
  await expect(site.button("Next parse")).toHaveAttribute("aria-disabled", "true");
  await expect(tree.locator("svg .differs").first()).toBeVisible();
  await expect(page).toHaveURL(/reading=5/);
  await site.readable();
  await site.accessible();
  await site.button("Back to this search").click();
  await expect(tree).toContainText("The parse found is the best");
});

test("a listed parse explains its own phrases, and is what is saved", async ({ site }) => {
  await site.open({ view: "tree", reading: 2 });
  await site.region("Tree").getByRole("button", { name: /^VP 1–7/ }).last().click();
  await expect(site.region("Inspector")).toContainText(/In parse 1, VP 1–7 is VP 1–4 \+ PP 4–7.*In parse 2, VP 1–7 is V 1–2 \+ NP 2–7/s);
  const { parses } = JSON.parse(command("parse", "-g", "attachment", "--best", "2", "--format", "json", "she saw the man with a telescope"));
  expect(String(await saved(site, "Tree", "Brackets")).trim().split("\n")).toEqual(parses.map((parse) => parse.tree));
});

test("the hundredth parse of an English sentence is the command's", async ({ site, page }) => {
  const { parses } = JSON.parse(command("parse", "-g", "english", "--best", "100", "--format", "json", LONG));
  await page.setViewportSize(PHONE);
  await site.open({ grammar: "english", sentence: LONG, strategy: "astar:sx+f", view: "tree", reading: 100 });
  await expect(site.region("Tree")).toContainText("infinitely many parses");
  await expect(site.region("Tree")).toContainText(`Parse 100: −${(-parses[99].log_prob).toFixed(2)}`);
  await site.readable();
});
