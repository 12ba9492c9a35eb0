// The npm package as `make npm` leaves it.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { builtinGrammar, readGrammar } from "../../target/npm/index.js";

test("the package holds nothing but its own files", () => {
  const files = readdirSync(new URL("../../target/npm", import.meta.url)).sort();
  assert.deepEqual(files, ["LICENSE-APACHE", "LICENSE-MIT", "NOTICES.txt", "README.md", "index.d.ts", "index.js", "models", "package.json", "wasm"]);
});

test("each pop is the head of the agenda before it, and the item just popped after it", async () => {
  const grammar = await builtinGrammar("attachment");
  for (const strategy of ["astar:sx", "cky", "fom:trigram"]) {
    const parser = await grammar.parser("she saw the man with a telescope", { strategy });
    let pops = 0;
    for (let before = parser.scene(), pop; (pop = parser.step()); before = parser.scene()) {
      const { step, label, start, end, priority } = pop;
      assert.deepEqual([step, before.step], [(pops += 1), step - 1]);
      assert.deepEqual(before.agenda[0], { item: { label, start, end, standing: "waiting" }, priority });
      assert.ok(parser.scene().narration.includes(`${label} ${start}–${end}`), parser.scene().narration);
    }
    assert.equal(parser.finish().pops, pops);
    assert.deepEqual(parser.scene(), parser.scene(Infinity));
  }
});

test("a grammar of one's own gives its warnings, its parse, its scene and its picture", async () => {
  const grammar = await readGrammar("S -> '<a>' B [0.5]\nB -> 'b' [1]");
  assert.match(grammar.diagnostics[0], /^1:1: warning: the weights of S sum to 0.5/);
  const parser = await grammar.parser("<a> b");
  const { status, tree, log_prob, exact } = parser.finish();
  assert.deepEqual([status, tree, log_prob, exact], ["parsed", "(S <a> (B b))", Math.log(0.5), true]);
  const { cells, hyperedges } = parser.scene();
  assert.deepEqual(cells.find((cell) => cell.end - cell.start === 2).items.map(({ item, inside }) => [item.label, inside]), [["S", log_prob]]);
  assert.deepEqual(hyperedges.map(({ head, tails }) => [head, ...tails].map((item) => item.label).join(" ")).sort(), ["B b", "S <a> B"]);
  assert.match(parser.svg("tree"), /^<svg.*&lt;a&gt;/s);
  assert.equal(parser.step(), null);
  assert.deepEqual([parser.scene(0).hyperedges, parser.scene(0).waiting], [[], 2]);
  assert.equal((await grammar.parser("b <a>")).finish().tree, null);
});

test("a tree is scored, brackets are met, and the chart and the total are given", async () => {
  const [grammar, sentence] = [await builtinGrammar("attachment"), "she saw the man with a telescope"];
  const marked = (await grammar.parser("she saw [the man with a telescope]", { input: "bracketed" })).finish();
  const score = grammar.score(marked.tree);
  assert.deepEqual([score.rank, score.only_here[0].rule, score.missing_rules], [2, "NP -> NP PP", []]);
  assert.ok(Math.abs(score.log_prob - marked.log_prob) < 1e-9);
  assert.match((await grammar.parser("she [saw the] man", { input: "bracketed" })).finish().reason, /over “saw the”/);
  assert.throws(() => grammar.score("(S (NP she)"), /never closed/);

  const parser = await grammar.parser(sentence, { strategy: "astar:sx" });
  const best = parser.finish();
  assert.ok(Math.abs(Math.exp(best.log_prob - parser.total()) - 0.6) < 1e-9);
  assert.deepEqual(parser.chart().at(-1), { label: "S", start: 0, end: 7, log_prob: best.log_prob, rule: "S -> NP VP", split: 1 });
  assert.match(parser.svg("tree", undefined, { tree: marked.tree, scores: "probability" }), /Your tree: 9.1e−5/);
  assert.match(parser.svg("cutoff"), />goal</);
});

test("an option that would have no effect is refused or warned of", async (context) => {
  const [grammar, warn] = [await builtinGrammar("attachment"), context.mock.method(console, "warn", () => {})];
  const marked = await grammar.parser("she saw [the man with a telescope]", { input: "bracketed" });
  for (const ask of [() => marked.best(2), marked.count, marked.total]) assert.throws(ask, /no account of brackets/);
  await assert.rejects(grammar.parser("she saw", { table: "label,estimate\nPP,-1" }), /takes no table/);
  await grammar.parser("she saw", { stratgy: "cky" });
  await grammar.parser("she saw", { strategy: "formula:inside + table", table: "label,estimate\nPp,-1" });
  assert.match(warn.mock.calls.map((call) => call.arguments[0]).join("\n"), /stratgy.*ignored.*\n.*no label “Pp”/);
});

test("english-words chooses the tags of tokens that are taken as spaced", async () => {
  const parser = await (await builtinGrammar("english-words")).parser("Bees sting .", { input: "tokens" });
  assert.equal(parser.finish().tree, "(ROOT (S (NP (NNS Bees)) (VP (VBP sting)) (. .)))");
});

test("english is tagged, and the two-stage parser loads its statistics", async () => {
  const grammar = await builtinGrammar("english");
  for (const strategy of ["exact", "two-stage"]) {
    const parser = await grammar.parser("The owl saw a mouse.", { strategy });
    assert.equal(parser.finish().tree, "(ROOT (S (NP (DT The) (NN owl)) (VP (VBD saw) (NP (DT a) (NN mouse))) (. .)))");
    parser.free();
    assert.throws(parser.finish, /has been freed/);
  }
  assert.equal((await grammar.parser("PRP VBD", { input: "tags" })).finish().status, "parsed");
});

test("accents are composed, so a word is the same however it was typed", async () => {
  const grammar = await readGrammar("S -> A B [1]\nA -> 'nin\u0303o' [1]\nB -> 'caf\u00e9' [1]");
  assert.equal((await grammar.parser("ni\u00f1o cafe\u0301")).finish().tree, "(S (A ni\u00f1o) (B caf\u00e9))");
});

test("bad input is an error that names its cause", async () => {
  await assert.rejects(readGrammar("S -> 'a' [x]"), /1:\d+: error/);
  await assert.rejects(readGrammar(new Uint8Array(3)), /must be a string/);
  await assert.rejects(builtinGrammar("welsh"), /no built-in grammar “welsh”.*english/);
  const grammar = await builtinGrammar("attachment");
  await assert.rejects(grammar.parser("she saw the yak"), /yak/);
  await assert.rejects(grammar.parser("she saw", { strategy: "astar:q" }), /q/);
  await assert.rejects(grammar.parser("she saw", { input: "trees" }), /there are words, tokens, tags, tagged/);
  const parser = await grammar.parser("she saw");
  assert.throws(() => parser.scene(-1), RangeError);
  assert.throws(() => parser.svg("map"), /no view “map”/);
  assert.equal(parser.finish().status, "parsed");
});

test("every parse can be counted and listed", async () => {
  const parser = await (await builtinGrammar("attachment")).parser("she saw the man on the hill with a telescope");
  const parses = parser.best(100);
  assert.deepEqual([parser.count(), parses.length], ["5", 5]);
  assert.ok(Math.abs(parses.reduce((sum, { share }) => sum + share, 0) - 1) < 1e-9);
  assert.ok(Math.abs(parses[0].log_prob - parser.finish().log_prob) < 1e-9);
  assert.throws(() => parser.best(1001), /at most 1000/);
  assert.throws(() => parser.best(), /not a number of parses/);
  assert.equal((await (await builtinGrammar("arithmetic")).parser("1 + 2")).count(), "infinite");
});
