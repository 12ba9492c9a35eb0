//! Pruning: of the first stage's chart, the phrases and expansions whose posterior is high enough.

use rustc_hash::FxHashMap;

use crate::Sentence;
use crate::exhaustive::InsideOutside;
use crate::grammar::{State, Step, Symbol, Trie};
use crate::search::Item;
use crate::sort::Sort;

/// A rule with the spans of its children. An empty child covers no words.
#[derive(Debug)]
pub struct Expansion {
    pub rule: usize,
    pub children: Vec<Item>,
}

#[derive(Debug)]
pub struct Phrase {
    pub item: Item,
    pub posterior: f64,
    pub expansions: Vec<Expansion>,
}

pub struct Pruner<'a> {
    sentence: &'a Sentence,
    sums: &'a InsideOutside,
    /// The log probability that the parses with an expansion must have between them.
    least: f64,
    /// The ways to build each item that has been asked about, each with the log of its share of the inside score.
    ways: FxHashMap<Item, Vec<(f64, Vec<Item>)>>,
    pub events: u64,
}

impl<'a> Pruner<'a> {
    pub fn new(sentence: &'a Sentence, sums: &'a InsideOutside, least: f64) -> Self {
        Self { sentence, sums, least: libm::log(least), ways: FxHashMap::default(), events: 0 }
    }

    /// What the goal reaches, children first. A one-child rule that closes a cycle may point to a later phrase.
    pub fn forest(&mut self) -> Vec<Phrase> {
        let trie = self.sentence.grammar.trie().clone();
        let (mut phrases, mut seen) = (Vec::new(), rustc_hash::FxHashSet::from_iter([self.sentence.goal()]));
        let open = |pruner: &mut Self, item| {
            let phrase = pruner.phrase(item);
            let children = phrase.expansions.iter().flat_map(|expansion| expansion.children.iter().copied());
            let children = children.filter(|child| child.width() > 0 && !trie.is_terminal(child.state));
            (children.collect::<Vec<_>>(), phrase)
        };
        let mut path = vec![open(self, self.sentence.goal())];
        while let Some((children, _)) = path.last_mut() {
            match children.pop() {
                Some(child) if seen.insert(child) => path.push(open(self, child)),
                Some(_) => {}
                None => phrases.extend(path.pop().map(|(_, phrase)| phrase)),
            }
        }
        phrases.arrange_by_key(|phrase| (phrase.item.width(), phrase.item.start()));
        phrases
    }

    /// Unfolds the dotted rules under a phrase from the right, for as long as the posterior stays high enough.
    ///
    /// The likeliest way at each step is kept in any case, so that a phrase which is kept has a tree.
    fn phrase(&mut self, item: Item) -> Phrase {
        let (grammar, posterior) = (self.sentence.grammar.clone(), self.sums.posterior(item));
        let (trie, mut expansions) = (grammar.trie(), Vec::new());
        let mut pending = vec![(item, libm::log(posterior), Vec::new(), true)];
        while let Some((dotted, share, after, is_best)) = pending.pop() {
            self.find_ways(dotted);
            for (rank, (part, children)) in self.ways[&dotted].iter().enumerate() {
                let (share, is_best) = (share + part, is_best && rank == 0);
                if !(share >= self.least || is_best) {
                    break;
                }
                let mut children = [&children[..], &after].concat();
                if trie.dotted(children[0].state).is_some() {
                    pending.push((children.remove(0), share, children, is_best));
                } else {
                    let symbols = children.iter().map(|child| Symbol::new(child.state.index()));
                    let rule = grammar.prefixes().rule(Symbol::new(item.state.index()), symbols);
                    expansions.extend(rule.map(|rule| Expansion { rule, children }));
                }
            }
        }
        Phrase { item, posterior, expansions }
    }

    fn find_ways(&mut self, item: Item) {
        if self.ways.contains_key(&item) {
            return;
        }
        let (trie, (start, end), mut ways) =
            (self.sentence.grammar.trie(), (item.start(), item.end()), Vec::new());
        for step in trie.with_parent(item.state) {
            for split in if step.right.is_some() { start + 1..end } else { end..end + 1 } {
                let left = Item::new(step.left, start, split);
                let right = step.right.map(|right| Item::new(right.into(), split, end));
                let right_inside = right.map_or(0.0, |right| self.sums.inside(right));
                if !right_inside.is_finite() {
                    continue;
                }
                let inside = step.mass + self.sums.inside(left) + right_inside;
                if inside.is_finite() {
                    let children =
                        right.map_or_else(|| with_empties(trie, step, left), |right| vec![left, right]);
                    ways.push((inside - self.sums.inside(item), children));
                }
            }
        }
        self.events += ways.len() as u64;
        ways.arrange_by(|a, b| b.0.total_cmp(&a.0));
        self.ways.insert(item, ways);
    }
}

/// The child of a one-child step, with the empty phrases that the step leaves out.
fn with_empties(trie: &Trie, step: &Step, only: Item) -> Vec<Item> {
    match trie.empties.omitted.get(&(step.parent, step.left)) {
        None => vec![only],
        Some(&(state, false)) => vec![only, Item::new(state, only.end(), only.end())],
        Some(&(state, true)) => {
            let (mut children, mut pending): (_, Vec<State>) = (Vec::new(), vec![state]);
            while let Some(state) = pending.pop() {
                match trie.dotted(state) {
                    Some(_) => pending.extend(trie.empties.by_state[&state].children.iter().rev()),
                    None => children.push(Item::new(state, only.start(), only.start())),
                }
            }
            children.push(only);
            children
        }
    }
}
