import { readFileSync } from "node:fs";
import { expect, LONG, PHONE, RAIN, test } from "./site.js";

const TIED = "My sister wrote a book about the birds in her garden for children";

const card = (page, letter) => page.getByRole("group", { name: `Lane ${letter}` });
const figure = async (page, letter, name) =>
  Number((await card(page, letter).locator(`dt:text-is("${name}") + dd`).innerText()).replace(",", "").replace("−", "-"));

test("the README's example: a figure of merit finishes before A*, with a worse parse", async ({ site, page }) => {
  const [, fragment] = readFileSync(new URL("../../README.md", import.meta.url), "utf8").match(/\(http:[^)#]*(#\/compare[^)]*)\)/);
  await page.goto(`./${fragment}`);
  await site.settled();
  expect((await site.sentence.inputValue()).split(" ").length).toBeLessThanOrEqual(8);
  await expect(site.menu("Examples")).toContainText(await site.sentence.inputValue());
  await expect(site.menu("Strategy B")).toHaveValue(/^fom:/);
  expect(await figure(page, "B", "Pops")).toBeLessThan(await figure(page, "A", "Pops"));
  expect(await figure(page, "B", "Score")).toBeLessThan(await figure(page, "A", "Score"));
  await expect(page.locator(".fairness")).toHaveCount(0);

  await site.tab("Trees").click();
  await expect(site.region("Trees").getByRole("button", { name: /only in this tree/ })).toHaveCount(2);
  await site.tab("Difference").click();
  await expect(site.button("SV 0–3, popped by only A, in the best parse")).toBeVisible();
  await site.readable();
  await site.accessible();
  await site.button("Where B went wrong").click();
  await expect(site.narration).toContainText(/Pop 17\. Here B goes wrong\. It passes over SV 0–3.*for SV 0–6/);
  await expect(page.locator(".drawing .chosen")).toHaveCount(2);
});

test("lanes advance by equal work, and can be added, changed and removed", { tag: "@slow" }, async ({ site, page }) => {
  await site.open({ grammar: "coordination", step: 5 });
  await site.link("Compare").click();
  await expect(site.sentence).toHaveValue("old dogs and cats sleep");
  await expect(page).toHaveURL(/agenda=edges&beta=viterbi/);
  await site.settled();
  await expect(page.locator(".fairness")).toHaveCount(0);
  await site.set("Best-first loop", "paper");
  await expect(page.locator(".fairness")).toContainText("These pops are not the same work. In B,");
  await site.button("Count like for like").click();
  await expect(page).toHaveURL(/agenda=edges&beta=viterbi/);
  for (let count = 0; count < 2; count += 1) await site.button("Add a strategy").click();
  await expect(site.button("Add a strategy")).toHaveAttribute("aria-disabled", "true");
  await site.choose("formula", "C");
  await site.settled();
  await site.slider.fill("9");
  await site.at(9);
  for (const letter of "ABCD") expect(await figure(page, letter, "Pops")).toBe(9);
  await site.readable();
  await site.accessible();
  await site.button("Remove B").click();
  await expect(page.getByRole("textbox", { name: "Formula B" })).toHaveValue("inside + 1.5 * sx");
  await site.link("Explore C").click();
  await expect(site.menu("Order the agenda by")).toHaveValue("cky");
});

test("strategies that cannot disagree are told so", async ({ site, page }) => {
  await site.open({ grammar: "spanish" }, "compare");
  await site.button("Find a sentence where they disagree").click();
  await expect(site.button("Find another disagreement")).toBeVisible();
  await site.choose("cky", "B");
  await site.button("Find a sentence where they disagree").click();
  await expect(page.locator(".remark").first()).toContainText(/No disagreement in the \d+ sentences.*all exact/);
});

test("a long English sentence races on a phone", { tag: "@slow" }, async ({ site, page }) => {
  await page.setViewportSize(PHONE);
  await site.open({ grammar: "english", sentence: LONG, strategy: ["astar:sx+f", "fom:boundary-trigram"], step: "end" }, "compare");
  for (const [tab, region] of [["Difference", "Difference"], ["Searches", "Chart B"]]) {
    await site.tab(tab).click();
    await expect(site.region(region).locator(".tile, .tiles:not(.cell)").first()).toBeVisible();
    await site.readable({ long: true });
    await site.accessible();
  }
  await expect(site.button("Pop")).toBeInViewport({ ratio: 1 });
});

test("each lane shows its work and the head of its agenda, and the end says what the extra work bought", async ({ site, page }) => {
  await site.open({ grammar: "english", sentence: RAIN, strategy: ["astar:sx+f", "fom:boundary-trigram"], agenda: "edges", beta: "viterbi", step: 60 }, "compare");
  for (const [lane, terms] of [["A", /inside.*estimate.*priority/], ["B", /inside.*left.*right.*trigram.*priority/]]) {
    const agenda = site.region(`Chart ${lane}`).getByRole("group", { name: `Agenda ${lane}` });
    await expect(agenda).toContainText(terms);
    await expect(agenda.getByRole("listitem").nth(2)).toBeInViewport({ ratio: 1 });
  }
  await site.button("End").click();
  await expect(site.narration).toContainText("which bought a parse 6.2 times as probable.");
  await expect(site.narration).toContainText(`A calculated ${(await figure(page, "A", "Events")).toLocaleString("en")} scores to B’s`);
  await expect(card(page, "A")).toContainText(/Time\s*(under 1|\d+) ms.*to search \+ [\d,]+ for the estimate/s);
  await expect(site.region("Chart B").getByRole("button", { name: "not in the best parse" })).toHaveCount(3);
  await site.readable();
  await site.tab("Hypergraphs").click();
  await expect(site.region("Hypergraph B").getByRole("button", { name: "not in the best parse" })).toHaveCount(3);
  await site.readable();
});

test("two different trees with one score are called a tie", async ({ site }) => {
  await site.open({ grammar: "english", sentence: TIED, strategy: ["astar:sx+f", "fom:boundary-trigram"], step: "end", view: "tree" }, "compare");
  await expect(site.region("Trees")).toContainText(/A: tied for the best parse.*B: tied for the best parse/s);
  await expect(site.narration).toContainText("another parse that ties with it");
});
