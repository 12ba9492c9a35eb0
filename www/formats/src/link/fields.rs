//! A link as named values. Lessons describe their scenes with the same ones.

use std::sync::Arc;

use chartwalk::builtin::builtin;
use chartwalk::draw::Scale;
use chartwalk::formula::Table;
use chartwalk::scene::{Step, letter, read_span};
use chartwalk::strategy::Choice;
use chartwalk::text::quoted;
use chartwalk::worker::MOST_LANES;
use chartwalk::{Encoding, Sentence, Stop};

use super::{Key, Link, Mode, Own, View, first_example};

/// A table of estimates travels in the link as it is.
const TABLE_BYTES: usize = 100_000;

/// A key and its value.
pub type Field = (String, String);

type Names<T> = [(&'static str, T)];

pub const SCALES: &Names<Scale> =
    &[("log", Scale::Log), ("probability", Scale::Probability), ("cost", Scale::Cost)];
pub const ENCODINGS: &Names<Encoding> = &[("o-trie", Encoding::OTrie), ("i-trie", Encoding::ITrie)];
pub(super) const MODES: &Names<Mode> =
    &[("normal", Mode::Normal), ("embed", Mode::Embed), ("present", Mode::Present)];
pub(super) const KEYS: &Names<Key> = &[("off", Key::Off), ("on", Key::On), ("never", Key::Never)];
pub const VIEWS: &Names<View> = &[
    ("overview", View::Overview),
    ("chart", View::Chart),
    ("table", View::Table),
    ("hypergraph", View::Hypergraph),
    ("agenda", View::Agenda),
    ("algorithm", View::Algorithm),
    ("tree", View::Tree),
    ("cutoff", View::Cutoff),
    ("lattice", View::Lattice),
    ("witness", View::Witness),
    ("encodings", View::Tries),
    ("weights", View::Weights),
    ("difference", View::Difference),
];

impl Link {
    /// Takes what it can from the fields. Each fault comes with the index of its field.
    ///
    /// Several strategies make a race. A grammar without a sentence brings its first example.
    pub fn set_all(&mut self, fields: &[Field]) -> Vec<(usize, String)> {
        let has = |wanted: &str| fields.iter().any(|(key, _)| key == wanted);
        let has_grammar = has("grammar") || has("rules");
        if has("sentence") || has_grammar {
            self.spec.tags.clear();
        }
        if has_grammar {
            (self.own, self.spec.grammar) = (None, Self::default().spec.grammar);
            self.spec.weights.clear();
            self.spec.table = None;
        }
        let (mut strategies, mut faults) = (Vec::new(), Vec::new());
        for (index, (key, value)) in fields.iter().enumerate() {
            let result = match key.as_str() {
                "strategy" if strategies.len() == MOST_LANES => {
                    Err(format!("a race has at most {MOST_LANES} strategies"))
                }
                "strategy" => read_strategy(value).map(|strategy| strategies.push(strategy)),
                "table" => Ok(()),
                _ => self.set(key, value),
            };
            faults.extend(result.err().map(|fault| (index, fault)));
        }
        // A lesson gives a table one line at a time.
        if let Some(first) = fields.iter().position(|(key, _)| key == "table") {
            let lines: Vec<&str> =
                fields.iter().filter(|(key, _)| key == "table").map(|(_, line)| line.as_str()).collect();
            match read_table(&lines.join("\n")) {
                Ok(table) => self.spec.table = table,
                Err((line, cause)) => faults.push((first, format!("on line {line} of its table, {cause}"))),
            }
        }
        if let Some((first, rivals)) = strategies.split_first() {
            (self.spec.strategy, self.spec.rivals) = (first.clone(), rivals.to_vec());
        }
        self.own = Own::is_name(&self.spec.grammar).then(|| self.own.take().unwrap_or_default());
        if has_grammar && !has("sentence") {
            self.spec.sentence = first_example(&self.spec.grammar).into();
        }
        faults
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        let bad = || invalid(key, value);
        let switch = |off, on| named(&[(off, false), (on, true)], value).ok_or_else(bad);
        match key {
            "rules" => self.spec.grammar = self.own.get_or_insert_default().unpack(value)?,
            "title" => self.own.get_or_insert_default().title = value.into(),
            "grammar" if self.own.as_ref().is_some_and(|own| own.text.is_some()) => {
                return Err("it has two grammars".into());
            }
            "grammar" if Own::is_name(value) => self.spec.grammar = value.into(),
            "grammar" => {
                let found = builtin(value).ok_or_else(|| format!("there is no grammar {}", quoted(value)))?;
                self.spec.grammar = found.name.into();
            }
            "sentence" => self.spec.sentence = value.into(),
            "step" if value == "end" => self.step = Step::End,
            "step" => self.step = Step::At(value.parse().map_err(|_| bad())?),
            "tags" => {
                self.spec.tags =
                    value.split_whitespace().map(read_tag).collect::<Option<_>>().ok_or_else(bad)?;
            }
            "encoding" => self.spec.encoding = named(ENCODINGS, value).ok_or_else(bad)?,
            "reopen" => self.spec.reopening = switch("off", "on")?,
            "agenda" => self.spec.dotted_wait = switch("constituents", "edges")?,
            "beta" => self.spec.viterbi = switch("sum", "viterbi")?,
            "stop" => self.spec.stop = value.parse().map_err(|_| bad())?,
            "work" => self.spec.by_events = switch("pops", "events")?,
            "shade" => self.posteriors = switch("work", "posterior")?,
            "ways" => self.is_summed = switch("max", "sum")?,
            "scores" => self.scale = named(SCALES, value).ok_or_else(bad)?,
            "view" => self.view = named(VIEWS, value).ok_or_else(bad)?,
            "dotted" => self.show_dotted = switch("hide", "show")?,
            "select" => self.selected = Some(value.parse()?),
            "unfold" => self.unfolded.push(value.parse()?),
            "fold" => self.fold = switch("off", "on")?,
            "line" => self.line = Some(value.parse().ok().filter(|&line| line > 0).ok_or_else(bad)?),
            "reading" => {
                let rank = value.parse().ok().filter(|rank| (1..=Sentence::MOST_PARSES).contains(rank));
                self.reading = Some(rank.ok_or_else(bad)?);
            }
            "cell" => self.open_cell = Some(read_span(value).ok_or_else(bad)?),
            "tree" => self.tree = Some(value.into()),
            "panel" => self.shows_rules = switch("chart", "rules")?,
            "weight" => self.spec.weights.push(read_weight(value).ok_or_else(bad)?),
            "rule" => self.rule = Some(value.parse().map_err(|_| bad())?),
            "pair" => self.pair = read_pair(value).ok_or_else(bad)?,
            "play" if value == "free" => {
                (self.predict, self.spec.picks) = (false, self.spec.picks.take().or(Some(Vec::new())));
            }
            "play" => (self.predict, self.spec.picks) = (switch("watch", "predict")?, None),
            "picks" => {
                let places =
                    value.split_whitespace().map(|place| place.parse().ok().filter(|&place| place > 0));
                (self.predict, self.spec.picks) =
                    (false, Some(places.collect::<Option<_>>().ok_or_else(bad)?));
            }
            _ => return Err(format!("it has an unknown field, {}", quoted(key))),
        }
        Ok(())
    }

    /// The fields of the scene, without most of those that have their default.
    pub(super) fn fields(&self) -> Vec<(&'static str, String)> {
        let spec = &self.spec;
        let list = |words: Vec<String>| Some(words.join(" ")).filter(|list| !list.is_empty());
        let word = |wanted: bool, word: &str| wanted.then(|| word.to_owned());
        let step = match self.step {
            Step::At(step) => step.to_string(),
            Step::End => "end".into(),
        };
        let packed = self.own.as_ref().and_then(|own| own.packed.as_deref());
        let tags = spec.tags.iter().map(|(position, tag)| format!("{}:{tag}", position + 1));
        let sentence = [
            ("grammar", word(packed.is_none(), &spec.grammar)),
            ("title", self.own.as_ref().map(|own| own.title.clone())),
            ("rules", packed.map(str::to_owned)),
            ("sentence", Some(spec.sentence.clone())),
            ("tags", list(tags.collect())),
        ];
        let rest = [
            ("table", spec.table.as_ref().map(|table| table.text().to_owned())),
            ("encoding", name_unless_default(ENCODINGS, spec.encoding)),
            ("reopen", word(!spec.reopening, "off")),
            ("agenda", word(spec.dotted_wait, "edges")),
            ("beta", word(spec.viterbi, "viterbi")),
            ("stop", word(spec.stop != Stop::FIRST, &spec.stop.to_string())),
            ("work", word(spec.by_events, "events")),
            ("play", word(spec.picks.is_some(), "free").or(word(self.predict, "predict"))),
            ("picks", list(spec.picks.iter().flatten().map(ToString::to_string).collect())),
            ("step", Some(step)),
            ("line", self.line.map(|line| line.to_string())),
            ("shade", word(self.posteriors, "posterior")),
            ("ways", word(self.is_summed, "sum")),
            ("scores", name_unless_default(SCALES, self.scale)),
            ("view", name_unless_default(VIEWS, self.view)),
            ("dotted", word(!self.show_dotted, "hide")),
            ("fold", word(!self.fold, "off")),
            ("pair", (self.pair != (0, 1)).then(|| [self.pair.0, self.pair.1].map(letter).iter().collect())),
            ("reading", self.reading.map(|rank| rank.to_string())),
            ("rule", self.rule.map(|rule| rule.to_string())),
            ("cell", self.open_cell.map(|(start, end)| format!("{start}-{end}"))),
            ("select", self.selected.as_ref().map(ToString::to_string)),
            ("tree", self.tree.clone()),
            ("panel", word(self.shows_rules, "rules")),
        ];
        let strategies = spec.strategies().map(|choice| ("strategy", Some(choice.to_string())));
        let unfolded = self.unfolded.iter().map(|name| ("unfold", Some(name.to_string())));
        let weights =
            spec.weights.iter().map(|(rule, probability)| ("weight", Some(format!("{rule} {probability}"))));
        let all = sentence.into_iter().chain(strategies).chain(weights).chain(rest).chain(unfolded);
        all.filter_map(|(key, value)| Some((key, value?))).collect()
    }
}

pub(super) fn invalid(key: &str, value: &str) -> String {
    format!("{} is not a valid value for {}", quoted(value), quoted(key))
}

/// A faulty formula is kept as it is, so that the page can point at the fault.
pub(super) fn read_strategy(value: &str) -> Result<Choice, String> {
    Choice::try_from(value.to_owned()).map_err(|_| format!("there is no strategy {}", quoted(value)))
}

/// A blank text is no table. The error is a line and a cause.
pub fn read_table(text: &str) -> Result<Option<Arc<Table>>, (usize, String)> {
    if text.len() > TABLE_BYTES {
        return Err((
            1,
            format!("the page takes a table of at most {} KB, and the command more", TABLE_BYTES / 1000),
        ));
    }
    if text.trim().is_empty() {
        return Ok(None);
    }
    text.parse::<Table>().map(|table| Some(table.into())).map_err(|fault| (fault.line, fault.message))
}

/// `3:VB`, with words counted from 1.
fn read_tag(text: &str) -> Option<(usize, String)> {
    let (number, tag) = text.split_once(':')?;
    Some((number.parse::<usize>().ok()?.checked_sub(1)?, tag.to_owned()))
}

/// `NP -> NP PP 0.35`
fn read_weight(text: &str) -> Option<(String, f64)> {
    let (rule, number) = text.trim().rsplit_once(' ')?;
    let probability = number.parse().ok().filter(|&probability| 0.0 < probability && probability < 1.0)?;
    Some((rule.to_owned(), probability))
}

/// `AC`
fn read_pair(text: &str) -> Option<(usize, usize)> {
    let lanes: Option<Vec<usize>> =
        text.chars().map(|c| (0..MOST_LANES).find(|&lane| letter(lane) == c)).collect();
    match lanes?[..] {
        [first, second] if first != second => Some((first, second)),
        _ => None,
    }
}

pub fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

pub fn name_of<T: Copy + PartialEq>(table: &Names<T>, value: T) -> &'static str {
    table.iter().find(|entry| entry.1 == value).map_or("", |entry| entry.0)
}

pub(super) fn name_unless_default<T: Copy + PartialEq + Default>(
    table: &Names<T>,
    value: T,
) -> Option<String> {
    (value != T::default()).then(|| name_of(table, value).to_owned())
}
