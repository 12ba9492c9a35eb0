// The grammar editor. The site build bundles it with CodeMirror, and only the Grammar page loads it.
import { defaultKeymap, history, historyField, historyKeymap, isolateHistory, redo, undo } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { StyleModule } from "style-mod";

// CodeMirror would write a `style` element, which the content security policy forbids.
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
StyleModule.mount = (_, modules) => sheet.replaceSync([modules].flat().map((each) => each.getRules()).join("\n"));

/** @typedef {{ severity: "error" | "warning" | "note", line: number, column: number, message: string }} Remark */

/** A longer text is handed over only once the typing rests. */
const PROMPT_LENGTH = 50_000;
const REST_MILLISECONDS = 300;
/** @type {import("@codemirror/state").AnnotationType<boolean>} */
const fromPage = Annotation.define();
const FIELDS = { history: historyField };
const KEPT_HISTORIES = 20;
/** The states of closed editors by their text, so that Undo still works when the user comes back. @type {Map<string, unknown>} */
const closed = new Map();

/** Only for colour: the engine's reader decides what the text means. @type {[RegExp, string | null][]} */
const TOKENS = [
  [/^#.*/, "comment"],
  [/^(-->|->|::=|→|⟶|\||\\\s*$)/, "operator"],
  [/^(\[[^\]]*\]?)/, "number"],
  [/^('(\\'\B|\\'\b|[^'])*'|"[^"]*"|[‘“„][^’”]*[’”])/, "string"],
  [/^(%\s*start|ε)(?=\s|$)/, "keyword"],
  [/^(\|<[^\s>]*>|(?!->|-->|::=)[^\s|[#→])+/, null],
];

const language = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" } },
  token(stream) {
    if (stream.sol() && stream.match(/^[\d.][\d.,/e-]*(?=\s+(?!->|→))/)) return "number";
    if (stream.eatSpace()) return null;
    const found = TOKENS.find(([pattern]) => stream.match(pattern));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
});

const colours = HighlightStyle.define(
  /** @type {const} */ (["comment", "operator", "number", "string", "keyword"]).map((name) => ({ tag: tags[name], class: `token-${name}` })),
);

/**
 * Left to itself, Chromium would give the new text the colour of the old, in an inline style that the policy forbids.
 * @param {InputEvent} event @param {EditorView} view @returns {boolean}
 */
function typeOverSelection({ inputType, data, isComposing }, view) {
  if (inputType !== "insertText" || !data || isComposing || view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export class Editor {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {Element} parent
   * @param {string} text
   * @param {(text: string) => void} onChange
   * @param {(text: string) => boolean} takesPaste whether the page opens the text itself, as it does a treebank
   */
  constructor(parent, text, onChange, takesPaste) {
    this.onChange = onChange;
    this.flush = this.flush.bind(this);
    const config = {
      doc: text,
      extensions: [
        lineNumbers(),
        lintGutter(),
        highlightActiveLineGutter(),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        language,
        syntaxHighlighting(colours),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Rules", tabindex: "0" }),
        EditorView.domEventHandlers({
          blur: this.flush,
          beforeinput: typeOverSelection,
          paste: (event) => takesPaste(event.clipboardData?.getData("text/plain") ?? ""),
          // The page opens a dropped file, wherever it lands.
          drop: (event) => Boolean(event.dataTransfer?.files.length),
        }),
        EditorView.updateListener.of((update) => {
          if (!update.docChanged || update.transactions.some((each) => each.annotation(fromPage))) return;
          clearTimeout(this.#timer);
          this.#timer = setTimeout(this.flush, REST_MILLISECONDS);
          if (update.state.doc.length <= PROMPT_LENGTH) this.flush();
        }),
      ],
    };
    const state = closed.has(text) ? EditorState.fromJSON(closed.get(text), config, FIELDS) : EditorState.create(config);
    this.view = new EditorView({ parent, state });
    // The page sends this just before it saves its work for the last time.
    addEventListener("leaving", this.flush);
  }

  /** @returns {void} */
  flush() {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.onChange(this.view.state.doc.toString());
  }

  /** Changes only the part that differs, as one step of the undo history. @param {string} text @returns {void} */
  replace(text) {
    const old = this.view.state.doc.toString();
    if (old === text) return;
    let [from, kept] = [0, 0];
    while (from < old.length && old[from] === text[from]) from += 1;
    while (kept < Math.min(old.length, text.length) - from && old.at(-1 - kept) === text.at(-1 - kept)) kept += 1;
    this.view.dispatch({
      changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) },
      annotations: [fromPage.of(true), isolateHistory.of("full")],
      effects: EditorView.scrollIntoView(from),
    });
  }

  /** The token at a line and a column that counts characters. @param {number} line @param {number} column @returns {{ from: number, to: number }} */
  #token(line, column) {
    const { from: start, text } = this.view.state.doc.line(Math.min(line, this.view.state.doc.lines));
    const offset = [...text.slice(0, 2 * column)].slice(0, column - 1).join("").length;
    const [token] = text.slice(offset).match(/^(\[[^\]]*\]|[^\s]*)/) ?? [""];
    return { from: start + offset, to: start + offset + token.length };
  }

  /** @param {Remark[]} remarks @returns {void} */
  mark(remarks) {
    const marks = remarks.map(({ severity, line, column, message }) => ({
      ...this.#token(line, column),
      severity: severity === "note" ? /** @type {const} */ ("info") : severity,
      message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /** @param {number} line @param {number} column @returns {void} */
  goTo(line, column) {
    const { from, to } = this.#token(line, column);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** @param {boolean} forward @returns {void} */
  travel(forward) {
    (forward ? redo : undo)(this.view);
  }

  /** @returns {void} */
  destroy() {
    removeEventListener("leaving", this.flush);
    const text = this.view.state.doc.toString();
    closed.delete(text);
    closed.set(text, this.view.state.toJSON(FIELDS));
    [...closed.keys()].slice(0, -KEPT_HISTORIES).forEach((old) => closed.delete(old));
    this.view.destroy();
  }
}
