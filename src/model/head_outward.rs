//! Splits long rules from the head outwards, so that each step attaches one dependent.

use rustc_hash::FxHashMap;
use smallvec::smallvec;

use super::contexts::head_child;
use crate::grammar::{PART, Pcfg, Rule, Symbol, Symbols};

/// The parts of phrases, each by its left side and the children that it still lacks on the left and on the right.
type Parts<'a> = FxHashMap<(Symbol, &'a [Symbol], &'a [Symbol]), Symbol>;

/// A grammar with the same trees, in which no rule has more than two children. The old symbols keep their numbers.
///
/// The head takes the children on its right, and then those on its left. A rule's first step has all its probability.
pub fn head_outward(pcfg: &Pcfg) -> Pcfg {
    let (mut symbols, mut rules, mut parts) = (pcfg.symbols.clone(), Vec::new(), Parts::default());
    for rule @ &Rule { lhs, ref rhs, probability } in &pcfg.rules {
        let Some(head) = head_child(&pcfg.symbols, lhs, rhs).filter(|_| rhs.len() > 2) else {
            rules.push(rule.clone());
            continue;
        };
        // From the whole phrase inwards, each part is built from a smaller one.
        let (mut parent, mut start, mut end) = (lhs, 0, rhs.len());
        while end - start > 2 {
            let is_left = start < head;
            let child = if is_left { rhs[start] } else { rhs[end - 1] };
            (start, end) = if is_left { (start + 1, end) } else { (start, end - 1) };
            let before = symbols.len();
            let part = *parts
                .entry((lhs, &rhs[..start], &rhs[end..]))
                .or_insert_with(|| new_part(&mut symbols, lhs));
            let rhs = if is_left { smallvec![child, part] } else { smallvec![part, child] };
            rules.extend((symbols.len() > before).then_some(Rule { lhs: parent, rhs, probability: 1.0 }));
            parent = part;
        }
        rules.push(Rule { lhs: parent, rhs: rhs[start..end].into(), probability });
    }
    Pcfg { symbols, rules, start: pcfg.start }
}

/// It is named as a trainer names the parts in a grammar with split labels.
fn new_part(symbols: &mut Symbols, lhs: Symbol) -> Symbol {
    let mut name = format!("{PART}{}_{}a", symbols.name(lhs), symbols.len());
    while symbols.nonterminal(&name).is_some() {
        name.insert(name.len() - 1, '0');
    }
    symbols.intern(&name, false)
}
