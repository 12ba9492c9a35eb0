//! The Compare page.

use chartwalk::strategy::Choice;

use super::Page;
use crate::action::Action;
use crate::search::action::Edit;

#[test]
fn on_english_it_offers_real_sentences() {
    let mut page = Page::open("#/compare?grammar=english&strategy=astar:coarse&strategy=fom:boundary-only");
    let examples = chartwalk::builtin::builtin("english").unwrap().examples;
    let corpus = super::site_file("corpora/english.mrg");
    for _ in 0..=examples.len() {
        page.act(Action::FindDisagreement(true));
        let found = &page.link.spec.sentence;
        let is_in_corpus =
            |line: &str| found.split(' ').all(|word| line.contains(word.trim_end_matches(['.', '?', ','])));
        assert!(
            examples.iter().any(|example| example.0 == found) || corpus.lines().any(is_in_corpus),
            "{found}"
        );
    }
    assert!(examples.iter().all(|example| example.0 != page.link.spec.sentence));
}

#[test]
fn the_search_for_a_disagreement_goes_to_the_wrong_pop_and_then_on_to_longer_sentences() {
    let mut page = Page::open("#/compare?grammar=spanish");
    page.act(Action::FindDisagreement(true));
    assert!(page.narration().contains("Here B goes wrong"));
    let first = page.link.spec.sentence.clone();

    page.act(Action::FindDisagreement(true));
    let second = &page.drafts.sentence;
    assert!(*second != first && second.split(' ').count() >= first.split(' ').count());
    assert!(page.narration().contains("Here B goes wrong"));

    page.act(Edit::Strategy(1, Choice::known("cky")));
    page.act(Action::FindDisagreement(true));
    assert!(page.disagreement.in_vain.is_some_and(|tried| tried > 0));
}
