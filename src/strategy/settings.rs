//! The strategies that have settings, as in `beam:base=1e-6,model=pcfg`, and how those are read and written.

use super::{Choice, Method};
use crate::lexicalised::Guide;
use crate::parsers::{Family, beam, picky};
use crate::search::Rule;
use crate::text::quoted;

#[derive(Debug)]
pub struct Kind {
    pub name: &'static str,
    pub summary: &'static str,
    pub settings: &'static [Setting],
    read: fn(&Written) -> Result<Method, String>,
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
}

const THRESHOLD: Setting = Setting {
    key: "threshold",
    title: "Keep phrases above",
    default: "0",
    range: "a probability below 1",
    choices: &[("0", "0%: all"), ("0.1", "10%"), ("0.3", "30%"), ("0.5", "50%"), ("0.8", "80%")],
};

const ESTIMATE: Setting = Setting {
    key: "estimate",
    title: "Heuristic h",
    default: "sx",
    range: "an estimate such as sx or sx+f, or table",
    choices: &[
        ("null", "NULL"),
        ("s", "S"),
        ("sx", "SX"),
        ("b", "B"),
        ("f", "F"),
        ("true", "TRUE"),
        ("table", "your table"),
    ],
};

/// Menus, help and the names of strategies come from here.
#[rustfmt::skip]
pub static PARSERS: [Kind; 9] = [
    Kind { name: "uniform-cost", read: |_| Ok(Choice::a_star(&["null"]).method), summary: "by g alone, which is A* with no estimate", settings: &[] },
    Kind { name: "greedy", read: |written| formula(&estimate(written)?), summary: "by h alone", settings: &[ESTIMATE] },
    Kind { name: "weighted", read: weighted, summary: "by g plus a multiple of h", settings: &[ESTIMATE, Setting {
        key: "weight", title: "Weight", default: "1.5", range: "a number from 0",
        choices: &[("0.5", "0.5"), ("1", "1"), ("1.2", "1.2"), ("1.5", "1.5"), ("2", "2"), ("3", "3")],
    }] },
    Kind { name: "picky", read: picky, summary: "only the rules that the tags predict", settings: &[
        Setting {
            key: "phases", title: "Phases", default: "123", range: "any of 1, 2 and 3, in order, as in 13",
            choices: &[("123", "I, II, III"), ("1", "I"), ("12", "I, II"), ("2", "II"), ("13", "I, III"), ("23", "II, III"), ("3", "III")],
        },
        Setting {
            key: "edges", title: "Edge limit", default: "15000", range: "a whole number, or none",
            choices: &[("100", "100"), ("300", "300"), ("1000", "1,000"), ("15000", "15,000"), ("200000", "200,000"), ("none", "none")],
        },
        Setting {
            key: "floor", title: "Least score", default: "0", range: "a probability",
            choices: &[("0", "none"), ("0.01", "0.01"), ("0.1", "0.1"), ("0.3", "0.3")],
        },
    ] },
    Kind { name: "beam", read: beam, summary: "top-down, left to right, within a beam", settings: &[
        Setting {
            key: "base", title: "Beam", default: "1e-8", range: "a factor above 0 and at most 1",
            choices: &[("0.5", "0.5: narrow"), ("0.1", "0.1"), ("0.01", "0.01"), ("1e-4", "1e−4"), ("1e-6", "1e−6"), ("1e-8", "1e−8"), ("1e-10", "1e−10"), ("1e-12", "1e−12: wide")],
        },
        Setting {
            key: "model", title: "Scores", default: "context", range: "context or pcfg",
            choices: &[("context", "given the left context"), ("pcfg", "the grammar’s own")],
        },
    ] },
    Kind { name: "two-stage", read: two_stage, summary: "over-parse, prune, rescore with head words", settings: &[
        Setting {
            key: "times", title: "Over-parse", default: "2.5", range: "a number from 1",
            choices: &[("1", "not at all"), ("2", "2 times"), ("2.5", "2.5 times"), ("7.5", "7.5 times"), ("13", "13 times"), ("21", "21 times")],
        },
        Setting {
            key: "prune", title: "Keep posteriors from", default: "1e-4", range: "a probability from 1e-6",
            choices: &[("1e-5", "0.001%"), ("1e-4", "0.01%"), ("0.001", "0.1%"), ("0.01", "1%"), ("0.4", "40%")],
        },
        Setting {
            key: "of", title: "Times the edges", default: "built", range: "built or popped",
            choices: &[("built", "built"), ("popped", "popped, as in the paper")],
        },
    ] },
    Kind { name: "labelled-recall", read: |written| recall(written, Family::LabelledRecall), summary: "the most right phrases, on average", settings: &[THRESHOLD] },
    Kind { name: "bracketed-recall", read: |written| recall(written, Family::BracketedRecall), summary: "the most right brackets, on average", settings: &[THRESHOLD] },
    Kind { name: "lexicalised", read: lexicalised, summary: "A* over phrases with their head words", settings: &[
        Setting {
            key: "estimate", title: "Estimate", default: "both", range: "both, grammar, dependencies, none or guess",
            choices: &[
                ("both", "grammar and dependencies"), ("grammar", "the grammar’s alone"), ("dependencies", "the dependencies’ alone"),
                ("none", "none"), ("guess", "a best-first guess"),
            ],
        },
        Setting {
            key: "stop", title: "Stop", default: "first", range: "first or exhaustion",
            choices: &[("first", "at the first parse"), ("exhaustion", "when nothing is left")],
        },
    ] },
];

fn share(text: &str) -> Option<f64> {
    text.parse().ok().filter(|share| (0.0..=1.0).contains(share))
}

/// As it stands in a formula.
fn estimate(written: &Written) -> Result<String, String> {
    written.get("estimate", |text| {
        let is_known =
            |name: &str| name == "table" || crate::estimate::CATALOGUE.iter().any(|kind| kind.name == name);
        let names: Vec<&str> = text.split('+').map(str::trim).collect();
        let list = names.join(", ").replace('-', "_");
        names
            .iter()
            .all(|name| is_known(name))
            .then(|| if names.len() == 1 { list } else { format!("min({list})") })
    })
}

fn formula(text: &str) -> Result<Method, String> {
    text.parse().map(Method::Formula).map_err(|error| error.message)
}

fn weighted(written: &Written) -> Result<Method, String> {
    let weight =
        written.get("weight", |text| text.parse().ok().filter(|weight| (0.0..1e9).contains(weight)))?;
    formula(&format!("inside + {} * {}", f64::abs(weight), estimate(written)?))
}

fn picky(written: &Written) -> Result<Method, String> {
    let phases = |text: &str| {
        let is_known = ["1", "2", "3", "12", "13", "23", "123"].contains(&text);
        is_known.then(|| ['1', '2', '3'].map(|phase| text.contains(phase)))
    };
    let edges = |text: &str| match text {
        "none" => Some(usize::MAX),
        _ => text.parse::<u32>().ok()?.try_into().ok(),
    };
    Ok(Method::Picky(picky::Settings {
        phases: written.get("phases", phases)?,
        most_edges: written.get("edges", edges)?,
        floor: written.get("floor", share)?,
    }))
}

fn beam(written: &Written) -> Result<Method, String> {
    Ok(Method::Beam(beam::Settings {
        base: written.get("base", |text| share(text).filter(|&base| base > 0.0))?,
        uses_context: written.one_of("model", &[("pcfg", false), ("context", true)])?,
    }))
}

fn two_stage(written: &Written) -> Result<Method, String> {
    let times = written
        .get("times", |text| text.parse().ok().filter(|times| (1.0..f64::INFINITY).contains(times)))?;
    Ok(Method::TwoStage {
        prune: written.get("prune", |text| share(text).filter(|&least| least >= 1e-6))?,
        stop: written.one_of("of", &[("built", Rule::Times(times)), ("popped", Rule::TimesPopped(times))])?,
    })
}

fn recall(written: &Written, family: Family) -> Result<Method, String> {
    let threshold = written.get("threshold", |text| share(text).filter(|&least| least < 1.0))?;
    Ok(Method::Recall { family, threshold })
}

fn lexicalised(written: &Written) -> Result<Method, String> {
    let knowing = |grammar, dependencies| Guide::Estimate { grammar, dependencies };
    let guides = [
        ("both", knowing(true, true)),
        ("grammar", knowing(true, false)),
        ("dependencies", knowing(false, true)),
        ("none", knowing(false, false)),
        ("guess", Guide::Guess),
    ];
    Ok(Method::Lexicalised {
        guide: written.one_of("estimate", &guides)?,
        stop: written.one_of("stop", &[("first", Rule::First), ("exhaustion", Rule::Exhaustion)])?,
    })
}

/// One of [`PARSERS`], with the text of each of its settings.
#[derive(Clone, Debug)]
pub struct Written {
    pub kind: &'static Kind,
    pub values: Vec<(&'static Setting, String)>,
}

impl Written {
    /// `None` if the name, which is in lower case, is not that of such a parser.
    pub(super) fn read(name: &str) -> Result<Option<Self>, String> {
        let (name, settings) = name.split_once(':').unwrap_or((name, ""));
        let name = if name == "lexicalized" { "lexicalised" } else { name };
        let Some(kind) = PARSERS.iter().find(|kind| kind.name == name) else { return Ok(None) };
        let values = kind.settings.iter().map(|setting| (setting, setting.default.to_owned()));
        let mut written = Self { kind, values: values.collect() };
        for given in settings.split(',').filter(|given| !given.trim().is_empty()) {
            let (key, value) = given.split_once('=').unwrap_or((given, ""));
            let Some(slot) = written.values.iter_mut().find(|slot| slot.0.key == key.trim()) else {
                let keys: Vec<&str> = kind.settings.iter().map(|setting| setting.key).collect();
                return Err(format!(
                    "{name} has no setting {}; it has {}",
                    quoted(key.trim()),
                    if keys.is_empty() { "none".into() } else { keys.join(", ") }
                ));
            };
            value.trim().clone_into(&mut slot.1);
        }
        Ok(Some(written))
    }

    pub(super) fn method(&self) -> Result<Method, String> {
        (self.kind.read)(self)
    }

    /// With the settings that do not have their default.
    pub fn name(&self) -> String {
        let changed = self.values.iter().filter(|(setting, value)| setting.default != value);
        let changed: Vec<String> =
            changed.map(|(setting, value)| format!("{}={value}", setting.key)).collect();
        format!("{}{}{}", self.kind.name, if changed.is_empty() { "" } else { ":" }, changed.join(","))
    }

    fn get<T>(&self, key: &str, read: impl Fn(&str) -> Option<T>) -> Result<T, String> {
        let (setting, value) =
            self.values.iter().find(|each| each.0.key == key).expect("the catalogue has it");
        read(value).ok_or_else(|| format!("{key} must be {}, not {}", setting.range, quoted(value)))
    }

    fn one_of<T: Copy>(&self, key: &str, meanings: &[(&str, T)]) -> Result<T, String> {
        self.get(key, |text| meanings.iter().find(|meaning| meaning.0 == text).map(|meaning| meaning.1))
    }
}
