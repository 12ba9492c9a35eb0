//! The state that the URL's fragment holds. `docs/formats.md` describes it.

use chartwalk::scene::{BUILTINS, Job, Scale, Step, builtin, quoted};
use chartwalk::{Encoding, Stop, Strategy};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const VERSION: &str = "1";
const FIRST: &str = "first";
const OPENING_STRATEGY: &str = "astar:sx";
/// A full stop is escaped too, so that a mail program does not take it for the end of a sentence.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');
const SCALES: [(&str, Scale); 3] =
    [("log", Scale::Log), ("probability", Scale::Probability), ("cost", Scale::Cost)];
const ENCODINGS: [(&str, Encoding); 2] = [("o-trie", Encoding::OTrie), ("i-trie", Encoding::ITrie)];
const VIEWS: [(&str, View); 8] = [
    ("overview", View::Overview),
    ("chart", View::Chart),
    ("hypergraph", View::Hypergraph),
    ("agenda", View::Agenda),
    ("tree", View::Tree),
    ("lattice", View::Lattice),
    ("witness", View::Witness),
    ("encodings", View::Tries),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Overview,
    Chart,
    Hypergraph,
    Agenda,
    Tree,
    Lattice,
    Witness,
    Tries,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub job: Job,
    pub step: Step,
    pub scale: Scale,
    pub show_dotted: bool,
    pub view: View,
    pub posteriors: bool,
}

pub fn first_example(grammar: &str) -> &'static str {
    builtin(grammar).map_or("", |builtin| builtin.examples[0].0)
}

/// The estimates that a strategy joins. Empty unless it is A*.
pub fn estimates(strategy: &str) -> Vec<&str> {
    strategy.strip_prefix("astar:").map(|join| join.split('+').map(str::trim).collect()).unwrap_or_default()
}

impl Default for Link {
    fn default() -> Self {
        let grammar = BUILTINS[0].name;
        let (sentence, strategy) = (first_example(grammar).into(), OPENING_STRATEGY.into());
        let job = Job {
            grammar: grammar.into(),
            sentence,
            tags: Vec::new(),
            strategy,
            encoding: Encoding::default(),
            reopening: true,
            dotted_wait: false,
            viterbi: false,
            stop: FIRST.into(),
        };
        Self {
            job,
            step: Step::At(0),
            scale: Scale::default(),
            show_dotted: true,
            view: View::default(),
            posteriors: false,
        }
    }
}

impl Link {
    /// Takes what it can from a fragment, and says what it could not.
    pub fn read(fragment: &str) -> (Self, Vec<String>) {
        let fragment = fragment.trim_start_matches('#');
        let (page, fields) = fragment.split_once('?').unwrap_or((fragment, ""));
        let (mut link, mut faults) = (Self::default(), Vec::new());
        if !matches!(page.trim_matches('/'), "" | "explore") {
            faults.push(format!("there is no page {}", quoted(page)));
        }
        let mut sentence = None;
        for field in fields.split('&').filter(|field| !field.is_empty()) {
            let (key, raw) = field.split_once('=').unwrap_or((field, ""));
            // People type `astar:sx+f` without escaping its plus; anywhere else a plus is a space.
            let raw = if key == "strategy" { raw.to_owned() } else { raw.replace('+', " ") };
            let value = percent_decode_str(&raw).decode_utf8_lossy();
            if value.contains(char::REPLACEMENT_CHARACTER) || has_broken_escape(&raw) {
                faults.push(format!("its {} is garbled or cut short", quoted(key)));
            }
            if key == "sentence" {
                sentence = Some(value.into_owned());
            } else if let Err(fault) = link.set(key, &value) {
                faults.push(fault);
            }
        }
        link.job.sentence = sentence.unwrap_or_else(|| first_example(&link.job.grammar).into());
        (link, faults)
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        let bad = || format!("{} is not a valid value for {}", quoted(value), quoted(key));
        match key {
            "v" if value == VERSION => {}
            "v" => return Err(format!("it has version {}, which may need a newer chartwalk", quoted(value))),
            "grammar" => {
                let found = builtin(value).ok_or_else(|| format!("there is no grammar {}", quoted(value)))?;
                self.job.grammar = found.name.into();
            }
            "strategy" => {
                let strategy = value
                    .parse::<Strategy>()
                    .map_err(|_| format!("there is no strategy {}", quoted(value)))?;
                self.job.strategy = strategy.to_string();
            }
            "step" if value == "end" => self.step = Step::End,
            "step" => self.step = Step::At(value.parse().map_err(|_| bad())?),
            "tags" => {
                self.job.tags =
                    value.split_whitespace().map(read_tag).collect::<Option<_>>().ok_or_else(bad)?;
            }
            "encoding" => self.job.encoding = named(&ENCODINGS, value).ok_or_else(bad)?,
            "reopen" => self.job.reopening = named(&[("on", true), ("off", false)], value).ok_or_else(bad)?,
            "agenda" => {
                self.job.dotted_wait =
                    named(&[("constituents", false), ("edges", true)], value).ok_or_else(bad)?;
            }
            "beta" => {
                self.job.viterbi = named(&[("sum", false), ("viterbi", true)], value).ok_or_else(bad)?;
            }
            "stop" => self.job.stop = value.parse::<Stop>().map_err(|_| bad())?.to_string(),
            "shade" => {
                self.posteriors = named(&[("work", false), ("posterior", true)], value).ok_or_else(bad)?;
            }
            "scores" => self.scale = named(&SCALES, value).ok_or_else(bad)?,
            "view" => self.view = named(&VIEWS, value).ok_or_else(bad)?,
            "dotted" => {
                self.show_dotted = named(&[("show", true), ("hide", false)], value).ok_or_else(bad)?;
            }
            _ => return Err(format!("it has an unknown field, {}", quoted(key))),
        }
        Ok(())
    }

    pub fn write(&self) -> String {
        let Job { grammar, sentence, tags, strategy, encoding, reopening, dotted_wait, viterbi, stop } =
            &self.job;
        let tags: Vec<String> =
            tags.iter().map(|(position, tag)| format!("{}:{tag}", position + 1)).collect();
        let step = match self.step {
            Step::At(step) => step.to_string(),
            Step::End => "end".into(),
        };
        let fields = [
            ("grammar", Some(grammar.as_str())),
            ("sentence", Some(sentence)),
            ("tags", Some(&*tags.join(" ")).filter(|tags| !tags.is_empty())),
            ("strategy", Some(strategy)),
            ("encoding", name_unless_default(&ENCODINGS, encoding)),
            ("reopen", (!reopening).then_some("off")),
            ("agenda", dotted_wait.then_some("edges")),
            ("beta", viterbi.then_some("viterbi")),
            ("stop", Some(stop.as_str()).filter(|&stop| stop != FIRST)),
            ("step", Some(&step)),
            ("shade", self.posteriors.then_some("posterior")),
            ("scores", name_unless_default(&SCALES, &self.scale)),
            ("view", name_unless_default(&VIEWS, &self.view)),
            ("dotted", (!self.show_dotted).then_some("hide")),
            ("v", Some(VERSION)),
        ]
        .map(|(key, value)| value.map(|value| format!("{key}={}", utf8_percent_encode(value, ESCAPED))));
        format!("#/explore?{}", fields.into_iter().flatten().collect::<Vec<_>>().join("&"))
    }
}

fn has_broken_escape(raw: &str) -> bool {
    let is_escape = |after: &str| {
        after.get(..2).is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
    };
    !raw.split('%').skip(1).all(is_escape)
}

/// `3:VB`, with words counted from 1.
fn read_tag(text: &str) -> Option<(usize, String)> {
    let (number, tag) = text.split_once(':')?;
    Some((number.parse::<usize>().ok()?.checked_sub(1)?, tag.to_owned()))
}

fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

fn name_unless_default<T: PartialEq + Default>(
    table: &[(&'static str, T)],
    value: &T,
) -> Option<&'static str> {
    table.iter().find(|entry| entry.1 == *value && *value != T::default()).map(|entry| entry.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Links of version 1 are in other people's hands. This one must always open as it does here.
    #[test]
    fn a_version_1_link_opens_whole() {
        let text = "#/explore?grammar=english&sentence=Caf%C3%A9%20%26%201%2B1%2E&tags=1%3AVB%202%3A%3A\
                    &strategy=astar%3Asx%2Bf&encoding=i-trie&reopen=off&agenda=edges&beta=viterbi\
                    &stop=mass%3A0%2E9&step=end&shade=posterior&scores=cost&view=tree&dotted=hide&v=1";
        let tags = vec![(0, "VB".into()), (1, ":".into())];
        let job = Job {
            grammar: "english".into(),
            sentence: "Café & 1+1.".into(),
            tags,
            strategy: "astar:sx+f".into(),
            encoding: Encoding::ITrie,
            reopening: false,
            dotted_wait: true,
            viterbi: true,
            stop: "mass:0.9".into(),
        };
        let link = Link {
            job,
            step: Step::End,
            scale: Scale::Cost,
            show_dotted: false,
            view: View::Tree,
            posteriors: true,
        };
        assert_eq!(Link::read(text), (link.clone(), vec![]));
        assert_eq!(Link::read(&link.write()), (link, vec![]));
    }

    #[test]
    fn a_link_typed_by_hand_opens() {
        let (link, faults) = Link::read("#/explore?sentence=she+saw&strategy=astar:sx+f&step=3");
        assert_eq!(
            (&*link.job.sentence, &*link.job.strategy, link.step),
            ("she saw", "astar:sx+f", Step::At(3))
        );
        assert_eq!(faults, [""; 0]);
        assert_eq!(Link::read("#/explore?grammar=arithmetic").0.job.sentence, "1 + 2 * 3");
        assert_eq!(Link::read(""), (Link::default(), vec![]));
    }

    #[test]
    fn damage_is_named_and_the_rest_is_kept() {
        for (field, fault) in [
            ("grammar=klingon", "no grammar “klingon”"),
            ("strategy=astar%3Anope", "no strategy “astar:nope”"),
            ("step=-1", "“-1” is not a valid value for “step”"),
            ("tags=0:NN", "not a valid value for “tags”"),
            ("v=2", "newer chartwalk"),
            ("strat", "unknown field"),
            ("sentence=%E0%A", "“sentence” is garbled"),
        ] {
            let (link, faults) = Link::read(&format!("#/explore?{field}&sentence=she"));
            assert!(faults.len() == 1 && faults[0].contains(fault), "{field}: {faults:?}");
            assert_eq!(link.job.sentence, "she");
        }
    }
}
