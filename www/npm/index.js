// The API of the npm package. Its TypeScript declarations are generated from these comments.
import start, * as engine from "./wasm/chartwalk.js";

/**
 * A symbol or a dotted rule over the tokens from `start` to `end`, counted from 0.
 * @typedef {object} Item
 * @property {string} label
 * @property {number} start
 * @property {number} end
 * @property {"unbuilt" | "waiting" | "popped" | "finished" | "answer"} standing
 */

/**
 * One item taken off the agenda. Scores are natural logarithms.
 * @typedef {object} Pop
 * @property {number} step The number of pops, this one included.
 * @property {string} label
 * @property {number} start
 * @property {number} end
 * @property {number} inside
 * @property {number} priority
 */

/**
 * The result of a search, with the fields of the command's JSON.
 * @typedef {object} Outcome
 * @property {"parsed" | "no-parse" | "limit"} status
 * @property {string | null} tree In brackets.
 * @property {number | null} log_prob
 * @property {boolean} exact Whether the tree is sure to be the most probable, or it is sure that there is none.
 * @property {number} pops
 * @property {number} pushes
 * @property {number} edges
 * @property {number} events The scores calculated for this sentence.
 * @property {number} estimate_events The part of them that the estimate took.
 * @property {number | null} tree_log_prob The score of the tree under its best kinds of label. Compare answers by this.
 * @property {string} [reason] Why there is no parse with the brackets, or why a parser that may fail has failed.
 */

/**
 * A finished item, with the best way that was found to build it.
 * @typedef {object} ChartItem
 * @property {string} label
 * @property {number} start
 * @property {number} end
 * @property {number} log_prob
 * @property {string | null} rule Such as `NP -> Det N`. A terminal has none.
 * @property {number | null} split Where its last child starts, if it is built from two items.
 */

/**
 * A given tree against the best parse of its words, with the fields of the command's JSON.
 * @typedef {object} TreeScore
 * @property {number | null} log_prob Null if the grammar cannot make the tree.
 * @property {string[]} missing_rules
 * @property {string | null} best_tree
 * @property {number | null} best_log_prob
 * @property {number | null} rank One more than the number of better parses, or null beyond 1,000.
 * @property {{ rule: string, log_prob: number }[]} only_here What is left when the rules of both trees have cancelled.
 * @property {{ rule: string, log_prob: number }[]} only_in_best
 * @property {number} kinds_difference What the rules that cancel score here, less in the best. It is 0 unless labels are split.
 * @property {boolean} same_tags Whether the grammar parses tags. Then only the parses with the tree's own tags count.
 */

/**
 * @typedef {object} PictureOptions
 * @property {"log" | "probability" | "cost"} [scores] The default is `log`.
 * @property {string} [tree] A tree, or a few words in square brackets, for the view `tree` to draw beside the best parse.
 */

/**
 * One of the sentence's parses.
 * @typedef {object} Parse
 * @property {string} tree In brackets.
 * @property {number} log_prob
 * @property {number | null} share Its probability over the sentence's, unless that is infinite.
 */

/**
 * A search after some pops. Its size does not grow with the search.
 * @typedef {object} Scene
 * @property {number} step
 * @property {number} events The scores calculated so far.
 * @property {number} estimate_events The part of them that the estimate took.
 * @property {boolean} whole Whether it has every item. Otherwise a cell has one, and the hyperedges are those near the pop.
 * @property {string} narration What the step did, in words.
 * @property {string[]} words
 * @property {{ start: number, end: number, pops: number, items: { item: Item, inside: number }[] }[]} cells
 * @property {number} waiting The number of items on the agenda.
 * @property {{ item: Item, priority: number }[]} agenda The best of them, in order.
 * @property {{ head: Item, tails: Item[], best: boolean }[]} hyperedges `best` if it is the best way to build its head so far.
 */

/**
 * One search for a parse. A `step` defaults to the pops made so far, and one beyond the end gives the last.
 * @typedef {object} Parser
 * @property {() => Pop | null} step Pops the best waiting item. Returns null once the search has ended.
 * @property {() => Outcome} finish Pops until the search ends.
 * @property {(count: number) => Parse[]} best The sentence's most probable parses, up to 1,000, whatever the strategy.
 * @property {() => string} count The number of all its parses in digits, or "infinite".
 * @property {() => number | null} total The log of the sum over all its parses. Null if that is infinite or too large to work out.
 * @property {() => ChartItem[]} chart The items finished so far, the narrowest first.
 * @property {(step?: number) => Scene} scene Any step, earlier or later.
 * @property {(view: "chart" | "agenda" | "hypergraph" | "tree" | "cutoff", step?: number, options?: PictureOptions) => string} svg A view as the site saves it.
 * @property {() => void} free Releases its memory now, without waiting for the garbage collector.
 */

/**
 * @typedef {object} Options
 * @property {string} [strategy] A name that the command takes, such as `astar:sx`. The default is `exact`.
 * @property {string} [table] Your own estimates as CSV, which a formula knows as `table`.
 * @property {"words" | "tokens" | "tags" | "tagged" | "bracketed"} [input] What the tokens are. The default is `words`.
 * With `bracketed`, as in `she saw [the man]`, there are no pops, and `finish` gives the best parse that has those phrases.
 */

/**
 * @typedef {object} Grammar
 * @property {string[]} diagnostics The reader's warnings and notes, each with its line and column.
 * @property {(sentence: string, options?: Options) => Promise<Parser>} parser Rejects a sentence or a strategy that it cannot read.
 * @property {(tree: string) => TreeScore} score Takes a tree in any style of brackets, and throws if it cannot read it.
 */

/** @type {Promise<unknown> | undefined} */
let started;

/**
 * The package's own files. A bundler finds and emits a file only if its URL is written out in this form.
 * @type {Record<string, () => URL>}
 */
const FILES = {
  "wasm/chartwalk_bg.wasm": () => new URL("./wasm/chartwalk_bg.wasm", import.meta.url),
  "models/english.json": () => new URL("./models/english.json", import.meta.url),
  "models/english-words.json": () => new URL("./models/english-words.json", import.meta.url),
  "models/english-beam.json": () => new URL("./models/english-beam.json", import.meta.url),
  "models/english-lexicalised.json": () => new URL("./models/english-lexicalised.json", import.meta.url),
  "models/english-picky.json": () => new URL("./models/english-picky.json", import.meta.url),
  "models/english-two-stage.json": () => new URL("./models/english-two-stage.json", import.meta.url),
};

/** @param {string} path @returns {Promise<BufferSource>} */
async function read(path) {
  const url = FILES[path]();
  // Only Node gets here. The comment keeps webpack from following the import, and `browser` in package.json the other bundlers.
  if (url.protocol === "file:") return (await import(/* webpackIgnore: true */ "node:fs/promises")).readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be downloaded (${response.status})`);
  return response.arrayBuffer();
}

/** @param {string} path @returns {Promise<string>} */
const readText = async (path) => new TextDecoder().decode(await read(path));

/** @returns {Promise<unknown>} */
function ready() {
  started ??= start({ module_or_path: read("wasm/chartwalk_bg.wasm") }).catch((/** @type {unknown} */ error) => {
    started = undefined;
    throw error;
  });
  return started;
}

/** WebAssembly would take anything else for some other text. @param {string} name @param {unknown} value @returns {string} */
function string(name, value) {
  if (typeof value !== "string") throw new TypeError(`the ${name} must be a string`);
  return value;
}

/** The same for a step or a count. @param {number | undefined} step @param {string} [name] @returns {number | undefined} */
function count(step, name = "step") {
  if (step === undefined) return step;
  if (!(Number.isInteger(step) || step === Infinity) || step < 0) {
    throw new RangeError(name === "step" ? `step ${step} is not a number of pops` : `count ${step} is not a number of parses; ask for some, as in best(10)`);
  }
  return Math.min(step, 2 ** 31);
}

/** @param {engine.Grammar} grammar @returns {Grammar} */
function wrap(grammar) {
  return {
    diagnostics: grammar.diagnostics,
    score: (tree) => grammar.score(string("tree", tree)),
    async parser(sentence, options = {}) {
      const { strategy = "exact", input = "words", table, ...others } = options;
      if (Object.keys(others).length > 0) console.warn(`chartwalk: some of ${JSON.stringify(options)} is ignored; the options are strategy, input and table`);
      const path = grammar.supply(string("strategy", strategy));
      if (path) grammar.supply(strategy, path, await readText(path));
      const parser = grammar.parser(string("sentence", sentence), strategy, string("input", input), table === undefined ? table : string("table", table));
      const caution = table === undefined ? undefined : parser.caution(grammar);
      if (caution) console.warn(`chartwalk: ${caution}`);
      let isFreed = false;
      const live = () => {
        if (isFreed) throw new Error("this parser has been freed; ask the grammar for a new one");
        return parser;
      };
      return {
        step: () => live().step(),
        finish: () => live().finish(),
        best: (most) => live().best(count(most ?? NaN, "count") ?? 0),
        count: () => live().count(),
        scene: (step) => live().scene(count(step)),
        total: () => live().total() ?? null,
        chart: () => live().chart(),
        svg: (view, step, { scores = "log", tree } = {}) =>
          live().svg(string("view", view), count(step), string("scores", scores), tree === undefined ? tree : string("tree", tree)),
        free() {
          if (!isFreed) parser.free();
          isFreed = true;
        },
      };
    },
  };
}

/**
 * Reads a grammar in NLTK's format or with tabs, or a model file. Rejects one with errors, and gives their places.
 * @param {string} text
 * @returns {Promise<Grammar>}
 */
export async function readGrammar(text) {
  await ready();
  return wrap(engine.Grammar.read(string("grammar", text), ""));
}

/**
 * Loads a built-in grammar, such as `attachment` or `english-words`.
 * @param {string} name
 * @returns {Promise<Grammar>}
 */
export async function builtinGrammar(name) {
  await ready();
  if (name === "english" || name === "english-words") return wrap(engine.Grammar.read(await readText(`models/${name}.json`), name));
  return wrap(engine.Grammar.builtin(string("name", name)));
}
