//! What needs the true outside scores: the witness of an estimate, its audit and its cut-off.

use serde::{Deserialize, Serialize};

use super::chip::chip;
use super::cutoff::ItemPriorities;
use super::search_step::SearchStep;
use super::{Chip, Cutoff, Pending, Standing};
use crate::Sentence;
use crate::estimate::{Audit, Breach, Estimate, Projection};
use crate::limits::Budget;
use crate::search::{Item, Part, Search, Trace, Witness};

/// The outside tree that backs an item's estimate, and the true one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Witnesses {
    /// With the name of the estimate, which in a join is the one that counts for this item.
    pub estimate: Option<(String, OutsideTree)>,
    /// `None` if the item is in no parse.
    pub truth: Option<OutsideTree>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OutsideTree {
    pub score: f64,
    /// Parents before children, without dotted rules but the hole.
    pub nodes: Vec<OutsideNode>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OutsideNode {
    pub label: String,
    pub depth: usize,
    pub part: Part,
    /// The real words under a given terminal or the hole.
    pub words: Option<String>,
    /// The score of its rule, in the true tree of a small search.
    pub weight: Option<f64>,
}

/// What the audit found in all that this sentence allows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub items: usize,
    pub hyperedges: usize,
    pub inadmissible: Option<Counterexample>,
    /// The estimate and the real outside score of that item, if the priority has a user's estimate.
    pub too_low: Option<[f64; 2]>,
    pub rise: Option<Counterexample>,
}

/// An item, and something built from it that has a higher priority.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    pub item: (Chip, f64),
    pub later: (Chip, f64),
    /// A step and an item that show it, if this search built them.
    pub show: Option<(usize, Chip)>,
}

pub struct TrueScores {
    sentence: Sentence,
    budget: Budget,
    /// Nothing is built until someone asks.
    truth: Option<Projection>,
    state: Pending<()>,
    audit: Audit,
    priorities: ItemPriorities,
}

impl TrueScores {
    pub fn new(sentence: &Sentence, budget: Budget) -> Self {
        Self {
            sentence: sentence.clone(),
            budget,
            truth: None,
            state: Pending::Busy(0.0),
            audit: Audit::new(sentence),
            priorities: ItemPriorities::new(sentence),
        }
    }

    /// Does one piece of TRUE's tables, and says whether there was any to do.
    pub fn prepare(&mut self) -> bool {
        if !self.state.is_busy() {
            return false;
        }
        let truth = self.truth.get_or_insert_with(|| Projection::truth(&self.sentence));
        self.state = if truth.memory().held > self.budget.table_bytes {
            Pending::TooLarge
        } else {
            truth.prepare().map_or(Pending::Ready(()), Pending::Busy)
        };
        true
    }

    fn truth(&self) -> Pending<&Projection> {
        self.state.and_then(|()| self.truth.as_ref().map_or(Pending::TooLarge, Pending::Ready))
    }

    /// Does one piece of the audit, and says whether there was any to do.
    pub fn audit(&mut self, search: &Search<Trace>) -> bool {
        let truth = self.truth.as_ref().filter(|_| self.state == Pending::Ready(()));
        truth.is_some_and(|truth| {
            self.audit.advance(search.priority(), truth, |item| search.chart().find(item).is_some())
        })
    }

    /// The same for the cut-off.
    pub fn place(&mut self, search: &Search<Trace>) -> bool {
        let truth = self.truth.as_ref().filter(|_| self.state == Pending::Ready(()));
        truth.is_some_and(|truth| self.priorities.advance(&self.sentence, search.priority(), truth))
    }

    pub fn cutoff(&self, current: &SearchStep<'_>) -> Pending<Cutoff> {
        self.state.and_then(|()| match self.priorities.share_done() {
            share @ ..1.0 => Pending::Busy(share),
            _ => Pending::Ready(self.priorities.cutoff(current)),
        })
    }

    pub fn findings(&self, ended: Option<&Search<Trace>>) -> Pending<Findings> {
        self.state.and_then(|()| {
            let Some(search) = ended.filter(|_| self.audit.share_done() >= 1.0) else {
                return Pending::Busy(self.audit.share_done());
            };
            let end = search.at(usize::MAX);
            let example = |breach: Breach, shown: Item| {
                let chip = |item| chip(&self.sentence, item, Standing::Finished);
                Counterexample {
                    item: (chip(breach.item), breach.priority),
                    later: (chip(breach.later), breach.later_priority),
                    show: end.best(shown).map(|best| (end.pushed_at(best), chip(shown))),
                }
            };
            let too_low = self.audit.inadmissible.zip(self.truth.as_ref()).map(
                |(Breach { item, priority, .. }, truth)| {
                    [priority - truth.inside(item.start(), item.end()).score(item.state), truth.outside(item)]
                },
            );
            Pending::Ready(Findings {
                too_low: too_low
                    .filter(|[estimate, outside]| search.priority().adds_estimate() && estimate < outside),
                items: self.audit.items,
                hyperedges: self.audit.hyperedges,
                inadmissible: self.audit.inadmissible.map(|breach| example(breach, breach.item)),
                rise: self.audit.rise.map(|breach| example(breach, breach.later)),
            })
        })
    }

    pub fn witness(&self, current: &SearchStep<'_>, item: Item) -> Pending<Witnesses> {
        self.truth().and_then(|truth| {
            let estimate = current.search.priority().witness(item);
            Pending::Ready(Witnesses {
                estimate: estimate.map(|(name, witness)| (name, outside_tree(&witness, current, item))),
                truth: truth
                    .witness(item)
                    .map(|witness| with_weights(outside_tree(&witness, current, item), current)),
            })
        })
    }
}

/// Notes each rule's score, if the search is small and they add up to the tree's. They do not where the hole is part of a rule.
fn with_weights(tree: OutsideTree, current: &SearchStep<'_>) -> OutsideTree {
    let grammar = &current.sentence.grammar;
    let (pcfg, mut nodes) = (grammar.own_pcfg(), tree.nodes.clone());
    if current.atlas.is_none() {
        return tree;
    }
    for (place, node) in tree.nodes.iter().enumerate().filter(|(_, node)| node.part == Part::Phrase) {
        let under = tree.nodes[place + 1..].iter().take_while(|other| other.depth > node.depth);
        let children =
            || under.clone().filter(|child| child.depth == node.depth + 1).map(|child| &*child.label);
        let rule = pcfg.rules.iter().find(|rule| {
            pcfg.symbols.name(rule.lhs) == node.label
                && rule.rhs.iter().map(|&child| pcfg.symbols.name(child)).eq(children())
        });
        nodes[place].weight = rule.map(|rule| libm::log(rule.probability));
    }
    let sum: f64 = nodes.iter().filter_map(|node| node.weight).sum();
    if (sum - tree.score).abs() < 1e-6 { OutsideTree { nodes, ..tree } } else { tree }
}

fn outside_tree(witness: &Witness, current: &SearchStep<'_>, item: Item) -> OutsideTree {
    let leaves = witness.nodes.iter().filter(|node| node.part != Part::Phrase);
    let before_hole = leaves.take_while(|leaf| leaf.part != Part::Hole).count();
    let (mut nodes, mut leaf) = (Vec::new(), 0);
    // For each depth in the witness, the depth that it has once the dotted rules are gone.
    let mut depths = vec![0];
    for node in &witness.nodes {
        depths.truncate(node.depth + 1);
        let depth = depths[node.depth];
        let hidden = node.part == Part::Phrase && witness.trie.dotted(node.state).is_some();
        depths.push(depth + usize::from(!hidden));
        // A given word is as far from the hole as it is from the item in the real sentence.
        let words = match node.part {
            Part::Hole => Some(current.words(item)),
            Part::Given if leaf < before_hole => {
                Some(current.sentence.words[item.start() + leaf - before_hole].clone())
            }
            Part::Given => Some(current.sentence.words[item.end() + leaf - before_hole - 1].clone()),
            Part::Phrase | Part::Invented => None,
        };
        leaf += usize::from(node.part != Part::Phrase);
        nodes.extend((!hidden).then(|| OutsideNode {
            label: witness.trie.label(node.state),
            depth,
            part: node.part,
            words,
            weight: None,
        }));
    }
    OutsideTree { score: witness.score, nodes }
}
