//! The fields of a link to the Lab.

use chartwalk::eval::experiment::{Experiment, MOST_STRATEGIES, Plan};

use super::fields::{invalid, read_strategy};
use super::{Field, name_of, named};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Source {
    #[default]
    BuiltIn,
    Sampled,
    /// Files that the user has opened. They are not in the link.
    Files,
    /// The treebank that the site was built with.
    Site,
}

pub const SOURCES: &[(&str, Source)] = &[
    ("built-in", Source::BuiltIn),
    ("sampled", Source::Sampled),
    ("files", Source::Files),
    ("site", Source::Site),
];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    pub plan: Plan,
    pub source: Source,
    /// Whether a treebank is all parsed with the link's grammar, and not split to train one.
    pub whole: bool,
}

impl Setup {
    /// Takes its own fields out, and says what is wrong with them.
    pub(super) fn take(fields: &mut Vec<Field>) -> (Self, Vec<String>) {
        let (mut setup, mut strategies, mut faults) = (Self::default(), Vec::new(), Vec::new());
        fields.retain(|(key, value)| {
            let read = match key.as_str() {
                "experiment" => Experiment::named(value).map(|experiment| setup.plan.experiment = experiment),
                "corpus" => named(SOURCES, value).map(|source| setup.source = source),
                "size" => {
                    named(&[("quick", true), ("full", false)], value).map(|quick| setup.plan.quick = quick)
                }
                "split" => named(&[("on", false), ("off", true)], value).map(|whole| setup.whole = whole),
                "seed" => value.parse().ok().map(|seed| setup.plan.seed = seed),
                "strategy" if strategies.len() == MOST_STRATEGIES => None,
                "strategy" => read_strategy(value).ok().map(|choice| strategies.push(choice)),
                _ => return true,
            };
            faults.extend(read.is_none().then(|| invalid(key, value)));
            false
        });
        if !strategies.is_empty() {
            setup.plan.strategies = strategies;
        }
        (setup, faults)
    }

    pub(super) fn fields(&self) -> Vec<(&'static str, String)> {
        let Self { plan, source, whole } = self;
        let mut fields = vec![
            ("experiment", plan.experiment.about().name.into()),
            ("corpus", name_of(SOURCES, *source).into()),
            ("size", if plan.quick { "quick" } else { "full" }.into()),
            ("seed", plan.seed.to_string()),
        ];
        fields.extend(whole.then(|| ("split", "off".into())));
        if plan.strategies != Plan::default().strategies {
            fields.extend(plan.strategies.iter().map(|choice| ("strategy", choice.to_string())));
        }
        fields
    }
}
