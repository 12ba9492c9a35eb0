//! The reader's questions, through the reducer and the worker.

use chartwalk::draw::Target;
use chartwalk::scene::{Answer, PhraseFate, RuleRow, Step};
use chartwalk::search::Verdict;

use super::Page;
use crate::action::Action;
use crate::link::Link;
use crate::question::update::Ask;
use crate::search::action::Edit;

impl Page {
    fn answer(&self) -> &Answer {
        self.search.scene().unwrap().ready_answer().unwrap()
    }

    fn verdict_on_rival(&self) -> Verdict {
        self.answer().rival.as_ref().unwrap().verdict
    }

    fn rule(&self, text: &str) -> RuleRow {
        let rules = self.search.scene().unwrap().rules.as_ref().unwrap();
        rules.rows.iter().find(|row| row.text == text).unwrap().clone()
    }
}

#[test]
fn a_link_to_a_phrase_that_was_never_built_gets_an_answer() {
    let fate = |select: &str| {
        let page = Page::open(&format!("#/explore?select={select}&step=0&strategy=astar:null"));
        assert_eq!(page.notice(), "");
        page.answer().phrase.as_ref().unwrap().fate
    };
    assert!(matches!(fate("S 0-2"), PhraseFate::NeedsPart(_)));
    assert_eq!(fate("PP 0-2"), PhraseFate::NoRule);
    let cause = |fields: &str| Page::open(&format!("#/explore?{fields}")).answer().rival.clone().unwrap_err();
    assert_eq!(cause("select=XP 0-2"), "This grammar has no label “XP”.");
    assert_eq!(cause("cell=3-9"), "The sentence ends at 7, so it has no words from 3 to 9.");
}

#[test]
fn a_question_outlives_a_change_of_strategy_and_a_parser_without_an_agenda_says_so() {
    let mut page = Page::open("#/explore?step=end");
    page.act(Action::Activate(Target::Cell(2, 7)));
    assert_eq!(page.answer().phrase.as_ref().unwrap().fate, PhraseFate::Waiting(2));
    page.act(Edit::Strategy(0, "beam".parse().unwrap()));
    assert_eq!(page.answer().phrase.as_ref().unwrap().fate, PhraseFate::Unknown);
    assert!(matches!(page.verdict_on_rival(), Verdict::Worse(times) if (times - 1.5).abs() < 1e-9));
    page.act(Edit::Sentence("she saw the man".into()));
    assert!(!page.is_asking());
}

#[test]
fn a_tree_typed_as_a_sentence_is_a_question_about_its_words() {
    for (grammar, typed, words) in [
        ("attachment", "(S (NP she) (VP (V saw)))", "she saw"),
        ("attachment", "she saw [the man]", "she saw the man"),
        ("english-words", "(ROOT (S (NP (PRP We)) (VP (VBP win)) (. .)))", "We win ."),
        ("english", "(S (NP (PRP We)) (VP (VBP win)))", "We/PRP win/VBP"),
    ] {
        let mut page = Page::open(&format!("#/explore?grammar={grammar}&strategy=cky&sentence=the"));
        page.act(Edit::Sentence(typed.into()));
        assert_eq!((&*page.link.spec.sentence, page.link.tree.as_deref()), (words, Some(typed)));
        assert_eq!(page.verdict_on_rival(), Verdict::Best, "{typed}");
    }
    for (grammar, text) in [
        ("arithmetic", "( 2 + 3 ) * 4"),
        ("english", "(The dog (a collie) barked.)"),
        ("english", "He [sic] went."),
    ] {
        let mut page = Page::open(&format!("#/explore?grammar={grammar}&strategy=astar:sx"));
        page.act(Edit::Sentence(text.into()));
        assert_eq!((&*page.link.spec.sentence, &page.link.tree), (text, &None));
    }
}

#[test]
fn a_weight_past_its_tick_flips_the_answer_and_a_link_carries_it() {
    let mut page = Page::open("#/explore?panel=rules&cell=2-7");
    let rule = "NP -> NP PP";
    let flip = page.rule(rule).flips[1].unwrap();
    assert!((flip - 0.3).abs() < 1e-5 && page.rule(rule).differs);
    for (probability, verdict_is_best) in [(0.29, false), (0.31, true)] {
        page.act(Ask::Weight(rule.into(), probability));
        assert_eq!(page.verdict_on_rival() == Verdict::Best, verdict_is_best);
    }
    assert_eq!((page.link.step, page.link.spec.weights.len()), (Step::End, 1));
    assert!((page.rule("NP -> Det N").probability - 0.55 * 0.69 / 0.8).abs() < 1e-12);

    let (link, faults) = Link::read(&page.link.write());
    assert_eq!((&link, faults), (&page.link, Vec::new()));
    assert_eq!(Page::open(&link.write()).verdict_on_rival(), Verdict::Best);
    page.act(Ask::ResetWeights);
    assert!((page.rule(rule).probability - 0.2).abs() < 1e-12);

    let refused = Page::open("#/explore?weight=NP -> PP 0.5");
    assert!(
        refused
            .search
            .refusal
            .as_ref()
            .unwrap()
            .message
            .contains("“NP -> PP”, which this grammar does not have")
    );
    assert!(Page::open("#/explore?weight=NP -> NP PP 1.5").notice().contains("not a valid value"));
}

#[test]
fn on_english_a_rule_that_decides_can_be_dragged_until_the_other_tree_wins() {
    for (grammar, strategy) in [("english", "astar:f"), ("english-words", "astar:merged")] {
        let mut page = Page::open(&format!(
            "#/explore?grammar={grammar}&strategy={strategy}&sentence=She saw the man with a telescope.&panel=rules&step=end"
        ));
        let is_worse = |page: &mut Page, tree: &str| {
            page.act(Ask::TypeTree(tree.into()));
            page.act(Ask::Tree);
            page.verdict_on_rival().loss().is_some()
        };
        assert!(
            is_worse(&mut page, "[the man with a telescope]")
                || is_worse(&mut page, "[VP saw [the man] [with a telescope]]")
        );
        let before = page.search.scene().unwrap().clone();
        let rows = page.search.scene().unwrap().rules.clone().unwrap().rows;
        let ticks =
            rows.iter().flat_map(|row| row.flips.into_iter().zip([0.5, 2.0]).map(move |tick| (row, tick)));
        let ticks: Vec<_> = ticks.filter_map(|(row, (flip, beyond))| Some((row, flip?, beyond))).collect();
        assert!(ticks.len() > 1, "{rows:?}");
        for (row, flip, beyond) in ticks {
            // Twice the odds past the tick, the old best parse has lost.
            let odds = flip / (1.0 - flip) * beyond;
            page.act(Ask::Weight(row.text.clone(), odds / (1.0 + odds)));
            assert!(!page.search.scene().unwrap().has_forest_of(&before), "{grammar}: {}", row.text);
            assert_eq!(page.verdict_on_rival(), Verdict::Best, "{grammar}: {}", row.text);
            page.act(Ask::ResetWeights);
        }
    }
}

#[test]
fn the_list_of_parses_and_a_race_have_the_table_too() {
    let race = Page::open(
        "#/compare?grammar=fruit-flies&strategy=astar:sx&strategy=fom:boundary-trigram&view=tree&step=end",
    );
    let (lanes, contrast) = race.search.current().unwrap().race().unwrap().contrast.clone().unwrap();
    let scores: Vec<f64> = race.search.lanes().iter().filter_map(|lane| lane.score).collect();
    assert!(lanes == [0, 1] && (0..2).all(|lane| (contrast.scores[lane] - scores[lane]).abs() < 1e-9));
    let list = Page::open("#/explore?grammar=fruit-flies&view=tree&reading=2");
    let chartwalk::scene::DetailView::Readings(chartwalk::scene::Pending::Ready(readings)) =
        &list.search.scene().unwrap().detail
    else {
        panic!()
    };
    let rules = |uses: &[chartwalk::RuleUse]| {
        uses.iter().map(|each| each.rule.clone()).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(rules(&readings.contrast.as_ref().unwrap().only[1]), rules(&contrast.only[1]));
}
