//! The experiment of Caraballo and Charniak 1998, section 2, on our treebank. `make figures` runs it.

use std::collections::BTreeSet;
use std::time::Instant;

use rayon::prelude::*;

use super::CATALOGUE;
use crate::limits::Budget;
use crate::search::{Rule, Search};
use crate::strategy::Task;
use crate::{Grammar, Parser, Sentence, Status, Stop, Strategy, read_treebank, test_data};

/// Edges with those of zero length, edges without them, phrases popped, and seconds.
type Effort = [f64; 4];

fn effort(sentence: &Sentence, strategy: &Strategy) -> Effort {
    let started = Instant::now();
    let mut search: Search<()> = Task::start(sentence, strategy, Budget::default()).unwrap();
    let popped: BTreeSet<_> = std::iter::from_fn(|| search.step()).map(|rank| rank.item).collect();
    let seconds = started.elapsed().as_secs_f64();
    assert_eq!(search.status(), Some(Status::Parsed));
    let trie = sentence.grammar.trie();
    // The paper's parser predicts, as edges of zero length, the rules that a popped symbol can start.
    let starts: BTreeSet<_> = popped
        .iter()
        .filter(|item| trie.dotted(item.state).is_none())
        .map(|item| (item.state, item.start()))
        .collect();
    let empty: usize = starts.iter().map(|&(state, _)| trie.with_left(state).count()).sum();
    let phrases = popped
        .iter()
        .filter(|item| trie.dotted(item.state).is_none() && !trie.is_terminal(item.state))
        .count();
    let edges = search.work().edges as f64;
    [edges + empty as f64, edges, phrases as f64, seconds]
}

/// The effort to 95% of the mass. The scout that finds that point is not part of it.
fn effort_to_95(sentence: &Sentence, strategy: &Strategy) -> Effort {
    let scouted: Search<()> =
        Task::start(sentence, &strategy.clone().with_stop(Stop(Rule::Mass(0.95))), Budget::default())
            .unwrap();
    effort(sentence, &strategy.clone().with_stop(Stop(scouted.policy.stop)))
}

/// Whether the first parse is worse than the best, and the edges up to it.
fn first_parse(sentence: &Sentence, strategy: &Strategy, best: f64) -> [f64; 2] {
    let outcome = Parser::new(sentence, &strategy.clone().with_stop(Stop(Rule::First))).finish();
    [f64::from(outcome.log_prob.unwrap() < best - 1e-6), outcome.edges as f64]
}

fn add<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|index| a[index] + b[index])
}

/// `SPLIT=dev` and `SENTENCES=50` give a quick run on the data that is there for tuning.
#[test]
#[ignore = "takes about twenty minutes; run it with `make figures`"]
fn figures() {
    let split = std::env::var("SPLIT").unwrap_or("test".into());
    let count = std::env::var("SENTENCES").map_or(500, |count| count.parse().unwrap());
    let trees =
        read_treebank(&test_data::read(&format!("masc/{split}.mrg")).expect("this needs the treebank"));
    let english = Grammar::builtin("english").unwrap();
    let sentences = trees.value.unwrap().into_iter().map(|tree| english.sentence_of(&tree).unwrap());
    let sentences: Vec<Sentence> =
        sentences.filter(|sentence| (3..=30).contains(&sentence.len())).take(count).collect();
    let best = |sentence: &Sentence| Parser::new(sentence, &Strategy::default()).finish().log_prob;
    let parsed: Vec<_> =
        sentences.par_iter().filter_map(|sentence| Some((sentence, best(sentence)?))).collect();
    println!("{} sentences of {split}.mrg, of which {} have a parse", sentences.len(), parsed.len());

    let each = || parsed.par_iter().with_max_len(1);
    let whole =
        each().map(|(sentence, _)| effort(sentence, &Strategy::known("cky"))).reduce(Effort::default, add);
    println!("cky: {whole:.1?}");
    println!(
        "| Figure | %E | %non-0 E | %popped | Seconds | First parse worse | Its %non-0 E | Worse, like A* |"
    );
    let stack = Strategy::known("stack").with_dotted_on_agenda(false).with_summed_inside(true);
    for strategy in
        CATALOGUE.iter().rev().map(|kind| Strategy::known(&format!("fom:{}", kind.name))).chain([stack])
    {
        let used = each().map(|(sentence, _)| effort_to_95(sentence, &strategy)).reduce(Effort::default, add);
        let [all, edges, popped] = [0, 1, 2].map(|index| 100.0 * used[index] / whole[index]);
        let like_a_star = strategy.clone().with_dotted_on_agenda(true).with_summed_inside(false);
        let [[worse, first_edges], [worse_like_a_star, _]] = [&strategy, &like_a_star].map(|strategy| {
            each()
                .map(|&(sentence, best)| first_parse(sentence, strategy, best))
                .reduce(Default::default, add)
        });
        let [worse, worse_like_a_star] =
            [worse, worse_like_a_star].map(|worse| 100.0 * worse / parsed.len() as f64);
        let (seconds, first_edges) = (used[3], 100.0 * first_edges / whole[1]);
        println!(
            "| {strategy} | {all:.1} | {edges:.1} | {popped:.1} | {seconds:.1} | {worse:.1} | {first_edges:.1} | {worse_like_a_star:.1} |"
        );
    }
}
