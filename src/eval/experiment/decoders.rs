//! Goodman 1996, section 5.2 and Table 2: three decoders on a grammar counted in binary trees.

use super::corpus::sampled;
use super::data::{Data, Share, percent};
use super::row::Case;
use super::sheet::linear;
use super::{About, Claim, Corpus, Plot, Run, Sheet, Table};
use crate::eval::{Counts, binarised};
use crate::text::counted;
use crate::{Grammar, Strategy, Trainer, Tree};

pub const ABOUT: About = About {
    name: "decoders",
    title: "Decoders: the likeliest tree, or the most right phrases",
    question: "A decoder picks one tree from all the parses of a sentence. Does the most probable tree get \
               the most phrases right, or does a decoder that aims at just that?",
    authors: "Goodman",
    sizes: [(2..=15, 150), (2..=40, 1_800)],
};

pub const RUNS: [&str; 3] = ["astar:f", "labelled-recall", "bracketed-recall"];
const NAMES: [&str; 3] = ["Most probable tree", "Labelled Recall", "Bracketed Recall"];

/// A name, its share, and the paper's value for each decoder.
type Criterion = (&'static str, fn(&Run) -> Share, [f64; 3]);

pub const CRITERIA: [Criterion; 5] = [
    ("Trees wholly right", |run| percent(run.counts.whole[3], run.counts.sentences), [4.54, 3.71, 0.11]),
    (
        "Phrases found",
        |run| percent(run.counts.goodman.labelled, run.counts.goodman.gold),
        [48.60, 49.66, 4.51],
    ),
    (
        "Brackets found",
        |run| percent(run.counts.goodman.bracketed, run.counts.goodman.gold),
        [60.98, 61.34, 61.63],
    ),
    (
        "Brackets that cross none",
        |run| percent(run.counts.goodman.guessed - run.counts.goodman.crossing, run.counts.goodman.guessed),
        [66.35, 68.39, 68.17],
    ),
    (
        "Trees with no crossing",
        |run| percent(run.counts.whole[5], run.counts.sentences),
        [12.07, 11.63, 11.19],
    ),
];

/// Makes the gold trees binary, and returns a grammar of binary trees.
pub fn binarise(
    cases: &mut Vec<Tree>,
    grammar: &Grammar,
    corpus: &Corpus,
    notes: &mut Vec<String>,
) -> Result<Grammar, String> {
    let samples = if corpus.training.is_empty() { sampled(grammar, 1996) } else { Vec::new() };
    let mut trainer = Trainer::default();
    corpus.training.iter().chain(&samples).for_each(|tree| trainer.add(&binarised(tree)));
    let model = trainer.finish("").and_then(|model| Grammar::read(&model.to_json()).into_result());
    let model = model.map_err(|error| error.message)?;
    notes.push(match samples.len() {
        0 => format!(
            "The grammar is counted in the {}, after giving each phrase two children.",
            counted(corpus.training.len(), "training tree")
        ),
        count => format!(
            "There are no training trees, so we generated {} from the chosen grammar, gave each phrase two \
             children, and counted their rules.",
            counted(count, "tree")
        ),
    });
    let before = cases.len();
    *cases = cases.iter().filter(|tree| model.sentence_of(tree).is_ok()).map(binarised).collect();
    notes.extend((cases.len() < before).then(|| {
        format!("Left out for a tag that this grammar lacks: {}.", counted(before - cases.len(), "sentence"))
    }));
    if cases.is_empty() { Err("the binary grammar lacks a tag of every sentence".into()) } else { Ok(model) }
}

pub fn measure(case: &Case<'_>, strategies: &[Strategy]) -> Vec<Run> {
    let fallback = Counts::of_fallback(case.gold);
    let runs = strategies.iter().map(|strategy| case.run(strategy));
    runs.map(|run| if run.counts.failed > 0 { Run { counts: fallback, ..run } } else { run }).collect()
}

pub fn sheet(data: &Data<'_>) -> Sheet {
    let table = |title, criteria: &[Criterion]| {
        criteria.iter().fold(Table::new(title, "Decoder", NAMES), |table, (name, share, paper)| {
            table.column(&format!("{name}, %"), 2, |run| data.of(run, share)).paper(2, |run| paper[run])
        })
    };
    let claim = |text: &str, run, other, criterion: usize| {
        let (name, share, _) = CRITERIA[criterion];
        Claim::new(
            &format!("Goodman, section 5.2: {text}"),
            &format!("Its lead in {}, in percentage points", name.to_lowercase()),
            data.versus(run, other, share),
            "the shape of the trees, which are binary as in the paper",
        )
    };
    let rate = |run, criterion: usize| data.of(run, CRITERIA[criterion].1).write(1);
    let verdict = data.versus(1, 0, CRITERIA[1].1).says([
        "Aiming at right phrases finds more of them.",
        "Aiming at right phrases finds fewer of them here.",
        "Neither clearly finds more phrases.",
    ]);
    let crossing = table("Brackets that cross those of the treebank (the paper’s Table 2)", &CRITERIA[3..]);
    Sheet {
        answer: format!(
            "{verdict} The most probable tree finds {}% of the right phrases, and the decoder that aims at \
             them finds {}%. The first is wholly right for {}% of the sentences, and the second for {}%.",
            rate(0, 1),
            rate(1, 1),
            rate(0, 0),
            rate(1, 0)
        ),
        notes: vec![
            "Labelled Recall picks the tree that can expect to have most phrases right. Bracketed Recall \
             does the same for brackets, which are phrases without their labels. Two brackets cross if they \
             overlap and neither holds the other."
                .into(),
            "The paper calls the five measures Labelled Tree, Labelled Recall, Bracketed Recall, Consistent \
             Brackets Recall and Consistent Brackets Tree."
                .into(),
            "The treebank’s trees are made binary too. A sentence without a parse gets a right-branching \
             tree. Our Bracketed Recall returns likely labels, and the paper’s does not."
                .into(),
        ],
        claims: vec![
            claim("the most probable tree is wholly right more often than that of Labelled Recall.", 0, 1, 0),
            claim("Labelled Recall finds more of the right phrases than the most probable tree.", 1, 0, 1),
            claim("Bracketed Recall finds more of the right brackets than the most probable tree.", 2, 0, 2),
        ],
        tables: vec![
            table("Right trees, phrases and brackets (the paper’s Table 2)", &CRITERIA[..3]),
            data.with_mishaps(crossing, 0),
        ],
        plots: vec![
            Plot::by_length("Right phrases found, by sentence length", linear("Phrases found, %"))
                .lines(&NAMES, |run| data.by_length(|row| CRITERIA[1].1(&row.runs[run]))),
        ],
        ..Sheet::default()
    }
}
