//! Say whether an estimate is admissible: a fixed cost for each word outside, against the true outside scores.

use oorandom::Rand32;

use super::{Answer, Exercise, Piece, Source, below, rounded, row, score};
use crate::search::{Item, Search, Trace};

const ITEMS: usize = 4;

pub fn exercise(source: &Source, truth: &Search<Trace>, random: &mut Rand32) -> Option<Exercise> {
    let end = truth.at(usize::MAX);
    let around = |item: Item| (source.sentence.len() - item.width()) as f64;
    let scored = |id| (end.chart.head(id), rounded(end.trace.priority(id) - end.chart.derivation(id).inside));
    let items = source.phrases(&end, random).into_iter().map(scored);
    let items: Vec<(Item, f64)> = items.filter(|&(item, _)| around(item) > 0.0).take(ITEMS).collect();
    // The cost is in tenths, a little to one side of the greatest that these items allow.
    let (tightest, outside) =
        *items.iter().min_by(|a, b| (-a.1 / around(a.0)).total_cmp(&(-b.1 / around(b.0))))?;
    let tenths = (-outside / around(tightest) * 10.0).round() + [-2.0, -1.0, 1.0, 2.0][below(random, 4)];
    let cost = tenths.max(0.0) / 10.0;
    let estimate = -cost * around(tightest);
    let name = source.name(tightest);
    let [given, needed] = [estimate, outside].map(score);
    let (answer, verdict) = if estimate >= outside - 1e-9 {
        let example = format!("For {name}, for example, {given} is not below {needed}.");
        ("yes", format!("No estimate is below the outside score. {example}"))
    } else {
        ("no", format!("{name} gets {given}, which is below its outside score of {needed}."))
    };
    let line = |&(item, outside): &(Item, f64)| row([source.name(item).into(), score(outside).into()]);
    let question = "Is it admissible on these items (yes or no)?";
    Some(Exercise {
        title: "Is the estimate admissible?".into(),
        text: format!(
            "An estimate is admissible if it is never below an item’s true outside score. Someone proposes this one: {} for each of the sentence’s {} words that is outside the item.",
            score(-cost),
            source.sentence.len()
        ),
        headings: ["Item", "True outside score"].map(String::from).into(),
        rows: items.iter().map(line).collect(),
        questions: vec![Piece::asking(question, "Admissible".into(), Answer::Word(answer.into()), verdict)],
        ..Exercise::default()
    })
}
