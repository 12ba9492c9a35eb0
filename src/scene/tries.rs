//! One long rule as each of the two tries encodes it (Klein and Manning 2003, Figure 5).

use serde::{Deserialize, Serialize};

use super::Inspection;
use super::search_step::SearchStep;
use crate::Encoding;
use crate::grammar::Rule;
use crate::sort::Sort;

const LISTED: usize = 40;
/// Longer rules would make too tall a picture.
const MOST_CHILDREN: usize = 7;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tries {
    /// The commonest rules with three or more children, each with its number in the grammar.
    pub rules: Vec<(usize, String)>,
    pub chosen: usize,
    /// The log probability of the chosen rule.
    pub weight: f64,
    /// In the outside trie, and in the inside trie.
    pub ladders: [Ladder; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ladder {
    /// The dotted states of the whole grammar.
    pub states: usize,
    /// From the left side down.
    pub rungs: Vec<Rung>,
    pub first_child: String,
}

/// One step: it builds `label` from the rung below and `child`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rung {
    pub label: String,
    pub child: String,
    pub weight: f64,
    /// The rules that pass through the state, if it is dotted.
    pub shared_by: Option<usize>,
}

impl SearchStep<'_> {
    /// Unless a rule is `wanted`, it is that of the focused item if that is long, or else the commonest.
    pub fn tries(&self, wanted: Option<usize>, focus: Option<&Inspection>) -> Option<Tries> {
        let (rules, symbols) = (&self.trie.pcfg.rules, self.trie.symbols());
        let text = |index: usize| {
            let rhs: Vec<&str> = rules[index].rhs.iter().map(|&child| symbols.name(child)).collect();
            format!("{} → {}", symbols.name(rules[index].lhs), rhs.join(" "))
        };
        let commonness = |rule: &Rule| rule.probability * self.sentence.grammar.statistics().label(rule.lhs);
        let long = rules.iter().enumerate().filter(|(_, rule)| (3..=MOST_CHILDREN).contains(&rule.rhs.len()));
        let mut long: Vec<(usize, f64)> = long.map(|(index, rule)| (index, commonness(rule))).collect();
        long.arrange_by(|a, b| b.1.total_cmp(&a.1));
        let long = long.into_iter().map(|(index, _)| index);
        let is_focused = |&index: &usize| {
            focus.is_some_and(|focus| {
                let children = focus.children.iter().map(|(child, _)| child.item.state);
                focus.chip.item.state == rules[index].lhs.into()
                    && children.eq(rules[index].rhs.iter().map(|&child| child.into()))
            })
        };
        let chosen =
            long.clone().find(|&index| Some(index) == wanted).or_else(|| long.clone().find(is_focused));
        let chosen = chosen.or(long.clone().next())?;
        let listed = long.enumerate().filter(|&(place, index)| place < LISTED || index == chosen);
        let [outside, inside] =
            [Encoding::OTrie, Encoding::ITrie].map(|encoding| self.ladder(&rules[chosen], encoding));
        Some(Tries {
            rules: listed.map(|(_, index)| (index, text(index))).collect(),
            chosen,
            weight: libm::log(rules[chosen].probability),
            ladders: [outside?, inside?],
        })
    }

    fn ladder(&self, rule: &Rule, encoding: Encoding) -> Option<Ladder> {
        let grammar = self.sentence.grammar.encoded(encoding);
        let trie = grammar.trie();
        let shares = |other: &Rule, found: usize| match encoding {
            Encoding::OTrie => {
                other.lhs == rule.lhs
                    && other.rhs.get(2..).is_some_and(|rest| rest.ends_with(&rule.rhs[found..]))
            }
            Encoding::ITrie => other.rhs.len() > found && other.rhs.starts_with(&rule.rhs[..found]),
        };
        let steps = trie.steps_of(rule.lhs.into(), &rule.rhs)?;
        let rungs = steps.iter().zip((2..=rule.rhs.len()).rev()).map(|(step, found)| Rung {
            label: trie.label(step.parent),
            child: trie.label(rule.rhs[found - 1].into()),
            weight: step.weight,
            shared_by: trie
                .dotted(step.parent)
                .map(|_| trie.pcfg.rules.iter().filter(|other| shares(other, found)).count()),
        });
        let states = trie.states().len() - trie.symbols().len();
        Some(Ladder { states, rungs: rungs.collect(), first_child: trie.label(rule.rhs[0].into()) })
    }
}
