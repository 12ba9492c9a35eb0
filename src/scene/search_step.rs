//! What the builders of the views share: a moment of the search, and the page's query about it.

use std::cell::{OnceCell, Ref, RefCell};

use super::actions::{Action, actions};
use super::chip::chip;
use super::hyperedge::Hyperedge;
use super::tallies::Tallies;
use super::{Branch, Chip, DetailView, Links, Marking, Query, Scene, SceneKind, SearchScene, Standing, Word};
use crate::grammar::{Dotted, Trie};
use crate::search::{Chart, DerivationId, Item, Moment, Search, Trace, Waiting};
use crate::sort::Sort;
use crate::text::abridged;
use crate::{Sentence, Status};

/// No derivation or forest in a scene has more nodes than this.
pub const MOST_NODES: usize = 2_000;

pub struct SearchStep<'a> {
    pub sentence: &'a Sentence,
    pub trie: &'a Trie,
    pub search: &'a Search<Trace>,
    pub now: Moment<'a>,
    /// The end of an exhaustive search, if its chart is small enough to show whole.
    pub atlas: Option<Moment<'a>>,
    pub query: &'a Query,
    pub selected: Option<Item>,
    /// As in [`SearchSpec::picks`](crate::worker::SearchSpec::picks).
    pub picks: Option<&'a [usize]>,
    pub ending: Option<Status>,
    pub popped: Option<DerivationId>,
    pub answer: Option<DerivationId>,
    /// Whether a second stage is to follow.
    pub is_first: bool,
    /// The items of the answer, sorted.
    in_answer: Vec<Item>,
    pub tallies: Ref<'a, Tallies>,
    waiting: OnceCell<Vec<Waiting>>,
    /// What the whole pop does, and how many of those are done if it is taken line by line.
    actions: OnceCell<Vec<Action>>,
    line: Option<usize>,
}

impl<'a> SearchStep<'a> {
    pub fn new(
        sentence: &'a Sentence,
        (search, tallies): (&'a Search<Trace>, &'a RefCell<Tallies>),
        atlas: Option<&'a Search<Trace>>,
        step: usize,
        query: &'a Query,
    ) -> Self {
        let mut now = search.at(step);
        tallies.borrow_mut().catch_up(&now, sentence);
        let all = OnceCell::new();
        let (mut line, mut to_come) = (None, &[][..]);
        if let Some(wanted) = query.line
            && now.step() > 0
        {
            let all = all.get_or_init(|| actions(search, &now, sentence));
            let done = wanted.clamp(1, all.len());
            line = Some(done);
            to_come = &all[done..];
        }
        if let Some(record) = to_come.iter().find_map(|action| action.record) {
            now = now.before_record(record);
        }
        let ending = if step >= search.pops() && to_come.is_empty() { search.status() } else { None };
        let answer = ending.and(search.answer());
        Self {
            sentence,
            trie: sentence.grammar.trie(),
            search,
            atlas: atlas.map(|atlas| atlas.at(usize::MAX)),
            query,
            selected: query
                .selected
                .as_ref()
                .and_then(|name| name.find(search.chart(), sentence.grammar.trie())),
            picks: None,
            is_first: false,
            ending,
            popped: now.pops().last().copied(),
            answer,
            in_answer: answer.map(|answer| parts(search.chart(), answer)).unwrap_or_default(),
            tallies: tallies.borrow(),
            waiting: OnceCell::new(),
            actions: all,
            line,
            now,
        }
    }

    /// As the first of two stages, which has no ending and no answer of its own.
    pub fn before_a_second(self) -> Self {
        Self { is_first: true, ending: None, answer: None, in_answer: Vec::new(), ..self }
    }

    pub fn scene(&self) -> Scene {
        let mut scene = self.lane_scene();
        let first_waiting = || self.built(scene.agenda.head.first().map(|row| row.chip.item));
        scene.inspection = self.focus().or_else(first_waiting).map(|focus| self.inspect(focus));
        scene.narration = self.narration();
        if let SceneKind::Search(search) = &mut scene.kind {
            search.algorithm = Some(self.algorithm());
        }
        scene
    }

    /// Only what a lane of a race shows.
    pub fn lane_scene(&self) -> Scene {
        let chart = self.now.chart;
        let marked = self.marked();
        let tops = match self.answer {
            Some(answer) => vec![answer],
            None => chart.largest_pieces(
                self.tallies.phrases(self.now.step()).iter().map(|popped| (popped.derivation, popped.item)),
                self.trie,
            ),
        };
        let links = self.sentence.heads.as_ref().map(|_| {
            let joins: Vec<_> = tops.iter().flat_map(|&top| self.sentence.joins(chart, top)).collect();
            Links {
                score: joins.iter().fold(0.0, |sum, join| sum + join.score),
                arcs: joins.iter().filter_map(|join| join.arc).collect(),
            }
        });
        let unfound = self.query.selected.is_some() && self.selected.is_none();
        let word = |(position, text): (usize, &String)| Word {
            text: text.clone(),
            terminal: self.chip(self.sentence.terminal_item(position)),
        };
        Scene {
            step: self.now.step(),
            events: 0,
            estimate_events: 0,
            ending: self.ending,
            whole: self.atlas.is_some(),
            words: self.sentence.words.iter().enumerate().map(word).collect(),
            tagged: self.sentence.is_tagged(),
            goal: self.trie.label(self.search.goal().state),
            cells: self.cells(),
            agenda: self.agenda(),
            open_cell: self.query.open_cell.map(|(start, end)| self.cell_list(start, end)),
            forest: branches(self.sentence, chart, &tops, |item| self.standing(item)),
            score: self.answer.map(|answer| {
                let score = chart.derivation(answer).inside - links.as_ref().map_or(0.0, |links| links.score);
                self.sentence.tree_score(&chart.constituents(answer, self.trie), score)
            }),
            marking: Marking {
                item: marked.map(|marked| chart.head(marked)),
                derivation: marked.map(|marked| parts(chart, marked)).unwrap_or_default(),
                pointed: self.query.pointed.iter().filter_map(|name| name.find(chart, self.trie)).collect(),
                asked: None,
            },
            unchecked: unfound && self.search.status().is_none() && self.picks.is_none(),
            kind: SceneKind::Search(Box::new(SearchScene {
                graph: self.graph(),
                is_skimmed: self.search.priority().table_bytes() > 0 && self.search.priority().events() > 0,
                links,
                ..SearchScene::default()
            })),
            narration: Vec::new(),
            inspection: None,
            facts: Vec::new(),
            detail: DetailView::None,
            answer: None,
            rules: None,
        }
    }

    /// What the inspector and the hypergraph are about.
    pub fn focus(&self) -> Option<DerivationId> {
        self.built(self.selected).or(self.answer).or_else(|| self.built(self.popped_item()))
    }

    pub fn marked(&self) -> Option<DerivationId> {
        self.built(self.query.hovered).or_else(|| self.built(self.selected))
    }

    pub fn actions(&self) -> &[Action] {
        self.actions.get_or_init(|| actions(self.search, &self.now, self.sentence))
    }

    pub fn actions_done(&self) -> &[Action] {
        &self.actions()[..self.line.unwrap_or(self.actions().len())]
    }

    /// Whether the pop is being taken line by line.
    pub fn is_by_line(&self) -> bool {
        self.line.is_some()
    }

    /// The join that the current line is about.
    pub fn current_join(&self) -> Option<Hyperedge> {
        self.line.and_then(|line| self.actions()[line - 1].join)
    }

    /// Whether it takes a later line of this pop to try the hyperedge.
    pub fn is_to_come(&self, edge: &Hyperedge) -> bool {
        let later = self.line.map_or(&[][..], |line| &self.actions()[line..]);
        later.iter().any(|action| action.join.is_some_and(|join| join.is_same_as(edge)))
    }

    /// The hyperedges tried so far that have the item as a tail.
    pub fn uses(&self, item: Item) -> Vec<Hyperedge> {
        let mut uses = self.now.outgoing(item, self.sentence);
        uses.retain(|edge| !self.is_to_come(edge));
        uses
    }

    /// The agenda, in no order.
    pub fn waiting(&self) -> &[Waiting] {
        self.waiting.get_or_init(|| self.now.waiting().collect())
    }

    fn built(&self, item: Option<Item>) -> Option<DerivationId> {
        self.now.best(item?)
    }

    pub fn popped_item(&self) -> Option<Item> {
        self.popped.map(|popped| self.now.chart.head(popped))
    }

    pub fn standing(&self, item: Item) -> Standing {
        match self.now.best(item) {
            None => Standing::Unbuilt,
            Some(_) if self.in_answer.binary_search(&item).is_ok() => Standing::InAnswer,
            Some(best) if self.now.popped_at(best).is_none() => Standing::Waiting,
            Some(_) if Some(item) == self.popped_item() => Standing::JustPopped,
            Some(_) => Standing::Finished,
        }
    }

    pub fn chip(&self, item: Item) -> Chip {
        let derivation =
            matches!(self.trie.dotted(item.state), Some(Dotted::Ahead { .. })).then(|| self.best_known(item));
        let found = derivation.flatten().map(|(chart, best)| {
            let children = chart.children(best, self.trie).into_iter();
            children.map(|child| self.trie.label(chart.head(child).state)).collect::<Vec<_>>().join(" ")
        });
        Chip { found, ..chip(self.sentence, item, self.standing(item)) }
    }

    /// The item's best derivation so far, or else the one that an exhaustive search would find.
    pub fn best_known(&self, item: Item) -> Option<(&Chart, DerivationId)> {
        std::iter::once(&self.now)
            .chain(&self.atlas)
            .find_map(|moment| Some((moment.chart, moment.best(item)?)))
    }

    /// The derivation's item with the inside score that the search uses for it.
    pub fn scored(&self, id: DerivationId) -> (Chip, f64) {
        (self.chip(self.now.chart.head(id)), self.now.sums(id).beta)
    }

    /// The item's best derivation before this step.
    pub fn before(&self, item: Item) -> Option<DerivationId> {
        self.now.history(item).find(|&id| self.now.pushed_at(id) < self.now.step())
    }

    /// The share by which this step increased the summed β of an item that was there before it.
    pub fn gain(&self, item: Item) -> Option<f64> {
        let growth = self.now.sums(self.now.best(item)?).beta - self.now.sums(self.before(item)?).beta;
        (self.search.policy.switches.summed && growth > 0.0 && Some(item) != self.popped_item())
            .then(|| libm::expm1(growth))
    }

    pub fn is_dotted(&self, item: Item) -> bool {
        self.trie.symbol(item.state).is_none()
    }

    /// Whether the switch for dotted rules lets the item show.
    pub fn shows(&self, item: Item) -> bool {
        self.query.show_dotted || !self.is_dotted(item)
    }

    /// Whether it is a dotted rule that is hidden or skips the agenda, and so is mentioned last.
    pub fn is_minor(&self, item: Item) -> bool {
        self.is_dotted(item) && (!self.query.show_dotted || self.search.policy.switches.dotted_at_once)
    }

    pub fn words(&self, item: Item) -> String {
        quote(self.sentence, item)
    }
}

/// The words of an item, with the middle left out if there are many.
pub fn quote(sentence: &Sentence, item: Item) -> String {
    abridged(&sentence.words[item.start()..item.end()].iter().map(String::as_str).collect::<Vec<_>>(), 5)
}

/// A derivation and all that it is made of, dotted rules included. Parents come first.
pub fn derivations(chart: &Chart, top: DerivationId) -> impl Iterator<Item = DerivationId> {
    let mut pending = vec![top];
    let next =
        move || pending.pop().inspect(|&id| pending.extend(chart.derivation(id).tails.into_iter().flatten()));
    std::iter::from_fn(next).take(MOST_NODES)
}

/// The items of [`derivations`], sorted.
fn parts(chart: &Chart, top: DerivationId) -> Vec<Item> {
    let mut items: Vec<Item> = derivations(chart, top).map(|id| chart.head(id)).collect();
    items.arrange();
    items
}

/// The trees of `tops` from left to right, with any word that they do not cover standing alone.
pub fn branches(
    sentence: &Sentence,
    chart: &Chart,
    tops: &[DerivationId],
    standing: impl Fn(Item) -> Standing,
) -> Vec<Branch> {
    let trie = sentence.grammar.trie();
    let (mut forest, mut position) = (Vec::new(), 0);
    while position < sentence.len() {
        if let Some(&top) = tops.iter().find(|&&top| chart.head(top).start() == position) {
            // An empty phrase is not in the chart, and stands as its parent does.
            let mut standings = Vec::new();
            for (node, label) in
                sentence.grammar.tree_nodes(chart.constituents(top, trie)).into_iter().take(MOST_NODES)
            {
                standings.truncate(node.depth);
                let own = match standings.last() {
                    Some(&parent) if node.item.width() == 0 => parent,
                    _ => standing(node.item),
                };
                standings.push(own);
                forest.push(Branch {
                    chip: chip(sentence, node.item, own),
                    label,
                    depth: node.depth,
                    note: None,
                });
            }
            position = chart.head(top).end();
        } else {
            let item = sentence.terminal_item(position);
            forest.push(Branch {
                chip: chip(sentence, item, standing(item)),
                label: trie.label(item.state),
                depth: 0,
                note: None,
            });
            position += 1;
        }
    }
    forest
}
