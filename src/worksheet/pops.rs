//! Give the next pops of A*, from the head of its agenda and the items that are about to join it.

use oorandom::Rand32;

use super::{Answer, Exercise, Piece, Source, rounded, row, score, shuffled};
use crate::search::{DerivationId, Search, Trace};
use crate::sort::Sort;

const ORDINALS: [&str; 3] = ["First", "Second", "Third"];
/// The most items that are listed as waiting, and as queued by each pop.
const WAITING: usize = 4;
const QUEUED: usize = 2;
/// Priorities that are closer than this are too near a tie.
const CLEAR: f64 = 0.025;
const TRIES: usize = 200;

/// It asks for fewer pops if ties leave no run of three.
pub fn exercise(source: &Source, search: &Search<Trace>, random: &mut Rand32) -> Option<Exercise> {
    let steps = shuffled((0..search.pops()).collect(), random);
    let mut runs =
        (1..=ORDINALS.len()).rev().flat_map(|pops| steps.iter().take(TRIES).map(move |&step| (step, pops)));
    let (listed, popped) = runs.find_map(|(step, pops)| list(source, search, step, pops))?;
    let (end, listed) = (search.at(usize::MAX), shuffled(listed, random));
    let letter = |id| {
        listed.iter().zip('A'..).find(|(each, _)| each.0 == id).map_or('?', |(_, letter)| letter).to_string()
    };
    let scores = |id| scores(source, search, id);
    let rows = listed.iter().map(|&(id, cause)| {
        let (inside, priority) = scores(id);
        let place =
            cause.map_or("on the agenda".into(), |cause| format!("queued when {} is popped", letter(cause)));
        row([letter(id), source.name(end.chart.head(id)), place, score(inside), score(priority - inside)]
            .map(Piece::from))
    });
    let question = |(&id, ordinal): (&DerivationId, &str)| {
        let (inside, priority) = scores(id);
        let name = source.name(end.chart.head(id));
        let sum = format!("{} + {} = {}", score(inside), score(priority - inside), score(priority));
        let working = format!("{name} has {sum}, the best of those that are waiting by then.");
        Piece::asking(ordinal, format!("{ordinal} pop"), Answer::Word(letter(id)), working)
    };
    Some(Exercise {
        title: "Give the next pops".into(),
        text: "A* pops the waiting item with the highest priority, which is its inside score plus its estimate. No item but these matters here. Answer with their letters.".into(),
        headings: ["", "Item", "Where it is", "Inside", "Estimate"].map(String::from).into(),
        rows: rows.collect(),
        questions: popped.iter().zip(ORDINALS).map(question).collect(),
        ..Exercise::default()
    })
}

/// The inside score and the priority, as they follow from the printed figures.
fn scores(source: &Source, search: &Search<Trace>, id: DerivationId) -> (f64, f64) {
    let end = search.at(usize::MAX);
    let inside = source.inside(&end, id);
    (inside, inside + rounded(end.trace.priority(id) - end.chart.derivation(id).inside))
}

/// An item to list, and the pop that queues it if it is not waiting yet.
type Listed = (DerivationId, Option<DerivationId>);

/// The items to list, and the pops after `step`, if each of those is clearly the best of the listed items that wait.
fn list(
    source: &Source,
    search: &Search<Trace>,
    step: usize,
    pops: usize,
) -> Option<(Vec<Listed>, Vec<DerivationId>)> {
    let (trace, chart) = (search.observer(), search.chart());
    let popped = trace.pops().get(step..step + pops)?;
    let best = |mut ids: Vec<DerivationId>, most| {
        ids.arrange_by(|&a, &b| trace.priority(b).total_cmp(&trace.priority(a)));
        ids.into_iter().take(most)
    };
    let before = search.at(step);
    let waiting = before.all_best().filter(|&id| before.popped_at(id).is_none());
    let mut listed: Vec<Listed> = best(waiting.collect(), WAITING).map(|id| (id, None)).collect();
    for (done, &pop) in popped.iter().enumerate() {
        let is_rival = |id: &DerivationId| {
            !popped[..=done].contains(id)
                && scores(source, search, *id).1 > scores(source, search, pop).1 - CLEAR
        };
        if listed.iter().all(|each| each.0 != pop) || listed.iter().any(|each| is_rival(&each.0)) {
            return None;
        }
        // An update would list one item twice.
        let pushed = search.at(step + done + 1).just_pushed().filter(|_| done + 1 < pops);
        let new = pushed.filter(|&id| listed.iter().all(|each| chart.head(each.0) != chart.head(id)));
        listed.extend(best(new.collect(), QUEUED).map(|id| (id, Some(pop))).collect::<Vec<_>>());
    }
    (listed.len() > pops).then(|| (listed, popped.to_vec()))
}
