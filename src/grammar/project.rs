//! Projects an encoded grammar onto a simpler one (Klein and Manning 2003, section 3.2).

use rustc_hash::FxHashMap;

use super::encode::States;
use super::step::{Dotted, State, Step};
use super::{Pcfg, Symbol, Symbols, Trie};

/// A label without its parent annotation: `NP^S` gives `NP`.
pub fn unannotated(label: &str) -> &str {
    label.rsplit_once('^').map(|(plain, _)| plain).filter(|plain| !plain.is_empty()).unwrap_or(label)
}

/// Starts the label of a part of a phrase, where a trainer has split labels: `@NP_3b`.
pub const PART: &str = "@";

/// Whether it is the label of a part of a phrase.
pub fn is_part(label: &str) -> bool {
    label.starts_with(PART) && unsplit(label) != label
}

/// A split label without its kind: `NP_3b` gives `NP`.
pub fn unsplit(label: &str) -> &str {
    let kind = Some(before_last_splits(label)).filter(|earlier| earlier.len() < label.len());
    kind.and_then(|kind| kind.rsplit_once('_')).map_or(label, |(plain, _)| plain)
}

/// A split label as it was before the last rounds: `NP_3a` and `NP_3b` give `NP_3`.
pub fn before_last_splits(label: &str) -> &str {
    let is_numbered = |earlier: &&str| {
        let parts = earlier.rsplit_once('_');
        parts.is_some_and(|(plain, number)| !plain.is_empty() && number.parse::<u32>().is_ok())
    };
    label.strip_suffix(['a', 'b', 'c', 'd']).filter(is_numbered).unwrap_or(label)
}

/// The symbols of a grammar that is made of steps alone, and whose names nobody reads.
#[derive(Default)]
pub struct Sketch(Symbols);

impl Sketch {
    pub fn symbol(&mut self, is_word: bool) -> Symbol {
        self.0.intern(&self.0.len().to_string(), is_word)
    }

    pub fn is_word(&self, state: State) -> bool {
        self.0.is_terminal(Symbol::new(state.index()))
    }

    pub fn finish(self, start: Symbol, steps: Vec<Step>) -> Trie {
        let states = States::after(self.0.len());
        Trie::index(Pcfg { symbols: self.0, rules: Vec::new(), start }.into(), states, steps)
    }
}

impl Trie {
    /// The projected grammar, and the image of each state in it.
    ///
    /// Nonterminals merge if `rename` gives them the same name, and dotted rules if that makes them
    /// the same, or with `bars` if they have the same left side. Steps that merge keep the best
    /// weight, so every tree has an image that is at least as probable.
    pub fn project(&self, rename: fn(&str) -> &str, bars: bool) -> (Self, Vec<State>) {
        let (old, mut symbols) = (self.symbols(), Symbols::default());
        let renamed = old.all().map(|symbol| {
            let (name, terminal) = (old.name(symbol), old.is_terminal(symbol));
            symbols.intern(if terminal { name } else { rename(name) }, terminal)
        });
        let renamed: Vec<Symbol> = renamed.collect();
        let symbol = |symbol: Symbol| renamed[symbol.index()];
        let mut images: Vec<State> = renamed.iter().copied().map(State::from).collect();
        let mut states = States::after(symbols.len());
        for dotted in self.states().filter_map(|state| self.dotted(state)) {
            let image = states.intern(match dotted {
                Dotted::Ahead { lhs, .. } if bars => Dotted::Bar(Some(symbol(lhs))),
                Dotted::Behind { .. } if bars => Dotted::Bar(None),
                Dotted::Ahead { lhs, next, then } => {
                    Dotted::Ahead { lhs: symbol(lhs), next: symbol(next), then: images[then.index()] }
                }
                Dotted::Behind { before, last } => {
                    Dotted::Behind { before: images[before.index()], last: symbol(last) }
                }
                Dotted::Bar(lhs) => Dotted::Bar(lhs.map(symbol)),
            });
            images.push(image);
        }
        let (mut steps, mut places) = (Vec::<Step>::new(), FxHashMap::default());
        let mut last = None;
        for step in self.steps() {
            let key @ (parent, left, right) =
                (images[step.parent.index()], images[step.left.index()], step.right.map(symbol));
            // The kinds of one parent come in a row, and mostly have one image.
            let place = match last {
                Some((last_key, place)) if last_key == key => place,
                _ => *places.entry(key).or_insert(steps.len()),
            };
            last = Some((key, place));
            match steps.get_mut(place) {
                Some(known) if known.weight >= step.weight => {}
                Some(known) => *known = Step::new(parent, left, right, step.weight),
                None => steps.push(Step::new(parent, left, right, step.weight)),
            }
        }
        let pcfg = Pcfg { symbols, rules: Vec::new(), start: symbol(self.pcfg.start) };
        (Self::index(pcfg.into(), states, steps), images)
    }
}
