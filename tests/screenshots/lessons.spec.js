// `make screenshots`: every part of every lesson, before and after its task.
import { PHONE, test } from "../browser/site.js";
import { LESSONS, walk } from "../browser/student.js";

for (const [index, lesson] of LESSONS.entries()) {
  for (const [device, size, colorScheme] of [["laptop", { width: 1366, height: 768 }, "light"], ["phone", PHONE, "dark"]]) {
    test(`lesson ${lesson} on a ${device}`, async ({ site, page }) => {
      await page.setViewportSize(size);
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      await walk(site, lesson, (part, after) =>
        page.screenshot({ path: `target/screenshots/lessons/${device}-${index + 1}-${part}${after ? "b" : "a"}.png`, fullPage: true }),
      );
    });
  }
}
