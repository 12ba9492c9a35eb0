//! The rules of a grammar as its reader sees them, and how the reader gives one another probability.
//!
//! Where labels are split into kinds, one plain rule stands for all the rules that differ only in their kinds. A change
//! multiplies all those by one factor, and then scales the rules of each left side so that they add up to 1.

use rustc_hash::FxHashMap;

use super::{Pcfg, Symbol, quote, rule_text, unsplit};

/// The logarithm of a factor lies within this much of 0.
pub const WIDEST_SHIFT: f64 = 40.0;

pub struct PlainRules {
    /// In the order of the grammar.
    pub all: Vec<PlainRule>,
    /// For each rule of the grammar, the place of its plain rule.
    pub places: Vec<usize>,
}

pub struct PlainRule {
    /// As a link has it: `NP -> Det 'man'`.
    pub text: String,
    /// One for each kind of its left side that has it.
    pub shares: Vec<Share>,
}

/// How the probability of one left side is divided between a plain rule and the others.
pub struct Share {
    pub lhs: Symbol,
    own: f64,
    others: f64,
}

impl Share {
    /// What the left side's probabilities add up to, once the rule's own have been multiplied by `exp(shift)`.
    pub fn total(&self, shift: f64) -> f64 {
        self.own * libm::exp(shift) + self.others
    }
}

impl PlainRule {
    fn mean(&self, of: impl Fn(&Share) -> f64) -> f64 {
        self.shares.iter().map(of).sum::<f64>() / self.shares.len() as f64
    }

    /// Over several kinds, it is their mean.
    pub fn probability(&self) -> f64 {
        self.mean(|share| share.own)
    }

    /// The same after a change by the factor `exp(shift)`.
    pub fn probability_after(&self, shift: f64) -> f64 {
        self.mean(|share| share.own * libm::exp(shift) / share.total(shift))
    }

    /// Whether its left side has no other rule with which to share.
    pub fn is_alone(&self) -> bool {
        self.shares.iter().all(|share| share.others == 0.0)
    }

    /// The shift that gives it a probability, or the nearest that it can have.
    fn shift_for(&self, probability: f64) -> f64 {
        let (mut low, mut high) = (-WIDEST_SHIFT, WIDEST_SHIFT);
        for _ in 0..60 {
            let middle = low.midpoint(high);
            if self.probability_after(middle) < probability { low = middle } else { high = middle }
        }
        high
    }
}

impl PlainRules {
    pub fn new(pcfg: &Pcfg, is_split: bool) -> Self {
        let name = |&symbol: &Symbol| match (pcfg.symbols.name(symbol), pcfg.symbols.is_terminal(symbol)) {
            (name, false) if is_split => (unsplit(name), false),
            named => named,
        };
        let mut totals = vec![0.0; pcfg.symbols.len()];
        let (mut all, mut places, mut known) = (Vec::<PlainRule>::new(), Vec::new(), FxHashMap::default());
        for rule in &pcfg.rules {
            totals[rule.lhs.index()] += rule.probability;
            let names: Vec<(&str, bool)> = std::iter::once(&rule.lhs).chain(&rule.rhs).map(name).collect();
            let place = *known.entry(names).or_insert_with_key(|names| {
                let children = names[1..]
                    .iter()
                    .map(|&(name, is_terminal)| if is_terminal { quote(name) } else { name.to_owned() });
                all.push(PlainRule { text: rule_text(names[0].0, children), shares: Vec::new() });
                all.len() - 1
            });
            match all[place].shares.iter_mut().find(|share| share.lhs == rule.lhs) {
                Some(share) => share.own += rule.probability,
                None => all[place].shares.push(Share { lhs: rule.lhs, own: rule.probability, others: 0.0 }),
            }
            places.push(place);
        }
        for share in all.iter_mut().flat_map(|rule| &mut rule.shares) {
            share.others = (totals[share.lhs.index()] - share.own).max(0.0);
        }
        Self { all, places }
    }

    pub fn place_of(&self, text: &str) -> Option<usize> {
        self.all.iter().position(|rule| rule.text == text)
    }
}

impl Pcfg {
    /// Gives the plain rule with this text a probability between 0 and 1. `None` if there is no such rule.
    pub fn set_probability(&mut self, text: &str, probability: f64, is_split: bool) -> Option<()> {
        let plain = PlainRules::new(self, is_split);
        let changed = plain.place_of(text)?;
        let shift = plain.all[changed].shift_for(probability);
        for (rule, &place) in self.rules.iter_mut().zip(&plain.places) {
            let Some(share) = plain.all[changed].shares.iter().find(|share| share.lhs == rule.lhs) else {
                continue;
            };
            let factor = if place == changed { libm::exp(shift) } else { 1.0 };
            rule.probability = (rule.probability * factor / share.total(shift)).clamp(f64::MIN_POSITIVE, 1.0);
        }
        Some(())
    }
}
