// What the browser tests share. Every test also fails on a console error or an outside request.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

export { expect };

export const LONG =
  "The committee said that it would publish the report on the new rules for schools before the end of the year.";
export const RAIN = "He said that the rain would stop before the end of the day";
export const PHONE = { width: 390, height: 844 };

/** What the command prints. */
export const command = (...options) => String(execFileSync("scripts/with-rust", ["cargo", "run", "--quiet", "--locked", "--", ...options]));

/** The bytes of the file that `press` makes the page save. */
export async function downloaded(page, press) {
  const [download] = await Promise.all([page.waitForEvent("download"), press()]);
  return readFileSync(await download.path());
}

export async function saved(site, view, format) {
  const button = site.button(`Save ${view}`);
  if (!(await button.isVisible())) await site.expand(`Tools for the ${view.toLowerCase()}`);
  await button.click();
  const file = await downloaded(site.page, () => site.button(format).click());
  await site.button("Close").click();
  return file;
}

class Site {
  constructor(page) {
    this.page = page;
    this.narration = page.getByRole("status");
    this.slider = page.getByRole("slider", { name: "Step" });
    this.sentence = page.getByRole("textbox", { name: "Sentence" });
    this.guarantee = page.locator(".guarantee");
    this.count = page.locator(".count > p:not(.guarantee) strong");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  region(name) {
    return this.page.getByRole("region", { name, exact: true });
  }

  menu(name) {
    return this.page.getByRole("combobox", { name, exact: true });
  }

  tab(name) {
    return this.page.getByRole("tab", { name });
  }

  link(name) {
    return this.page.getByRole("link", { name, exact: true });
  }

  /** Opens a button's panel, unless it is open. */
  async expand(name) {
    if ((await this.button(name).getAttribute("aria-expanded")) === "false") await this.button(name).click();
  }

  /** Does something under Settings, and closes them again. */
  async inSettings(act) {
    await this.expand("Settings");
    await act();
    await this.button("Settings").click();
  }

  async set(menu, value) {
    await this.inSettings(() => this.menu(menu).selectOption(value));
  }

  async toggle(name) {
    await this.inSettings(() => this.page.getByRole("switch", { name }).click());
  }

  async dialog(name) {
    if (name !== "Share") await this.expand("Settings");
    await this.button(name).click();
  }

  /** Chooses a strategy in its two steps, in Explore or for a lane. */
  async choose(strategy, lane) {
    const family = { cky: "exhaustive", stack: "exhaustive" }[strategy] ?? strategy.match(/^(astar|fom|formula)/)?.[0] ?? "other";
    const families = this.menu(lane ? `Kind of search ${lane}` : "Kind of search");
    if ((await families.inputValue()) !== family) await families.selectOption(family);
    const variants = this.menu(lane ? `Strategy ${lane}` : "Order the agenda by");
    if (family !== "formula" && (await variants.inputValue()) !== strategy) await variants.selectOption(strategy);
  }

  /** The links, buttons, menus and boxes in sight. The items of the search are what it shows, and do not count. */
  controls() {
    return this.page.locator(":is(a, button, select, input, textarea, summary):not(.chip):visible");
  }

  /** Reaches a control with the Tab key alone, and presses a key on it. */
  async byKeyboard(control, key = "Enter") {
    await expect(control).toBeVisible();
    if (await control.evaluate((element) => element.matches(".choice"))) await expect(control).toBeEnabled();
    for (let presses = 0; !(await control.evaluate((element) => element === document.activeElement)); presses += 1) {
      expect(presses, "Tab never reaches the control").toBeLessThan(120);
      await this.page.keyboard.press("Tab");
    }
    if (key) await this.page.keyboard.press(key);
  }

  /** Opens a link afresh, without waiting for the search. */
  async visit(fields = {}, route = "explore") {
    await this.page.goto("about:blank");
    await this.page.goto(`./#/${route}?${new URLSearchParams(Object.entries(fields).flatMap(([key, value]) => [value].flat().map((one) => [key, one])))}`);
  }

  async open(fields = {}, route = "explore") {
    await this.visit(fields, route);
    await this.settled();
  }

  /** Waits until the search has ended and its answer has been checked. */
  async settled() {
    await expect(this.page.getByRole("tabpanel")).toHaveAttribute("aria-busy", "false");
    await expect(this.count).toHaveText(/^(Pop|Event) [\d,]+ of [\d,]+$/);
    await expect(this.guarantee.filter({ hasText: "checking" })).toHaveCount(0);
    await expect(this.page.locator("progress, .fact.pending")).toHaveCount(0);
  }

  async at(step) {
    await expect(this.narration).toContainText(step === 0 ? "Start." : `Pop ${step.toLocaleString("en")}.`);
  }

  async type(text) {
    await this.sentence.fill(text);
    await this.sentence.press("Enter");
  }

  /** The legacy mode saves opening a second page, which only frames from other origins need. */
  async accessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().options({ resultTypes: ["violations"] }).analyze();
    expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}`))).toEqual([]);
  }

  async readable(options) {
    // A drawing is fitted again one frame after its box has changed.
    await expect.poll(() => this.faults(options), { timeout: 5_000 }).toEqual([]);
  }

  /**
   * The page must not scroll (a `long` one may, downwards). No label may be under the least size, overlap another or leave
   * its box or its span, no word may slant, and a drawing that has to be panned must show its overview.
   */
  faults({ long = false } = {}) {
    return this.page.evaluate(async (long) => {
      await document.fonts.ready;
      // The page hears of a new window size only in its next frame, and has redrawn by the one after.
      await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
      // A label lies between the words before and after its own. Each of several trees has its words after its labels.
      const offTheirSpans = (svg) => {
        const isWord = svg.querySelector(".terminal, .leaf") ? ".terminal, .leaf" : ".word";
        const figures = [];
        for (const group of svg.children) {
          if (!figures.length || (group.matches(".title") && figures.at(-1).words.length)) figures.push({ words: [], labels: [] });
          const text = group.querySelector("text")?.getBoundingClientRect();
          const span = group.getAttribute("aria-label")?.match(/ (\d+)–(\d+)[,:]/);
          const middle = text && [(text.left + text.right) / 2, (text.top + text.bottom) / 2];
          if (text && group.matches(isWord)) figures.at(-1).words.push(middle);
          else if (text && span) figures.at(-1).labels.push({ name: group.getAttribute("aria-label"), middle, start: Number(span[1]), end: Number(span[2]) });
        }
        return figures.flatMap(({ words, labels }) => {
          const axis = words.length > 1 && words[1][1] > words[0][1] + 4 ? 1 : 0;
          const isOff = ({ middle, start, end }) => middle[axis] <= words[start - 1]?.[axis] || middle[axis] >= words[end]?.[axis];
          return labels.filter(isOff).map(({ name }) => `${name} is off its span`);
        });
      };
      const faults = [];
      const root = document.documentElement;
      if (root.scrollWidth > innerWidth || (!long && root.scrollHeight > innerHeight)) faults.push("the page scrolls");
      const floor = root.matches(".presenting") && innerWidth >= 1000 ? 18 : 11;
      for (const svg of document.querySelectorAll(".scroller svg")) {
        const seen = [];
        const scroller = svg.parentElement;
        const pans = scroller.scrollWidth > scroller.offsetWidth + 1 || scroller.scrollHeight > scroller.offsetHeight + 1;
        if (pans && !scroller.parentElement.querySelector(".overview")) faults.push("a drawing pans in secret");
        for (const text of svg.querySelectorAll("text")) {
          const { left, right, top, bottom } = text.getBoundingClientRect();
          const size = Number(text.getAttribute("font-size")) * svg.getScreenCTM().a;
          if (size < floor - 0.1) faults.push(`${text.textContent} is ${size} pixels high`);
          const frame = (text.parentElement.querySelector("rect") ?? svg).getBoundingClientRect();
          if (left < frame.left - 1.5 || right > frame.right + 1.5) faults.push(`${text.textContent} is clipped`);
          // The name of a plot's axis may stand on end.
          if (text.hasAttribute("transform") && text.textContent !== "Score lost") faults.push(`${text.textContent} slants`);
          if (text.hasAttribute("transform")) continue;
          const box = { name: text.textContent, left, right, middle: (top + bottom) / 2 };
          const other = seen.find((b) => b.left < right - 0.5 && left < b.right - 0.5 && Math.abs(b.middle - box.middle) < size * 0.9);
          if (other) faults.push(`${box.name} overlaps ${other.name}`);
          seen.push(box);
        }
        faults.push(...offTheirSpans(svg));
      }
      return faults;
    }, long);
  }
}

export const test = base.extend({
  // Tests that break the network on purpose allow the browser's own complaint about it.
  allowedErrors: [/^$/, { option: true }],
  site: async ({ page, baseURL, allowedErrors }, use) => {
    const faults = [];
    page.on("console", (message) => {
      if (message.type() === "error" && !allowedErrors.test(message.text())) faults.push(message.text());
    });
    page.on("pageerror", (error) => faults.push(String(error)));
    page.context().on("request", (request) => {
      if (!request.url().startsWith(baseURL)) faults.push(`outside request: ${request.url()}`);
    });
    await use(new Site(page));
    expect(faults).toEqual([]);
  },
});
