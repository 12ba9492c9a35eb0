//! Things that a grammar may say but its author is unlikely to mean.

use super::empty::Empties;
use super::read::Draft;
use super::read::lexer::{Kind, Token};
use super::{Closure, Pcfg, Symbol, Symbols};
use crate::limits;
use crate::text::{Diagnostic, Position, Remedy, grouped, quoted};

/// Looking for a typo among more symbols than this would make reading quadratic.
const TYPO_CANDIDATES: usize = 300;
/// Each one takes a pass over the grammar.
const START_CANDIDATES: usize = 20;

/// How a grammar writes its words.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Tabbed,
    /// Most of them are in quotes.
    Quoted,
    /// Some are.
    Mixed,
    Bare,
}

impl Style {
    pub fn of(draft: &Draft) -> Self {
        let names = draft.by_lhs();
        let children = || draft.alternatives().flat_map(|each| &each.rhs);
        let quoted = children().filter(|child| child.kind == Kind::Quoted).count();
        let bare =
            children().filter(|child| child.kind == Kind::Bare && !names.contains_key(&*child.text)).count();
        match quoted {
            _ if draft.layout.has_columns() => Self::Tabbed,
            0 => Self::Bare,
            _ if quoted >= bare => Self::Quoted,
            _ => Self::Mixed,
        }
    }
}

/// What there is to say about a terminal at its first use.
pub fn new_terminal(
    token: &Token,
    symbols: &Symbols,
    style: Style,
    may_be_meant: impl Fn(&str) -> bool,
) -> Option<Diagnostic> {
    let name = quoted(&token.text);
    if token.kind == Kind::Quoted {
        let message = || format!("{name} holds a space, so no word can match it; quote each word by itself");
        return token.text.contains(char::is_whitespace).then(|| Diagnostic::warning(token.at, message()));
    }
    if let Some(fault) = run_together(token, symbols, style) {
        return Some(fault);
    }
    if let Some(advice) = other_notation(&token.text, style) {
        return Some(Diagnostic::warning(token.at, format!("{name} is read as a word; {advice}")));
    }
    let is_capital = token.text.starts_with(char::is_uppercase);
    if style == Style::Tabbed && !is_capital {
        return None;
    }
    let candidates = symbols.all().take(TYPO_CANDIDATES).filter(|&symbol| !symbols.is_terminal(symbol));
    let known = candidates
        .map(|symbol| symbols.name(symbol))
        .find(|known| is_near(known, &token.text) && may_be_meant(known));
    let warning = |rest: &str| {
        Diagnostic::warning(token.at, format!("{name} has no rule, so it is read as a word; {rest}"))
    };
    match (known, style) {
        (Some(known), _) => {
            let remedy = Remedy::Rename { from: token.text.clone(), to: known.to_owned() };
            Some(warning(&format!("is it a typo for {known}?")).with(remedy))
        }
        (None, Style::Tabbed) => None,
        (None, Style::Quoted | Style::Mixed) if token.text.ends_with(['\'', '’']) && !is_capital => {
            Some(warning("is its opening quotation mark missing?"))
        }
        (None, Style::Quoted) => Some(warning("give it a rule, or quotes")),
        (None, Style::Mixed) if is_capital => Some(warning("give it a rule, or quotes")),
        _ => {
            let message = format!("{name} has no quotes and no rule, so it is read as a word");
            Some(Diagnostic::note(token.at, message))
        }
    }
}

/// Names with a mark between them in place of a space: `NP,VP` or `NP+VP`. With a comma, no word can be meant.
fn run_together(token: &Token, symbols: &Symbols, style: Style) -> Option<Diagnostic> {
    let mark = token.text.chars().find(|letter| ",;+.&·".contains(*letter))?;
    let parts: Vec<&str> = token.text.split(mark).filter(|part| !part.is_empty()).collect();
    let names = parts.iter().filter(|part| symbols.nonterminal(part).is_some()).count();
    let remedy = Remedy::Rename { from: token.text.clone(), to: parts.join(" ") };
    let name = quoted(&token.text);
    if mark == ',' && names > 0 && style != Style::Tabbed {
        let message = format!(
            "{name} has a comma; put spaces between the children of a rule, and | between alternatives"
        );
        return Some(Diagnostic::error(token.at, message).with(remedy));
    }
    let message =
        format!("{name} is read as one word; if it is {} symbols, put spaces between them", parts.len());
    (names > 1 && names == parts.len()).then(|| Diagnostic::warning(token.at, message).with(remedy))
}

/// Advice for an unquoted word that looks like the notation of another kind of grammar.
fn other_notation(word: &str, style: Style) -> Option<&'static str> {
    let stem = |endings: &[char]| {
        word.strip_suffix(endings).is_some_and(|stem| stem.ends_with(char::is_alphanumeric))
    };
    Some(match word {
        "|" => "in this format each rule needs a line of its own",
        _ if style == Style::Tabbed => return None,
        "λ" | "∅" | "epsilon" | "eps" => "write ε for an empty rule",
        "," if style == Style::Quoted => "put | between alternatives, and quotes round a word",
        _ if word.starts_with(['(', '{', '<'])
            && word[1..].starts_with(|c: char| c == '.' || c.is_ascii_digit()) =>
        {
            "write all the weights of a file in one way, such as [0.5]"
        }
        _ if word.starts_with("//") => "a comment starts with #",
        _ if stem(&['*', '+']) => "for repetition, write a rule that uses its own left side",
        _ if stem(&['?']) || (word.starts_with('(') && stem(&[')'])) => {
            "for an optional child, write the rule with it and without it"
        }
        _ if stem(&[','])
            || word.split_once(',').is_some_and(|(before, _)| before.ends_with(char::is_alphabetic)) =>
        {
            "put | between alternatives"
        }
        _ if stem(&[';']) => "a rule needs no semicolon",
        _ if word.matches('<').count() > 1 && word.contains('>') => "put spaces between symbols",
        _ => return None,
    })
}

/// Among names as short as N, NP and PP, one letter's difference is no sign of a typo.
fn is_near(known: &str, name: &str) -> bool {
    let comparable = known.len() > 1 && known.len() < 40 && known.len().abs_diff(name.len()) <= 2;
    let is_swap = || known.chars().eq(name.chars().rev());
    comparable
        && (known.eq_ignore_ascii_case(name)
            || ((name.len() > 2 || is_swap()) && strsim::osa_distance(known, name) == 1))
}

/// The nonterminals that no parse can use, even once the typos that have been `said` are mended. `at` says where a
/// symbol first stands.
pub fn useless_symbols(pcfg: &Pcfg, said: &[Diagnostic], at: impl Fn(Symbol) -> Position) -> Vec<Diagnostic> {
    let mut roots = vec![pcfg.start];
    for each in said {
        if let Some(Remedy::Rename { to, .. }) = &each.remedy {
            roots.extend(to.split(' ').filter_map(|name| pcfg.symbols.nonterminal(name)));
        }
    }
    let (reached, productive) = (reachable(pcfg, roots), productive(pcfg));
    let phrases =
        |reached: &[bool]| pcfg.symbols.nonterminals().filter(|symbol| reached[symbol.index()]).count();
    let start = pcfg.symbols.name(pcfg.start);
    let mut found = Vec::new();
    for symbol in pcfg.symbols.nonterminals() {
        let name = pcfg.symbols.name(symbol);
        if !reached[symbol.index()] {
            let message = format!("{name} cannot be reached from the start symbol {start}");
            if found.len() < START_CANDIDATES && phrases(&reachable(pcfg, vec![symbol])) >= phrases(&reached)
            {
                let message =
                    format!("{message}; if sentences should be {name}, add the line “%start {name}”");
                found.push(Diagnostic::warning(at(symbol), message).with(Remedy::Start(name.to_owned())));
            } else {
                found.push(Diagnostic::warning(at(symbol), message + ", so no parse can use it"));
            }
        }
        if !productive[symbol.index()] {
            let message = format!("{name} never leads to words alone, so no parse can use it");
            found.push(Diagnostic::warning(at(symbol), message));
        }
    }
    found
}

/// A few rules can give an empty phrase more nodes than there is memory for.
pub fn huge_empty_tree(
    pcfg: &Pcfg,
    empties: &Empties,
    at: impl Fn(Symbol) -> Position,
) -> Option<Diagnostic> {
    let is_huge = |&symbol: &Symbol| {
        empties.by_state.get(&symbol.into()).is_some_and(|empty| empty.size > limits::EMPTY_NODES)
    };
    let symbol = pcfg.symbols.nonterminals().find(is_huge)?;
    let (name, limit) = (pcfg.symbols.name(symbol), grouped(limits::EMPTY_NODES));
    let message = format!("the tree of an empty {name} is over the limit of {limit} nodes");
    Some(Diagnostic::error(at(symbol), message))
}

/// Rules that go round without a word so surely that sums over derivations cannot be worked out.
pub fn endless_sum(pcfg: &Pcfg, empties: &Empties, at: impl Fn(Symbol) -> Position) -> Option<Diagnostic> {
    let mut edges = Vec::new();
    for rule in &pcfg.rules {
        // A rule has one child if all its others can be empty.
        let empty = |child: &Symbol| empties.by_state.get(&(*child).into()).map(|empty| empty.total);
        let solid = rule.rhs.iter().filter(|child| empty(child).is_none()).count();
        let weight = libm::log(rule.probability) + rule.rhs.iter().filter_map(empty).sum::<f64>();
        for child in &rule.rhs {
            if solid == usize::from(empty(child).is_none()) && !pcfg.symbols.is_terminal(*child) {
                edges.push((rule.lhs.index(), child.index(), weight - empty(child).unwrap_or(0.0)));
            }
        }
    }
    let cycle = || Closure::new(pcfg.symbols.len(), edges.into_iter()).divergence().map(Symbol::new);
    let symbol = empties.endless.or_else(cycle)?;
    let rules = if empties.by_state.is_empty() {
        "one-child rules"
    } else {
        "rules with one child or with empty ones"
    };
    let message = format!(
        "{rules} form a cycle at or above {} with a probability of 0.99 or more, so figures of merit use \
         the best derivation in place of the sum of all",
        pcfg.symbols.name(symbol)
    );
    Some(Diagnostic::warning(at(symbol), message))
}

fn reachable(pcfg: &Pcfg, mut pending: Vec<Symbol>) -> Vec<bool> {
    let rules = pcfg.rules_by_lhs();
    let mut reached = vec![false; pcfg.symbols.len()];
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut reached[symbol.index()], true) {
            pending.extend(rules[symbol.index()].iter().flat_map(|rule| &rule.rhs));
        }
    }
    reached
}

fn productive(pcfg: &Pcfg) -> Vec<bool> {
    let uses = pcfg.uses();
    let mut unproven: Vec<usize> = pcfg.rules.iter().map(|rule| rule.rhs.len()).collect();
    let mut proven = vec![false; pcfg.symbols.len()];
    let mut pending: Vec<Symbol> = pcfg.symbols.terminals().collect();
    pending.extend(pcfg.rules.iter().filter(|rule| rule.rhs.is_empty()).map(|rule| rule.lhs));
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
