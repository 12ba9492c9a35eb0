//! Exercises to hand out, with answers from real searches of one sentence. Not part of the public API.

mod admissible;
mod chart;
mod pops;
mod priority;

use oorandom::Rand32;
use serde::{Deserialize, Serialize};

use crate::draw::Scale;
use crate::limits::Budget;
use crate::scene::atlas::atlas;
use crate::search::{Constituent, DerivationId, Item, Moment, Search, Trace};
use crate::strategy::SlicedSearch;
use crate::{Sentence, Status, Strategy};

const TRIES: usize = 12;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Worksheet {
    pub words: Vec<String>,
    /// Whether its labels are split into kinds, as in `NP_3b`.
    pub has_kinds: bool,
    /// Without any that the sentence is too short for.
    pub exercises: Vec<Exercise>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    pub title: String,
    pub text: String,
    /// Rules of the grammar, with their scores.
    pub rules: Vec<(String, f64)>,
    pub headings: Vec<String>,
    /// The cells of a table.
    pub rows: Vec<Vec<Vec<Piece>>>,
    /// What is asked under the table.
    pub questions: Vec<Piece>,
}

/// A line of a cell: a text, and perhaps a space to fill in after it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub text: String,
    pub blank: Option<Blank>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blank {
    /// What is asked for, in words that stand alone.
    pub name: String,
    pub answer: Answer,
    pub working: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Score(f64),
    /// The letter of a row, `yes` or `no`.
    Word(String),
}

impl Piece {
    fn asking(text: &str, name: String, answer: Answer, working: String) -> Self {
        Self { text: text.into(), blank: Some(Blank { name, answer, working }) }
    }
}

impl From<String> for Piece {
    fn from(text: String) -> Self {
        Self { text, blank: None }
    }
}

impl Exercise {
    /// Every score that it prints, as it is written.
    fn figures(&self) -> Vec<String> {
        let texts = self.rows.iter().flatten().flatten().map(|piece| &piece.text).chain([&self.text]);
        let words = texts.flat_map(|text| text.split([' ', '(', ')', ','])).filter(|word| word.contains('.'));
        words.map(str::to_owned).collect()
    }
    pub fn blanks(&self) -> impl Iterator<Item = &Blank> {
        self.rows.iter().flatten().flatten().chain(&self.questions).filter_map(|piece| piece.blank.as_ref())
    }
}

/// The searches from which a sentence's worksheets are made.
pub struct Source {
    sentence: Sentence,
    /// Every item, if there are few.
    atlas: Option<Search<Trace>>,
    /// Those of them that can be built in several ways.
    contested: Vec<Item>,
    /// A* with SX, the boundary trigram figure, and A* with the true outside scores.
    searches: [SlicedSearch<Trace>; 3],
}

impl Source {
    /// `None` if the tables are over the budget.
    pub fn new(sentence: &Sentence, budget: Budget) -> Option<Self> {
        let start = |strategy| SlicedSearch::new(sentence, &strategy, budget);
        let figure = Strategy::known("fom:boundary-trigram").with_summed_inside(false);
        let searches =
            [start(Strategy::known("astar:sx"))?, start(figure)?, start(Strategy::known("astar:true"))?];
        let (atlas, mut contested) = (atlas(sentence), Vec::new());
        if let Some(end) = atlas.as_ref().map(|atlas| atlas.at(usize::MAX)) {
            let items = end.all_best().map(|id| end.chart.head(id));
            contested.extend(items.filter(|&item| end.incoming(item, sentence).len() > 1));
        }
        Some(Self { sentence: sentence.clone(), atlas, contested, searches })
    }

    /// Does one piece of the searches, and says whether there was any to do. A few pops of the first two are enough.
    pub fn work(&mut self, pops: usize) -> bool {
        const ENOUGH: usize = 2_000;
        let [a_star, figure, truth] = &mut self.searches;
        let wants_more = |sliced: &&mut SlicedSearch<Trace>| {
            sliced.search.as_ref().is_none_or(|search| search.pops() < ENOUGH)
        };
        truth.work(pops) || [a_star, figure].into_iter().filter(wants_more).any(|sliced| sliced.work(pops))
    }

    /// # Errors
    /// If the sentence has no parse.
    pub fn worksheet(&self, seed: u32) -> Result<Worksheet, String> {
        let [Some(a_star), Some(figure), Some(truth)] =
            self.searches.each_ref().map(|sliced| sliced.search.as_ref())
        else {
            return Err("The searches could not start.".into());
        };
        let best = truth.answer().filter(|_| truth.status() == Some(Status::Parsed));
        let best = best
            .ok_or("No parse of this sentence was found, so it makes no exercises. Try another sentence.")?;
        let random = &mut Rand32::new(seed.into());
        // Each exercise keeps clear of what the others print. That can leave little to ask, so the fullest of a few sheets is taken.
        let mut sheet = || {
            let (pops, admissible) =
                (pops::exercise(self, a_star, random), admissible::exercise(self, truth, random));
            let mut printed: Vec<String> =
                pops.iter().chain(&admissible).flat_map(Exercise::figures).collect();
            let priority = priority::exercise(self, [a_star, figure], &printed, random);
            printed.extend(priority.iter().flat_map(Exercise::figures));
            let chart = chart::exercise(self, truth, best, &printed, random);
            let mut exercises: Vec<Exercise> =
                [chart, pops, priority, admissible].into_iter().flatten().collect();
            // The chart may print what a priority comes to.
            let in_chart = exercises
                .first()
                .filter(|first| !first.rules.is_empty())
                .map(Exercise::figures)
                .unwrap_or_default();
            let is_told = |blank: &Blank| matches!(blank.answer, Answer::Score(answer) if in_chart.contains(&score(answer)));
            exercises.retain(|exercise| !exercise.rules.is_empty() || !exercise.blanks().any(is_told));
            exercises
        };
        let contested: Vec<String> = self.contested.iter().map(|&item| self.name(item)).collect();
        let fullness = |exercises: &Vec<Exercise>| {
            let blanks = || exercises.iter().flat_map(Exercise::blanks);
            (exercises.len(), blanks().any(|blank| contested.contains(&blank.name)), blanks().count())
        };
        let exercises = (0..TRIES).map(|_| sheet()).max_by_key(fullness).unwrap_or_default();
        let has_kinds = self.sentence.grammar.lexicon().is_some();
        Ok(Worksheet { words: self.sentence.words.clone(), has_kinds, exercises })
    }

    /// `NP 2–4`, and a word or a tag in quotes.
    fn name(&self, item: Item) -> String {
        format!("{} {}–{}", self.label(item), item.start(), item.end())
    }

    fn label(&self, item: Item) -> String {
        let trie = self.sentence.grammar.trie();
        let label = trie.label(item.state);
        if trie.is_terminal(item.state) { format!("“{label}”") } else { label }
    }

    /// A part of a phrase has rules of its own, so here it counts as one.
    fn is_phrase(&self, item: Item) -> bool {
        let trie = self.sentence.grammar.trie();
        trie.is_phrase(item.state) || trie.is_part(item.state)
    }

    /// The popped phrases, in a random order.
    fn phrases(&self, end: &Moment<'_>, random: &mut Rand32) -> Vec<DerivationId> {
        let phrases = end.pops().iter().copied().filter(|&id| self.is_phrase(end.chart.head(id)));
        shuffled(phrases.collect(), random)
    }

    /// The last rule of a derivation, and its score.
    fn rule(&self, end: &Moment<'_>, id: DerivationId) -> (String, f64) {
        let (weight, children) = end.chart.last_rule(id, self.sentence.grammar.trie());
        let children: Vec<String> = children.iter().map(|child| self.label(child.item)).collect();
        (format!("{} → {}", self.label(end.chart.head(id)), children.join(" ")), weight)
    }

    /// `NP → Det N (−0.60) + Det 2–3 (−0.51) + N 3–4 (−0.92)`
    fn parts(&self, end: &Moment<'_>, id: DerivationId) -> String {
        let nodes = end.chart.constituents(id, self.sentence.grammar.trie());
        let phrases = subtrees(&nodes).filter(|child| self.is_phrase(child[0].item));
        let children = phrases.map(|child| (self.name(child[0].item), added_up(child)));
        sum(std::iter::once(self.rule(end, id)).chain(children))
    }

    /// The inside score that a student gets from the rules' scores as they are printed.
    fn inside(&self, end: &Moment<'_>, id: DerivationId) -> f64 {
        added_up(&end.chart.constituents(id, self.sentence.grammar.trie()))
    }
}

/// The trees of the first node's children.
fn subtrees(nodes: &[Constituent]) -> impl Iterator<Item = &[Constituent]> {
    nodes[1..].chunk_by(|_, next| next.depth > nodes[0].depth + 1)
}

fn added_up(nodes: &[Constituent]) -> f64 {
    let weight = |place: usize| {
        let under = nodes[place + 1..].iter().take_while(|node| node.depth > nodes[place].depth);
        let children = under.filter(|node| node.depth == nodes[place].depth + 1);
        nodes[place].inside - children.map(|child| child.inside).sum::<f64>()
    };
    (0..nodes.len()).map(|place| rounded(weight(place))).sum()
}

fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

fn score(value: f64) -> String {
    Scale::Log.write(value)
}

fn sum(terms: impl Iterator<Item = (String, f64)>) -> String {
    terms.map(|(name, value)| format!("{name} ({})", score(value))).collect::<Vec<_>>().join(" + ")
}

fn below(random: &mut Rand32, bound: usize) -> usize {
    random.rand_u32() as usize % bound
}

fn shuffled<T>(mut all: Vec<T>, random: &mut Rand32) -> Vec<T> {
    for place in 1..all.len() {
        all.swap(place, below(random, place + 1));
    }
    all
}

/// A row in which each cell has one piece.
fn row<const N: usize>(cells: [Piece; N]) -> Vec<Vec<Piece>> {
    cells.map(|piece| vec![piece]).into()
}

#[cfg(test)]
mod tests;
