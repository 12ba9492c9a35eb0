//! The rules as the parser has them, a page at a time.

use chartwalk::draw::Scale;
use chartwalk::text::grouped;
use chartwalk::worker::{Browse, PAGE};
use yew::prelude::*;

use super::state::GrammarAction;
use crate::store::Store;

pub fn rules(store: &Store) -> Html {
    let Some((_, _, report)) = &store.grammar_page.report else { return Html::default() };
    let (browse, typed) = (store.grammar_page.browse.clone(), store.grammar_page.browse.clone());
    html! {
        <>
            <div class="parts">
                <input type="text" class="filter" aria-label="Filter the rules" placeholder="Filter: PP, or NP -> DT" value={browse.filter.clone()}
                    autocomplete="off" autocapitalize="off" spellcheck="false"
                    oninput={store.typing(move |filter| GrammarAction::Browse(Browse { filter, page: 0, ..typed.clone() }))} />
                { pager(store, "rules", browse.page, report.matching, move |page| GrammarAction::Browse(Browse { page, ..browse.clone() })) }
            </div>
            <div class="listing" tabindex="0" role="group" aria-label="The rules">
                <table>
                    <thead><tr><th scope="col">{ "Rule" }</th><th scope="col">{ "Probability" }</th></tr></thead>
                    <tbody>
                        for (rule, probability) in &report.rules {
                            <tr><th scope="row">{ rule }</th><td>{ Scale::Probability.write(probability.ln()) }</td></tr>
                        }
                    </tbody>
                </table>
                if let Some(credit) = &report.credit { <p class="aside">{ credit }</p> }
            </div>
        </>
    }
}

pub fn pager(
    store: &Store,
    what: &str,
    page: usize,
    count: usize,
    turn: impl Fn(usize) -> GrammarAction,
) -> Html {
    let (first, last) = (page * PAGE + 1, count.min((page + 1) * PAGE));
    let shown = match count {
        0 => format!("No {what}"),
        1 => format!("1 {}", what.trim_end_matches('s')),
        _ => format!("{}–{} of {} {what}", grouped(first), grouped(last), grouped(count)),
    };
    let button = |sign: &str, name: &str, to: Option<usize>| {
        html! {
            <button class="small" aria-label={format!("{name} {what}")} aria-disabled={to.is_none().to_string()}
                onclick={store.send(turn(to.unwrap_or(page)))}>{ sign }</button>
        }
    };
    html! {
        <p class="pager">
            <span>{ shown }</span>
            { button("‹", "Earlier", page.checked_sub(1)) }{ button("›", "Later", (last < count).then_some(page + 1)) }
        </p>
    }
}
