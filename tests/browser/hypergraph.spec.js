// The hypergraph of a large search, and the Algorithm panel.
import { command, expect, LONG, RAIN, saved, test } from "./site.js";

/** The outline of each dot in an exported hypergraph. */
const dots = (svg) => String(svg).match(/class="field"><path class="fill" d="([^"]*)/)[1].split("M").slice(1);
/** How many pixels of the canvas are painted, and how red a dot is. */
const painted = (page) =>
  page.locator("canvas").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const solid = data.findIndex((alpha, index) => index % 4 === 3 && alpha > 160 && index > data.length / 2);
    return { count: data.filter((alpha, index) => index % 4 === 3 && alpha).length, red: data[solid - 3] };
  });

test("it has a dot for each phrase that the command pops, grows as it plays, and follows the theme", async ({ site, page }) => {
  const pops = command("trace", "-g", "english", "-s", "astar:sx", "--format", "json", RAIN).trim().split("\n").map((line) => JSON.parse(line));
  const phrases = (step) => pops.slice(0, step).filter(({ label, inside }) => label && inside < 0 && !label.includes("•")).length;
  await site.open({ grammar: "english", sentence: RAIN, step: 300 });
  await expect(site.region("Hypergraph")).toContainText(`the ${phrases(300)} phrases popped so far`);
  const [early, before] = [dots(await saved(site, "Hypergraph", "SVG")), await painted(page)];
  await site.slider.fill("700");
  await site.at(700);
  const late = dots(await saved(site, "Hypergraph", "SVG"));
  expect([early.length, late.length]).toEqual([phrases(300), phrases(700)]);
  expect(late.slice(0, early.length)).toEqual(early);
  expect((await painted(page)).count).toBeGreaterThan(before.count);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => (await painted(page)).red).toBeGreaterThan(before.red + 8);
});

test("a dot can be pointed at and selected, and the keyboard reaches what is labelled", async ({ site, page }) => {
  await site.open({ grammar: "english", sentence: LONG, strategy: "astar:sx+f", step: 2500 });
  await site.expand("Tools for the hypergraph");
  await site.button("Give it more room").click();
  const graph = site.region("Hypergraph");
  await expect.poll(async () => (await graph.boundingBox()).width).toBeGreaterThan(900);
  await site.readable();
  const tag = await graph.getByRole("button", { name: "NN 17–18" }).boundingBox();
  const [x, y] = [tag.x + tag.width / 2, tag.y - 19];
  await page.mouse.move(x, y);
  await expect(graph.locator(".chosen")).toHaveAccessibleName(/^\w+ 17–18, finished/);
  await page.mouse.click(x, y);
  await expect(page).toHaveURL(/select=\w+%2017-18/);
  await expect(site.region("Inspector")).toContainText("“end”");
  await page.keyboard.press("Escape");
  await page.mouse.move(0, 0);
  await graph.getByRole("group").focus();
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/select=/);
  await site.button("Zoom in on the hypergraph").click();
  await site.readable();
});

test("a pop is taken line by line, and the views keep step", async ({ site, page }) => {
  await site.open({ step: 17 });
  const [line, agenda] = [site.region("Algorithm").locator("[aria-current]"), site.region("Agenda")];
  await site.button("Step line by line").click();
  for (const [number, text, told, waiting] of [
    [1, "pop the item", "has the best priority", 3],
    [2, "put it in the chart", "goes into the chart", 3],
    [3, "if it is the goal", "is not the goal", 3],
    [4, "for each rule", "A rule joins NP 2–4 and PP 4–7 into NP 2–7", 3],
    [5, "queue it", "NP 2–7 is new", 4],
    [6, "for each rule", "A rule joins VP 1–4 and PP 4–7 into VP 1–7", 4],
  ]) {
    if (number > 1) await (number % 2 ? site.button("Next line").click() : page.keyboard.press("l"));
    await expect(site.narration).toContainText(new RegExp(`Pop 18, line ${number} of 7\\..*${told}`));
    await expect(line).toContainText(text);
    await expect(agenda.getByRole("listitem")).toHaveCount(waiting);
  }
  await expect(site.region("Hypergraph").locator(".edge.fresh")).toHaveCount(1);
  await expect(page).toHaveURL(/step=18&line=6/);
  await page.reload();
  await expect(site.narration).toContainText("line 6 of 7");
  await site.button("Back").click();
  await expect(site.narration).toContainText("line 5 of 7");
  await site.button("Pop").click();
  await site.at(18);
  await expect(agenda.getByRole("listitem")).toHaveCount(5);

  await expect(site.region("Algorithm").locator(".unlike")).toHaveCount(0);
  await site.choose("fom:boundary-trigram");
  await expect(site.region("Algorithm").locator("li.unlike")).toHaveText([/use it now/, /add to its score/, /pass each increase/]);
});

test("Next phrase skips the dotted rules, which show their children and their plain names", { tag: "@slow" }, async ({ site }) => {
  await site.open({ grammar: "coordination", strategy: "cky" });
  const told = [];
  while (!told.at(-1)?.includes("agenda is now empty")) {
    const before = await site.narration.innerText();
    await site.expand("Tools for the timeline");
    await site.button("Next phrase").click();
    await expect(site.narration).not.toHaveText(before);
    told.push(await site.narration.innerText());
  }
  expect(told.filter((text) => !/^Pop \d+\. \w+ \d–\d, the [a-z ]+ “/.test(text))).toEqual([]);
  const trace = command("trace", "-g", "coordination", "-s", "cky", "--format", "json", "old dogs and cats sleep");
  expect(told.length).toBe(trace.match(/"label":"[A-Z]\w*"/g).length);
  await expect(site.region("Chart").getByRole("button", { name: "NP → NP Conj • NP 0–3" })).toContainText("NP");
  await expect(site.region("Chart").getByRole("button", { name: "NP → NP Conj • NP 0–3" }).locator("title")).toContainText("partly built noun phrase");
});

test("the cut-off of an English sentence draws every popped item, and counts the rest", async ({ site, page }) => {
  await site.open({ grammar: "english", sentence: RAIN, strategy: "astar:sx+f", view: "cutoff", step: "end" });
  await expect(site.region("Cut-off").locator(".dot:is(.finished, .answer) rect")).toHaveCount(Number(await site.slider.getAttribute("max")));
  await expect(site.region("Cut-off")).toContainText(/[\d,]{6} others/);
  await site.choose("fom:boundary-trigram");
  await expect(page.locator(".line-key.best-line")).toHaveText("the best parse’s priority");
});
