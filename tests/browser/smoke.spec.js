import { expect, test } from "@playwright/test";

test("the page starts", async ({ page }) => {
  await page.goto("./");
  await expect(page.getByRole("heading", { name: "chartwalk" })).toBeVisible();
});
