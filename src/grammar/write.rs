//! Writes a grammar in NLTK's format.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::read::lexer::{self, Kind, Style};
use super::{Pcfg, Symbol};

/// NLTK refuses a symbol whose weights miss 1 by 0.01. It reads no exponent either, and Rust writes none.
const NLTK_TOLERANCE: f64 = 0.0099;

impl Pcfg {
    pub fn to_nltk(&self, credit: &str) -> String {
        let names = self.writable_names();
        let mut text: String = credit.lines().flat_map(|line| ["# ", line, "\n"]).collect();
        let changed =
            self.symbols.nonterminals().map(|symbol| (self.symbols.name(symbol), &names[symbol.index()]));
        for (index, (name, written)) in changed.filter(|(name, written)| name != written).enumerate() {
            text += if index == 0 {
                "# NLTK allows few characters in a name, so these names were replaced.\n"
            } else {
                ""
            };
            let _ = writeln!(text, "#   {written} stands for {name}");
        }
        let _ = writeln!(text, "%start {}", names[self.start.index()]);
        let by_lhs = self.rules_by_lhs();
        for lhs in self.symbols.nonterminals() {
            let (name, rules) = (&names[lhs.index()], &by_lhs[lhs.index()]);
            let mut sum: f64 = rules.iter().map(|rule| rule.probability).sum();
            if rules.is_empty() {
                // Without a rule it would be read back as a word. This one leads nowhere either.
                let _ = writeln!(text, "{name} -> {name} {name} [1]");
            } else if (sum - 1.0).abs() > NLTK_TOLERANCE {
                text += "# NLTK needs weights that sum to 1, ";
                let _ = writeln!(text, "so those of {name} were divided by {sum}.");
            } else {
                sum = 1.0;
            }
            for rule in rules {
                let children: String =
                    rule.rhs.iter().flat_map(|child| [&names[child.index()], " "]).collect();
                let _ = writeln!(text, "{name} -> {children}[{}]", rule.probability / sum);
            }
        }
        text
    }

    /// Terminals get quotes. A nonterminal that NLTK or chartwalk would not read as one name gets another.
    fn writable_names(&self) -> Vec<String> {
        let mut taken: FxHashSet<String> =
            self.symbols.nonterminals().map(|symbol| self.symbols.name(symbol).to_owned()).collect();
        let write = |symbol: Symbol| {
            let name = self.symbols.name(symbol);
            if self.symbols.is_terminal(symbol) {
                return quote(name);
            }
            let is_allowed =
                name.starts_with(is_letter) && name.chars().all(|c| is_letter(c) || "^<>-".contains(c));
            if is_allowed && !lexer::EMPTY.contains(&name) && reads_as(name, Kind::Bare, name) {
                return name.to_owned();
            }
            let mut plain = format!("{}_{}", name.replace(|c| !is_letter(c), "_"), symbol.index());
            while !taken.insert(plain.clone()) {
                plain.push('_');
            }
            plain
        };
        self.symbols.all().map(write).collect()
    }
}

/// Whether NLTK takes it anywhere in a name. Python counts no vowel signs as letters, so the scripts that have them are left out.
fn is_letter(c: char) -> bool {
    c.is_ascii_digit()
        || c.is_lowercase()
        || c.is_uppercase()
        || "_/".contains(c)
        || (c >= '\u{3040}' && c.is_alphabetic())
}

/// Whether the lexer makes just this token of the text, wherever it stands in a rule, and whatever the others say of apostrophes.
fn reads_as(written: &str, kind: Kind, text: &str) -> bool {
    let line = format!("{written} [1]");
    [Style::default(), Style::of(&line, None)].into_iter().all(|style| {
        let tokens = lexer::tokens(&line, 1, style).unwrap_or_default();
        matches!(&tokens[..], [only, _] if only.kind == kind && only.text == text)
    })
}

/// `NP -> Det N`, and for a rule without children `NP -> ε`.
pub fn rule_text(lhs: &str, children: impl Iterator<Item = String>) -> String {
    let children: Vec<String> = children.collect();
    format!("{lhs} -> {}", if children.is_empty() { "ε".into() } else { children.join(" ") })
}

/// NLTK has no escapes, so they are used only for a word that has both kinds of quotation mark.
pub fn quote(word: &str) -> String {
    let ways = [
        format!("'{word}'"),
        format!("\"{word}\""),
        format!("'{}'", word.replace('\'', "\\'")),
        format!("\"{}\"", word.replace('"', "\\\"")),
        format!("“{word}”"),
    ];
    let found = ways.into_iter().find(|way| reads_as(way, Kind::Quoted, word));
    found.unwrap_or_else(|| format!("'{}'", word.replace('\\', "\\x5c").replace('\'', "\\x27")))
}
