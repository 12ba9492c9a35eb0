//! Roark's beam parser (Roark and Charniak 2000, section 2.2): top-down, left to right, one heap a word.
//!
//! An analysis is a tree so far, with a stack of the phrases that are still open. Popping it makes one
//! choice for the innermost: which child comes next, or that none does. Nothing is shared between
//! analyses, so each choice can depend on everything to its left.

use std::sync::Arc;

use super::look_ahead::LookAhead;
use super::{Family, Log, RecordId, Steps, names, own_state, word};
use crate::grammar::{Prefix, Prefixes, Symbol};
use crate::log_sum::log_add;
use crate::model::contexts::{Expansions, LeftContext};
use crate::search::{Constituent, Explanation, Item, Role, Term};
use crate::text::{grouped, quoted};
use crate::{Sentence, Status};

const NONE_ACROSS: (usize, (f64, f64)) = (0, (f64::NEG_INFINITY, f64::NEG_INFINITY));

crate::id::id! {
    /// An open phrase with those around it.
    StackId
}

#[derive(Clone, Copy, Debug)]
struct Phrase {
    prefix: Prefix,
    start: usize,
    /// The parent, whose prefix already ends in this phrase.
    below: Option<StackId>,
}

/// The choice that made an analysis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    Open(Symbol),
    /// Takes in the word, and so crosses to the next heap.
    Read,
    Close,
}

#[derive(Clone, Copy, Debug)]
struct Analysis {
    from: Option<RecordId>,
    made_by: Move,
    /// `None` once every phrase is closed.
    stack: Option<StackId>,
}

pub struct Beam {
    sentence: Sentence,
    prefixes: Arc<Prefixes>,
    look_ahead: Arc<LookAhead>,
    model: Option<Arc<Expansions>>,
    /// A logarithm.
    pub base: f64,
    most_records: usize,
    log: Log,
    /// One for each record. A record's round is the number of words that it has read.
    analyses: Vec<Analysis>,
    phrases: Vec<Phrase>,
    /// The heap in use. After that of the last word comes one that closes phrases, and then one of parses.
    position: usize,
    /// [`LookAhead::starts`] for this word and the next.
    starts: [Vec<f64>; 2],
    /// The number of analyses that have crossed the word, and the priority and probability of the highest
    /// ranked. Those count too that the next word rules out, or a hopeless heap would never close.
    across: (usize, (f64, f64)),
    /// For each pop, the threshold of its heap afterwards.
    pub thresholds: Vec<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The smaller it is, the wider the beam.
    pub base: f64,
    /// Whether a choice is scored given its left context, and not by the grammar alone.
    pub uses_context: bool,
}

impl Beam {
    pub fn new(sentence: &Sentence, settings: Settings, most_records: usize) -> Self {
        let grammar = &sentence.grammar;
        let look_ahead = LookAhead::of(grammar);
        let pcfg = &grammar.trie().pcfg;
        let mut beam = Self {
            sentence: sentence.clone(),
            prefixes: grammar.prefixes().clone(),
            model: settings.uses_context.then(|| grammar.contexts().expansions(pcfg, grammar.prefixes())),
            base: libm::log(settings.base),
            most_records,
            log: Log::default(),
            analyses: Vec::new(),
            phrases: Vec::new(),
            position: 0,
            starts: [0, 1].map(|position| look_ahead.starts(sentence.terminals.get(position).copied())),
            across: NONE_ACROSS,
            thresholds: Vec::new(),
            look_ahead,
        };
        beam.log.begin(&sentence.words[0]);
        let stack = beam.open(Phrase { prefix: pcfg.start.into(), start: 0, below: None });
        beam.offer(Analysis { from: None, made_by: Move::Open(pcfg.start), stack }, 0.0, 0, None);
        beam.settle();
        beam
    }

    #[expect(clippy::unnecessary_wraps, reason = "every use is of a stack that may be empty")]
    fn open(&mut self, phrase: Phrase) -> Option<StackId> {
        self.phrases.push(phrase);
        Some(StackId::new(self.phrases.len() - 1))
    }

    /// From the innermost phrase outwards.
    fn stack(&self, top: Option<StackId>) -> impl Iterator<Item = Phrase> {
        let phrase = |id: StackId| self.phrases[id.index()];
        std::iter::successors(top.map(phrase), move |inner| inner.below.map(phrase))
    }

    /// The log probability that what these open phrases still lack starts with the word at the position.
    fn look_ahead(&self, prefixes: impl Iterator<Item = Prefix>, position: usize) -> f64 {
        let starts = &self.starts[position - self.position];
        let (mut sum, mut wordless) = (f64::NEG_INFINITY, 0.0);
        for prefix in prefixes {
            sum = log_add(sum, wordless + starts[prefix.index()]);
            wordless += self.look_ahead.ends[prefix.index()];
            if wordless == f64::NEG_INFINITY {
                break;
            }
        }
        if position >= self.sentence.len() { wordless } else { sum }.min(0.0)
    }

    /// Pushes an analysis, unless the word at the position rules it out. `closed` is the phrase that it completes.
    fn offer(&mut self, analysis: Analysis, score: f64, position: usize, closed: Option<Item>) {
        let prefixes = self.stack(analysis.stack).map(|phrase| phrase.prefix);
        let priority = score + self.look_ahead(prefixes, position);
        let round = position + usize::from(analysis.stack.is_none());
        if round > self.position {
            let (count, best) = self.across;
            self.across = (count + 1, if (priority, score) > best { (priority, score) } else { best });
        }
        if priority == f64::NEG_INFINITY {
            return;
        }
        let (state, start) = match (closed, self.stack(analysis.stack).next()) {
            (Some(closed), _) => (closed.state, closed.start()),
            (None, Some(top)) => (own_state(Family::Beam, top.prefix.index()), top.start),
            (None, None) => (own_state(Family::Beam, 0), 0),
        };
        // A phrase without words so far stands over the word that it is looking at.
        let start = start.min(self.sentence.len() - 1);
        self.log.push(Item::new(state, start, position.max(start + 1)), score, priority, round);
        self.analyses.push(analysis);
    }

    /// With n analyses across the word and the highest ranked at probability p, this is n³ × base × p.
    fn threshold(&self) -> f64 {
        let (count, (_, probability)) = self.across;
        3.0 * libm::log(count as f64) + self.base + probability
    }

    fn context(&self, top: Phrase) -> LeftContext<'_> {
        let mut outer = self.stack(top.below).map(|phrase| &self.prefixes[phrase.prefix]);
        let (parent, grandparent) = (outer.next(), outer.next());
        let sibling = parent.and_then(|parent| self.prefixes[parent.last?.0].last).map(|(_, child)| child);
        let last = self.prefixes[top.prefix].last.map(|(_, child)| child).or(sibling);
        let is_word = last.is_some_and(|last| self.sentence.grammar.symbols().is_terminal(last));
        LeftContext {
            parent: parent.map(|parent| parent.lhs),
            sibling,
            word: is_word.then(|| self.sentence.word(self.position - 1)),
            grandparent: grandparent.map(|grandparent| grandparent.lhs),
        }
    }

    /// Phrases of one label that start together end apart, in any tree without a useless cycle. So only
    /// as many can be open as there are words left, and this is what ends left recursion at any width.
    fn can_open(&self, symbol: Symbol, stack: Option<StackId>) -> bool {
        let here = self.stack(stack).take_while(|phrase| phrase.start == self.position);
        let can_be_empty = self.look_ahead.ends[symbol.index()].is_finite();
        here.filter(|phrase| self.prefixes[phrase.prefix].lhs == symbol).count()
            < self.sentence.len() - self.position + usize::from(can_be_empty)
    }

    fn expand(&mut self, id: RecordId, top: Phrase) {
        let prefixes = self.prefixes.clone();
        let model = self.model.clone();
        let position = self.position;
        let so_far = self.log[id].score;
        let path = model.as_ref().map(|model| model.path(top.prefix, self.context(top)));
        let score = |beam: &mut Self, child, plain| {
            beam.log.events += 1;
            so_far + model.as_ref().zip(path).map_or(plain, |(model, path)| model.next(path, child, plain))
        };
        let analysis = |made_by, stack| Analysis { from: Some(id), made_by, stack };
        let may_close = top.below.is_some() || position == self.sentence.len();
        if may_close && let Some((_, plain)) = prefixes[top.prefix].ending {
            let score = score(self, None, plain);
            let item = Item::new(prefixes[top.prefix].lhs.into(), top.start, position);
            self.offer(analysis(Move::Close, top.below), score, position, (item.width() > 0).then_some(item));
        }
        for &(child, longer) in &prefixes[top.prefix].phrases {
            let could_start =
                self.starts[0][child.index()].is_finite() || self.look_ahead.ends[child.index()].is_finite();
            if could_start && self.can_open(child, self.analyses[id.index()].stack) {
                let score = score(self, Some(child), prefixes[longer].weight);
                let below = self.open(Phrase { prefix: longer, ..top });
                let stack = self.open(Phrase { prefix: child.into(), start: position, below });
                self.offer(analysis(Move::Open(child), stack), score, position, None);
            }
        }
        let terminal = self.sentence.terminals.get(position).copied();
        if let Some(longer) = terminal.and_then(|terminal| prefixes.followed_by(top.prefix, terminal)) {
            let score = score(self, terminal, prefixes[longer].weight);
            let stack = self.open(Phrase { prefix: longer, ..top });
            self.offer(analysis(Move::Read, stack), score, position + 1, None);
        }
    }

    /// Cuts what is under the threshold, moves on when the heap is empty, and notices the end.
    fn settle(&mut self) {
        let threshold = self.threshold();
        let position = self.position;
        while self.log.next().is_some_and(|next| next.round as usize == position && next.priority < threshold)
        {
            self.log.cut();
        }
        match self.log.next().map(|next| next.round as usize) {
            None => {
                let place = match self.sentence.words.get(position) {
                    Some(word) => format!("word {}, {}", position + 1, quoted(word)),
                    None => "the end of the sentence".into(),
                };
                let reason = format!("No analysis in the beam gets past {place} and can go on from there.");
                self.log.end(Status::NoParse, reason, None);
            }
            Some(_) if self.log.len().max(self.phrases.len() / 4) >= self.most_records => {
                let count = grouped(self.log.len());
                let reason = format!("It has used up its budget, with {count} analyses. Narrow the beam.");
                self.log.end(Status::Limit, reason, None);
            }
            Some(round) if round > position => {
                (self.position, self.across) = (round, NONE_ACROSS);
                self.starts.swap(0, 1);
                self.starts[1] = self.look_ahead.starts(self.sentence.terminals.get(round + 1).copied());
                if round <= self.sentence.len() {
                    self.log.begin(self.sentence.words.get(round).map_or("(end)", String::as_str));
                }
            }
            Some(_) => {}
        }
    }

    pub fn made_by(&self, id: RecordId) -> Move {
        self.analyses[id.index()].made_by
    }

    /// The labels of the open phrases, from the innermost outwards.
    pub fn open_phrases(&self, id: RecordId) -> impl Iterator<Item = Symbol> {
        self.stack(self.analyses[id.index()].stack).map(|phrase| self.prefixes[phrase.prefix].lhs)
    }
}

impl Steps for Beam {
    fn log(&self) -> &Log {
        &self.log
    }

    fn step(&mut self) {
        let Some(id) = self.log.pop() else { return };
        let top = self.stack(self.analyses[id.index()].stack).next();
        if let Some(top) = top {
            self.expand(id, top);
        }
        self.thresholds.push(self.threshold());
        if top.is_some() {
            self.settle();
        } else {
            let reason = "It is the most probable of the analyses that got through every word.";
            self.log.end(Status::Parsed, reason, Some(id));
        }
    }

    fn dotted_label(&self, id: RecordId) -> String {
        let Some(top) = self.stack(self.analyses[id.index()].stack).next() else { return String::new() };
        let grammar = &self.sentence.grammar;
        let lhs = self.prefixes[top.prefix].lhs;
        let found = names(grammar, &self.prefixes.children(top.prefix));
        format!("{} →{found} • …", grammar.symbols().name(lhs))
    }

    /// The phrases that are still open end where the analysis has got to, and their inside score is NaN.
    fn tree(&self, id: RecordId) -> Vec<Constituent> {
        let backwards = std::iter::successors(Some(self.analyses[id.index()]), |last| {
            Some(self.analyses[last.from?.index()])
        });
        let moves: Vec<Move> = backwards.map(|analysis| analysis.made_by).collect();
        let mut nodes: Vec<Constituent> = Vec::new();
        let mut open = Vec::new();
        let mut position = 0;
        let reach =
            |node: &mut Constituent, end| node.item = Item::new(node.item.state, node.item.start(), end);
        for made_by in moves.into_iter().rev() {
            match made_by {
                Move::Open(symbol) => {
                    let item = Item::new(symbol.into(), position, position);
                    nodes.push(Constituent { item, inside: f64::NAN, depth: open.len() });
                    open.push(nodes.len() - 1);
                }
                Move::Read => {
                    nodes.push(word(&self.sentence, position, open.len()));
                    position += 1;
                }
                Move::Close => open.pop().into_iter().for_each(|node| {
                    reach(&mut nodes[node], position);
                    nodes[node].inside = 0.0;
                }),
            }
        }
        for node in open {
            reach(&mut nodes[node], position);
        }
        nodes
    }

    fn explain(&self, id: RecordId) -> Explanation {
        let record = self.log[id];
        let given = if self.model.is_some() { ", each given what lies to its left" } else { "" };
        let next = self.sentence.words.get(record.round as usize);
        let next =
            next.map_or("end without another word".into(), |word| format!("go on with {}", quoted(word)));
        let so_far = format!("The probability of all its choices since the start of the sentence{given}.");
        let ahead = format!("How likely its open phrases are to {next}.");
        Explanation::Sum(vec![
            Term::new(Role::Inside, "so far", record.score, so_far),
            Term::new(Role::Outside, "look-ahead", record.priority - record.score, ahead),
        ])
    }

    fn details(&self) -> Vec<(&'static str, f64)> {
        self.log.answer().map(|answer| ("model_score", self.log[answer].score)).into_iter().collect()
    }
}
