//! The Compare page.

use chartwalk::strategy::Choice;

use super::Page;
use crate::action::Action;
use crate::search::action::Edit;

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
