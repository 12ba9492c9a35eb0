//! The names of these parsers, and their settings, as in `beam:base=1e-6,model=pcfg`.

use crate::model::contexts::Topic;
use crate::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Family {
    Picky,
    Beam,
    TwoStage,
    LabelledRecall,
    BracketedRecall,
    Lexicalised,
}

#[derive(Debug)]
pub struct Kind {
    pub family: Family,
    pub name: &'static str,
    pub summary: &'static str,
    pub settings: &'static [Setting],
}

/// Something that a parser can be told.
#[derive(Debug)]
pub struct Setting {
    pub key: &'static str,
    pub title: &'static str,
    pub default: &'static str,
    /// The values that a menu offers, each with its text.
    pub choices: &'static [(&'static str, &'static str)],
    /// All the values that it takes, in words.
    pub range: &'static str,
    read: fn(&str) -> Option<f64>,
}

fn share(text: &str) -> Option<f64> {
    text.parse().ok().filter(|share| (0.0..=1.0).contains(share))
}

fn place(values: &[&str], text: &str) -> Option<f64> {
    values.iter().position(|value| *value == text).map(|place| place as f64)
}

/// One bit for each phase.
fn phases(text: &str) -> Option<f64> {
    Some(place(&["1", "2", "12", "3", "13", "23", "123"], text)? + 1.0)
}

const THRESHOLD: Setting = Setting {
    key: "threshold",
    title: "Keep phrases above",
    default: "0",
    range: "a probability below 1",
    read: |text| share(text).filter(|&least| least < 1.0),
    choices: &[("0", "0%: all"), ("0.1", "10%"), ("0.3", "30%"), ("0.5", "50%"), ("0.8", "80%")],
};

/// Menus, help and the names of strategies come from here.
#[rustfmt::skip]
pub static CATALOGUE: [Kind; 6] = [
    Kind { family: Family::Picky, name: "picky", summary: "only the rules that the tags predict", settings: &[
        Setting {
            key: "phases", title: "Phases", default: "123", range: "any of 1, 2 and 3, in order, as in 13", read: phases,
            choices: &[("123", "I, II, III"), ("1", "I"), ("12", "I, II"), ("2", "II"), ("13", "I, III"), ("23", "II, III"), ("3", "III")],
        },
        Setting {
            key: "edges", title: "Edge limit", default: "15000", range: "a whole number, or none",
            read: |text| if text == "none" { Some(f64::INFINITY) } else { text.parse::<u32>().ok().map(f64::from) },
            choices: &[("100", "100"), ("300", "300"), ("1000", "1,000"), ("15000", "15,000"), ("200000", "200,000"), ("none", "none")],
        },
        Setting {
            key: "floor", title: "Least score", default: "0", range: "a probability", read: share,
            choices: &[("0", "none"), ("0.01", "0.01"), ("0.1", "0.1"), ("0.3", "0.3")],
        },
    ] },
    Kind { family: Family::Beam, name: "beam", summary: "top-down, left to right, within a beam", settings: &[
        Setting {
            key: "base", title: "Beam", default: "1e-8", range: "a factor above 0 and at most 1",
            read: |text| share(text).filter(|&base| base > 0.0),
            choices: &[("0.5", "0.5: narrow"), ("0.1", "0.1"), ("0.01", "0.01"), ("1e-4", "1e−4"), ("1e-6", "1e−6"), ("1e-8", "1e−8"), ("1e-10", "1e−10"), ("1e-12", "1e−12: wide")],
        },
        Setting {
            key: "model", title: "Scores", default: "context", range: "context or pcfg",
            read: |text| place(&["pcfg", "context"], text),
            choices: &[("context", "given the left context"), ("pcfg", "the grammar’s own")],
        },
    ] },
    Kind { family: Family::TwoStage, name: "two-stage", summary: "over-parse, prune, rescore with head words", settings: &[
        Setting {
            key: "times", title: "Over-parse", default: "2.5", range: "a number from 1",
            read: |text| text.parse().ok().filter(|times: &f64| *times >= 1.0 && times.is_finite()),
            choices: &[("1", "not at all"), ("2", "2 times"), ("2.5", "2.5 times"), ("7.5", "7.5 times"), ("13", "13 times"), ("21", "21 times")],
        },
        Setting {
            key: "prune", title: "Keep posteriors from", default: "1e-4", range: "a probability from 1e-6",
            read: |text| share(text).filter(|&least| least >= 1e-6),
            choices: &[("1e-5", "0.001%"), ("1e-4", "0.01%"), ("0.001", "0.1%"), ("0.01", "1%"), ("0.4", "40%")],
        },
        Setting {
            key: "of", title: "Times the edges", default: "built", range: "built or popped",
            read: |text| place(&["built", "popped"], text),
            choices: &[("built", "built"), ("popped", "popped, as in the paper")],
        },
    ] },
    Kind { family: Family::LabelledRecall, name: "labelled-recall", summary: "the most right phrases, on average", settings: &[THRESHOLD] },
    Kind { family: Family::BracketedRecall, name: "bracketed-recall", summary: "the most right brackets, on average", settings: &[THRESHOLD] },
    Kind { family: Family::Lexicalised, name: "lexicalised", summary: "A* over phrases with their head words", settings: &[
        Setting {
            key: "estimate", title: "Estimate", default: "both", range: "both, grammar, dependencies, none or guess",
            read: |text| place(&["both", "grammar", "dependencies", "none", "guess"], text),
            choices: &[
                ("both", "grammar and dependencies"), ("grammar", "the grammar’s alone"), ("dependencies", "the dependencies’ alone"),
                ("none", "none"), ("guess", "a best-first guess"),
            ],
        },
        Setting {
            key: "stop", title: "Stop", default: "first", range: "first or exhaustion",
            read: |text| place(&["first", "exhaustion"], text),
            choices: &[("first", "at the first parse"), ("exhaustion", "when nothing is left")],
        },
    ] },
];

/// A parser with a value for each of its settings.
#[derive(Clone, Debug)]
pub struct Choice {
    pub kind: &'static Kind,
    /// As written, and as read.
    values: Vec<(String, f64)>,
}

impl Choice {
    /// `None` if the name, which is in lower case, is not of this catalogue.
    pub fn read(name: &str) -> Option<Result<Self, String>> {
        let (name, settings) = name.split_once(':').unwrap_or((name, ""));
        let name = if name == "lexicalized" { "lexicalised" } else { name };
        let kind = CATALOGUE.iter().find(|kind| kind.name == name)?;
        let defaults = kind.settings.iter().map(|setting| (setting.key, setting.default));
        let given = settings.split(',').filter(|each| !each.trim().is_empty());
        let given = given.map(|each| each.split_once('=').unwrap_or((each, "")));
        let blank = Self { kind, values: vec![Default::default(); kind.settings.len()] };
        Some(
            defaults
                .chain(given)
                .try_fold(blank, |choice, (key, value)| choice.with(key.trim(), value.trim())),
        )
    }

    /// # Errors
    /// If the parser has no such setting, or the setting no such value.
    pub fn with(mut self, key: &str, value: &str) -> Result<Self, String> {
        let Kind { name, settings, .. } = self.kind;
        let Some(place) = settings.iter().position(|setting| setting.key == key) else {
            let keys: Vec<&str> = settings.iter().map(|setting| setting.key).collect();
            let keys = if keys.is_empty() { "none".into() } else { keys.join(", ") };
            return Err(format!("{name} has no setting {}; it has {keys}", quoted(key)));
        };
        let Setting { range, read, .. } = settings[place];
        let number = read(value).ok_or_else(|| format!("{key} must be {range}, not {}", quoted(value)))?;
        self.values[place] = (value.to_owned(), number);
        Ok(self)
    }

    /// Each setting with its value as written.
    pub fn settings(&self) -> impl Iterator<Item = (&'static Setting, &str)> {
        self.kind.settings.iter().zip(self.values.iter().map(|value| value.0.as_str()))
    }

    /// With the settings that do not have their default.
    pub fn name(&self) -> String {
        let changed = self.settings().filter(|(setting, value)| setting.default != *value);
        let changed: Vec<String> =
            changed.map(|(setting, value)| format!("{}={value}", setting.key)).collect();
        format!("{}{}{}", self.kind.name, if changed.is_empty() { "" } else { ":" }, changed.join(","))
    }

    fn setting(&self, key: &str) -> &(String, f64) {
        &self.values
            [self.kind.settings.iter().position(|setting| setting.key == key).expect("the catalogue has it")]
    }

    pub(crate) fn value(&self, key: &str) -> f64 {
        self.setting(key).1
    }

    pub(crate) fn written(&self, key: &str) -> &str {
        &self.setting(key).0
    }

    /// The contexts that it conditions on.
    pub(crate) fn topic(&self) -> Option<Topic> {
        match self.kind.family {
            Family::Picky => Some(Topic::Picky),
            Family::Beam => (self.value("model") > 0.0).then_some(Topic::Beam),
            Family::TwoStage => Some(Topic::TwoStage),
            Family::Lexicalised => Some(Topic::Lexicalised),
            Family::LabelledRecall | Family::BracketedRecall => None,
        }
    }

    /// Whether it looks for anything but the grammar's most probable parse.
    pub fn has_own_aim(&self) -> bool {
        self.kind.family != Family::Beam || self.topic().is_some()
    }
}
