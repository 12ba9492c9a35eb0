import { expect, test } from "./site.js";

for (const [name, text, message] of [
  ["an unknown word", "She saw the <b>dog</b>.", /no word “She” \(token 1\) or “<b>dog<\/b>\.” \(token 4\)/],
  ["an empty sentence", " ", /is empty\. Type a few words/],
  ["an over-long sentence", "she ".repeat(101), /101 tokens, and the limit is 100\. Shorten/],
]) {
  test(`${name} gets advice and is kept`, async ({ site, page }) => {
    await site.open();
    await site.type(text);
    await expect(page.getByRole("alert")).toHaveText(message);
    await expect(site.sentence).toHaveValue(text);
    await site.accessible();
    await page.reload();
    await expect(site.sentence).toHaveValue(text);
    await site.button("she saw a saw").click();
    await site.at(0);
  });
}

test("the fixes for an unknown word work", async ({ site }) => {
  await site.open();
  await site.type("She saw the man.");
  await site.button("Use “she saw the man”").click();
  await expect(site.narration).toContainText("The 4 words wait");
  await site.type("We saw a zebra.");
  await site.button("Parse it with the English grammar").click();
  await expect(site.menu("Grammar")).toHaveValue("english-words");
  await expect(site.narration).toContainText("The 5 words wait");
});

for (const strategy of ["astar:sx", "fom:trigram", "cky"]) {
  test(`a sentence with no parse shows its largest pieces under ${strategy}`, async ({ site }) => {
    await site.open({ sentence: "the she saw the man the", strategy, step: "end" });
    await expect(site.narration).toContainText(/agenda has emptied.*no parse\. Change the words/);
    await expect(site.guarantee).toContainText("checked: there is no parse");
    await site.button("Show the largest pieces").click();
    await expect(site.region("Tree").getByRole("button", { name: /^S 1–5/ })).toBeVisible();
    await site.accessible();
  });
}

test("a sentence that the estimate rules out at once still gets an answer", async ({ site }) => {
  await site.open({ sentence: "with" });
  await expect(site.narration).toContainText("no parse");
  await site.readable();
});

test("a damaged link says what is wrong and shows the rest", async ({ site, page }) => {
  await site.visit({ sentence: "she saw a saw", strategy: "<img>" });
  await expect(page.getByRole("alert")).toContainText(/no strategy “<img>”.*ask for the link again/);
  await expect(site.sentence).toHaveValue("she saw a saw");
  await expect(site.region("Chart")).toBeVisible();
  await site.accessible();
  await site.open({ step: 999 });
  await expect(page.getByRole("note")).toContainText("this search ends at 20");
});


test("a worker that dies is replaced, and the search goes on", async ({ site, page }) => {
  await site.open({ step: 5 });
  const [worker] = page.workers();
  await worker.evaluate(() => {
    self.onmessage = () => self.postMessage({ crashed: "on purpose" });
  });
  await site.button("Pop").click();
  await site.at(6);
  expect(page.workers()).not.toContain(worker);
});

test.describe("with a failing server", () => {
  test.use({ allowedErrors: /Failed to load resource/ });

  for (const [file, message] of [["english.bin", "could not be downloaded"], ["worker.js", "stopped unexpectedly"]]) {
    test(`a missing ${file} can be tried again`, async ({ site, page, context }) => {
      await context.route(`**/${file}`, (route) => route.fulfill({ status: 503 }));
      await site.visit({ grammar: "english", sentence: "We win." });
      await expect(page.getByRole("alert")).toContainText(message);
      await context.unrouteAll();
      await site.button("Try again").click();
      await expect(site.narration).toContainText("The 3 words wait");
    });
  }
});
