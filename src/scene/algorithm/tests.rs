//! The marked lines follow the engine's own joins and records, for each family of search.

use proptest::prelude::*;

use super::Line;
use crate::limits::Budget;
use crate::scene::actions::actions;
use crate::scene::tests::finished;
use crate::scene::{Query, Step};
use crate::search::{Change, DerivationId, Item, Observer, Search, Sums, Switches};
use crate::strategy::SlicedSearch;
use crate::test_grammars::{case, case_with_empties, config};
use crate::{Grammar, Input, Sentence, Strategy};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Event {
    Joined(Item, [Option<DerivationId>; 2]),
    Recorded(Item, Change),
}

/// What the engine itself reports, pop by pop.
#[derive(Default)]
struct Events(Vec<(Item, Vec<Event>)>);

impl Observer for Events {
    fn popped(&mut self, _: DerivationId, item: Item) {
        self.0.push((item, Vec::new()));
    }

    fn joined(&mut self, head: Item, tails: [Option<DerivationId>; 2]) {
        self.0.last_mut().unwrap().1.push(Event::Joined(head, tails));
    }

    fn recorded(&mut self, item: Item, _: f64, change: Change, _: Option<Sums>) {
        self.0.last_mut().into_iter().for_each(|pop| pop.1.push(Event::Recorded(item, change)));
    }
}

fn families() -> Vec<Strategy> {
    let names = [
        "astar:sx+f",
        "astar:s",
        "fom:boundary-trigram",
        "fom:prefix",
        "cky",
        "stack",
        "formula:inside / width",
        "lexicalised",
        "lexicalised:estimate=guess",
    ];
    let mut all: Vec<Strategy> = names.map(Strategy::known).into();
    all.push(Strategy::known("astar:s").with_reopening(false));
    all.push(Strategy::known("fom:trigram").with_stop("exhaustion".parse().unwrap()));
    all.push(Strategy::known("fom:prefix").with_dotted_on_agenda(true).with_summed_inside(false));
    all
}

/// The listed joins and records are the engine's, in its order, and each is shown on the line that makes it.
fn check(sentence: &Sentence, strategy: &Strategy, most_lines: usize) {
    let mut engine: Search<Events> = SlicedSearch::start(sentence, strategy, Budget::default()).unwrap();
    while engine.step().is_some() {}
    let recording = finished(sentence, strategy);
    let search = recording.parser.search().unwrap();
    let Switches { summed, dotted_at_once, .. } = search.policy.switches;
    let mut lines_left = most_lines;
    for ((popped, events), step) in engine.observer().0.iter().zip(1..) {
        let (now, what) = (search.at(step), format!("{strategy} at {step}"));
        let actions = actions(search, &now, &recording.parser.sentence);
        let describe = |event: &Event| match *event {
            Event::Joined(head, tails) => (head, tails.map(|tail| tail.map(|id| now.chart.head(id))), None),
            Event::Recorded(item, change) => (item, [None; 2], Some(change)),
        };
        let listed = actions.iter().filter_map(|action| match (action.line, action.join, action.record) {
            (Line::Join, Some(join), _) => Some((join.head, [Some(join.left), join.right], None)),
            (.., record) => record.map(|id| (now.chart.head(id), [None; 2], Some(now.trace.change(id)))),
        });
        // Only a join that passes something on and makes no record may be left out.
        let cascades = summed || dotted_at_once || search.priority().needs_left_outside();
        let mut listed = listed.peekable();
        let mut direct = Vec::new();
        for (index, event) in events.iter().enumerate() {
            let real = describe(event);
            let is_direct = real.1.contains(&Some(*popped)) && !direct.contains(&real);
            direct.push(real);
            let is_fruitful = matches!(events.get(index + 1), Some(Event::Recorded(item, change))
                if *item == real.0 && matches!(change, Change::New | Change::Built | Change::Improved(_) | Change::Reopened(_)));
            let is_due = !cascades || real.2.is_some() || is_direct || is_fruitful;
            assert!(
                listed.next_if_eq(&real).is_some() || !is_due,
                "{what}: {real:?} is not next in {actions:#?}"
            );
        }
        assert_eq!(listed.next(), None, "{what}");

        let mut waiting = search.at(step - 1).waiting().count() - 1;
        let shown = actions.len().min(lines_left);
        lines_left -= shown;
        for (action, line) in actions.iter().zip(1..).take(shown) {
            let scene = recording.scene(&Query { line: Some(line), ..Query::at(Step::At(step)) }).unwrap();
            let change = action.record.map(|id| now.trace.change(id));
            let expected: &[Line] = match change {
                Some(Change::New) => &[Line::Queue],
                Some(Change::Built) => &[Line::Extend],
                Some(Change::Improved(_) | Change::Reopened(_)) => &[Line::Update],
                Some(Change::Raised(_) | Change::Reranked(_)) => &[Line::PassOn],
                Some(Change::Revised(_)) => &[Line::Finish, Line::Update, Line::PassOn],
                None if action.line == Line::Answer => &[Line::Answer, Line::While],
                None => std::slice::from_ref(&action.line),
            };
            waiting += usize::from(matches!(change, Some(Change::New | Change::Reopened(_))));
            let algorithm = scene.search().unwrap().algorithm.clone().unwrap();
            assert!(expected.contains(&algorithm.current), "{what}, line {line}: {algorithm:?}");
            assert_eq!(
                (scene.agenda.waiting, algorithm.length),
                (waiting, actions.len()),
                "{what}, line {line}"
            );
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn the_marked_lines_follow_the_engine(case in prop_oneof![case(), case_with_empties()]) {
        let sentence = Grammar::read(&case.grammar()).into_result().unwrap().sentence(&case.words.join(" "), Input::Words).unwrap();
        for strategy in families() {
            check(&sentence, &strategy, 150);
        }
    }
}

#[test]
#[cfg(feature = "english")]
fn they_follow_it_on_a_treebank_grammar() {
    let sentence = Grammar::builtin("english").unwrap().sentence("The owl saw mice.", Input::Words).unwrap();
    for strategy in families() {
        check(&sentence, &strategy, 100);
    }
}

#[test]
fn best_first_search_differs_from_a_star_in_three_lines() {
    let sentence = Grammar::builtin("attachment").unwrap().sentence("she saw", Input::Words).unwrap();
    for (name, expected) in
        [("astar:sx", &[][..]), ("fom:trigram", &[Line::Extend, Line::Update, Line::PassOn]), ("cky", &[])]
    {
        let scene = finished(&sentence, &Strategy::known(name)).scene(&Query::at(Step::End)).unwrap();
        let lines =
            scene.search().unwrap().algorithm.clone().unwrap().lines.into_iter().filter(|line| line.differs);
        assert_eq!(lines.map(|line| line.line).collect::<Vec<_>>(), expected);
    }
}
