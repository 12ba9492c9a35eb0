//! The trees that an experiment runs on, and the seeded choice among them.

use oorandom::Rand64;
use serde::{Deserialize, Serialize};

use super::{Experiment, Plan};
use crate::model::{Analysis, Sampler};
use crate::search::{Constituent, Item};
use crate::text::{counted, grouped};
use crate::treebank::{Builder, ROOT};
use crate::{Grammar, Input, Trainer, Tree};

/// The built-in sentences, relative to the site.
pub const BUILT_IN_PATH: &str = "corpora/english.mrg";
/// The same, where they are compiled in.
#[cfg(feature = "english")]
pub const BUILT_IN: Option<&str> = Some(include_str!("../../../static/corpora/english.mrg"));
/// The same, where they are compiled in.
#[cfg(not(feature = "english"))]
pub const BUILT_IN: Option<&str> = None;

const SAMPLES: usize = 5_000;
/// With fewer sentences of the lengths that it wants, an experiment takes shorter ones too. With fewer in all, it gives no
/// verdict, since resampling so few says little about chance.
pub(super) const FEWEST: usize = 10;

pub struct Corpus {
    pub test: Vec<Tree>,
    /// The trees that the grammar was trained on, if they are at hand.
    pub training: Vec<Tree>,
    /// Whether the test trees only hold the words of plain sentences, so that there is no right answer to compare with.
    pub is_plain: bool,
}

/// What is known of an experiment before anything is measured.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    pub units: usize,
    /// As in [`Corpus`].
    pub is_plain: bool,
    /// Which sentences it takes, and which it cannot.
    pub notes: Vec<String>,
}

pub(super) fn shuffle<T>(items: &mut [T], seed: u128) {
    let mut random = Rand64::new(seed);
    for last in (1..items.len()).rev() {
        items.swap(last, random.rand_range(0..last as u64 + 1).try_into().unwrap_or(0));
    }
}

/// Trees of the grammar's own, in which each terminal is both a tag and its word.
pub(super) fn sampled(grammar: &Grammar, seed: u128) -> Vec<Tree> {
    let mut sampler = Sampler::new(&grammar.trie().pcfg, seed);
    let tree = |Analysis { nodes, .. }: Analysis| {
        let (mut downwards, mut pending) = (Vec::new(), vec![(nodes.len() - 1, 0)]);
        while let Some((node, depth)) = pending.pop() {
            let node = &nodes[node];
            let item = Item::new(node.symbol.into(), node.span.start, node.span.end);
            downwards.push(Constituent { item, inside: 0.0, depth });
            pending.extend(node.children.iter().rev().map(|&child| (child, depth + 1)));
        }
        let mut builder = Builder::default();
        for (node, label) in grammar.tree_nodes(downwards) {
            builder.close_to(node.depth);
            builder.open(&label);
            if grammar.trie().is_terminal(node.item.state) {
                builder.word(&label);
            }
        }
        builder.finish()
    };
    (0..SAMPLES).filter_map(|_| tree(sampler.tree()?)).collect()
}

impl Corpus {
    pub fn of(test: Vec<Tree>) -> Self {
        Self { test, training: Vec::new(), is_plain: false }
    }

    /// One sentence to a line, in files by name.
    ///
    /// # Errors
    /// The first line that the grammar cannot read.
    pub fn of_sentences<'a>(
        grammar: &Grammar,
        files: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, String> {
        let mut test = Vec::new();
        for (name, text) in files {
            for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
                let sentence = grammar
                    .sentence(line, Input::Words)
                    .map_err(|error| format!("{name}, line {number}: {error}"))?;
                let mut builder = Builder::default();
                builder.open(ROOT);
                for (word, tag) in sentence.tokens() {
                    builder.open(tag);
                    builder.word(word);
                    builder.close();
                }
                test.extend(builder.finish());
            }
        }
        Ok(Self { is_plain: true, ..Self::of(test) })
    }

    pub fn sampled(grammar: &Grammar, seed: u32) -> Self {
        Self::of(sampled(grammar, seed.into()))
    }

    /// Every tenth tree is for testing, and the others are for training.
    pub fn split(trees: Vec<Tree>) -> Self {
        let (test, training): (Vec<_>, Vec<_>) =
            trees.into_iter().enumerate().partition(|(index, _)| index % 10 == 9);
        let [test, training] =
            [test, training].map(|trees| trees.into_iter().map(|(_, tree)| tree).collect());
        Self { training, ..Self::of(test) }
    }

    /// The model file of the training trees.
    ///
    /// # Errors
    /// If there are none, or they have too many rules.
    pub fn model(&self, plan: &Plan) -> Result<String, String> {
        let needs_contexts = matches!(
            plan.experiment,
            Experiment::Picky | Experiment::Events | Experiment::Lexicalised | Experiment::Free
        );
        let mut trainer =
            if needs_contexts { Trainer::default().with_contexts() } else { Trainer::default() };
        self.training.iter().for_each(|tree| trainer.add(tree));
        trainer.finish("").map(|model| model.to_json()).map_err(|error| error.message)
    }

    pub(super) fn choose(&self, plan: &Plan, grammar: &Grammar) -> Result<(Vec<Tree>, Vec<String>), String> {
        let ((lengths, count), length) = (plan.size(), |tree: &Tree| tree.tagged_words().count());
        let enough = self.test.iter().filter(|tree| lengths.contains(&length(tree))).count() >= FEWEST;
        let (least, most) = (if enough { *lengths.start() } else { 1 }, *lengths.end());
        let mut trees: Vec<&Tree> =
            self.test.iter().filter(|tree| (least..=most).contains(&length(tree))).collect();
        shuffle(&mut trees, plan.seed.into());
        let (mut cases, mut unknown) = (Vec::new(), Vec::new());
        for &tree in &trees {
            if cases.len() == count {
                break;
            }
            match grammar.sentence_of(tree) {
                Err(error) if !self.is_plain => unknown.push(error),
                _ => cases.push(tree.clone()),
            }
        }
        if self.test.is_empty() && !self.training.is_empty() {
            return Err(format!(
                "every tenth tree is kept for testing, so {} too few",
                if self.training.len() == 1 {
                    "1 tree is".into()
                } else {
                    format!("{} trees are", self.training.len())
                }
            ));
        }
        if cases.is_empty() {
            let cause =
                unknown.first().map_or(String::new(), |error| format!(" that the grammar can read. {error}"));
            let trees = counted(self.test.len(), "tree");
            let wanted = format!("sentence of up to {most} tokens{cause}");
            return Err(format!("among the {trees} for testing there is no {wanted}"));
        }
        let (taken, all) = (counted(cases.len(), "sentence"), grouped(trees.len()));
        let tags = if self.is_plain || grammar.lexicon().is_some() {
            "without their tags"
        } else {
            "with their gold tags"
        };
        let mut notes = vec![format!(
            "{taken} {tags}, chosen with seed {} from the {all} of {least} to {most} tokens.",
            plan.seed
        )];
        let too_long = self.test.iter().filter(|tree| self.is_plain && length(tree) > most).count();
        notes.extend(
            (too_long > 0)
                .then(|| format!("Left out as longer than that: {}.", counted(too_long, "sentence"))),
        );
        notes.extend((!unknown.is_empty()).then(|| {
            format!("Passed over for a tag that the grammar lacks: {}.", counted(unknown.len(), "sentence"))
        }));
        Ok((cases, notes))
    }
}
