// Goes through a lesson as its text says to, with the keyboard alone.
import { readFileSync } from "node:fs";
import { expect } from "./site.js";

export const LESSONS = readFileSync(new URL("../../static/lessons/index.txt", import.meta.url), "utf8").trim().split("\n");

const pop = (times) => async (site) => {
  await site.byKeyboard(site.button("Pop"), null);
  for (let count = 0; count < times; count += 1) await site.page.keyboard.press("Enter");
};
const finish = (site) => site.byKeyboard(site.button("End"));
const choose = (verb, items) => async (site) => {
  for (const item of items) await site.byKeyboard(site.button(`${verb} ${item}`));
};

export const NEEDED = ["she 0–1", "NP 0–1", "saw 1–2", "V 1–2", "the 2–3", "Det 2–3", "man 3–4", "N 3–4", "NP 2–4", "VP 1–4", "S 0–4"];

const table = (rows) => async (site) => {
  if (await site.button("Change your table").count()) await site.byKeyboard(site.button("Change your table"));
  await site.byKeyboard(site.page.getByRole("textbox", { name: "Your table" }), "ControlOrMeta+a");
  await site.page.keyboard.insertText(`label,start,end,estimate\n${rows}`);
  await site.byKeyboard(site.button("Use this table"));
};

async function double(site) {
  await site.byKeyboard(site.page.getByRole("textbox", { name: "Formula" }), "ControlOrMeta+a");
  await site.page.keyboard.type("inside + 2 * sx\n");
}

/** Types a wrong number, and then the last one in the working that it brings. */
async function learnFromWorking(site, question) {
  await site.byKeyboard(question.getByRole("textbox"), null);
  await site.page.keyboard.type("7\n");
  await expect(question).toContainText("✗ Not quite");
  const answer = await question.locator(".feedback .fact").last().innerText();
  await site.page.keyboard.press("Backspace");
  await site.page.keyboard.type(`${answer}\n`);
  await expect(question).toContainText("✓ Right");
}

/** Whatever the text points at is marked in the views, and in sight without scrolling. */
async function checkPointers(site, guide) {
  const marked = site.page.locator("#views .pointed");
  await expect.poll(() => marked.count()).toBeGreaterThanOrEqual(await guide.locator("mark").count());
  if (await guide.locator("mark").count()) await expect(marked.first()).toBeInViewport({ ratio: 0.9 });
  for (const drawn of await site.page.locator("#views :is(svg, .algorithm, .formula) .pointed").all()) await expect(drawn).toBeInViewport({ ratio: 0.9 });
}

async function inDrawing(site, name) {
  const target = site.page.getByRole("button", { name });
  await site.byKeyboard(site.page.locator(".scroller"), null);
  while (!(await target.evaluate((element) => element === document.activeElement))) await site.page.keyboard.press("ArrowUp");
  await site.page.keyboard.press("Enter");
}

/** By the part's heading. Every other task is to run the search to its end. */
const TASKS = {
  "Items wait on the agenda": pop(4),
  "Two items make a third": pop(1),
  "The whole loop": async (site) => {
    await site.byKeyboard(site.button("Step line by line"));
    for (let line = 1; line < 5; line += 1) {
      await expect(site.narration).toContainText(`line ${line} of`);
      await site.page.keyboard.press("Enter");
    }
  },
  "Uniform cost": pop(7),
  "Greedy search": pop(3),
  "A* on the map": pop(3),
  "An estimate can be a table": table("S,0,5,0\nS,,,-99"),
  "Beat SX": table("S,0,5,0\nS,,,-99\nVP,,5,0\nVP,,,-99\nNP,1,,-99\nNP,4,,-99"),
  "An item is built a second time": pop(1),
  "A rule of three children": pop(1),
  "You choose the order": choose("Pop", NEEDED),
  "The item that was rated too low": pop(2),
  "Why the first parse is the best": pop(2),
  "Break the guarantee": double,
  "Push items under the line": async (site) => {
    for (const name of ["SX", "TRUE"]) {
      await site.byKeyboard(site.button(name));
      await site.settled();
    }
  },
  "On a real grammar": (site) => inDrawing(site, /^Use SXLR,/),
  "A* as a formula": double,
  "Trade score for speed": async (site) => {
    await site.byKeyboard(site.page.getByRole("slider", { name: "Weight" }), null);
    for (let count = 0; count < 3; count += 1) await site.page.keyboard.press("ArrowRight");
  },
  "Four trees, all as good": (site) => site.byKeyboard(site.button("Shade the chart by these chances")),
  "A fair race": async (site) => {
    await site.byKeyboard(site.button("Give each the same number of events"));
    await site.settled();
    await finish(site);
  },
  "Add up the chances": async (site) => {
    await pop(0)(site);
    await expect(async () => {
      await site.page.keyboard.press("Enter");
      await expect(site.button("Pop")).toBeDisabled({ timeout: 100 });
    }).toPass({ intervals: [0] });
  },
  "A subtler way to break it": (site) => site.byKeyboard(site.button("Switch reopening off")),
  "Every phrase has a head word": (site) => site.byKeyboard(site.button("Try the fork")),
};

/** Calls `look` before and after each part's work, and ends on the link that follows the lesson. */
export async function walk(site, lesson, look) {
  await site.open({ lesson }, "lessons");
  const guide = site.region("Lesson");
  const parts = guide.getByRole("navigation", { name: "Parts" }).getByRole("link");
  const count = await parts.count();
  for (let part = 0; part < count; part += 1) {
    await expect(parts.nth(part)).toHaveAttribute("aria-current", "step");
    await site.settled();
    await look(part + 1, false);
    await checkPointers(site, guide);
    const task = guide.getByRole("group", { name: "Task" });
    if (await task.count()) {
      await expect(task).toContainText("Try it");
      await (TASKS[await guide.getByRole("heading", { level: 3 }).innerText()] ?? finish)(site);
      await expect(task).toContainText("✓ Done");
    }
    const question = guide.getByRole("group", { name: "Question" });
    if (await question.getByRole("textbox").count()) await learnFromWorking(site, question);
    if (await question.getByText("Click the word class").count()) await inDrawing(site, /^V 2–3,/);
    const answers = await question.locator("[aria-pressed]").all();
    const right = [];
    for (const answer of answers) {
      await site.byKeyboard(answer);
      await expect(answer).toHaveAttribute("aria-pressed", "true");
      right.push((await question.locator(".feedback").innerText()).startsWith("✓"));
    }
    expect(right.filter(Boolean).length).toBe(Math.min(answers.length, 1));
    await site.settled();
    await expect(parts.nth(part)).toHaveAccessibleName(/, done$/);
    await expect(guide.locator("[role=alert], .fact.failed, .fact:text-is('none')")).toHaveCount(0);
    await look(part + 1, true);
    await site.byKeyboard(guide.locator(".onward a.button"));
  }
}
