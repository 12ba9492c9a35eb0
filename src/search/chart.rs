//! The items that a search has built, and how it built them.

use rustc_hash::FxHashMap;

use super::Item;
use crate::Sentence;
use crate::grammar::State;
use crate::sentence::Head;

crate::id::id! {
    /// An item in one chart, numbered in the order of first pushes.
    ItemId
}

crate::id::id! {
    /// One way to build an item, numbered in the order in which they are recorded.
    DerivationId
}

/// A way to build an item, which becomes a [`Derivation`] if it is kept.
#[derive(Clone, Copy, Debug)]
pub(super) struct Way {
    pub item: Item,
    pub inside: f64,
    pub children: [Option<DerivationId>; 2],
}

/// Never changes, and refers only to earlier derivations. So it spells out a finite tree that has
/// exactly its score, even with unary cycles and even after its parts have been bettered.
#[derive(Clone, Copy, Debug)]
pub struct Derivation {
    pub item: ItemId,
    pub inside: f64,
    pub tails: [Option<DerivationId>; 2],
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub item: Item,
    pub inside: f64,
    pub best: DerivationId,
    pub waiting: bool,
    pub ever_finished: bool,
}

/// With no more states than this, and no heads, a cell has a place for each.
const FEW_STATES: usize = 2_000;

/// The items over one span.
#[derive(Clone, Debug)]
enum Cell {
    /// By state. The kinds of one label lie side by side, so that a join finds them all in one line of the cache.
    Dense(Vec<Known>),
    Sparse(FxHashMap<(State, Head), Known>),
}

/// An item with its best inside score, which is all that most ways to build it need to know.
#[derive(Clone, Copy, Debug)]
pub(super) struct Known {
    pub id: ItemId,
    pub inside: f64,
}

impl Known {
    /// A place without an item has the score NaN. An `Option` would take half as much memory again.
    fn if_any(self) -> Option<Self> {
        if self.inside.is_nan() { None } else { Some(self) }
    }
}

#[derive(Debug)]
pub struct Chart {
    cells: Vec<Cell>,
    states: usize,
    entries: Vec<Entry>,
    derivations: Vec<Derivation>,
    waiting: usize,
}

impl Chart {
    pub fn new(sentence: &Sentence) -> Self {
        let states = sentence.grammar.trie().states().len();
        let is_dense = sentence.heads.is_none() && states <= FEW_STATES;
        let empty = if is_dense { Cell::Dense(Vec::new()) } else { Cell::Sparse(FxHashMap::default()) };
        let cells = vec![empty; Item::cell_of(0, sentence.len() + 1)];
        Self { cells, states, entries: Vec::new(), derivations: Vec::new(), waiting: 0 }
    }

    /// Records a derivation that is the item's first or its best so far, and makes the item wait.
    pub(super) fn set_best(&mut self, id: ItemId, Way { item, inside, children }: Way) -> DerivationId {
        let best = DerivationId::new(self.derivations.len());
        self.derivations.push(Derivation { item: id, inside, tails: children });
        let known = Known { id, inside };
        match &mut self.cells[item.cell()] {
            Cell::Dense(items) => {
                items.resize(self.states, Known { id, inside: f64::NAN });
                items[item.state.index()] = known;
            }
            Cell::Sparse(items) => _ = items.insert((item.state, item.head), known),
        }
        if id == self.next_id() {
            self.entries.push(Entry { item, inside, best, waiting: false, ever_finished: false });
        }
        let entry = &mut self.entries[id.index()];
        self.waiting += usize::from(!entry.waiting);
        *entry = Entry { inside, best, waiting: true, ..*entry };
        best
    }

    /// Records a derivation that no search has made, so that its tree can be read like any other.
    pub fn add(&mut self, item: Item, weight: f64, children: [Option<DerivationId>; 2]) -> DerivationId {
        let inside =
            children.into_iter().flatten().map(|child| self.derivation(child).inside).sum::<f64>() + weight;
        self.set_best(self.find(item).unwrap_or(self.next_id()), Way { item, inside, children })
    }

    /// Marks a waiting item as finished.
    pub(super) fn finish(&mut self, id: ItemId) {
        self.waiting -= 1;
        let entry = &mut self.entries[id.index()];
        (entry.waiting, entry.ever_finished) = (false, true);
    }

    /// The number of derivations, on which the memory of a search depends.
    pub(super) fn records(&self) -> usize {
        self.derivations.len()
    }

    pub(super) fn entry(&self, id: ItemId) -> Entry {
        self.entries[id.index()]
    }

    pub(super) fn next_id(&self) -> ItemId {
        ItemId::new(self.entries.len())
    }

    pub fn find(&self, item: Item) -> Option<ItemId> {
        Some(self.known(item)?.id)
    }

    #[expect(clippy::inline_always, reason = "the search asks this for every score that it calculates")]
    #[inline(always)]
    pub(super) fn known(&self, item: Item) -> Option<Known> {
        match self.cells.get(item.cell())? {
            Cell::Dense(_) if item.head != Head::default() => None,
            Cell::Dense(items) => items.get(item.state.index())?.if_any(),
            Cell::Sparse(items) => items.get(&(item.state, item.head)).copied(),
        }
    }

    /// The items over a span, in no particular order.
    pub fn over(&self, start: usize, end: usize) -> impl Iterator<Item = Item> {
        let (dense, sparse) = match self.cells.get(Item::cell_of(start, end)) {
            Some(Cell::Dense(items)) => (&items[..], None),
            Some(Cell::Sparse(items)) => (&[][..], Some(items.values())),
            None => (&[][..], None),
        };
        dense
            .iter()
            .chain(sparse.into_iter().flatten())
            .filter_map(|known| known.if_any())
            .map(|known| self.item(known.id))
    }

    pub fn item(&self, id: ItemId) -> Item {
        self.entry(id).item
    }

    pub fn best(&self, id: ItemId) -> DerivationId {
        self.entry(id).best
    }

    pub fn derivation(&self, id: DerivationId) -> Derivation {
        self.derivations[id.index()]
    }

    /// The item that a derivation builds.
    pub fn head(&self, id: DerivationId) -> Item {
        self.item(self.derivation(id).item)
    }

    /// The items from which a derivation's last step builds it.
    pub fn tails(&self, id: DerivationId) -> impl Iterator<Item = Item> {
        self.derivation(id).tails.into_iter().flatten().map(|tail| self.head(tail))
    }

    /// Whether the derivation is the one with which its item now waits on the agenda.
    #[inline]
    pub fn is_waiting(&self, id: DerivationId) -> bool {
        let entry = self.derivations.get(id.index()).map(|derivation| self.entry(derivation.item));
        entry.is_some_and(|entry| entry.waiting && entry.best == id)
    }

    pub fn waiting(&self) -> usize {
        self.waiting
    }

    /// The items that have been finished at some time.
    pub fn finished(&self) -> impl Iterator<Item = Item> {
        self.entries.iter().filter(|entry| entry.ever_finished).map(|entry| entry.item)
    }

    /// The best derivation of every item.
    pub fn all_best(&self) -> impl ExactSizeIterator<Item = DerivationId> {
        self.entries.iter().map(|entry| entry.best)
    }
}
