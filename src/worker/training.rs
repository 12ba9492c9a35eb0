//! Trains a model on a user's treebank, a piece at a time, and lists its trees.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::PAGE_TOKENS;
use super::grammar_report::PAGE;
use crate::scene::{GoldNode, Pending};
use crate::text::{Diagnostic, first_few_of_files};
use crate::treebank::{Blocks, Remarks};
use crate::{Severity, Trainer, Tree};

/// Bytes in all the files that the page opens at once.
pub const PAGE_BYTES: usize = 50 << 20;
/// A tree with more nodes is listed, but not drawn.
const MOST_NODES: usize = 2_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TrainingOptions {
    pub function_tags: bool,
    pub parent_annotation: bool,
    pub markov_order: Option<usize>,
    pub min_count: u32,
    pub contexts: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TreebankQuery {
    /// Tells one set of files from the next.
    pub id: u32,
    /// Each with its name. They are sent only when the worker asks for them.
    pub files: Option<Vec<(String, Arc<str>)>>,
    pub options: TrainingOptions,
    pub page: usize,
    /// Whether the page still lacks the model.
    pub wants_model: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trained {
    pub trees: usize,
    /// The first few of the reader's messages of each kind, each with its file and line.
    pub remarks: Vec<String>,
    /// The trees that could not be read.
    pub left_out: usize,
    /// The model file, or why there is none.
    pub model: Option<Result<Arc<str>, String>>,
    pub listed: Vec<Gold>,
}

/// A tree of the treebank.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gold {
    /// From 1.
    pub number: usize,
    pub place: String,
    pub words: String,
    pub length: usize,
    /// As `word/TAG`, which the page takes as given.
    pub sentence: String,
    /// Parents first. Empty if the tree is too large to parse or to draw.
    pub nodes: Vec<GoldNode>,
}

pub struct Training {
    pub id: u32,
    files: Vec<(String, Blocks<'static>)>,
    pass: Pass,
}

/// One reading of the files, under one set of options.
#[derive(Default)]
struct Pass {
    options: TrainingOptions,
    trainer: Trainer,
    /// The file and the block to read next.
    next: (usize, usize),
    /// The trees are not kept, but read again from their file and block, with their place in the block.
    trees: Vec<[usize; 3]>,
    /// About the file that is being read.
    remarks: Remarks,
    /// About all of them, each with its file.
    said: Vec<(usize, Diagnostic)>,
}

/// The first few messages of each kind, as the page shows them. Each comes with the number of its file.
pub fn worded<T>(files: &[(String, T)], said: Vec<(usize, Diagnostic)>) -> Vec<String> {
    let word = |(file, each): (usize, Diagnostic)| {
        format!("{}, line {}, column {}: {}", files[file].0, each.line, each.column, each.message)
    };
    first_few_of_files(said).into_iter().map(word).collect()
}

impl Pass {
    fn new(options: TrainingOptions) -> Self {
        let trainer =
            if options.parent_annotation { Trainer::with_parent_annotation() } else { Trainer::default() };
        let trainer = options.markov_order.into_iter().fold(trainer, Trainer::with_markov_order);
        let trainer = if options.contexts { trainer.with_contexts() } else { trainer };
        Self { options, trainer: trainer.with_min_count(options.min_count.into()), ..Self::default() }
    }
}

impl Training {
    pub fn new(id: u32, files: &[(String, Arc<str>)]) -> Self {
        let files = files.iter().map(|(name, text)| (name.clone(), Blocks::new(text).into_owned()));
        Self { id, files: files.collect(), pass: Pass::new(TrainingOptions::default()) }
    }

    /// Counts one block of trees, and says whether there was one left.
    pub fn work(&mut self, options: TrainingOptions) -> bool {
        if options != self.pass.options {
            self.pass = Pass::new(options);
        }
        let ((file, block), pass) = (self.pass.next, &mut self.pass);
        let Some((_, blocks)) = self.files.get(file) else { return false };
        if block < blocks.len() {
            let trees = blocks.read(block, options.function_tags, &mut pass.remarks);
            for tree in &trees {
                pass.trainer.add(tree);
            }
            pass.trees.extend((0..trees.len()).map(|place| [file, block, place]));
            pass.next = (file, block + 1);
        } else {
            pass.said.extend(std::mem::take(&mut pass.remarks).said.into_iter().map(|each| (file, each)));
            pass.next = (file + 1, 0);
        }
        true
    }

    pub fn result(&self, query: &TreebankQuery) -> Pending<Trained> {
        let Pass { trainer, next: (file, block), trees, said, .. } = &self.pass;
        if *file < self.files.len() {
            let blocks =
                |files: &[(String, Blocks<'_>)]| files.iter().map(|file| file.1.len()).sum::<usize>();
            let done = blocks(&self.files[..*file]) + block;
            return Pending::Busy(done as f64 / blocks(&self.files).max(1) as f64);
        }
        let model = || trainer.finish("").map(|model| model.to_json().into()).map_err(|error| error.message);
        let page: Vec<_> = trees.iter().zip(1..).skip(query.page.saturating_mul(PAGE)).take(PAGE).collect();
        let listed = page.chunk_by(|a, b| a.0[..2] == b.0[..2]).flat_map(|together| {
            let ((name, blocks), block) = (&self.files[together[0].0[0]], together[0].0[1]);
            let trees = blocks.read(block, query.options.function_tags, &mut Remarks::default());
            let place = format!("{name}, line {}", blocks.line(block));
            together
                .iter()
                .filter_map(move |(at, number)| Some(gold(trees.get(at[2])?, *number, place.clone())))
        });
        Pending::Ready(Trained {
            trees: trees.len(),
            remarks: worded(&self.files, said.clone()),
            left_out: said.iter().filter(|each| each.1.severity == Severity::Error).count(),
            model: query.wants_model.then(model),
            listed: listed.collect(),
        })
    }
}

fn gold(tree: &Tree, number: usize, place: String) -> Gold {
    let tokens = || tree.tagged_words().take(PAGE_TOKENS + 1);
    let mut before = vec![0];
    for node in 0..tree.len() {
        before.push(before[node] + usize::from(tree.is_word(node)));
    }
    let length = before[tree.len()];
    let is_drawn = length <= PAGE_TOKENS && tree.len() <= MOST_NODES;
    let nodes = tree.walk().filter(|&(node, _)| is_drawn && !tree.is_word(node));
    let node = |(node, depth)| GoldNode {
        label: tree.label(node).to_owned(),
        depth,
        span: (before[node], before[tree.end(node)]),
        word: tree.word_under(node).map(str::to_owned),
    };
    Gold {
        number,
        place,
        words: tokens().map(|(_, word)| word).collect::<Vec<_>>().join(" "),
        length,
        sentence: tokens().map(|(tag, word)| format!("{word}/{tag}")).collect::<Vec<_>>().join(" "),
        nodes: nodes.map(node).collect(),
    }
}
