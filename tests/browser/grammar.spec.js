import { readFileSync } from "node:fs";
import { downloaded, expect, PHONE, test } from "./site.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const file = (name, text, encoding = "utf8") => ({ name, mimeType: "text/plain", buffer: Buffer.from(text, encoding) });
const editor = (page) => page.getByRole("textbox", { name: "Rules" });
const diagnostics = (page) => page.getByRole("group", { name: "Diagnostics" });
const open = (page, files) => page.getByLabel("Open files").setInputFiles(files);

/** `fill` would select the old text behind the editor's back, and the editor may put its own selection back. */
async function write(page, text) {
  await editor(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

const saved = async (page, control) => String(await downloaded(page, () => control.click()));

test("the editor is fetched only here, marks faults as they are typed, and fixes them in a click", async ({ site, page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await site.open({ strategy: "cky" });
  expect(fetched.filter((url) => url.endsWith("/editor.js"))).toEqual([]);
  await site.link("Grammar").click();
  await expect(site.region("Parse")).toContainText("The parse found is the best: −8.89");
  await expect(page.locator(".cm-lineNumbers")).toContainText("9");
  await expect(page.locator(".token-string").first()).toHaveText("'she'");

  await write(page, "N -> 'a' [.33] | 'b' [.33]\nS -> N N [-1]");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("[-1]");
  await expect(site.region("Parse")).toContainText("The grammar has an error in line 2");
  await site.accessible();
  await site.button("Line 2").click();
  await page.keyboard.type("[1]");
  // Each change moves the fixes in the list, so the next click waits for that.
  await expect(diagnostics(page).locator("b.error")).toHaveCount(0);
  for (const fix of ["Normalise N", "Start at S"]) {
    await site.button(fix).click();
    await expect(site.button(fix)).toHaveCount(0);
  }
  await site.type("a <b>c</b>");
  await site.button("Add <b>c</b> as N").click();
  await expect(diagnostics(page)).toContainText("No problems. 4 rules, 2 nonterminals, 3 words, start symbol S");
  await expect(site.region("Parse")).toContainText("The parse found is the best: −2.20");
  await site.button("Undo").click();
  await expect(editor(page).locator(".cm-line")).toHaveText(["%start S", "N -> 'a' [0.5] | 'b' [0.5]", "S -> N N [1]"]);
  await page.getByRole("group", { name: "Random sentences" }).getByRole("button", { name: "b a" }).click();
  expect(await saved(page, site.button("Export for NLTK"))).toBe("%start S\nN -> 'a' [0.5]\nN -> 'b' [0.5]\nS -> N N [1]\n");

  await site.link("Watch this search in Explore").click();
  await expect(site.menu("Order the agenda by")).toHaveValue("exact");
  await expect(site.menu("Grammar").locator(":checked")).toHaveText("Attachment (my copy)");
  await expect(site.count).toHaveText("Pop 0 of 5");
});

test("a new grammar in the editor replaces the example, but never a sentence that was typed", async ({ site, page }) => {
  await site.visit({}, "grammar");
  await write(page, "S -> 'es' 'regnet' [1]");
  await expect(site.sentence).toHaveValue("es regnet");
  await write(page, "S -> 'il' 'pleut' [1]");
  await expect(site.sentence).toHaveValue("il pleut");
  await expect(site.region("Parse")).toContainText("The parse found is the best");
  await site.type("pleut il");
  await write(page, "S -> 'llueve' [1]");
  await expect(site.button("Add pleut as S")).toBeVisible();
  await expect(site.sentence).toHaveValue("pleut il");
});

test("a small grammar with empty rules travels in a link; a large one needs its file", { tag: "@slow" }, async ({ site, page }) => {
  await page.goto(`./${String(fixture("links-v1.txt")).split("\n")[0]}`);
  await expect(site.region("Tree")).toContainText(/The parse found is the best: −0\.69.*B.*ε/s);
  await expect(site.region("Inspector")).toContainText("S → a B");
  await site.link("Grammar").click();
  await site.button("Keep in my library").click();
  await expect(site.region("Library")).toContainText("Optional b");

  const large = file("large.pcfg", Array.from({ length: 30_000 }, (_, n) => `1\tROOT\tw${(n * 7919) % 30_011} ROOT`).join("\n") + "\n1\tROOT\tend");
  await open(page, large);
  await expect(diagnostics(page)).toContainText("30,001 rules");
  await site.type("w0 end");
  await site.link("Watch this search in Explore").click();
  await site.dialog("Share");
  await expect(page.getByRole("dialog")).toContainText("too large to travel in a link");
  const link = await page.getByRole("textbox", { name: "The link" }).inputValue();

  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.getByRole("alert")).toContainText("needs the grammar “large”");
  const dataTransfer = await page.evaluateHandle((text) => {
    const carried = new DataTransfer();
    carried.items.add(new File([text.replaceAll("\n", "\r\n")], "renamed.txt"));
    return carried;
  }, String(large.buffer));
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(site.region("Chart")).toBeVisible();
  await expect(site.count).toHaveText("Pop 0 of 4");
});

test("a draft survives a reload, and two tabs keep both their versions", async ({ site, page, context }) => {
  await site.visit({}, "grammar");
  await site.button("New").click();
  await expect(site.sentence).not.toHaveValue("");
  await expect(editor(page)).toContainText("cats");
  await write(page, "S -> 'never closed");
  // The page saves a draft when it has drawn it.
  await expect(site.region("Parse")).toContainText("never closed");
  await page.reload();
  await expect(editor(page)).toHaveText("S -> 'never closed");

  const other = await context.newPage();
  await other.goto(page.url());
  await write(other, "S -> 'theirs'");
  await expect(page.getByRole("note")).toContainText("a different grammar called “New grammar”");
  await write(page, "S -> 'mine'");
  await other.getByRole("button", { name: "New grammar 2" }).click();
  await expect(editor(other)).toHaveText("S -> 'mine'");
  await site.button("New grammar").click();
  await expect(editor(page)).toHaveText("S -> 'theirs'");
  await site.button("Delete").click();
  await expect(other.getByRole("button", { name: "New grammar", exact: true })).toHaveCount(0);
  await expect(site.button("Keep in my library")).toBeVisible();
});

test("a library of version 1 opens whole, and full storage offers a download", async ({ site, page }) => {
  await site.open();
  await page.evaluate((stored) => Object.entries(stored).forEach(([key, value]) => localStorage.setItem(key, value)), JSON.parse(fixture("library-v1.json")));
  await site.visit({}, "grammar");
  await site.button("Owls").click();
  await expect(page.getByRole("group", { name: "The rules" })).toContainText("Four trees written for the tests");
  await expect(site.region("Parse")).toContainText("The parse found is the best");
  await site.button("A draft, with é").click();
  await expect(editor(page).locator(".cm-line")).toHaveText(["S -> 'a' B [1]", "B -> 'unfinished"]);

  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size >= 1; count += 1) {
      try {
        localStorage.setItem(`other ${count}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  const text = `S -> 'a' [1] # ${"more ".repeat(20)}`;
  await write(page, text);
  await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
  expect(await saved(page, site.button("Download it"))).toBe(text);
});

test("treebank files train, with their faults named, and a gold tree stands with the parse", async ({ site, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await site.visit({}, "grammar");
  const odd = "( (S (NP-SBJ (PRP We)) (VP (VBP see) (NP (NP (DT a) (NN café)) (PP (IN in) (NP (DT a) (NN town)))))) )";
  const usual = "(S (NP-SBJ (PRP We)) (VP (VBP see) (NP (DT a) (NN café)) (PP (IN in) (NP (DT a) (NN town)))))";
  await open(page, [file("b.mrg", `\ufeff${odd}\r\n(S (NP))\r\n${usual}`, "utf16le"), file("a.mrg", fixture("tiny.mrg")), file("README", "Hello")]);
  const source = site.region("Grammar");
  await expect(source).toContainText("README has no trees");
  await expect(source).toContainText("b.mrg, line 2, column 7: this bracket has a label but no word");
  await expect(source).toContainText("1–6 of 6 trees");
  await page.getByRole("button", { name: /^5\s*We see a café/ }).click();
  await expect(site.region("Parse")).toContainText(/The best parse.*The gold tree/s);
  await expect(site.region("Parse").locator(".drawing .differs")).toHaveText(["NP"]);
  await site.readable();
  await site.accessible();

  await page.getByRole("switch", { name: "Function tags" }).check();
  await expect(site.region("Parse").locator(".item", { hasText: "NP-SBJ" })).toHaveCount(2);
  await site.menu("Keep rules seen").selectOption("10");
  await expect(source).toContainText("too few rules are left");
  await site.menu("Keep rules seen").selectOption("1");
  await site.menu("Markov order").selectOption("1");
  await site.button("Rules").click();
  await page.getByRole("textbox", { name: "Filter the rules" }).fill("vp -> vbp");
  await expect(page.getByRole("group", { name: "The rules" })).toContainText("VP → VBP VP|<VBP>");
  expect(JSON.parse(await saved(page, site.button("Download model")))).toMatchObject({ trees: 6, markov_order: 1 });
  await expect(site.region("Library").getByRole("button", { name: /^a and 1 more file/ })).toHaveCount(1);
});

test("on a phone, pasted trees train, and what cannot be opened says why", async ({ site, page }) => {
  await page.setViewportSize(PHONE);
  await site.visit({}, "grammar");
  await expect(editor(page)).toContainText("telescope");
  await site.readable({ long: true });
  await site.accessible();
  await editor(page).evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, String(fixture("tiny.mrg")));
  await expect(site.region("Parse")).toContainText("The gold tree");
  await expect(site.region("Library")).not.toContainText("my copy");
  await site.readable({ long: true });

  await open(page, file("cut.json", fixture("model-v1.json").subarray(0, 900)));
  await expect(diagnostics(page)).toContainText("cut short");
  await open(page, file("trees.zip", "PK\0\0"));
  await expect(page.getByRole("alert")).toContainText("trees.zip, line 1: this is not a text file");
  await page.getByLabel("Open files").evaluate((input) => {
    const carried = new DataTransfer();
    carried.items.add(new File([new Uint8Array(51 << 20)], "huge.mrg"));
    Object.assign(input, { files: carried.files }).dispatchEvent(new Event("change", { bubbles: true }));
  });
  await expect(page.getByRole("alert")).toContainText("over the limit of 50 MB");
});

test("nothing is lost by deleting, by leaving the editor or by going back", async ({ site, page }) => {
  await site.visit({}, "grammar");
  await site.button("New").click();
  await expect(editor(page)).toContainText("cats");
  await write(page, "S -> 'x' [1]");
  await expect(diagnostics(page)).toContainText("1 rule,");
  await site.button("Delete").click();
  await site.button("Spanish").click();
  await site.button("Bring it back").click();
  await site.button("New grammar").click();
  await expect(editor(page)).toHaveText("S -> 'x' [1]");
  await site.link("Explore").click();
  await site.link("Grammar").click();
  await expect(editor(page)).toHaveText("S -> 'x' [1]");
  await site.button("Undo").click();
  await expect(diagnostics(page)).toContainText("6 rules");
  await page.goBack();
  await site.button("Use the library’s").click();
  await site.link("Grammar").click();
  await expect(editor(page)).toContainText("cats");
});

test("rules and a lexicon opened together are one grammar, and what a treebank's reader guessed is told", async ({ site, page }) => {
  await site.visit({}, "grammar");
  await open(page, [file("words.txt", "N owls 1\nV hoot 1"), file("rules.txt", "S -> N V [1]")]);
  await expect(diagnostics(page)).toContainText("3 rules");
  await expect(page.getByRole("main")).toContainText("rules.txt and words.txt complete each other");
  await open(page, file("heron.txt", "[S [NP the heron] [VP stands still]]"));
  await expect(page.getByRole("list", { name: "Remarks on the trees" })).toContainText("“the” has no tag");
  await expect(page.getByRole("list", { name: "The trees", exact: true })).toContainText("the heron stands still");
});

test("of several sentences, the first is offered", async ({ site, page }) => {
  await site.open({ grammar: "english", sentence: "It rains. Take a coat! Are you coming?" });
  await expect(page.getByRole("note")).toContainText("3 sentences");
  await site.button("Parse only the first").click();
  await expect(page.getByRole("textbox", { name: "Sentence" })).toHaveValue("It rains.");
});
