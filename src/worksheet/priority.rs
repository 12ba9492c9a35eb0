//! Compute a priority: one of A*, and one of the boundary trigram figure.

use oorandom::Rand32;

use super::{Answer, Exercise, Piece, Source, rounded, row, score, sum};
use crate::search::{Search, Term, Trace};
use crate::sort::Sort;

/// No answer is among the `printed` figures.
pub fn exercise(
    source: &Source,
    searches: [&Search<Trace>; 2],
    printed: &[String],
    random: &mut Rand32,
) -> Option<Exercise> {
    let mut question = |(search, kind): (&Search<Trace>, &str)| {
        let end = search.at(usize::MAX);
        let terms_of = |id| {
            let as_printed = |term: &Term| {
                let value = if term.name == "inside" { source.inside(&end, id) } else { rounded(term.value) };
                Term { value, ..term.clone() }
            };
            search.priority().explain(&end.candidate(id)).terms().iter().map(as_printed).collect::<Vec<_>>()
        };
        let priority_of = |id| terms_of(id).iter().map(|term| term.value).sum::<f64>();
        let mut phrases = source.phrases(&end, random);
        phrases.arrange_by_key(|&id| end.chart.head(id).width() == 1);
        let id = phrases.into_iter().find(|&id| !printed.contains(&score(priority_of(id))))?;
        let (name, terms, priority) = (source.name(end.chart.head(id)), terms_of(id), priority_of(id));
        let given = |term: &Term| Piece::from(format!("{} {}", term.name, score(term.value)));
        let added = sum(terms.iter().map(|term| (term.name.clone(), term.value)));
        let working = format!("{added} = {}", score(priority));
        let blank = Piece::asking("", format!("{name} under {kind}"), Answer::Score(priority), working);
        let parts = source.parts(&end, id).replace(") + ", "), ");
        let mut cells = row([kind.to_owned().into(), name.into(), parts.into(), blank]);
        cells.insert(3, terms.iter().filter(|term| term.name != "inside").map(given).collect());
        Some(cells)
    };
    let rows: Vec<_> =
        searches.into_iter().zip(["A*", "boundary trigram"]).filter_map(&mut question).collect();
    (!rows.is_empty()).then(|| Exercise {
        title: "Compute a priority".into(),
        text: "Work out each item’s inside score from its rule and its children. Then add the other terms to get its priority. Every number is a logarithm.".into(),
        headings: ["Search", "Item", "Rule and children", "Other terms", "Priority"].map(String::from).into(),
        rows,
        ..Exercise::default()
    })
}
