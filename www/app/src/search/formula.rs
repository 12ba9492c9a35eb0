//! The box in which a formula is typed, and the list of its terms.

use chartwalk::formula::{Formula, FormulaError, formula_terms};
use yew::prelude::*;

use super::action::Edit;
use super::{own_table, parser_settings};
use crate::action::Action;
use crate::link::View;
use crate::state::Dialog;
use crate::store::Store;
use chartwalk::draw::Scale;

pub fn bar(store: &Store) -> Html {
    let more = html! {
        if store.link.view != View::Weights {
            <button type="button" class="link" onclick={store.send(Action::Show(View::Weights))}>{ "Audit it, and try other weights" }</button>
        }
    };
    field(store, 0, "Formula", more)
}

/// Nothing unless the lane's strategy is a formula. One that has a textbook's name has menus in place of a box.
pub fn field(store: &Store, lane: usize, label: &str, more: Html) -> Html {
    let choice = store.link.spec.strategies().nth(lane);
    let Some((choice, current)) = choice.and_then(|choice| Some((choice, choice.method.formula()?))) else {
        return Html::default();
    };
    let table = html! { if choice.method.takes_table() { { own_table::button(store) } } };
    if choice.is_textbook() {
        let suffix = label.trim_start_matches("Formula");
        return html! { <div class="parts figure">{ parser_settings::menus(store, lane, choice, suffix) }{ table }{ more }</div> };
    }
    let text = store.drafts.formulas.get(&lane).map_or(current, String::as_str);
    let (formula, id) = (text.parse::<Formula>(), format!("formula-{lane}"));
    let is_cost = formula.as_ref().is_ok_and(Formula::is_cost);
    let error = formula.err();
    html! {
        <form class="parts custom" onsubmit={store.submit(Edit::SubmitFormula(lane))}>
            <label>
                <span aria-hidden="true">{ if is_cost { "f =" } else if store.link.scale == Scale::Cost { "−f =" } else { "priority =" } }</span>
                <input type="text" aria-label={label.to_owned()} value={text.to_owned()} autocomplete="off" autocapitalize="off"
                    spellcheck="false" enterkeyhint="go" aria-invalid={error.is_some().to_string()} aria-describedby={id.clone()}
                    oninput={store.typing(move |text| Edit::TypeFormula(lane, text))} onchange={store.send(Edit::SubmitFormula(lane))} />
            </label>
            <button type="button" class="link" onclick={store.send(Action::Dialog(Some(Dialog::Terms)))}>{ "Terms" }</button>
            { table }
            { more }
            <p {id} aria-live="polite">
                if let Some(error) = &error { { fault(text, error) } } else if text != current { <em>{ "press Enter to use it" }</em> }
            </p>
        </form>
    }
}

/// The formula again with the place of its fault marked, and the cause.
fn fault(text: &str, FormulaError { place, message }: &FormulaError) -> Html {
    const AROUND: usize = 24;
    let part = |from: usize, to: usize| text.chars().take(to).skip(from).collect::<String>();
    let marked =
        Some(part(place.start, place.end.min(place.start + AROUND))).filter(|marked| !marked.is_empty());
    html! {
        <span class="fails">
            <code>{ part(place.start.saturating_sub(AROUND), place.start) }<mark>{ marked.unwrap_or("\u{2003}".into()) }</mark>{ part(place.end, place.end + AROUND) }</code>
            { format!(" At character {}: {message}{}", place.start + 1, if message.ends_with('?') { "" } else { "." }) }
        </span>
    }
}

pub fn terms() -> Html {
    html! {
        <>
            <p>
                { "A formula gives each item its priority, and the highest is popped first. Use numbers, the terms below, " }
                <code>{ "+ - * / ^" }</code>{ ", brackets, and " }<code>{ "min max abs exp ln sqrt" }</code>
                { ". All but the numbers of words are log probabilities, so adding them multiplies probabilities." }
            </p>
            <p>
                <code>{ "inside + sx" }</code>{ " is A*, " }<code>{ "inside / width" }</code>{ " is the score per word, and " }
                <code>{ "inside + left + right - trigram" }</code>{ " is the boundary trigram figure, whose trigram term has that minus sign in it already. " }
                <code>{ "inside - 2 * is(VP)" }</code>{ " tests the label, and " }<code>{ "inside + table" }</code>{ " takes numbers of your own." }
            </p>
            <p>{ "You can also write costs as a course on search does, and then the lowest is popped first: " }<code>{ "g + h" }</code>{ " is A*." }</p>
            for family in formula_terms().chunk_by(|a, b| a.family == b.family) {
                <h3>{ family[0].family }</h3>
                <dl>for term in family { <dt><code>{ &term.name }</code></dt><dd>{ &term.meaning }</dd> }</dl>
            }
        </>
    }
}
