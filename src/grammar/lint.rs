//! Things that a grammar may say but its author is unlikely to mean.

use super::lexer::{Kind, Token};
use super::{Pcfg, Symbol, Symbols};
use crate::exhaustive::Closure;
use crate::text::{Diagnostic, quoted};

/// Looking for a typo among more symbols than this would make reading quadratic.
const TYPO_CANDIDATES: usize = 300;

/// What there is to say about a terminal at its first use.
pub fn new_terminal(token: &Token, symbols: &Symbols) -> Option<Diagnostic> {
    let name = quoted(&token.text);
    if token.kind == Kind::Quoted {
        let message = || format!("{name} holds a space, so no word can match it; quote each word by itself");
        return token.text.contains(char::is_whitespace).then(|| Diagnostic::warning(token.at, message()));
    }
    let candidates = symbols.all().take(TYPO_CANDIDATES).filter(|&symbol| !symbols.is_terminal(symbol));
    Some(match candidates.map(|symbol| symbols.name(symbol)).find(|known| is_near(known, &token.text)) {
        Some(known) => {
            let message = format!("{name} has no rule, so it is read as a word; is it a typo for {known}?");
            Diagnostic::warning(token.at, message)
        }
        None => {
            Diagnostic::note(token.at, format!("{name} has no quotes and no rule, so it is read as a word"))
        }
    })
}

fn is_near(known: &str, name: &str) -> bool {
    let comparable = known.len() > 1 && known.len() < 40 && known.len().abs_diff(name.len()) <= 2;
    comparable && (known.eq_ignore_ascii_case(name) || strsim::osa_distance(known, name) == 1)
}

/// The nonterminals that no parse can use, each with the reason.
pub fn useless_symbols(pcfg: &Pcfg) -> Vec<(Symbol, String)> {
    let (reachable, productive) = (reachable(pcfg), productive(pcfg));
    let start = pcfg.symbols.name(pcfg.start);
    let mut found = Vec::new();
    for symbol in pcfg.symbols.nonterminals() {
        let name = pcfg.symbols.name(symbol);
        if !reachable[symbol.index()] {
            let advice = format!("if sentences should be {name}, add the line “%start {name}”");
            found.push((symbol, format!("{name} cannot be reached from the start symbol {start}; {advice}")));
        }
        if !productive[symbol.index()] {
            found.push((symbol, format!("{name} never leads to words alone, so no parse can use it")));
        }
    }
    found
}

/// A symbol whose one-child rules go round so surely that sums over derivations cannot be worked out.
pub fn endless_cycle(pcfg: &Pcfg) -> Option<(Symbol, String)> {
    let unary =
        pcfg.rules.iter().filter(|rule| rule.rhs.len() == 1 && !pcfg.symbols.is_terminal(rule.rhs[0]));
    let edges = unary.map(|rule| (rule.lhs.index(), rule.rhs[0].index(), libm::log(rule.probability)));
    let symbol = Symbol::new(Closure::new(pcfg.symbols.len(), edges).divergence()?);
    let cause = format!(
        "one-child rules form a cycle at or above {} with a probability of 0.99 or more",
        pcfg.symbols.name(symbol)
    );
    Some((symbol, format!("{cause}, so figures of merit use the best derivation in place of the sum of all")))
}

fn reachable(pcfg: &Pcfg) -> Vec<bool> {
    let rules = pcfg.rules_by_lhs();
    let mut reached = vec![false; pcfg.symbols.len()];
    let mut pending = vec![pcfg.start];
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut reached[symbol.index()], true) {
            pending.extend(rules[symbol.index()].iter().flat_map(|rule| &rule.rhs));
        }
    }
    reached
}

fn productive(pcfg: &Pcfg) -> Vec<bool> {
    let mut uses = vec![Vec::new(); pcfg.symbols.len()];
    for (index, rule) in pcfg.rules.iter().enumerate() {
        rule.rhs.iter().for_each(|child| uses[child.index()].push(index));
    }
    let mut unproven: Vec<usize> = pcfg.rules.iter().map(|rule| rule.rhs.len()).collect();
    let mut proven = vec![false; pcfg.symbols.len()];
    let mut pending: Vec<Symbol> = pcfg.symbols.terminals().collect();
    while let Some(symbol) = pending.pop() {
        if std::mem::replace(&mut proven[symbol.index()], true) {
            continue;
        }
        for &index in &uses[symbol.index()] {
            unproven[index] -= 1;
            if unproven[index] == 0 {
                pending.push(pcfg.rules[index].lhs);
            }
        }
    }
    proven
}
