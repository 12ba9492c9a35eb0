//! The state that the URL's fragment holds. `docs/formats.md` describes it.

mod fields;
mod fragment;
mod lab;
mod own;

use chartwalk::builtin::{BUILTINS, builtin};
use chartwalk::draw::Scale;
use chartwalk::scene::{Name, Step};
use chartwalk::strategy::{Choice, FOR_WORDS};
use chartwalk::worker::SearchSpec;
use chartwalk::{Encoding, Stop};
pub use fields::{ENCODINGS, Field, SCALES, VIEWS, name_of, named, read_table};
pub use fragment::split;
pub use lab::{SOURCES, Setup, Source};
pub use own::Own;

/// The strategy that the page opens with, and that others are measured against.
const A_STAR: &str = "astar:sx";

/// The English that is offered first.
pub const ENGLISH: &str = "english-words";

/// On this sentence best-first search takes “last week was very good” for a clause, and A* finds the reading that people do.
pub const FRONT_SENTENCE: &str = "The book that she gave me last week was very good.";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Overview,
    Chart,
    /// The chart as a textbook has it.
    Table,
    Hypergraph,
    Agenda,
    Algorithm,
    Tree,
    Cutoff,
    Lattice,
    Witness,
    Tries,
    Weights,
    Difference,
    /// A phone's tab for the question and the rules. It has no name, since a link shows those whenever it has them.
    Question,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Normal,
    Embed,
    Present,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Page {
    /// The race with which the site opens.
    Front,
    Teachers,
    /// Compare if the spec is a race, and otherwise Explore.
    #[default]
    Search,
    Grammar,
    Lab(Setup),
    Worksheet(Sheet),
    Lessons,
    Lesson(Place),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sheet {
    pub seed: u32,
    pub key: Key,
}

/// Whether a worksheet's answers are filled in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Key {
    #[default]
    Off,
    On,
    /// Nor does the page offer them.
    Never,
}

impl Default for Sheet {
    fn default() -> Self {
        Self { seed: 1, key: Key::Off }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The name of its file, without `.md`.
    pub lesson: String,
    /// From 0.
    pub part: usize,
    /// Whether the link's other fields say what to show, in place of the lesson.
    pub own_scene: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch on the page")]
pub struct Link {
    pub page: Page,
    pub mode: Mode,
    pub spec: SearchSpec,
    /// The spec's grammar, unless that is built in.
    pub own: Option<Own>,
    pub step: Step,
    pub scale: Scale,
    pub show_dotted: bool,
    pub view: View,
    pub posteriors: bool,
    /// Whether the textbook's table adds up the ways to build an item, where the search takes the best.
    pub is_summed: bool,
    pub selected: Option<Name>,
    pub open_cell: Option<(usize, usize)>,
    /// The reader's own tree or brackets, as they were typed. It is empty while the page only offers to take one.
    pub tree: Option<String>,
    /// Whether the rules are beside the search.
    pub shows_rules: bool,
    pub unfolded: Vec<Name>,
    /// Whether the hypergraph folds dotted rules into the rules that they are part of.
    pub fold: bool,
    /// The lines of the step’s pop that are done, if it is taken line by line.
    pub line: Option<usize>,
    /// The rank, from 1, of the parse that the Tree view shows in place of the search’s own.
    pub reading: Option<usize>,
    /// The rule whose encodings are on show, if the user has chosen one.
    pub rule: Option<usize>,
    /// Whether the user is asked for the next pop.
    pub predict: bool,
    /// The lanes whose difference is on show.
    pub pair: (usize, usize),
}

pub fn first_example(grammar: &str) -> &'static str {
    builtin(grammar).map_or("", |builtin| builtin.examples[0].0)
}

/// The A* that suits a grammar.
pub fn usual_a_star(grammar: &str) -> Choice {
    Choice::known(if grammar == ENGLISH { FOR_WORDS } else { A_STAR })
}

/// A strategy worth adding to the spec's race.
pub fn new_rival(spec: &SearchSpec) -> Choice {
    let best_first = Choice::known("fom:boundary-trigram");
    let usual = if spec.method().is_a_star() {
        [best_first, Choice::known("astar:null"), Choice::known("cky")]
    } else {
        [usual_a_star(&spec.grammar), best_first, Choice::known("cky")]
    };
    let unused = usual.into_iter().find(|choice| spec.strategies().all(|used| used != choice));
    unused.unwrap_or_else(|| Choice::known("stack"))
}

impl Default for Link {
    fn default() -> Self {
        let grammar = BUILTINS[0].name;
        let spec = SearchSpec {
            grammar: grammar.into(),
            sentence: first_example(grammar).into(),
            tags: Vec::new(),
            weights: Vec::new(),
            table: None,
            strategy: Choice::known(A_STAR),
            rivals: Vec::new(),
            picks: None,
            by_events: false,
            encoding: Encoding::default(),
            reopening: true,
            dotted_wait: false,
            viterbi: false,
            stop: Stop::FIRST,
        };
        Self {
            page: Page::default(),
            mode: Mode::default(),
            spec,
            own: None,
            step: Step::At(0),
            scale: Scale::default(),
            show_dotted: true,
            view: View::default(),
            posteriors: false,
            is_summed: false,
            selected: None,
            open_cell: None,
            tree: None,
            shows_rules: false,
            unfolded: Vec::new(),
            fold: true,
            line: None,
            reading: None,
            rule: None,
            predict: false,
            pair: (0, 1),
        }
    }
}

impl Link {
    /// Exhaustive search, A* and best-first on an English sentence. They share one loop, and advance by equal work.
    pub fn front(sentence: &str) -> Self {
        let spec = SearchSpec {
            grammar: ENGLISH.into(),
            sentence: sentence.into(),
            strategy: Choice::known("cky"),
            rivals: vec![usual_a_star(ENGLISH), Choice::known("fom:boundary-trigram")],
            by_events: true,
            ..Self::default().spec.like_for_like(true)
        };
        Self { page: Page::Front, spec, show_dotted: false, ..Self::default() }
    }

    /// The front page's race as the other pages take it over, pop by pop and without the exhaustive search.
    #[must_use]
    pub fn after_front(&self) -> Self {
        let mut spec = SearchSpec { by_events: false, ..self.spec.clone() };
        spec.strategy = spec.rivals.remove(0);
        Self { spec, mode: self.mode, ..Self::default() }
    }

    /// A part of a lesson, as the lesson has it.
    pub fn to_lesson(lesson: &str, part: usize, mode: Mode) -> Self {
        let place = Place { lesson: lesson.into(), part, own_scene: false };
        Self { page: Page::Lesson(place), mode, ..Self::default() }
    }

    /// The same grammar and sentence on the Grammar page, which shows only their best parse.
    #[must_use]
    pub fn on_grammar_page(&self) -> Self {
        let Self { spec: SearchSpec { grammar, sentence, tags, .. }, own, scale, .. } = self.clone();
        let spec =
            SearchSpec { grammar, sentence, tags, strategy: Choice::known("exact"), ..Self::default().spec };
        Self { page: Page::Grammar, spec, own, scale, step: Step::End, ..Self::default() }
    }

    /// The same grammar and sentence in the Lab, which uses only the grammar.
    #[must_use]
    pub fn in_lab(&self, setup: Setup) -> Self {
        let Self { spec, own, .. } = self.on_grammar_page();
        Self { page: Page::Lab(setup), spec: spec.under(&Choice::known(A_STAR)), own, ..Self::default() }
    }

    /// Exercises on the same grammar and sentence.
    #[must_use]
    pub fn as_worksheet(&self, sheet: Sheet) -> Self {
        Self { page: Page::Worksheet(sheet), ..self.in_lab(Setup::default()) }
    }

    pub fn place(&self) -> Option<&Place> {
        if let Page::Lesson(place) = &self.page { Some(place) } else { None }
    }

    pub fn sheet(&self) -> Option<Sheet> {
        if let Page::Worksheet(sheet) = self.page { Some(sheet) } else { None }
    }

    /// Whether the user predicts or chooses the pops.
    pub fn is_game(&self) -> bool {
        self.predict || self.spec.picks.is_some()
    }

    /// Drops what does not apply to the spec.
    pub fn tidy(&mut self) {
        if self.pair.0.max(self.pair.1) > self.spec.rivals.len() {
            self.pair = (0, 1);
        }
        if self.spec.is_race() || !self.spec.method().is_plain_search() {
            (self.spec.picks, self.predict) = (None, false);
        }
        if self.spec.is_race() || self.spec.method().has_own_loop() || self.is_game() {
            self.line = None;
        }
        self.spec.by_events &= self.spec.is_race();
    }
}

#[cfg(test)]
mod tests;
