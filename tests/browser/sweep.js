// Every page and every part of every lesson, at every size of screen that the site is made for.
import { readFileSync } from "node:fs";
import { expect, LONG, RAIN } from "./site.js";

/** By mode, the widths and heights. */
export const SCREENS = {
  normal: [[375, 667], [390, 720], [1280, 620], [1366, 768], [1920, 1080]],
  embed: [[800, 600]],
  present: [[1024, 768], [1280, 720]],
};

const ENGLISH = { grammar: "english-words", sentence: LONG, strategy: "astar:merged" };
const RACE = { grammar: "english", sentence: RAIN, strategy: ["astar:sx+f", "fom:boundary-trigram"], agenda: "edges", beta: "viterbi", step: "end" };

/** By name, the route and the fields. */
export const PAGES = {
  front: ["home", {}],
  toy: ["explore", { step: 18 }],
  "toy-chart": ["explore", { grammar: "coordination", view: "chart", step: 14 }],
  "toy-table": ["explore", { grammar: "fruit-flies", strategy: "cky", view: "table", step: "end" }],
  "toy-costs": ["explore", { strategy: "weighted", scores: "cost", step: 12 }],
  "toy-tree": ["explore", { view: "tree", reading: 2 }],
  "toy-cutoff": ["explore", { view: "cutoff", step: 18 }],
  "toy-question": ["explore", { step: "end", cell: "2-7", panel: "rules" }],
  "toy-own-tree": ["explore", { step: "end", view: "tree", tree: "she saw [the man with a telescope]" }],
  "english-question": ["explore", { ...ENGLISH, step: "end", tree: "[the report on the new rules for schools before the end of the year]", panel: "rules" }],
  "figure-question": ["explore", { grammar: "fruit-flies", strategy: "fom:boundary-trigram", step: "end", cell: "2-3", select: "V 2-3" }],
  english: ["explore", { ...ENGLISH, step: 300 }],
  "english-chart": ["explore", { ...ENGLISH, view: "chart", step: "end" }],
  "english-tree": ["explore", { ...ENGLISH, view: "tree", step: "end" }],
  figure: ["explore", { ...ENGLISH, strategy: "fom:boundary-trigram", view: "agenda", step: 120 }],
  beam: ["explore", { grammar: "english", sentence: RAIN, strategy: "beam", step: "end" }],
  "toy-race": ["compare", { step: 15 }],
  "trees-race": ["compare", { grammar: "fruit-flies", strategy: ["astar:sx", "fom:boundary-trigram"], view: "tree", step: "end" }],
  "english-race": ["compare", RACE],
  lessons: ["lessons", {}],
  teachers: ["teachers", {}],
  lab: ["lab", {}],
  grammar: ["grammar", {}],
  worksheet: ["worksheet", {}],
};

for (const file of readFileSync("static/lessons/index.txt", "utf8").trim().split("\n")) {
  const lesson = file.replace(".md", "");
  const parts = readFileSync(`static/lessons/${lesson}.md`, "utf8").match(/^## /gm);
  parts.forEach((_, index) => (PAGES[`${lesson}-${index + 1}`] = ["lessons", { lesson, part: index + 1 }]));
}

/** What a lesson points at, and its drawing, must be on the screen and not scrolled out of their panels. No drawing here is so long that it may pan. */
function outOfSight() {
  const isInSight = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const hit = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    return right > left && hit?.closest(".panel") === element.closest(".panel");
  };
  const faults = [];
  for (const element of document.querySelectorAll(".staged .guide + .search :is(.canvas, .pointed)")) {
    if (element.checkVisibility({ opacityProperty: true }) && !isInSight(element)) faults.push(`${element.textContent.slice(0, 30)} is out of sight`);
  }
  for (const overview of document.querySelectorAll(".canvas > .overview")) faults.push(`${overview.closest(".panel").ariaLabel} has to be panned`);
  return faults;
}

/** Opens a page in one mode, and returns its faults on each screen. `look` is called at each. */
export async function sweep(site, name, mode, look = async () => {}) {
  const [route, fields] = PAGES[name];
  await site.visit({ ...fields, mode }, route);
  const hasSearch = ["explore", "compare"].includes(route) || "lesson" in fields;
  if (route === "home") await expect(site.narration).toContainText("exhaustive work");
  else if (hasSearch) await site.settled();
  else await expect(site.page.locator("main h2").first()).toBeVisible();
  await expect(site.page.getByText("Loading…")).toHaveCount(0);
  const faults = [];
  for (const [width, height] of SCREENS[mode]) {
    await site.page.setViewportSize({ width, height });
    const long = ["lab", "worksheet"].includes(route) || (width < 1000 && route !== "explore");
    const found = [...(await site.faults({ long })), ...(await site.page.evaluate(outOfSight))];
    faults.push(...found.map((fault) => `${name} at ${width}×${height}: ${fault}`));
    await look(`${width}x${height}`);
  }
  return faults;
}
