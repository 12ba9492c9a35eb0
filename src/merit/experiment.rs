//! The experiment of Caraballo and Charniak 1998, section 2, on our treebank. `make figures` runs it.

use std::collections::BTreeSet;
use std::time::Instant;

use rayon::prelude::*;

use super::CATALOGUE;
use crate::limits::Budget;
use crate::search::{Moment, Rule, Search, Trace};
use crate::strategy::Task;
use crate::strategy::scout::Scout;
use crate::{Grammar, Parser, Sentence, Status, Stop, Strategy, read_treebank, test_data};

/// A sentence with the log probability of its best parse, and of all of them.
type Case<'a> = (&'a Sentence, f64, f64);

/// Edges with those of zero length, edges without them, and phrases popped.
fn effort(sentence: &Sentence, now: &Moment<'_>) -> [f64; 3] {
    let trie = sentence.grammar.trie();
    let popped: BTreeSet<_> = now
        .pops()
        .iter()
        .map(|&id| now.chart.head(id))
        .filter(|item| trie.dotted(item.state).is_none())
        .collect();
    // The paper's parser predicts, as edges of zero length, the rules that a popped symbol can start.
    let starts: BTreeSet<_> = popped.iter().map(|item| (item.state, item.start())).collect();
    let empty: usize = starts.iter().map(|&(state, _)| trie.with_left(state).count()).sum();
    let edges = now.all_best().count() - sentence.len();
    [edges + empty, edges, popped.len() - sentence.len()].map(|count| count as f64)
}

fn exhaustive(&(sentence, ..): &Case<'_>) -> [f64; 4] {
    let started = Instant::now();
    let mut search: Search<Trace> =
        Task::start(sentence, &Strategy::known("cky"), Budget::default()).unwrap();
    while search.step().is_some() {}
    let seconds = started.elapsed().as_secs_f64();
    let [all, edges, popped] = effort(sentence, &search.at(usize::MAX));
    [all, edges, popped, seconds]
}

/// The effort and seconds to 95% of the mass, whether the first parse is worse than the best, and the
/// edges up to it. The time spent on measuring the mass is left out.
fn measure(&(sentence, best, total): &Case<'_>, strategy: &Strategy) -> [f64; 6] {
    let mut scout = Scout::new(sentence, strategy, 0.95, Budget::default()).unwrap();
    scout.set_total(total);
    let (mut seconds, mut seconds_at) = (0.0, vec![0.0]);
    let rule = loop {
        let (searching, started) = (scout.is_searching(), Instant::now());
        if let Some(rule) = scout.work() {
            break rule;
        }
        seconds += if searching { started.elapsed().as_secs_f64() } else { 0.0 };
        seconds_at.resize(
            scout.task.search.as_ref().map_or(0, |search| search.observer().pops().len()) + 1,
            seconds,
        );
    };
    let (Rule::Pops(pops), Some(search)) = (rule, &scout.task.search) else {
        panic!("{strategy} never reached 95%")
    };
    let pops = usize::try_from(pops).unwrap();
    let [all, edges, popped] = effort(sentence, &search.at(pops));
    let (before, &first) = search
        .observer()
        .pops()
        .iter()
        .enumerate()
        .find(|(_, id)| search.chart().head(**id) == search.goal())
        .unwrap();
    let worse = search.chart().derivation(first).inside < best - 1e-6;
    [
        all,
        edges,
        popped,
        seconds_at[pops],
        f64::from(worse),
        (search.at(before).all_best().count() - sentence.len()) as f64,
    ]
}

/// With the switches set as for A*: whether the first parse is worse, and whether a budget stopped it.
fn like_a_star(&(sentence, best, _): &Case<'_>, strategy: &Strategy) -> [f64; 2] {
    let strategy =
        strategy.clone().with_dotted_on_agenda(true).with_summed_inside(false).with_stop(Stop(Rule::First));
    let outcome = Parser::new(sentence, &strategy).finish();
    [outcome.log_prob.is_none_or(|found| found < best - 1e-6), outcome.status == Status::Limit].map(f64::from)
}

fn add<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|index| a[index] + b[index])
}

/// `SPLIT=dev` and `SENTENCES=50` give a quick run on the data that is there for tuning.
#[test]
#[ignore = "takes about half an hour; run it with `make figures`"]
fn figures() {
    let split = std::env::var("SPLIT").unwrap_or("test".into());
    let count = std::env::var("SENTENCES").map_or(500, |count| count.parse().unwrap());
    let trees =
        read_treebank(&test_data::read(&format!("masc/{split}.mrg")).expect("this needs the treebank"));
    let english = Grammar::builtin("english").unwrap();
    let sentences = trees.value.unwrap().into_iter().map(|tree| english.sentence_of(&tree).unwrap());
    let sentences: Vec<Sentence> =
        sentences.filter(|sentence| (3..=30).contains(&sentence.len())).take(count).collect();
    let case = |sentence| {
        Some((
            sentence,
            Parser::new(sentence, &Strategy::default()).finish().log_prob?,
            Sentence::log_probability(sentence)?,
        ))
    };
    let cases: Vec<Case<'_>> = sentences.par_iter().filter_map(case).collect();
    println!("{} sentences of {split}.mrg, of which {} have a parse", sentences.len(), cases.len());

    // The stack takes no notice of β, so it has no need to keep it up to date.
    let stack = Strategy::known("stack").with_dotted_on_agenda(false).with_reopening(false);
    let figures = CATALOGUE.iter().map(|kind| Strategy::known(&format!("fom:{}", kind.name)));
    let strategies: Vec<Strategy> = figures.chain([stack]).collect();
    // Each sentence runs under every strategy in turn, so that other load on the machine slows all alike.
    let results = cases.par_iter().with_max_len(1).map(|case| {
        let each = strategies.iter().map(|strategy| (measure(case, strategy), like_a_star(case, strategy)));
        (exhaustive(case), each.collect::<Vec<_>>())
    });
    let results: Vec<_> = results.collect();
    let whole = results.iter().map(|result| result.0).fold(Default::default(), add);
    println!("cky: {:.0} edges, {:.0} phrases, {:.1} seconds", whole[1], whole[2], whole[3]);
    println!(
        "| Strategy | %E | %non-0 E | %popped | Time over cky's | First parse worse | Its %non-0 E | Worse, like A* | Stopped |"
    );
    for (index, strategy) in strategies.iter().enumerate() {
        let used = results.iter().map(|result| result.1[index].0).fold(Default::default(), add);
        let [worse_alike, stopped] =
            results.iter().map(|result| result.1[index].1).fold(Default::default(), add);
        let [all, edges, popped, time] = [0, 1, 2, 3].map(|index| 100.0 * used[index] / whole[index]);
        let [worse, worse_alike] = [used[4], worse_alike].map(|worse| 100.0 * worse / cases.len() as f64);
        let (time, first_edges) = (time / 100.0, 100.0 * used[5] / whole[1]);
        println!(
            "| {strategy} | {all:.1} | {edges:.1} | {popped:.1} | {time:.2} | {worse:.1} | {first_edges:.1} | {worse_alike:.1} | {stopped} |"
        );
    }
}
