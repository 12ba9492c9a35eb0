//! The rules of each symbol, merged as far as they begin alike: the left-factored grammar.

use std::ops::Index;

use rustc_hash::FxHashMap;

use super::{Pcfg, Symbol};

crate::id::id! {
    /// A left side with its first children. Without any, it has the number of its symbol.
    Prefix
}

impl From<Symbol> for Prefix {
    fn from(symbol: Symbol) -> Self {
        Self::new(symbol.index())
    }
}

#[derive(Debug)]
pub struct Node {
    pub lhs: Symbol,
    pub length: usize,
    /// The prefix without its last child, and that child.
    pub last: Option<(Prefix, Symbol)>,
    /// The log probability of that child, given those before it.
    pub weight: f64,
    /// The rule that ends here, with the log probability of ending.
    pub ending: Option<(usize, f64)>,
    /// The longer prefixes whose last child is a phrase, with that child.
    pub phrases: Vec<(Symbol, Prefix)>,
}

/// Longer prefixes have higher numbers. The weights along a rule add up to its log probability.
#[derive(Debug)]
pub struct Prefixes {
    nodes: Vec<Node>,
    longer: FxHashMap<(Prefix, Symbol), Prefix>,
}

impl Prefixes {
    pub fn new(pcfg: &Pcfg) -> Self {
        let node =
            |lhs, length, last| Node { lhs, length, last, weight: 0.0, ending: None, phrases: Vec::new() };
        let mut nodes: Vec<Node> = pcfg.symbols.all().map(|symbol| node(symbol, 0, None)).collect();
        let (mut longer, mut masses) = (FxHashMap::default(), vec![1.0; nodes.len()]);
        for (index, rule) in pcfg.rules.iter().enumerate() {
            let whole = rule.rhs.iter().zip(1..).fold(Prefix::from(rule.lhs), |before, (&child, length)| {
                let prefix = *longer.entry((before, child)).or_insert_with(|| {
                    let prefix = Prefix::new(nodes.len());
                    nodes[before.index()]
                        .phrases
                        .extend((!pcfg.symbols.is_terminal(child)).then_some((child, prefix)));
                    nodes.push(node(rule.lhs, length, Some((before, child))));
                    masses.push(0.0);
                    prefix
                });
                // The cap keeps every weight at or below 1 even where a symbol's rules sum to more.
                masses[prefix.index()] = f64::min(masses[prefix.index()] + rule.probability, 1.0);
                prefix
            });
            nodes[whole.index()].ending = Some((index, libm::log(rule.probability)));
        }
        for (node, &mass) in nodes.iter_mut().zip(&masses) {
            node.weight =
                node.last.map_or(0.0, |(before, _)| libm::log(mass) - libm::log(masses[before.index()]));
            node.ending.iter_mut().for_each(|(_, weight)| *weight -= libm::log(mass));
        }
        Self { nodes, longer }
    }

    pub fn all(&self) -> impl DoubleEndedIterator<Item = Prefix> + ExactSizeIterator + use<> {
        (0..self.nodes.len()).map(Prefix::new)
    }

    pub fn followed_by(&self, prefix: Prefix, child: Symbol) -> Option<Prefix> {
        self.longer.get(&(prefix, child)).copied()
    }

    pub fn children(&self, prefix: Prefix) -> Vec<Symbol> {
        let backwards = std::iter::successors(self[prefix].last, |&(before, _)| self[before].last);
        let mut children: Vec<Symbol> = backwards.map(|(_, child)| child).collect();
        children.reverse();
        children
    }

    /// The number of the rule with these children, if the grammar has it.
    pub fn rule(&self, lhs: Symbol, children: impl IntoIterator<Item = Symbol>) -> Option<usize> {
        let whole =
            children.into_iter().try_fold(lhs.into(), |prefix, child| self.followed_by(prefix, child))?;
        self[whole].ending.map(|(rule, _)| rule)
    }
}

impl Index<Prefix> for Prefixes {
    type Output = Node;

    fn index(&self, prefix: Prefix) -> &Node {
        &self.nodes[prefix.index()]
    }
}
