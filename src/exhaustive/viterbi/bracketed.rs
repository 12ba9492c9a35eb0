//! The best parse that has some given phrases: CKY's table without the derivations that lack one.
//!
//! A cell that crosses a bracket is emptied. In a bracket's own cell only the items with its label are kept, and unary
//! steps then build on those. So whatever a wider cell takes from there has the phrase in it.

use rustc_hash::FxHashMap;

use super::{Cell, Viterbi, margin};
use crate::Sentence;
use crate::grammar::State;
use crate::search::{Chart, Constituent, DerivationId, Item};
use crate::sentence::Bracket;
use crate::text::{abridged, quoted};

pub struct Bracketed {
    pub sentence: Sentence,
    /// Each after those inside it.
    brackets: Vec<Bracket>,
    pub table: Viterbi,
    /// By bracket: what can be built over its words, before it has had its say.
    pub buildable: Vec<Vec<State>>,
}

/// A state on the way down a chain of unary steps.
#[derive(Clone, Copy)]
struct Link {
    state: State,
    /// How many brackets of the cell have yet to be met below it.
    unmet: usize,
    /// Of all the steps from the top of the chain, and of the last one.
    weight: f64,
    last_weight: f64,
    above: Option<usize>,
}

/// The derivations that have been read back from the table.
struct Derived {
    chart: Chart,
    best: FxHashMap<Item, Option<DerivationId>>,
}

impl Bracketed {
    /// An empty table.
    pub fn new(sentence: &Sentence, brackets: Vec<Bracket>) -> Self {
        let buildable = vec![Vec::new(); brackets.len()];
        Self { sentence: sentence.clone(), brackets, table: Viterbi::new(sentence), buildable }
    }

    /// `None` as soon as the table takes more than so many bytes.
    pub fn fill(sentence: &Sentence, brackets: Vec<Bracket>, most_bytes: u64) -> Option<Self> {
        let mut bracketed = Self::new(sentence, brackets);
        while bracketed.table.bytes() <= most_bytes && bracketed.fill_next() {}
        (bracketed.table.bytes() <= most_bytes).then_some(bracketed)
    }

    /// Fills the cells that end at the next fencepost, unless the table is full.
    pub fn fill_next(&mut self) -> bool {
        let Self { sentence, brackets, table, buildable } = self;
        table.fill_next_with(|cell| {
            if brackets.iter().any(|bracket| bracket.crosses(cell.start, cell.end)) {
                keep(cell, |_| false);
            }
            for (bracket, buildable) in brackets.iter().zip(&mut *buildable) {
                if (bracket.start, bracket.end) == (cell.start, cell.end) {
                    keep(cell, |state| {
                        buildable.push(state);
                        bracket.is_met_by(state, &sentence.grammar)
                    });
                    cell.close();
                }
            }
        })
    }

    /// The best parse that has all the phrases, or why there is none.
    pub fn best_parse(&self) -> Result<Vec<Constituent>, String> {
        let grammar = &self.sentence.grammar;
        if let Some((chart, top)) = self.derivation(self.sentence.goal()) {
            return Ok(chart.constituents(top, grammar.trie()));
        }
        // A phrase that cannot be built leaves those around it unbuilt too, so the narrowest is the cause.
        let is_unmet = |(bracket, states): &(&Bracket, &Vec<State>)| {
            !states.iter().any(|&state| bracket.is_met_by(state, grammar))
        };
        let unmet = self.brackets.iter().zip(&self.buildable).filter(is_unmet);
        let Some((bracket, _)) = unmet.min_by_key(|(bracket, _)| bracket.end - bracket.start) else {
            let phrases = if self.brackets.len() == 1 { "The phrase" } else { "Each of the phrases" };
            let all = if self.brackets.len() == 1 { "it" } else { "them all" };
            return Err(format!("{phrases} can be built, but no parse of the whole sentence has {all}."));
        };
        let words: Vec<&str> =
            self.sentence.words[bracket.start..bracket.end].iter().map(String::as_str).collect();
        let is_inside = |other: &&Bracket| bracket.start <= other.start && other.end <= bracket.end;
        let with = if self.brackets.iter().filter(is_inside).count() > 1 {
            ", with the phrases marked inside it"
        } else {
            ""
        };
        let label = bracket.label.as_deref().unwrap_or("any phrase");
        Err(format!("No rule can build {label} over {}{with}.", quoted(&abridged(&words, 7))))
    }

    /// The best derivation of an item, in a chart of its own.
    pub fn derivation(&self, item: Item) -> Option<(Chart, DerivationId)> {
        let mut derived = Derived { chart: Chart::new(&self.sentence), best: FxHashMap::default() };
        let top = self.derive(item, &mut derived)?;
        Some((derived.chart, top))
    }

    /// The table's scores are rounded. They only say which ways are worth a look, and exact scores choose among those.
    fn derive(&self, top: Item, derived: &mut Derived) -> Option<DerivationId> {
        if let Some(&known) = derived.best.get(&top) {
            return known;
        }
        let rough = Some(self.table.inside(top)).filter(|rough| rough.is_finite())?;
        let (trie, enough) = (self.sentence.grammar.trie(), rough - margin(rough));
        let at = |state| Item::new(state, top.start(), top.end());
        let links = self.chains(top, enough);
        let (mut best, mut best_score) = (None, f64::NEG_INFINITY);
        for (place, link) in links.iter().enumerate().filter(|(_, link)| link.unmet == 0) {
            let mut ways: Vec<(f64, Vec<Item>)> = Vec::new();
            if trie.is_terminal(link.state) {
                ways.push((0.0, Vec::new()));
            }
            for step in trie.with_parent(link.state).filter(|step| step.right.is_some()) {
                self.table.each_way(step, at(link.state), |inside, children| {
                    if link.weight + step.weight + inside >= enough {
                        ways.push((step.weight, children.to_vec()));
                    }
                });
            }
            for (weight, children) in ways {
                let children = [0, 1].map(|side| self.derive(*children.get(side)?, derived));
                let insides =
                    children.into_iter().flatten().map(|child| derived.chart.derivation(child).inside);
                let score = link.weight + weight + insides.sum::<f64>();
                if score > best_score {
                    (best, best_score) = (Some((place, weight, children)), score);
                }
            }
        }
        let (mut place, weight, children) = best?;
        let mut id = derived.chart.add(at(links[place].state), weight, children);
        while let Some(above) = links[place].above {
            id = derived.chart.add(at(links[above].state), links[place].last_weight, [Some(id), None]);
            place = above;
        }
        derived.best.insert(top, Some(id));
        Some(id)
    }

    /// The chains of unary steps down from an item that may give it this score. A link is added only if it is the best
    /// so far to its state, so no chain goes round a cycle for nothing.
    fn chains(&self, top: Item, enough: f64) -> Vec<Link> {
        let grammar = &self.sentence.grammar;
        let is_here = |bracket: &&Bracket| (bracket.start, bracket.end) == (top.start(), top.end());
        let here: Vec<&Bracket> = self.brackets.iter().filter(is_here).collect();
        let after = |state, unmet: usize| {
            unmet - here[..unmet].iter().rev().take_while(|each| each.is_met_by(state, grammar)).count()
        };
        let mut links = vec![Link {
            state: top.state,
            unmet: after(top.state, here.len()),
            weight: 0.0,
            last_weight: 0.0,
            above: None,
        }];
        let mut best = FxHashMap::from_iter([((top.state, links[0].unmet), 0.0)]);
        let mut next = 0;
        while let Some(&link) = links.get(next) {
            for step in grammar.trie().with_parent(link.state).filter(|step| step.right.is_none()) {
                let child = Item::new(step.left, top.start(), top.end());
                // Under a bracket, the table no longer has the child's score.
                let most = if here.is_empty() { self.table.inside(child) } else { 0.0 };
                let is_possible = !grammar.trie().is_terminal(step.left)
                    || child == self.sentence.terminal_item(top.start());
                let (weight, unmet) = (link.weight + step.weight, after(step.left, link.unmet));
                let old = best.get(&(step.left, unmet)).copied().unwrap_or(f64::NEG_INFINITY);
                if is_possible && weight + most >= enough && weight > old {
                    best.insert((step.left, unmet), weight);
                    links.push(Link {
                        state: step.left,
                        unmet,
                        weight,
                        last_weight: step.weight,
                        above: Some(next),
                    });
                }
            }
            next += 1;
        }
        links
    }
}

/// Empties the cell of every item that is not wanted.
fn keep(cell: &mut Cell<'_, f32, 16>, mut is_wanted: impl FnMut(State) -> bool) {
    for column in 0..cell.table.trie.columns() {
        if cell.strips.score(column, cell.start).is_finite()
            && !is_wanted(cell.table.plan.state(column, cell.table.words[cell.start]))
        {
            *cell.strips.score_mut(column, cell.start) = f32::NEG_INFINITY;
        }
    }
}
