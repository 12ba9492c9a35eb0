//! The rules beside a search: which have just fired, and at what probability each would change the best parse.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::Pending;
use super::search_step::SearchStep;
use crate::Sentence;
use crate::grammar::{PlainRule, Symbol, WIDEST_SHIFT};
use crate::search::{Constituent, SAME_SCORE};

/// A grammar with no more rules than this has them all listed.
const FEW_RULES: usize = 80;
/// The parses among which a flip is looked for, with such a grammar and with a larger one.
const RIVALS: [usize; 2] = [200, 30];
/// A pop of a large search makes hundreds of items.
const MOST_FIRED: usize = 200;
/// A flip is looked for at steps of this much in the logarithm of a rule's factor.
const SHIFT_STEP: f64 = 0.1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rules {
    /// In the grammar's order.
    pub rows: Vec<RuleRow>,
    /// Otherwise they are those of the focus, the best parse and the rival, and those that the reader has changed.
    pub is_all: bool,
    /// Among how many parses the flips were looked for, unless those were all that there are.
    pub among: Pending<Option<usize>>,
    /// Whether they are only where the parse that the reader has asked about overtakes the best.
    pub are_for_rival: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleRow {
    /// As a link has it.
    pub text: String,
    pub probability: f64,
    /// Whether its left side has no other rule with which to share.
    pub is_alone: bool,
    /// Whether this step has built an item with it.
    pub has_fired: bool,
    /// Whether the rival uses it more or less often than the best parse does.
    pub differs: bool,
    /// The nearest lower and higher probabilities at which another parse overtakes the best.
    pub flips: [Option<f64>; 2],
}

/// A parse's score, and how often it uses each plain rule and each left side.
#[derive(Default)]
struct Uses {
    score: f64,
    counts: BTreeMap<usize, u32>,
    left_sides: BTreeMap<Symbol, u32>,
}

pub struct RuleLister<'a> {
    pub sentence: &'a Sentence,
    pub current: Option<&'a SearchStep<'a>>,
    /// The most probable parses, best first, and whether they are all that there are.
    pub parses: Pending<(Vec<Vec<Constituent>>, bool)>,
    /// The parse that the reader has asked about.
    pub rival: Option<&'a [Constituent]>,
    pub changed: &'a [String],
}

pub fn rivals_wanted(sentence: &Sentence) -> usize {
    RIVALS[usize::from(!has_few_rules(sentence))]
}

fn has_few_rules(sentence: &Sentence) -> bool {
    sentence.grammar.own_pcfg().rules.len() <= FEW_RULES
}

impl RuleLister<'_> {
    pub fn rules(&self) -> Rules {
        let plain = self.sentence.grammar.plain_rules();
        let listed = if let Pending::Ready((parses, _)) = &self.parses { &parses[..] } else { &[] };
        let mut parses: Vec<Uses> = listed.iter().map(|parse| self.uses(parse)).collect();
        let mut differing = BTreeSet::new();
        let mut are_for_rival = false;
        if let Some((rival, best)) = self.rival.map(|rival| self.uses(rival)).zip(parses.first()) {
            let all = rival.counts.keys().chain(best.counts.keys());
            differing.extend(all.filter(|rule| rival.counts.get(rule) != best.counts.get(rule)));
            // The reader wants to know what would make that tree win, and not some third one.
            if rival.score < best.score - SAME_SCORE {
                parses.truncate(1);
                parses.push(rival);
                are_for_rival = true;
            }
        }
        let is_all = has_few_rules(self.sentence);
        let mut shown: BTreeSet<usize> =
            if is_all { (0..plain.all.len()).collect() } else { differing.clone() };
        if shown.is_empty() {
            shown.extend(parses.first().into_iter().flat_map(|best| best.counts.keys()));
            shown.extend(self.of_focus().into_iter().map(|rule| plain.places[rule]));
        }
        shown.extend(self.changed.iter().filter_map(|text| plain.place_of(text)));
        let fired: BTreeSet<usize> = self.fired().into_iter().map(|rule| plain.places[rule]).collect();
        let row = |place: usize| RuleRow {
            text: plain.all[place].text.clone(),
            probability: plain.all[place].probability(),
            is_alone: plain.all[place].is_alone(),
            has_fired: fired.contains(&place),
            differs: differing.contains(&place),
            flips: flips(&plain.all[place], place, &parses),
        };
        let among = self
            .parses
            .as_ref()
            .and_then(|(parses, is_all)| Pending::Ready((!is_all).then_some(parses.len())));
        Rules { rows: shown.into_iter().map(row).collect(), is_all, among, are_for_rival }
    }

    /// The number of the rule of each node, parents first. A word has none, and nor has a rule that was made for one sentence.
    fn rules_of(&self, nodes: &[Constituent]) -> Vec<Option<usize>> {
        let grammar = &self.sentence.grammar;
        // Each symbol with its children. The parts that a search with heads adds are passed over.
        let (mut rules, mut path): (Vec<Vec<Symbol>>, Vec<usize>) = (Vec::new(), Vec::new());
        for node in nodes {
            path.truncate(node.depth);
            let symbol = grammar.trie().symbol(node.item.state);
            let is_added = symbol
                .is_none_or(|symbol| grammar.is_added(symbol) && !grammar.trie().is_terminal(symbol.into()));
            match (path.last().copied(), symbol) {
                (Some(parent), _) if is_added => path.push(parent),
                (parent, symbol) => {
                    if let Some(parent) = parent {
                        rules[parent].extend(symbol);
                    }
                    path.push(rules.len());
                    rules.push(symbol.into_iter().collect());
                }
            }
        }
        let is_dotted = grammar.trie().symbol(nodes[0].item.state).is_none();
        let number = |(place, rule): (usize, &Vec<Symbol>)| {
            let (&lhs, children) = rule.split_first().filter(|_| place > 0 || !is_dotted)?;
            grammar.rule_number(lhs, children)
        };
        rules.iter().enumerate().map(number).collect()
    }

    fn uses(&self, parse: &[Constituent]) -> Uses {
        let (grammar, mut uses) =
            (&self.sentence.grammar, Uses { score: parse[0].inside, ..Uses::default() });
        let plain = grammar.plain_rules();
        for rule in self.rules_of(parse).into_iter().flatten() {
            *uses.counts.entry(plain.places[rule]).or_default() += 1;
            *uses.left_sides.entry(grammar.own_pcfg().rules[rule].lhs).or_default() += 1;
        }
        uses
    }

    fn of_focus(&self) -> Vec<usize> {
        let nodes = self
            .current
            .and_then(|current| Some(current.now.chart.constituents(current.focus()?, current.trie)));
        nodes.iter().flat_map(|nodes| self.rules_of(nodes)).flatten().collect()
    }

    fn fired(&self) -> BTreeSet<usize> {
        let Some(current) = self.current else { return BTreeSet::new() };
        let rule = |id| self.rules_of(&current.now.chart.constituents(id, current.trie))[0];
        current.now.just_pushed().take(MOST_FIRED).filter_map(rule).collect()
    }
}

/// When a rule is multiplied by a factor, a parse gains that for each use of the rule, and for each use of its left side it
/// loses what the side's rules then add up to. The best parse is the first.
fn flips(rule: &PlainRule, place: usize, parses: &[Uses]) -> [Option<f64>; 2] {
    let counts = |parse: &Uses| {
        let sides = rule.shares.iter().map(|share| parse.left_sides.get(&share.lhs));
        std::iter::once(parse.counts.get(&place))
            .chain(sides)
            .map(|count| f64::from(count.copied().unwrap_or(0)))
            .collect::<Vec<_>>()
    };
    let Some((best, rest)) = parses.split_first().filter(|_| !rule.is_alone()) else { return [None; 2] };
    // What each rival has more than the best parse. Of those that have the same counts, the first stays ahead.
    let mut leads: Vec<(f64, Vec<f64>)> = Vec::new();
    for rival in rest {
        let more: Vec<f64> =
            counts(rival).into_iter().zip(counts(best)).map(|(own, other)| own - other).collect();
        if more.iter().any(|&count| count != 0.0) && leads.iter().all(|lead| lead.1 != more) {
            leads.push((rival.score - best.score, more));
        }
    }
    let is_overtaken = |shift: f64| {
        let losses = rule.shares.iter().map(|share| -libm::log(share.total(shift)));
        let gains: Vec<f64> = std::iter::once(shift).chain(losses).collect();
        leads.iter().any(|(lead, more)| {
            lead + more.iter().zip(&gains).map(|(count, gain)| count * gain).sum::<f64>() > SAME_SCORE
        })
    };
    [-SHIFT_STEP, SHIFT_STEP].map(|step| {
        let mut near = 0.0;
        while !is_overtaken(near + step) {
            near += step;
            if leads.is_empty() || near.abs() > WIDEST_SHIFT / 3.0 {
                return None;
            }
        }
        let mut far = near + step;
        for _ in 0..20 {
            let middle = near.midpoint(far);
            if is_overtaken(middle) { far = middle } else { near = middle }
        }
        Some(rule.probability_after(far))
    })
}
