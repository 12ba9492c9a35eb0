//! Why one tree is more probable than another: the rules that only one of them uses.

use chartwalk::draw::Scale;
use chartwalk::scene::Contrast;
use chartwalk::search::SAME_SCORE;
use chartwalk::text::grouped;
use yew::prelude::*;

use crate::store::Store;
use crate::widgets::panel::titled_panel;

/// `NP → Det 'man'`
pub fn with_arrow(rule: &str) -> String {
    rule.replacen(" -> ", " → ", 1)
}

/// The table by itself, beside two trees.
pub fn panel(store: &Store, contrast: &Contrast, names: [&str; 2]) -> Html {
    let body = html! { <div class="prose" tabindex="0" role="group" aria-label="The rules that differ">{ table(store, contrast, names) }</div> };
    titled_panel("Contrast", "What decides", "the rules that only one tree uses", Html::default(), body)
}

pub fn table(
    store: &Store,
    Contrast { only, shared, shared_scores, scores }: &Contrast,
    names: [&str; 2],
) -> Html {
    let scale = store.link.scale;
    let cell = |score: f64| {
        html! { <td><b>{ scale.write(score) }</b>if scale != Scale::Probability { <small>{ Scale::Probability.write(score) }</small> }</td> }
    };
    let are_other_kinds = (shared_scores[0] - shared_scores[1]).abs() > SAME_SCORE;
    html! {
        <table class="contrast-table">
            if are_other_kinds {
                <caption>{ "Each label of this grammar has hidden kinds, and each tree takes those that suit it. So one rule can score differently in the two." }</caption>
            }
            <thead><tr><th scope="col">{ "Rules" }</th>for name in names { <th scope="col">{ name }</th> }</tr></thead>
            <tbody>
                <tr class="shared">
                    <th scope="row">{ format!("{} that both use", grouped(*shared)) }</th>
                    for &score in shared_scores { <td>{ scale.write(score) }</td> }
                </tr>
                for (side, each) in only.iter().enumerate().flat_map(|(side, uses)| uses.iter().map(move |each| (side, each))) {
                    <tr class="fails">
                        <th scope="row">{ with_arrow(&each.rule) }</th>
                        if side == 0 { { cell(each.log_prob) }<td /> } else { <td />{ cell(each.log_prob) } }
                    </tr>
                }
            </tbody>
            <tfoot><tr><th scope="row">{ "In all" }</th>for &score in scores { <td><b>{ scale.write(score) }</b></td> }</tr></tfoot>
        </table>
    }
}
