//! Goodman 1996, section 5.2 and Table 2: three decoders on a grammar counted in binary trees.

use super::corpus::sampled;
use super::data::{Data, Share, percent};
use super::row::Case;
use super::sheet::linear;
use super::{About, Claim, Corpus, Plot, Run, Sheet, Table};
use crate::eval::{Counts, binarised};
use crate::text::counted;
use crate::{Grammar, Sentence, Strategy, Trainer, Tree};

pub const ABOUT: About = About {
    name: "decoders",
    title: "Decoders: each wins on its own metric",
    question: "Does the most probable tree get the most phrases right, or does a decoder that aims at that?",
    sizes: [(2..=15, 150), (2..=40, 1_800)],
};

pub const RUNS: [&str; 3] = ["astar:f", "labelled-recall", "bracketed-recall"];
const NAMES: [&str; 3] = ["Labelled Tree (Viterbi)", "Labelled Recall", "Bracketed Recall"];

/// A name, its share, and the paper's value for each decoder.
type Criterion = (&'static str, fn(&Run) -> Share, [f64; 3]);

pub const CRITERIA: [Criterion; 5] = [
    ("Labelled tree", |run| percent(run.counts.whole[3], run.counts.sentences), [4.54, 3.71, 0.11]),
    (
        "Labelled recall",
        |run| percent(run.counts.goodman.labelled, run.counts.goodman.gold),
        [48.60, 49.66, 4.51],
    ),
    (
        "Bracketed recall",
        |run| percent(run.counts.goodman.bracketed, run.counts.goodman.gold),
        [60.98, 61.34, 61.63],
    ),
    (
        "Consistent brackets recall",
        |run| percent(run.counts.goodman.guessed - run.counts.goodman.crossing, run.counts.goodman.guessed),
        [66.35, 68.39, 68.17],
    ),
    (
        "Consistent brackets tree",
        |run| percent(run.counts.whole[5], run.counts.sentences),
        [12.07, 11.63, 11.19],
    ),
];

/// Replaces the grammar with one of binary trees, and the gold trees with binary ones.
pub fn binarise(
    cases: &mut Vec<(Tree, Sentence)>,
    grammar: &Grammar,
    corpus: &Corpus,
    notes: &mut Vec<String>,
) -> Result<(), String> {
    let samples = if corpus.training.is_empty() { sampled(grammar, 1996) } else { Vec::new() };
    let mut trainer = Trainer::default();
    corpus.training.iter().chain(&samples).for_each(|tree| trainer.add(&binarised(tree)));
    let model = trainer
        .finish("")
        .and_then(|model| Grammar::read(&model.to_json()).into_result())
        .map_err(|error| error.message)?;
    notes.push(match samples.len() {
        0 => format!("The grammar is counted in the {}, made binary.", counted(corpus.training.len(), "training tree")),
        count => format!("For want of training trees, the grammar is counted in {} sampled from the chosen one, made binary.", counted(count, "tree")),
    });
    let before = cases.len();
    *cases =
        cases.iter().filter_map(|(tree, _)| Some((binarised(tree), model.sentence_of(tree).ok()?))).collect();
    notes.extend((cases.len() < before).then(|| {
        format!("Left out for a tag that this grammar lacks: {}.", counted(before - cases.len(), "sentence"))
    }));
    if cases.is_empty() { Err("the binary grammar lacks a tag of every sentence".into()) } else { Ok(()) }
}

pub fn measure(case: &Case<'_>, strategies: &[Strategy]) -> Vec<Run> {
    let fallback = Counts::of_fallback(case.gold);
    let runs = strategies.iter().map(|strategy| case.run(strategy));
    runs.map(|run| if run.counts.failed > 0 { Run { counts: fallback, ..run } } else { run }).collect()
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let scores = CRITERIA.iter().fold(
        Table::new("Table 2: three decoders by five criteria, in percent", "Decoder", NAMES),
        |table, (name, share, paper)| {
            table.column(name, 2, |run| data.of(run, share)).paper(2, |run| paper[run])
        },
    );
    let differences = CRITERIA.iter().fold(
        Table::new("The same, less Viterbi’s", "Decoder", NAMES[1..].iter().copied()),
        |table, (name, share, _)| table.column(name, 2, |row| data.versus(row + 1, 0, share)),
    );
    let claim = |text, run, other, criterion: usize| {
        Claim::new(text, "Its lead, in points", data.versus(run, other, CRITERIA[criterion].1))
    };
    Sheet {
        notes: vec!["Gold trees are made binary too. A sentence without a parse gets a right-branching tree. Our Bracketed Recall returns likely labels, and the paper’s does not.".into()],
        claims: vec![
            claim("Goodman: Viterbi gets more whole trees right than Labelled Recall.", 0, 1, 0),
            claim("Goodman: Labelled Recall gets more labelled phrases right than Viterbi.", 1, 0, 1),
            claim("Goodman: Bracketed Recall gets more brackets right than Viterbi.", 2, 0, 2),
        ],
        tables: vec![data.with_mishaps(scores, 0), differences],
        plots: vec![Plot::new("Labelled recall by sentence length", linear("Tokens"), linear("Labelled recall, %")).lines(&NAMES, |run| data.by_length(|row| CRITERIA[1].1(&row.runs[run])))],
    }
}
