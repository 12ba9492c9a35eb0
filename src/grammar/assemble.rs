//! Settles the names and weights of a draft, giving a grammar.

use rustc_hash::{FxHashMap, FxHashSet};

use super::empty::Empties;
use super::lint::Style;
use super::read::lexer::{Kind, Token};
use super::read::{Alternative, Draft, Numbers};
use super::{Pcfg, Rule, Symbol, Symbols, lint, weights};
use crate::text::{Diagnostic, Position, Remedy, Severity, quoted};

/// An error leaves a rule out, and then other rules seem to be at fault. So their warnings wait until it is mended.
pub fn assemble(draft: &Draft, diagnostics: &mut Vec<Diagnostic>) -> Option<Pcfg> {
    let is_error = |each: &Diagnostic| each.severity == Severity::Error;
    let was_damaged = diagnostics.iter().any(is_error);
    let mut own = Vec::new();
    let pcfg = assemble_all(draft, &mut own);
    if !was_damaged {
        let has_error = own.iter().any(is_error);
        diagnostics.extend(own.into_iter().filter(|each| !has_error || is_error(each)));
    }
    pcfg
}

fn assemble_all(draft: &Draft, diagnostics: &mut Vec<Diagnostic>) -> Option<Pcfg> {
    let style = Style::of(draft);
    let odds = draft.layout.numbers == Numbers::Counts;
    let used = draft.children();
    let mut assembler =
        Assembler { symbols: Symbols::default(), first_seen: Vec::new(), style, odds, used, diagnostics };
    // Left sides are numbered first, so that any other unquoted name is known to have no rule.
    let mut by_lhs: Vec<Vec<&Alternative>> = Vec::new();
    for statement in &draft.statements {
        let lhs = assembler.intern(&statement.lhs, false);
        by_lhs.resize(assembler.symbols.len(), Vec::new());
        by_lhs[lhs.index()].extend(&statement.alternatives);
    }
    let start = assembler.start(draft)?;
    let unweighted = by_lhs.iter().flatten().all(|alternative| alternative.weight.is_none());
    if unweighted {
        let message = "the grammar has no weights, so the rules of each symbol are equally likely";
        assembler.diagnostics.push(Diagnostic::note(assembler.first_seen[0], message));
    }
    let mut rules = Vec::new();
    for (lhs, alternatives) in by_lhs.iter().enumerate() {
        if !unweighted && alternatives.len() > 1 && alternatives.iter().all(|each| each.weight.is_none()) {
            let message = "these rules have no weights, so they are equally likely";
            assembler.diagnostics.push(Diagnostic::warning(alternatives[0].at, message));
        }
        rules.extend(assembler.rules(Symbol::new(lhs), alternatives));
    }
    let pcfg = Pcfg { symbols: assembler.symbols, rules, start };
    let at = |symbol: Symbol| assembler.first_seen[symbol.index()];
    let useless = lint::useless_symbols(&pcfg, assembler.diagnostics, at);
    assembler.diagnostics.extend(useless);
    let empties = Empties::of(&pcfg);
    if let Some(error) = lint::huge_empty_tree(&pcfg, &empties, at) {
        assembler.diagnostics.push(error);
        return None;
    }
    assembler.diagnostics.extend(lint::endless_sum(&pcfg, &empties, at));
    Some(pcfg)
}

struct Assembler<'a> {
    symbols: Symbols,
    first_seen: Vec<Position>,
    style: Style,
    odds: bool,
    /// The names of all children.
    used: FxHashSet<&'a str>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Assembler<'_> {
    fn intern(&mut self, token: &Token, terminal: bool) -> Symbol {
        let symbol = self.symbols.intern(&token.text, terminal);
        self.first_seen.resize(self.symbols.len(), token.at);
        symbol
    }

    fn start(&mut self, draft: &Draft) -> Option<Symbol> {
        let name = draft.start_name();
        let start = name.and_then(|name| self.symbols.nonterminal(&name.text));
        match (name, start) {
            (Some(name), None) => {
                let message = format!("the start symbol {} has no rule", quoted(&name.text));
                self.diagnostics.push(Diagnostic::error(name.at, message));
            }
            (None, _) => {
                let message = "the grammar has no rules; write one like “S -> NP VP [1.0]”";
                self.diagnostics.push(Diagnostic::error(Position::START, message));
            }
            _ => {}
        }
        start
    }

    /// The rules of one left side, with repeated ones merged and impossible ones left out.
    fn rules(&mut self, lhs: Symbol, alternatives: &[&Alternative]) -> Vec<Rule> {
        let name = self.symbols.name(lhs).to_owned();
        let (mut sides, mut sums, mut weighted) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = FxHashMap::default();
        let is_word =
            |token: &Token| token.kind == Kind::Quoted || self.symbols.nonterminal(&token.text).is_none();
        let is_class = alternatives.iter().all(|each| matches!(&each.rhs[..], [only] if is_word(only)));
        for (alternative, weight) in
            alternatives.iter().zip(weights::fill(&name, alternatives, self.diagnostics))
        {
            let rhs: Vec<Symbol> = match &alternative.rhs[..] {
                // Without quotes, a treebank's grammar has rules such as `. -> .`, whose child is the word.
                [only]
                    if only.text == name
                        && matches!(self.style, Style::Tabbed | Style::Bare)
                        && !name.contains(char::is_alphabetic) =>
                {
                    vec![self.intern(only, true)]
                }
                children => children.iter().map(|token| self.child(token, is_class)).collect(),
            };
            let index = *seen.entry(rhs.clone()).or_insert(sides.len());
            if index == sides.len() {
                sides.push(rhs);
                sums.push(0.0);
            } else {
                let message = format!("this rule for {name} is there twice; the weights were added");
                self.diagnostics.push(Diagnostic::warning(alternative.at, message));
            }
            weighted.extend(alternative.weight.map(|_| (index, alternative.at)));
            sums[index] += weight;
        }
        if self.odds {
            weights::normalise(&mut sums);
        }
        if let Some(message) = weights::settle(&name, &mut sums) {
            let warning = Diagnostic::warning(self.first_seen[lhs.index()], message);
            self.diagnostics.push(warning.with(Remedy::Normalise(name)));
        }
        for (_, at) in weighted.into_iter().filter(|&(index, _)| sums[index] <= 0.0) {
            let message = "a rule of weight 0, or of a share below 1e-323, is never used";
            self.diagnostics.push(Diagnostic::warning(at, message));
        }
        let rules =
            sides.into_iter().zip(sums).map(|(rhs, probability)| Rule { lhs, rhs: rhs.into(), probability });
        rules.filter(|rule| rule.probability > 0.0).collect()
    }

    /// A `class` has nothing but single words under it.
    fn child(&mut self, token: &Token, is_of_class: bool) -> Symbol {
        let bare = token.kind == Kind::Bare;
        if let Some(nonterminal) = self.symbols.nonterminal(&token.text).filter(|_| bare) {
            return nonterminal;
        }
        if self.symbols.terminal(&token.text).is_none() {
            // There `In` and `CNN` are no typos for IN and NN, unless nothing else uses those.
            let may_be_meant = |name: &str| !is_of_class || !self.used.contains(name);
            self.diagnostics.extend(lint::new_terminal(token, &self.symbols, self.style, may_be_meant));
        }
        self.intern(token, true)
    }
}
